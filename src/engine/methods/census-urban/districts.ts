import { finding } from '../../calc/finding';
import { groupBy } from '../../calc/group-by';
import { memoizedFold, quote } from '../../calc/text';
import type { Working } from '../../calc/working';
import type { AreaRow } from './area-inputs';
import { CITY_PROPER, TOWN_TYPES, type TownType } from './terms';

/** What a result is a breakdown by. */
export interface Part {
  readonly key: string;
  readonly label: string;
}

/** The rows of one district and type. */
export interface Area {
  readonly part: Part;
  readonly type: TownType;
  readonly rows: readonly AreaRow[];
}

export interface District {
  readonly part: Part;
  readonly areas: readonly Area[];
  /** All of its rows, even those whose type is not known. */
  readonly rows: readonly AreaRow[];
}

export interface Districts {
  readonly all: readonly District[];
  readonly find: (name: string) => District | undefined;
}

const nameOf = (row: AreaRow): string => row.district.value ?? '';

/** One of a name's spellings, whatever the order of the rows: without spaces or look-alike radicals if any is. */
const plainest = (spellings: readonly string[]): string =>
  spellings.reduce((a, b) => (a.length < b.length || (a.length === b.length && a > b) ? a : b));

function districtOf(label: string, rows: readonly AreaRow[]): District {
  // A dot parts a result's key. Its wide form folds to the same name, so no two districts can share a key.
  const key = label.replace(/\./g, '．');
  const byType = groupBy(rows, (row) => row.type.value);
  const areas = TOWN_TYPES.flatMap((type) => {
    const own = byType.get(type);
    return own ? { part: { key: `${key}.${type}`, label: `${label}·${type}` }, type, rows: own } : [];
  });
  return { part: { key, label }, areas, rows };
}

function reportMerger(work: Working, rows: readonly AreaRow[]): void {
  const others = rows.filter((row) => memoizedFold(nameOf(row)) !== CITY_PROPER);
  const names = [...new Set(others.map(nameOf))].map(quote).join('');
  const message = `${names}填有市区。手册把一个城市的各个区合起来核算，已并入“${CITY_PROPER}”。如果其中有县或县级市，请把它的类型改为县城。`;
  work.report(finding('adjusted', message, { path: others.find(({ type }) => type.value === '市区')?.type.path }));
}

function reportMixture(work: Working, { part, areas }: District): void {
  const [seat] = areas.find(({ type }) => type === '县城')?.rows ?? [];
  if (!seat || !areas.some(({ type }) => type === '市区')) return;
  const message = `${quote(part.label)}既有市区又有县城。市区只在市辖区，县城只在县、县级市和旗，请核对类型。`;
  work.report(finding('inconsistent', message, { level: 'warning', path: seat.type.path }));
}

/** Gathers the rows by district and type. All districts that have a 市区 are one. Unnamed rows are in none. */
export function districtsOf(work: Working, rows: readonly AreaRow[]): Districts {
  const named = rows.filter(nameOf);
  const urban = new Set(
    named
      .filter((row) => row.type.value === '市区' || memoizedFold(nameOf(row)) === CITY_PROPER)
      .map((row) => memoizedFold(nameOf(row))),
  );
  const isMerged = urban.size > 1;
  const identify = (name: string) => (isMerged && urban.has(memoizedFold(name)) ? CITY_PROPER : memoizedFold(name));

  const byName = new Map<string, District>();
  for (const [id, own] of groupBy(named, (row) => identify(nameOf(row)))) {
    const district = districtOf(id === CITY_PROPER ? id : plainest(own.map(nameOf)), own);
    if (isMerged && id === CITY_PROPER) reportMerger(work, own);
    reportMixture(work, district);
    byName.set(id, district);
  }
  return { all: [...byName.values()], find: (name) => byName.get(identify(name)) };
}
