import { groupBy } from '../../calc/group-by';
import { getOrCreate } from '../../calc/memoize';
import { compareNames } from '../../calc/name-order';
import { forEachSliced, mapSliced, type Sliced, sortSliced } from '../../calc/sliced';
import type { Subject } from '../../records/entities';
import { likenessOf, UnitIndex } from '../../records/identity';
import { locatorOf, overlap, ownCodeOf, placeOf } from '../../records/places';
import { mayBeOneTownship, plainTownship, plainUnitName } from '../../records/townships';
import { regionName } from '../../reference/regions';
import type { Summary } from '../summary';

export const REPORTING_LABELS = { missing: '未报', unlisted: '不在名录', reported: '已报' } as const;

/** A subject that is on the roster, has records, or both. */
export interface Reporter {
  readonly unit: Subject;
  /** A subject is `missing` while its records hold no amounts, as at the start of a new year. */
  readonly status: keyof typeof REPORTING_LABELS;
  readonly records: readonly Summary[];
  /** Set if the subject is unlisted only because several on the roster have its name. */
  readonly isAmbiguous?: boolean;
}

export type Tally = ReturnType<typeof tallyOf>;

export interface Township {
  readonly key: string;
  /** Empty for the subjects that name no township. */
  readonly name: string;
  readonly region: string;
  /** Missing subjects first, then unlisted, then reported. */
  readonly units: readonly Reporter[];
  readonly tally: Tally;
}

export const NO_TOWNSHIP = '未注明乡镇';

export const townshipTitle = ({ name, region }: Pick<Township, 'name' | 'region'>): string =>
  regionName(region) + (name || `（${NO_TOWNSHIP}）`);

/** Counts the subjects by status. `unfinished` is a part of `reported`. */
export function tallyOf(reporters: readonly Reporter[]) {
  const count = (wanted: Reporter['status']) => reporters.filter(({ status }) => status === wanted).length;
  const isUnfinished = ({ status, records }: Reporter) =>
    status === 'reported' && records.some(({ state }) => state === 'incomplete');
  const [reported, missing] = [count('reported'), count('missing')];
  const unfinished = reporters.filter(isUnfinished).length;
  return { expected: reported + missing, reported, unfinished, missing, unlisted: count('unlisted') };
}

/** Removes duplicates, which a roster from two files or two computers may have. */
export function* distinctUnits(roster: readonly Subject[]): Sliced<{ units: Subject[]; index: UnitIndex<Subject> }> {
  const index = new UnitIndex<Subject>();
  const subjects: Subject[] = [];
  yield* forEachSliced(roster, (subject) => {
    if (index.find(subject)) return;
    index.add(subject);
    subjects.push(subject);
  });
  return { units: subjects, index };
}

/** Finds the only subject with a record's name and township, for a record whose codes are damaged, missing or undecided. */
function nameFinder(subjects: readonly Subject[]): (record: Summary) => Subject | undefined {
  let byName: ReadonlyMap<string, readonly Subject[]> | undefined;
  return (record) => {
    if (!record.township || (ownCodeOf(record.censusCode) && !record.waiting)) return undefined;
    byName ??= groupBy(subjects, ({ name }) => plainUnitName(name));
    const place = record.waiting ? undefined : placeOf(record);
    const [subject, other] = (byName.get(plainUnitName(record.name)) ?? []).filter(
      (each) =>
        each.township &&
        mayBeOneTownship(plainTownship(each.township), plainTownship(record.township)) &&
        (!place || overlap(place, placeOf(each) ?? place)),
    );
    return other ? undefined : subject;
  };
}

function* listReporters(roster: readonly Subject[], records: readonly Summary[]): Sliced<Reporter[]> {
  const { units: subjects, index } = yield* distinctUnits(roster);
  const findByName = nameFinder(subjects);
  const listed = new Map<Subject, Summary[]>();
  const others = new Map<string, { unit: Subject; records: Summary[]; isAmbiguous: boolean }>();
  yield* forEachSliced(records, (record) => {
    if (record.isDeleted) return;
    const named = record.waiting ? findByName(record) : undefined;
    const [subject = findByName(record), rival] = named ? [named] : index.findAll(record);
    // Crediting either of two subjects with the same name could hide that it has not reported.
    const isAmbiguous = Boolean(subject && rival && likenessOf(record, subject) === 'name');
    if (subject && !isAmbiguous) getOrCreate(listed, subject, () => []).push(record);
    else getOrCreate(others, record.subjectId, () => ({ unit: record, records: [], isAmbiguous })).records.push(record);
  });
  const statusOf = (own: readonly Summary[]) => (own.some(({ isEmpty }) => !isEmpty) ? 'reported' : 'missing');
  const reporters = yield* mapSliced(subjects, (subject): Reporter => {
    const own = listed.get(subject) ?? [];
    return { unit: subject, records: own, status: statusOf(own) };
  });
  // Without a roster, the expected subjects are those that have records.
  yield* forEachSliced(others.values(), (each) =>
    reporters.push({ ...each, status: subjects.length > 0 ? 'unlisted' : statusOf(each.records) }),
  );
  return reporters;
}

const STATUS_ORDER = Object.keys(REPORTING_LABELS);

/** Who has reported and who has not, by township. The roster's township takes priority over the record's. */
export function* coverageOf(roster: readonly Subject[], records: readonly Summary[]): Sliced<Township[]> {
  const groups = new Map<string, { key: string; name: string; region: string; units: Reporter[] }>();
  const reporters = yield* listReporters(roster, records);
  const locate = locatorOf(reporters.flatMap((each) => [each.unit, ...each.records]));
  yield* forEachSliced(reporters, (reporter) => {
    const [listed, given] = [locate(reporter.unit), locate(reporter.records[0] ?? reporter.unit)];
    const township = listed.township ?? given.township;
    const [name, region] = [township?.name ?? '', (listed.region ?? given.region)?.code ?? ''];
    const key = `${region} ${township?.key ?? ''}`;
    getOrCreate(groups, key, () => ({ key, name, region, units: [] })).units.push(reporter);
  });
  // A subject with an unknown county joins the township of the same name, if there is only one.
  const withRegion = [...groups.values()].filter(({ region }) => region);
  const placed = groupBy(withRegion, ({ name }) => name);
  for (const { key, name, region, units } of groups.values()) {
    const [home, other] = (!region && name && placed.get(name)) || [];
    if (!home || other) continue;
    for (const each of units) home.units.push(each);
    groups.delete(key);
  }
  const townships = yield* mapSliced(groups.values(), (group): Township => {
    group.units.sort((a, b) => STATUS_ORDER.indexOf(a.status) - STATUS_ORDER.indexOf(b.status));
    return { ...group, tally: tallyOf(group.units) };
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

/** Extra detail about a subject's status, or ''. */
export function remarkOn({ status, records, isAmbiguous }: Reporter): string {
  if (isAmbiguous) return '名录里有几个同名的单位，请在记录里补上乡镇或代码';
  if (status === 'missing') return records.length > 0 ? '已有记录，还没有填数' : '';
  return records.some(({ state }) => state === 'incomplete') ? '记录未完成' : '';
}
