import { type Exact, powerOfTen, round } from '../core/exact';
import { groupBy } from '../core/group-by';
import { SOURCE_CLASSES, type SourceClass } from '../core/method';
import type { Flow } from '../core/node';
import type { Substance } from '../core/substances';
import { keyOf } from '../records/substances';
import type { Omission } from './entry';
import { FIGURE_PLACES } from './figures';
import type { Ledger } from './ledger';
import { ALL_PARTS, type Part } from './parts';
import type { Pile } from './pile';
import { contains, type Place, rowUnder } from './place-tree';

/** What a total is over. */
export interface Scope {
  readonly place: Place;
  readonly sourceClass?: SourceClass;
  readonly part?: Part;
}

/** A scope with its records. */
export interface Slice extends Scope {
  readonly piles: readonly Pile[];
}

/** A record that cannot be read may be of any class. */
export const isOfSource = ({ sourceClass, part }: Scope, own: Part): boolean =>
  !own.sourceClass || ((sourceClass ?? own.sourceClass) === own.sourceClass && (part ?? own) === own);

export function sliceOf({ piles }: Pick<Ledger, 'piles'>, scope: Scope): Slice {
  return {
    ...scope,
    piles: piles.filter(({ place, part }) => isOfSource(scope, part) && contains(scope.place, place)),
  };
}

/** The rows by region under a slice. */
export function regionsIn(slice: Slice): Slice[] {
  const rows = groupBy(slice.piles, ({ place }) => rowUnder(slice.place, place));
  return [...rows]
    .sort(([a], [b]) => (a.order < b.order ? -1 : 1))
    .map(([place, piles]) => ({ ...slice, place, piles }));
}

/** The rows by source under a slice: the classes, or one class's parts. Those without records are among them. */
export function sourcesIn(slice: Slice): Slice[] {
  const { place, sourceClass } = slice;
  if (!sourceClass) return SOURCE_CLASSES.map((each) => sliceOf(slice, { place, sourceClass: each }));
  const parts = ALL_PARTS.filter((part) => isOfSource(slice, part));
  return parts.map((part) => sliceOf(slice, { place, sourceClass, part }));
}

/** The ways in which a total can be short. `unsplit` records are in a larger area's figure, and not in this one. */
export type Hole = 'incomplete' | 'unsettled' | 'lacking' | 'unsplit';

export function holeOf({ cause, by }: Omission, place: Place): Hole | undefined {
  if (cause === 'incomplete' || cause === 'unsettled' || cause === 'lacking') return cause;
  return by && cause !== 'duplicate' && !contains(place, by.place) ? 'unsplit' : undefined;
}

export const concerns = ({ keys, media }: Omission, key: string, { medium }: Substance): boolean =>
  keys ? keys.has(key) : !medium || !media || media.includes(medium);

/** With the number of records behind each kind of hole. */
export interface Total extends Readonly<Record<Hole, number>> {
  /** In t, m³ or Nm³. Undefined if no record has a figure: an unknown is never zero. */
  readonly value?: Exact;
  readonly counted: number;
  readonly duplicates: number;
  /** Whether it is only a 部分合计. */
  readonly isPartial: boolean;
}

/** Rounding sheds the terms' own errors, so that a tie is still a tie. */
export const valueOf = (amount: bigint): Exact => round({ n: amount, d: powerOfTen(FIGURE_PLACES).n }, 20);

export function totalOf({ piles, place }: Slice, flow: Flow, substance: Substance): Total {
  const key = keyOf(flow, substance);
  const counts = { counted: 0, duplicates: 0, incomplete: 0, unsettled: 0, lacking: 0, unsplit: 0 };
  let amount = 0n;
  let isPartial = false;
  for (const { sums, omissions } of piles) {
    const sum = sums.get(key);
    if (sum) {
      amount += sum.amount;
      counts.counted += sum.count;
    }
    for (const [omission, count] of omissions) {
      if (!concerns(omission, key, substance)) continue;
      const hole = holeOf(omission, place);
      if (hole) counts[hole] += count;
      else if (omission.cause === 'duplicate') counts.duplicates += count;
      isPartial ||= hole !== undefined;
    }
  }
  return { ...counts, value: counts.counted > 0 ? valueOf(amount) : undefined, isPartial };
}

export type Totals = Readonly<Record<Flow, Total>>;

export const totalsOf = (slice: Slice, substance: Substance): Totals => ({
  generated: totalOf(slice, 'generated', substance),
  removed: totalOf(slice, 'removed', substance),
  discharged: totalOf(slice, 'discharged', substance),
});
