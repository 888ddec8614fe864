import { finding } from '../../calc/finding';
import { groupBy } from '../../calc/group-by';
import { memoizedFold, quote } from '../../calc/text';
import type { ResultNaming, Working } from '../../calc/working';
import type { AreaRow } from './area-inputs';
import { CITY_PROPER, TOWN_TYPES, type TownType } from './terms';

type Part = NonNullable<ResultNaming['part']>;

/** The rows of one district and type. */
export interface TownArea {
  readonly part: Part;
  readonly type: TownType;
  readonly rows: readonly AreaRow[];
}

export interface District {
  readonly part: Part;
  readonly areas: readonly TownArea[];
  /** All of its rows, even those whose type is not known. */
  readonly rows: readonly AreaRow[];
}

export interface Districts {
  readonly all: readonly District[];
  readonly find: (name: string) => District | undefined;
}

const districtName = (row: AreaRow): string => row.district.value ?? '';
const foldedName = (row: AreaRow): string => memoizedFold(districtName(row));

/** Picks one spelling of a name, whatever the rows' order. It prefers one without spaces or look-alike radicals. */
const plainestSpelling = (spellings: readonly string[]): string =>
  spellings.reduce((a, b) => (a.length < b.length || (a.length === b.length && a > b) ? a : b));

function createDistrict(label: string, rows: readonly AreaRow[]): District {
  // Dots separate a result key's parts. A full-width dot folds to the same name, so no two districts share a key.
  const key = label.replace(/\./g, '．');
  const byType = groupBy(rows, (row) => row.type.value);
  const areas = TOWN_TYPES.flatMap((type) => {
    const own = byType.get(type);
    return own ? { part: { key: `${key}.${type}`, label: `${label}·${type}` }, type, rows: own } : [];
  });
  return { part: { key, label }, areas, rows };
}

function reportMerger(work: Working, rows: readonly AreaRow[]): void {
  const others = rows.filter((row) => foldedName(row) !== CITY_PROPER);
  const names = [...new Set(others.map(districtName))].map(quote).join('');
  const message = `${names}填有市区。手册把一个城市的各区合并核算，已并入“${CITY_PROPER}”。如果其中有县或县级市，请把其类型改为县城。`;
  work.report(finding('adjusted', message, { path: others.find(({ type }) => type.value === '市区')?.type.path }));
}

function reportMixedTypes(work: Working, { part, areas }: District): void {
  const [seat] = areas.find(({ type }) => type === '县城')?.rows ?? [];
  if (!seat || !areas.some(({ type }) => type === '市区')) return;
  const message = `${quote(part.label)}既有市区又有县城。市区只在市辖区，县城只在县、县级市和旗，请核对类型。`;
  work.report(finding('inconsistent', message, { level: 'warning', path: seat.type.path }));
}

/** Groups the rows by district and type. All districts with a 市区 are merged into one. Unnamed rows are left out. */
export function groupDistricts(work: Working, rows: readonly AreaRow[]): Districts {
  const named = rows.filter(districtName);
  const isUrban = (row: AreaRow) => row.type.value === '市区' || foldedName(row) === CITY_PROPER;
  const urban = new Set(named.filter(isUrban).map(foldedName));
  const isMerged = urban.size > 1;
  const identify = (name: string) => (isMerged && urban.has(memoizedFold(name)) ? CITY_PROPER : memoizedFold(name));

  const byName = new Map<string, District>();
  for (const [id, own] of groupBy(named, (row) => identify(districtName(row)))) {
    const district = createDistrict(id === CITY_PROPER ? id : plainestSpelling(own.map(districtName)), own);
    if (isMerged && id === CITY_PROPER) reportMerger(work, own);
    reportMixedTypes(work, district);
    byName.set(id, district);
  }
  return { all: [...byName.values()], find: (name) => byName.get(identify(name)) };
}
