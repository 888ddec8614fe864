import { createPartFilter, NO_TOWNSHIP, searchTexts, type Summary } from '../../engine/aggregate';
import { forEachSliced, mapSliced, type Sliced, sortSliced } from '../../engine/calc';
import { createLocator, findCanonicalRegion, foldedName, type SubjectLocation } from '../../engine/records';
import { liesIn } from '../../engine/reference';
import { type Column, compareValues } from '../../ui/controls/use-data-table';
import { matcher } from '../../ui/search';
import { listProblemKinds, type RecordRemarks } from './problems';
import type { Filters } from './use-list-view';

// The list's sorting and filtering, a slice at a time. The table library would do each in one go, and with 50,000
// records that blocks the page for up to a third of a second.

export type Locator = (record: Summary) => SubjectLocation;

/** A project's undeleted records, and the values among them to filter by. */
export interface RecordIndex {
  readonly records: readonly Summary[];
  readonly deleted: number;
  readonly locate: Locator;
  readonly places: ReadonlySet<SubjectLocation>;
  /** The results that each topic's records have, by its id. */
  readonly topics: ReadonlyMap<string, ReadonlySet<string>>;
}

export function* indexRecords(all: readonly Summary[]): Sliced<RecordIndex> {
  const records = all.filter(({ isDeleted }) => !isDeleted);
  yield;
  const locate = createLocator(records);
  const places = new Set<SubjectLocation>();
  const topics = new Map<string, Set<string>>();
  yield* forEachSliced(records, (record) => {
    places.add(locate(record));
    const results = topics.get(record.topicId) ?? new Set();
    for (const key in record.figures.results) results.add(key);
    topics.set(record.topicId, results);
  });
  return { records, deleted: all.length - records.length, locate, places, topics };
}

/** An import dates its records within one millisecond, too finely for a double to tell them all apart. */
const creationMoment = ({ createdAt }: Summary): number => Math.floor(createdAt / 100);

/** The newest first, and those of one import in the order of its file. An edit moves no row. */
const byAge = (a: Summary, b: Summary): number =>
  creationMoment(b) - creationMoment(a) ||
  a.createdAt - b.createdAt ||
  Number(a.censusCode) - Number(b.censusCode) ||
  0;

export function* sortRecords(records: readonly Summary[], sortValue: Column<Summary>['value'], desc: boolean) {
  if (!sortValue) return yield* sortSliced(records, byAge);
  const keyed = yield* mapSliced(records, (record) => ({ record, key: sortValue(record) }));
  const ordered = yield* sortSliced(keyed, ({ key: a, record }, { key: b, record: other }) => {
    if (a === b) return byAge(record, other);
    if (a === undefined || b === undefined) return a === undefined ? 1 : -1;
    return desc ? compareValues(b, a) : compareValues(a, b);
  });
  return ordered.map(({ record }) => record);
}

export const FINAL = 'final';

const STATE_ORDER = ['incomplete', 'warnings', 'pending', 'complete'];

/** Sorts by what is left to do. Within a state, the finalised come last. */
export const stateRank = (stateOf: RecordRemarks['stateOf']) => (record: Summary) =>
  2 * STATE_ORDER.indexOf(stateOf(record)) + Number(record.fingerprint !== undefined);

export interface FilterResult {
  readonly shown: readonly Summary[];
  /** How many each state, and each kind of problem, would show with the other filters as they are. */
  readonly states: ReadonlyMap<string, number>;
  readonly kinds: ReadonlyMap<string, number>;
}

function createPlaceFilter({ region, township }: Filters): (place: SubjectLocation) => boolean {
  const [area, key] = [findCanonicalRegion(region), foldedName(township)];
  const isInTownship = ({ township: own }: SubjectLocation) =>
    own ? own.key === key || foldedName(own.name) === key : township === NO_TOWNSHIP;
  return (place) =>
    (!region || Boolean(area && place.region && liesIn(place.region, area))) && (!township || isInTownship(place));
}

const increment = (counts: Map<string, number>, key: string) => counts.set(key, (counts.get(key) ?? 0) + 1);

/** `keptIds` are shown regardless of the filters: a row must not vanish while it is being corrected. */
export function* filterRecords(
  records: readonly Summary[],
  locate: Locator,
  filters: Filters,
  remarks: RecordRemarks,
  keptIds: ReadonlySet<string>,
): Sliced<FilterResult> {
  const { region, township, part, topic, state, finding, q } = filters;
  const [isInPlace, matches] = [createPlaceFilter(filters), matcher(q)];
  const isOfPart = part ? createPartFilter(records, part) : undefined;
  const filtered = { shown: Array.of<Summary>(), states: new Map<string, number>(), kinds: new Map<string, number>() };
  const passes = (record: Summary): boolean => {
    if ((topic && record.topicId !== topic) || isOfPart?.(record) === false) return false;
    if (((region || township) && !isInPlace(locate(record))) || (q && !matches(searchTexts(record)))) return false;
    const own = remarks.stateOf(record);
    const states = record.fingerprint ? ['', own, FINAL] : ['', own];
    const kinds: readonly string[] = listProblemKinds(record, remarks);
    const [hasState, hasKind] = [states.includes(state), !finding || kinds.includes(finding)];
    if (hasKind) for (const each of states) increment(filtered.states, each);
    if (hasState) for (const each of kinds) increment(filtered.kinds, each);
    return hasState && hasKind;
  };
  yield* forEachSliced(records, (record) => (passes(record) || keptIds.has(record.id)) && filtered.shown.push(record));
  return filtered;
}
