import { groupBy } from '../../calc/group-by';
import { getOrCreate } from '../../calc/memoize';
import { compareNames } from '../../calc/name-order';
import { forEachSliced, mapSliced, type Sliced, sortSliced } from '../../calc/sliced';
import { isAreaRecord } from '../../records/area-subject';
import type { RecordState } from '../../records/assess';
import type { Subject } from '../../records/entities';
import { matchSubjects, SubjectIndex } from '../../records/identity';
import { createLocator, regionsOverlap, ownCensusCode, subjectRegion } from '../../records/places';
import { mayBeOneTownship, normalizeTownship, normalizeSubjectName } from '../../records/townships';
import { regionName } from '../../reference/regions';
import type { Summary } from '../summary';
import type { AnomaliesById } from './anomaly';
import { reviewedState } from './explanations';

export const REPORTING_LABELS = { missing: '未报', unlisted: '不在名录', reported: '已报' } as const;

/** A subject that is on the roster, has records, or both. */
export interface Reporter {
  readonly subject: Subject;
  /** A subject is `missing` while its records hold no amounts, as at the start of a new year. */
  readonly status: keyof typeof REPORTING_LABELS;
  readonly records: readonly Summary[];
  /** Set if the subject is unlisted only because several on the roster have its name. */
  readonly isAmbiguous?: boolean;
}

export type Tally = ReturnType<typeof countStatuses>;

export interface TownshipCoverage {
  readonly key: string;
  /** Empty for the subjects that name no township. */
  readonly name: string;
  readonly region: string;
  /** Missing subjects first, then unlisted, then reported. */
  readonly reporters: readonly Reporter[];
  readonly tally: Tally;
}

export const NO_TOWNSHIP = '未注明乡镇';

export const townshipTitle = ({ name, region }: Pick<TownshipCoverage, 'name' | 'region'>): string =>
  regionName(region) + (name || `（${NO_TOWNSHIP}）`);

function worstState(records: readonly Summary[]): RecordState {
  if (records.some(({ state }) => state === 'incomplete')) return 'incomplete';
  return records.some(({ state }) => state === 'warnings') ? 'warnings' : 'complete';
}

/** Counts the subjects by status. `unfinished` and `warned` are separate parts of `reported`. */
export function countStatuses(reporters: readonly Reporter[]) {
  const count = (wanted: Reporter['status']) => reporters.filter(({ status }) => status === wanted).length;
  const countWorst = (state: RecordState) =>
    reporters.filter(({ status, records }) => status === 'reported' && worstState(records) === state).length;
  const [reported, missing] = [count('reported'), count('missing')];
  const [unfinished, warned] = [countWorst('incomplete'), countWorst('warnings')];
  return { expected: reported + missing, reported, unfinished, warned, missing, unlisted: count('unlisted') };
}

/** Removes duplicates, which a roster from two files or two computers may have. */
export function* dedupeSubjects(
  roster: readonly Subject[],
): Sliced<{ subjects: Subject[]; index: SubjectIndex<Subject> }> {
  const index = new SubjectIndex<Subject>();
  const subjects: Subject[] = [];
  yield* forEachSliced(roster, (subject) => {
    if (index.find(subject)) return;
    index.add(subject);
    subjects.push(subject);
  });
  return { subjects, index };
}

/** Finds the only subject with a record's name and township, for a record whose codes are damaged, missing or undecided. */
function nameFinder(subjects: readonly Subject[]): (record: Summary) => Subject | undefined {
  let byName: ReadonlyMap<string, readonly Subject[]> | undefined;
  return (record) => {
    if (!record.township || (ownCensusCode(record.censusCode) && !record.waiting)) return undefined;
    byName ??= groupBy(subjects, ({ name }) => normalizeSubjectName(name));
    const place = record.waiting ? undefined : subjectRegion(record);
    const [subject, other] = (byName.get(normalizeSubjectName(record.name)) ?? []).filter(
      (each) =>
        each.township &&
        mayBeOneTownship(normalizeTownship(each.township), normalizeTownship(record.township)) &&
        (!place || regionsOverlap(place, subjectRegion(each) ?? place)),
    );
    return other ? undefined : subject;
  };
}

