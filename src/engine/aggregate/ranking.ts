import { compare, type Exact } from '../calc/exact';
import { getOrCreate } from '../calc/memoize';
import type { Flow } from '../calc/node';
import type { Substance } from '../calc/substance';
import { findMethod } from '../methods';
import { isAreaMethod } from '../methods/definition/method';
import { flowKey } from '../records/substances';
import { isVolume } from '../reference/substances';
import type { LedgerEntry } from './entry';
import {
  amountToExact,
  appliesTo,
  gapOf,
  givesByCoefficients,
  type Slice,
  splitSlice,
  sumFlow,
  type Total,
} from './total';

export const RANKED_TOTAL = '参与排序的单位合计';
export const NOT_RANKED = '无可计入的数，未参与排序';

export interface Measure {
  readonly substance: Substance;
  readonly flow: Flow;
}

export interface RankedUnit {
  /** One of its records. */
  readonly entry: LedgerEntry;
  /** Equal figures share a rank: 1, 2, 2, 4. Unset, with the figures, if none of its records counts yet. */
  readonly rank?: number;
  readonly value?: Exact;
  /** The sum of all units of its rank or above, so that their order within a tie decides nothing. */
  readonly cumulative?: Exact;
  readonly isPartial: boolean;
  readonly isForReference: boolean;
}

export interface Ranking {
  /** The largest first, and those without a figure last. */
  readonly units: readonly RankedUnit[];
  /** The units' sum, which their shares are of. */
  readonly base: Total;
}

/** An area's record is no unit. A village has generation only. */
function isUnit({ record, isVillage }: LedgerEntry, flow: Flow): boolean {
  if (isVillage) return flow === 'generated';
  const method = findMethod(record.method);
  return !method || !isAreaMethod(method);
}

/** A slice without its areas' records. */
export const unitsIn = (slice: Slice, flow: Flow): Slice =>
  splitSlice(slice, (entry) => isUnit(entry, flow)).get(true) ?? { ...slice, subtotals: [], uncertain: [] };

/** An order that is the same on every computer. */
const byName = ({ record: a }: LedgerEntry, { record: b }: LedgerEntry): number =>
  (a.name === b.name ? a.subjectId < b.subjectId : a.name < b.name) ? -1 : 1;

export function rankUnits(slice: Slice, flow: Flow, substance: Substance): Ranking {
  const key = flowKey(flow, substance);
  const own = unitsIn(slice, flow);
  const sums = new Map<string, { entry: LedgerEntry; amount?: bigint; isPartial: boolean; isForReference: boolean }>();
  for (const { entries } of own.subtotals) {
    for (const entry of entries) {
      const amount = entry.counted[key];
      const isPartial = entry.omissions.some((each) => appliesTo(each, key, substance) && gapOf(each, slice.place));
      if (amount === undefined && !isPartial) continue;
      const sum = getOrCreate(sums, entry.record.subjectId, () => ({ entry, isPartial, isForReference: false }));
      if (amount !== undefined) sum.amount = (sum.amount ?? 0n) + amount;
      sum.isPartial ||= isPartial;
      sum.isForReference ||= isVolume(substance) && givesByCoefficients(entry, key);
    }
  }
  const all = [...sums.values()];
  const sorted = all
    .flatMap((unit) =>
      unit.amount === undefined ? [] : { unit, amount: unit.amount, value: amountToExact(unit.amount) },
    )
    .sort((a, b) => compare(b.value, a.value) || byName(a.unit.entry, b.unit.entry));

  const units: RankedUnit[] = [];
  let running = 0n;
  for (const [index, { amount, value }] of sorted.entries()) {
    running += amount;
    const next = sorted[index + 1];
    if (next && compare(next.value, value) === 0) continue;
    const [rank, cumulative] = [units.length + 1, amountToExact(running)];
    for (const { unit } of sorted.slice(units.length, index + 1)) units.push({ ...unit, rank, value, cumulative });
  }
  const unranked = all.filter(({ amount }) => amount === undefined).sort((a, b) => byName(a.entry, b.entry));
  return { units: [...units, ...unranked], base: sumFlow(own, flow, substance) };
}
