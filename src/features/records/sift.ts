import { NO_TOWNSHIP } from '../../engine/aggregate/review/coverage';
import { type Summary, wordsOf } from '../../engine/aggregate/summary';
import { compareNames } from '../../engine/calc/name-order';
import { forEach, type Sliced, sorted } from '../../engine/calc/sliced';
import { foldedName, locatorOf, regionOf, type Whereabouts } from '../../engine/records/places';
import { liesIn } from '../../engine/reference/regions';
import { matcher } from '../../ui/search';
import { kindsOf, type Remarks } from './problems';
import type { Filters } from './use-view';

export type Locator = (record: Summary) => Whereabouts;

/** A project's live records, and what there is among them to filter by. */
export interface Stock {
  readonly records: readonly Summary[];
  readonly deleted: number;
  readonly locate: Locator;
  readonly places: ReadonlySet<Whereabouts>;
  /** The results that each topic's records have, by its id. */
  readonly topics: ReadonlyMap<string, ReadonlySet<string>>;
}

export function* stockOf(all: readonly Summary[]): Sliced<Stock> {
  const records = all.filter(({ isDeleted }) => !isDeleted);
  yield;
  const locate = locatorOf(records);
  const places = new Set<Whereabouts>();
  const topics = new Map<string, Set<string>>();
  yield* forEach(records, (record) => {
    places.add(locate(record));
    const results = topics.get(record.topicId) ?? new Set();
    for (const key in record.figures.results) results.add(key);
    topics.set(record.topicId, results);
  });
  return { records, deleted: all.length - records.length, locate, places, topics };
}

/** Undefined stands last, whichever the direction. */
export type SortKey = (record: Summary, locate: Locator) => string | number | undefined;

/** An import's records are dated within one millisecond, too finely for a double to tell all of a large one's apart. */
const momentOf = ({ createdAt }: Summary): number => Math.floor(createdAt / 100);

/** The newest first, and those of one import in the order of its file. An edit moves no row. */
const byAge = (a: Summary, b: Summary): number =>
  momentOf(b) - momentOf(a) || a.createdAt - b.createdAt || Number(a.censusCode) - Number(b.censusCode) || 0;

export function* inOrder({ records, locate }: Stock, keyOf: SortKey | undefined, sign: number): Sliced<Summary[]> {
  if (!keyOf) return yield* sorted(records, byAge);
  const keyed: { record: Summary; key: ReturnType<SortKey> }[] = [];
  yield* forEach(records, (record) => keyed.push({ record, key: keyOf(record, locate) }));
  const ordered = yield* sorted(keyed, ({ key: a, record }, { key: b, record: other }) => {
    if (a === b) return byAge(record, other);
    if (a === undefined || b === undefined) return a === undefined ? 1 : -1;
    return sign * (typeof a === 'number' && typeof b === 'number' ? a - b : compareNames(`${a}`, `${b}`));
  });
  return ordered.map(({ record }) => record);
}

export const FINAL = 'final';

export interface Sifted {
  readonly shown: readonly Summary[];
  /** How many each state, and each kind of problem, would show with the other filters as they are. */
  readonly states: ReadonlyMap<string, number>;
  readonly kinds: ReadonlyMap<string, number>;
}

function placeTest({ region, township }: Filters): (place: Whereabouts) => boolean {
  const [area, key] = [regionOf(region), foldedName(township)];
  const isInTownship = ({ township: own }: Whereabouts) =>
    own ? own.key === key || foldedName(own.name) === key : township === NO_TOWNSHIP;
  return (place) =>
    (!region || Boolean(area && place.region && liesIn(place.region, area))) && (!township || isInTownship(place));
}

const count = (counts: Map<string, number>, key: string) => counts.set(key, (counts.get(key) ?? 0) + 1);

/** `kept` are shown whatever the filters say: a row must not vanish while it is being mended. */
export function* sift(
  records: readonly Summary[],
  locate: Locator,
  filters: Filters,
  remarks: Remarks,
  kept: ReadonlySet<string>,
): Sliced<Sifted> {
  const { region, township, topic, state, finding, q } = filters;
  const [isInPlace, matches] = [placeTest(filters), matcher(q)];
  const sifted = { shown: Array.of<Summary>(), states: new Map<string, number>(), kinds: new Map<string, number>() };
  const passes = (record: Summary): boolean => {
    if (topic && record.topicId !== topic) return false;
    if (((region || township) && !isInPlace(locate(record))) || (q && !matches(wordsOf(record)))) return false;
    const states = record.fingerprint ? ['', record.state, FINAL] : ['', record.state];
    const kinds = kindsOf(record, remarks);
    const [hasState, hasKind] = [states.includes(state), !finding || kinds.includes(finding)];
    if (hasKind) for (const each of states) count(sifted.states, each);
    if (hasState) for (const each of kinds) count(sifted.kinds, each);
    return hasState && hasKind;
  };
  yield* forEach(records, (record) => (passes(record) || kept.has(record.id)) && sifted.shown.push(record));
  return sifted;
}
