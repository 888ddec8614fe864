import type { Exact } from '../calc/exact';
import { getOrCreate } from '../calc/memoize';
import type { Flow } from '../calc/node';
import type { Substance } from '../calc/substance';
import { TOPICS } from '../methods';
import { PARTS } from '../methods/definition/parts';
import { keyOf } from '../records/substances';
import { citeManual } from '../reference/manuals';
import { type Cause, CAUSES, type Entry, isCounted, oldestFirst, type Omission } from './entry';
import { concerns, holeOf, isOpen, type Slice, straysOf, valueOf } from './total';

// What a total opens down to.

export interface Term {
  readonly entry: Entry;
  readonly amount: bigint;
}

/** The records that make up a total, the largest first. */
export function termsOf({ subtotals }: Slice, flow: Flow, substance: Substance): Term[] {
  const key = keyOf(flow, substance);
  const terms: Term[] = [];
  for (const { entries, sums } of subtotals) {
    for (const entry of sums.has(key) ? entries : []) {
      const amount = entry.counted[key];
      if (amount !== undefined) terms.push({ entry, amount });
    }
  }
  return terms.sort((a, b) => (a.amount === b.amount ? oldestFirst(a.entry, b.entry) : a.amount < b.amount ? 1 : -1));
}

export const termValue = ({ amount }: Term): Exact => valueOf(amount);

/** Records that are left out for one reason. */
export interface LeftOut {
  readonly cause: Cause;
  readonly text: string;
  /** Whether they make the total a 部分合计. */
  readonly isHole: boolean;
  readonly records: { readonly entry: Entry; readonly by?: Entry }[];
}

const CAUSE_ORDER = Object.keys(CAUSES);

const MAY_BELONG = '没有注明更细的所在地，看不出是否属于本地区。请把“所在地区”选到区县，并填上乡镇。';
const STRAY: Omission = { cause: 'unsettled', text: MAY_BELONG };

/** Each reason why a record's figures are not in a slice's totals, those of the records that only may belong included. */
export function* omissionsIn(slice: Slice): Generator<readonly [Entry, Omission]> {
  for (const { entries, omissions } of slice.subtotals) {
    for (const entry of omissions.size > 0 ? entries : []) for (const each of entry.omissions) yield [entry, each];
  }
  for (const entry of straysOf(slice).flatMap(({ entries }) => entries)) {
    for (const omission of entry.omissions.filter(isOpen)) yield [entry, omission];
    if (!isCounted(entry)) continue;
    yield [
      entry,
      { ...STRAY, keys: new Set(Object.keys(entry.counted)), question: { kind: 'place', entries: [entry] } },
    ];
  }
}

function gather(slice: Slice, isWanted: (omission: Omission, entry: Entry) => boolean): LeftOut[] {
  const groups = new Map<string, LeftOut>();
  for (const [entry, omission] of omissionsIn(slice)) {
    if (!isWanted(omission, entry)) continue;
    const { cause, text, by } = omission;
    const isHole = holeOf(omission, slice.place) !== undefined;
    const { records } = getOrCreate(groups, `${isHole} ${text}`, () => ({ cause, text, isHole, records: [] }));
    if (records[records.length - 1]?.entry !== entry) records.push({ entry, by });
  }
  for (const { records } of groups.values()) records.sort((a, b) => oldestFirst(a.entry, b.entry));
  return [...groups.values()].sort((a, b) => CAUSE_ORDER.indexOf(a.cause) - CAUSE_ORDER.indexOf(b.cause));
}

/** The records that are not in one total. */
export function leftOutOf(slice: Slice, flow: Flow, substance: Substance): LeftOut[] {
  const key = keyOf(flow, substance);
  return gather(slice, (omission) => concerns(omission, key, substance));
}

/** The records of which some figures are in none of a slice's totals. Villages and their county only share theirs out. */
export const leftOutOfAll = (slice: Slice): LeftOut[] =>
  gather(
    slice,
    ({ cause }, entry) =>
      cause !== 'lacking' && !(cause === 'covered' && entry.part === PARTS.rural && isCounted(entry)),
  );

/** What is wrong with an unfinished record, in its own words. */
export const faultOf = ({ record }: Entry): string | undefined =>
  record.findings.find(({ level }) => level === 'error')?.message;

export interface Census {
  readonly records: number;
  /** Those with any figure in the totals. */
  readonly counted: number;
  readonly incomplete: number;
  /** Those of the counted that have a warning. */
  readonly warned: number;
}

export function censusOf({ subtotals }: Slice): Census {
  const census = { records: 0, counted: 0, incomplete: 0, warned: 0 };
  for (const { entries, counted, incomplete, warned } of subtotals) {
    census.warned += warned;
    census.records += entries.length;
    census.counted += counted;
    census.incomplete += incomplete;
  }
  return census;
}

export const warnedIn = ({ subtotals }: Slice): Entry[] =>
  subtotals
    .flatMap(({ entries }) => entries.filter((each) => isCounted(each) && each.record.state === 'warnings'))
    .sort(oldestFirst);

/** The manuals that the counted records follow. */
export function manualsOf({ subtotals }: Slice): string[] {
  const topics = new Set(subtotals.flatMap(({ kinds }) => kinds.map(({ record }) => record.topicId)));
  return [...new Set(TOPICS.filter(({ topic }) => topics.has(topic.id)).map(({ topic }) => citeManual(topic.manual)))];
}
