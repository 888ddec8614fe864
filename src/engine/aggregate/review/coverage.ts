import { groupBy } from '../../calc/group-by';
import { compareNames } from '../../calc/name-order';
import { forEachSliced, sortSliced, type Sliced } from '../../calc/sliced';
import type { Subject } from '../../records/entities';
import { likenessOf, UnitIndex } from '../../records/identity';
import { locatorOf, overlap, ownCodeOf, placeOf } from '../../records/places';
import { mayBeOneTownship, plainTownship, plainUnitName } from '../../records/townships';
import { regionName } from '../../reference/regions';
import type { Summary } from '../summary';

export const REPORTING_LABELS = { missing: '未报', unlisted: '不在名录', reported: '已报' } as const;

/** A unit that is on the roster, has records, or both. */
export interface Reporter {
  readonly unit: Subject;
  /** One whose records hold no amounts yet, as at the start of a new year, is missing. */
  readonly status: keyof typeof REPORTING_LABELS;
  readonly records: readonly Summary[];
  /** Set if it is unlisted only because several on the roster have its name. */
  readonly isAmbiguous?: boolean;
}

export interface Tally {
  readonly expected: number;
  readonly reported: number;
  /** Among those that have reported. */
  readonly unfinished: number;
  readonly missing: number;
  readonly unlisted: number;
}

export interface Township {
  readonly key: string;
  /** Empty for the units that name none. */
  readonly name: string;
  readonly region: string;
  /** The missing first, then the unlisted. */
  readonly units: readonly Reporter[];
  readonly tally: Tally;
}

export const NO_TOWNSHIP = '未注明乡镇';

export const townshipTitle = ({ name, region }: Pick<Township, 'name' | 'region'>): string =>
  regionName(region) + (name || `（${NO_TOWNSHIP}）`);

export function tallyOf(units: readonly Reporter[]): Tally {
  const count = (wanted: Reporter['status']) => units.filter(({ status }) => status === wanted).length;
  const isUnfinished = ({ status, records }: Reporter) =>
    status === 'reported' && records.some(({ state }) => state === 'incomplete');
  const [reported, missing] = [count('reported'), count('missing')];
  const unfinished = units.filter(isUnfinished).length;
  return { expected: reported + missing, reported, unfinished, missing, unlisted: count('unlisted') };
}

/** Without the repeats, which two files or two computers' rosters may hold. */
export function* distinctUnits(roster: readonly Subject[]): Sliced<{ units: Subject[]; index: UnitIndex<Subject> }> {
  const index = new UnitIndex<Subject>();
  const units: Subject[] = [];
  yield* forEachSliced(roster, (unit) => {
    if (index.find(unit)) return;
    index.add(unit);
    units.push(unit);
  });
  return { units, index };
}

/** Finds the one unit of a record's name and township, where its codes are ruined, missing or still in question. */
function nameFinder(units: readonly Subject[]): (record: Summary) => Subject | undefined {
  let byName: ReadonlyMap<string, readonly Subject[]> | undefined;
  return (record) => {
    if (!record.township || (ownCodeOf(record.censusCode) && !record.waiting)) return undefined;
    byName ??= groupBy(units, ({ name }) => plainUnitName(name));
    const place = record.waiting ? undefined : placeOf(record);
    const [unit, other] = (byName.get(plainUnitName(record.name)) ?? []).filter(
      (each) =>
        each.township &&
        mayBeOneTownship(plainTownship(each.township), plainTownship(record.township)) &&
        (!place || overlap(place, placeOf(each) ?? place)),
    );
    return other ? undefined : unit;
  };
}

function* reportersOf(roster: readonly Subject[], records: readonly Summary[]): Sliced<Reporter[]> {
  const { units, index } = yield* distinctUnits(roster);
  const findByName = nameFinder(units);
  const listed = new Map<Subject, Summary[]>();
  const others = new Map<string, { unit: Subject; records: Summary[]; isAmbiguous: boolean }>();
  yield* forEachSliced(records, (record) => {
    if (record.isDeleted) return;
    const named = record.waiting ? findByName(record) : undefined;
    const [unit = findByName(record), rival] = named ? [named] : index.findAll(record);
    // Crediting either of two namesakes could hide that it is the one that has not reported.
    const isAmbiguous = Boolean(unit && rival && likenessOf(record, unit) === 'name');
    if (unit && !isAmbiguous) listed.set(unit, [...(listed.get(unit) ?? []), record]);
    else if (!others.get(record.subjectId)?.records.push(record)) {
      others.set(record.subjectId, { unit: record, records: [record], isAmbiguous });
    }
  });
  const statusOf = (own: readonly Summary[]) => (own.some(({ isEmpty }) => !isEmpty) ? 'reported' : 'missing');
  const reporters: Reporter[] = [];
  yield* forEachSliced(units, (unit) => {
    const own = listed.get(unit) ?? [];
    reporters.push({ unit, records: own, status: statusOf(own) });
  });
  // Without a roster, the units that have records are those that are expected.
  yield* forEachSliced(others.values(), (each) =>
    reporters.push({ ...each, status: units.length > 0 ? 'unlisted' : statusOf(each.records) }),
  );
  return reporters;
}

const ORDER = Object.keys(REPORTING_LABELS);

/** Who has reported and who has not, by township. A unit stands where the roster puts it. */
export function* coverageOf(roster: readonly Subject[], records: readonly Summary[]): Sliced<Township[]> {
  const groups = new Map<string, { key: string; name: string; region: string; units: Reporter[] }>();
  const reporters = yield* reportersOf(roster, records);
  const locate = locatorOf(reporters.flatMap((each) => [each.unit, ...each.records]));
  yield* forEachSliced(reporters, (reporter) => {
    const [listed, given] = [locate(reporter.unit), locate(reporter.records[0] ?? reporter.unit)];
    const township = listed.township ?? given.township;
    const [name, region] = [township?.name ?? '', (listed.region ?? given.region)?.code ?? ''];
    const key = `${region} ${township?.key ?? ''}`;
    if (!groups.get(key)?.units.push(reporter)) groups.set(key, { key, name, region, units: [reporter] });
  });
  // A unit whose county cannot be read stands with the one township of that name.
  const placed = groupBy(
    [...groups.values()].filter(({ region }) => region),
    ({ name }) => name,
  );
  for (const { key, name, region, units } of groups.values()) {
    const [home, other] = (!region && name && placed.get(name)) || [];
    if (!home || other) continue;
    for (const each of units) home.units.push(each);
    groups.delete(key);
  }
  const townships: Township[] = [];
  yield* forEachSliced(groups.values(), (group) => {
    group.units.sort((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status));
    townships.push({ ...group, tally: tallyOf(group.units) });
  });
  return yield* sortSliced(
    townships,
    (a, b) => Number(a.region) - Number(b.region) || Number(!a.name) - Number(!b.name) || compareNames(a.name, b.name),
  );
}

export const TALLY_COLUMNS: readonly (readonly [keyof Tally, string])[] = [
  ['expected', '应报'],
  ['reported', '已报'],
  ['unfinished', '其中未完成'],
  ['missing', '未报'],
  ['unlisted', '不在名录'],
];

/** What more there is to say of a unit's status. */
export function remarkOn({ status, records, isAmbiguous }: Reporter): string {
  if (isAmbiguous) return '名录里有几个同名的单位，请在记录里补上乡镇或代码';
  if (status === 'missing') return records.length > 0 ? '已有记录，还没有填数' : '';
  return records.some(({ state }) => state === 'incomplete') ? '记录未完成' : '';
}
