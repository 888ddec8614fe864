import type { Exact } from '../calc/exact';
import { getOrCreate } from '../calc/memoize';
import type { Flow } from '../calc/node';
import type { Substance } from '../calc/substance';
import { TOPICS } from '../methods';
import { PARTS } from '../methods/definition/parts';
import { flowKey } from '../records/substances';
import { citeManual } from '../reference/manuals';
import { type Cause, CAUSES, type LedgerEntry, isCounted, oldestFirst, type Omission } from './entry';
import { unsettledBy } from './leave-out';
import { amountToExact, appliesTo, gapOf, listUnplaced, needsUserAction, type Slice } from './total';

// The drill-down of a total: the records that count in it, and those that are left out.

export interface TotalTerm {
  readonly entry: LedgerEntry;
  readonly amount: bigint;
}

/** The records that make up a total, the largest first. */
export function listTerms({ subtotals }: Slice, flow: Flow, substance: Substance): TotalTerm[] {
  const key = flowKey(flow, substance);
  const terms: TotalTerm[] = [];
  for (const { entries, sums } of subtotals) {
    for (const entry of sums.has(key) ? entries : []) {
      const amount = entry.counted[key];
      if (amount !== undefined) terms.push({ entry, amount });
    }
  }
  return terms.sort((a, b) => (a.amount === b.amount ? oldestFirst(a.entry, b.entry) : a.amount < b.amount ? 1 : -1));
}

export const termValue = ({ amount }: TotalTerm): Exact => amountToExact(amount);

/** Records that are left out for one reason. */
export interface LeftOut {
  readonly cause: Cause;
  readonly text: string;
  /** Whether leaving them out makes the total partial. */
  readonly isGap: boolean;
  readonly records: { readonly entry: LedgerEntry; readonly by?: LedgerEntry }[];
}

const CAUSE_ORDER = Object.keys(CAUSES);

const MAY_BELONG = '未注明更细的所在地，无法判断是否属于本地区。请把“所在地区”选到区县，并填写乡镇。';

/** Lists every omission in a slice with its record, including the records that only may belong to the slice. */
export function* listOmissions(slice: Slice): Generator<readonly [LedgerEntry, Omission]> {
  for (const { entries, omissions } of slice.subtotals) {
    for (const entry of omissions.size > 0 ? entries : []) for (const each of entry.omissions) yield [entry, each];
  }
  for (const entry of listUnplaced(slice).flatMap(({ entries }) => entries)) {
    for (const omission of entry.omissions.filter(needsUserAction)) yield [entry, omission];
    if (!isCounted(entry)) continue;
    const keys = new Set(Object.keys(entry.counted));
    yield [entry, { ...unsettledBy({ kind: 'place', entries: [entry] }, MAY_BELONG), keys }];
  }
}

function groupLeftOut(slice: Slice, isWanted: (omission: Omission, entry: LedgerEntry) => boolean): LeftOut[] {
  const groups = new Map<string, LeftOut>();
  for (const [entry, omission] of listOmissions(slice)) {
    if (!isWanted(omission, entry)) continue;
    const { cause, text, by } = omission;
    const isGap = gapOf(omission, slice.place) !== undefined;
    const { records } = getOrCreate(groups, `${isGap} ${text}`, () => ({ cause, text, isGap, records: [] }));
    if (records[records.length - 1]?.entry !== entry) records.push({ entry, by });
  }
  for (const { records } of groups.values()) records.sort((a, b) => oldestFirst(a.entry, b.entry));
  return [...groups.values()].sort((a, b) => CAUSE_ORDER.indexOf(a.cause) - CAUSE_ORDER.indexOf(b.cause));
}

/** The records that are not in one total. */
export function listLeftOut(slice: Slice, flow: Flow, substance: Substance): LeftOut[] {
  const key = flowKey(flow, substance);
  return groupLeftOut(slice, (omission) => appliesTo(omission, key, substance));
}

/** The records left out of any of a slice's totals, except villages and counties that only split their flows. */
export function listAllLeftOut(slice: Slice): LeftOut[] {
  const isSplit = (cause: Cause, entry: LedgerEntry) =>
    cause === 'covered' && entry.part === PARTS.rural && isCounted(entry);
  return groupLeftOut(slice, ({ cause }, entry) => cause !== 'lacking' && !isSplit(cause, entry));
}

/** The message of an incomplete record's first error. */
export const firstError = ({ record }: LedgerEntry): string | undefined =>
  record.findings.find(({ level }) => level === 'error')?.message;

/** How many records a slice has, and how many of them are counted, incomplete, or counted with a warning. */
export function tallyRecords(slice: Slice, doubted?: ReadonlyMap<string, unknown>) {
  const { subtotals } = slice;
  const count = (key: 'counted' | 'incomplete') => subtotals.reduce((sum, each) => sum + each[key], 0);
  const records = subtotals.reduce((sum, { entries }) => sum + entries.length, 0);
  return {
    records,
    counted: count('counted'),
    incomplete: count('incomplete'),
    warned: listWarned(slice, doubted).length,
  };
}

/** The counted records that have a warning, or are among the `doubted`, by id. */
export const listWarned = ({ subtotals }: Slice, doubted?: ReadonlyMap<string, unknown>): LedgerEntry[] =>
  subtotals
    .flatMap(({ entries }) =>
      entries.filter((each) => isCounted(each) && (each.record.state === 'warnings' || doubted?.has(each.record.id))),
    )
    .sort(oldestFirst);

/** The manuals that the counted records follow. */
export function listManuals({ subtotals }: Slice): string[] {
  const topics = new Set(
    subtotals.flatMap(({ representatives }) => representatives.map(({ record }) => record.topicId)),
  );
  return [...new Set(TOPICS.filter(({ topic }) => topics.has(topic.id)).map(({ topic }) => citeManual(topic.manual)))];
}