function* listReporters(roster: readonly Subject[], records: readonly Summary[]): Sliced<Reporter[]> {
  const { subjects, index } = yield* dedupeSubjects(roster);
  const findByName = nameFinder(subjects);
  const listed = new Map<Subject, Summary[]>();
  const others = new Map<string, { subject: Subject; records: Summary[]; isAmbiguous: boolean }>();
  yield* forEachSliced(records, (record) => {
    if (record.isDeleted) return;
    const named = record.waiting ? findByName(record) : undefined;
    const [subject = findByName(record), rival] = named ? [named] : index.findAll(record);
    // Crediting either of two subjects with the same name could hide that it has not reported.
    const isAmbiguous = Boolean(subject && rival && matchSubjects(record, subject) === 'name');
    if (subject && !isAmbiguous) getOrCreate(listed, subject, () => []).push(record);
    // An area is no unit that reports, unless the roster lists it.
    else if (!isAreaRecord(record))
      getOrCreate(others, record.subjectId, () => ({ subject: record, records: [], isAmbiguous })).records.push(record);
  });
  const statusOf = (own: readonly Summary[]) => (own.some(({ isEmpty }) => !isEmpty) ? 'reported' : 'missing');
  const reporters = yield* mapSliced(subjects, (subject): Reporter => {
    const own = listed.get(subject) ?? [];
    return { subject, records: own, status: statusOf(own) };
  });
  // Without a roster, the expected subjects are those that have records.
  yield* forEachSliced(others.values(), (each) =>
    reporters.push({ ...each, status: subjects.length > 0 ? 'unlisted' : statusOf(each.records) }),
  );
  return reporters;
}

const STATUS_ORDER = Object.keys(REPORTING_LABELS);

/** Who has reported and who has not, by township. The roster's township takes priority over the record's. */
export function* buildCoverage(roster: readonly Subject[], records: readonly Summary[]): Sliced<TownshipCoverage[]> {
  const groups = new Map<string, { key: string; name: string; region: string; reporters: Reporter[] }>();
  const reporters = yield* listReporters(roster, records);
  const locate = createLocator(reporters.flatMap((each) => [each.subject, ...each.records]));
  yield* forEachSliced(reporters, (reporter) => {
    const [listed, given] = [locate(reporter.subject), locate(reporter.records[0] ?? reporter.subject)];
    const township = listed.township ?? given.township;
    const [name, region] = [township?.name ?? '', (listed.region ?? given.region)?.code ?? ''];
    const key = `${region} ${township?.key ?? ''}`;
    getOrCreate(groups, key, () => ({ key, name, region, reporters: [] })).reporters.push(reporter);
  });
  // A subject with an unknown county joins the township of the same name, if there is only one.
  const withRegion = [...groups.values()].filter(({ region }) => region);
  const placed = groupBy(withRegion, ({ name }) => name);
  for (const { key, name, region, reporters } of groups.values()) {
    const [home, other] = (!region && name && placed.get(name)) || [];
    if (!home || other) continue;
    for (const each of reporters) home.reporters.push(each);
    groups.delete(key);
  }
  const townships = yield* mapSliced(groups.values(), (group): TownshipCoverage => {
    group.reporters.sort((a, b) => STATUS_ORDER.indexOf(a.status) - STATUS_ORDER.indexOf(b.status));
    return { ...group, tally: countStatuses(group.reporters) };
  });
  return yield* sortSliced(
    townships,
    (a, b) => Number(a.region) - Number(b.region) || Number(!a.name) - Number(!b.name) || compareNames(a.name, b.name),
  );
}

/** A township with its records' doubts counted as warnings. */
export function countDoubts(township: TownshipCoverage, anomalies: AnomaliesById): TownshipCoverage {
  const reporters = township.reporters.map((reporter) => {
    if (!reporter.records.some(({ id }) => anomalies.has(id))) return reporter;
    return {
      ...reporter,
      records: reporter.records.map((each) => ({ ...each, state: reviewedState(each, anomalies) })),
    };
  });
  return { ...township, reporters, tally: countStatuses(reporters) };
}

export const TALLY_COLUMNS: readonly (readonly [keyof Tally, string])[] = [
  ['expected', '应报'],
  ['reported', '已报'],
  ['unfinished', '其中未完成'],
  ['warned', '其中有提醒'],
  ['missing', '未报'],
  ['unlisted', '不在名录'],
];

/** Extra detail about a subject's status, or ''. */
export function describeStatus({ status, records, isAmbiguous }: Reporter): string {
  if (isAmbiguous) return '名录中有几个同名的单位，请在记录中补上乡镇或代码';
  if (status === 'missing') return records.length > 0 ? '已有记录，尚未填报数据' : '';
  return { incomplete: '记录未完成', warnings: '记录有提醒', complete: '' }[worstState(records)];
}
