import type { Exact } from '../core/exact';
import type { Flow } from '../core/node';
import type { Substance } from '../core/substances';
import { TOPICS } from '../methods';
import { keyOf } from '../records/substances';
import { citeManual } from '../tables/manuals';
import { type Cause, CAUSES, type Entry, isCounted, oldestFirst, type Omission } from './entry';
import { PARTS } from './parts';
import { concerns, holeOf, type Slice, valueOf } from './total';

// What a total opens down to.

export interface Term {
  readonly entry: Entry;
  readonly amount: bigint;
}

/** The records that make up a total, the largest first. */
export function termsOf({ piles }: Slice, flow: Flow, substance: Substance): Term[] {
  const key = keyOf(flow, substance);
  const terms: Term[] = [];
  for (const { entries, sums } of piles) {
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

function gather({ piles, place }: Slice, isWanted: (omission: Omission, entry: Entry) => boolean): LeftOut[] {
  const groups = new Map<string, LeftOut>();
  for (const { entries, omissions } of piles) {
    for (const omission of omissions.keys()) {
      const { cause, text, by } = omission;
      const own = entries.filter((entry) => entry.omissions.includes(omission) && isWanted(omission, entry));
      if (own.length === 0) continue;
      const isHole = holeOf(omission, place) !== undefined;
      const group = groups.get(`${isHole} ${text}`) ?? { cause, text, isHole, records: [] };
      groups.set(`${isHole} ${text}`, group);
      for (const entry of own)
        if (group.records[group.records.length - 1]?.entry !== entry) group.records.push({ entry, by });
    }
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
  gather(slice, ({ cause }, entry) => cause !== 'lacking' && !(entry.part === PARTS.rural && isCounted(entry)));

/** What is wrong with an unfinished record, in its own words. */
export const faultOf = ({ record }: Entry): string | undefined =>
  record.findings.find(({ level }) => level === 'error')?.message;

export interface Census {
  readonly records: number;
  /** Those with any figure in the totals. */
  readonly counted: number;
  readonly incomplete: number;
}

export function censusOf({ piles }: Slice): Census {
  const census = { records: 0, counted: 0, incomplete: 0 };
  for (const { entries, counted, incomplete } of piles) {
    census.records += entries.length;
    census.counted += counted;
    census.incomplete += incomplete;
  }
  return census;
}

/** The manuals that the counted records follow. */
export function manualsOf({ piles }: Slice): string[] {
  const topics = new Set(piles.flatMap(({ kinds }) => kinds.map(({ record }) => record.topicId)));
  return [...new Set(TOPICS.filter(({ topic }) => topics.has(topic.id)).map(({ topic }) => citeManual(topic.manual)))];
}
