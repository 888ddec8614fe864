import { type Exact, powerOfTen, round } from '../calc/exact';
import { groupBy } from '../calc/group-by';
import { getOrCreate } from '../calc/memoize';
import type { Flow } from '../calc/node';
import type { Substance } from '../calc/substance';
import { ALL_PARTS } from '../methods';
import { type Part, PARTS, SOURCE_CLASSES, type SourceClass } from '../methods/definition/parts';
import { AMOUNT_DECIMALS } from '../records/amounts';
import { flowKey } from '../records/substances';
import { isVolume } from '../reference/substances';
import type { LedgerEntry, Omission } from './entry';
import type { Ledger } from './ledger';
import { childRowContaining, contains, isOwnRow, type Place } from './place-tree';
import { createSubtotal, type Subtotal } from './subtotal';

/** The place and the sources that a total covers. */
export interface TotalScope {
  readonly place: Place;
  readonly sourceClass?: SourceClass;
  readonly part?: Part;
}

/** A scope with its records. */
export interface Slice extends TotalScope {
  readonly subtotals: readonly Subtotal[];
  /** Subtotals, inside or outside the scope, whose location is uncertain and that may belong to it. */
  readonly uncertain: readonly Subtotal[];
}

/** Whether a part is among a scope's sources. A record of unknown class may match several. */
export function includesPart(scope: TotalScope, own: Part): boolean {
  if (!own.sourceClass) return own.mayBe?.some((each) => includesPart(scope, each)) ?? true;
  return (scope.sourceClass ?? own.sourceClass) === own.sourceClass && (scope.part ?? own) === own;
}

/** Whether the project marks a scope's part, or every part of its class, as 不涉及. */
export const isNotApplicable = ({ notApplicable }: Ledger, scope: TotalScope): boolean =>
  ALL_PARTS.every((part) => !includesPart(scope, part) || notApplicable.includes(part));

const mayBelongTo = (place: Place, { possiblePlaces = [] }: Subtotal): boolean =>
  !isOwnRow(place) && possiblePlaces.some((each) => contains(each, place) || contains(place, each));

export function sliceOf({ subtotals, uncertain }: Pick<Ledger, 'subtotals' | 'uncertain'>, scope: TotalScope): Slice {
  return {
    ...scope,
    subtotals: subtotals.filter(({ place, part }) => includesPart(scope, part) && contains(scope.place, place)),
    uncertain: uncertain.filter((subtotal) => includesPart(scope, subtotal.part) && mayBelongTo(scope.place, subtotal)),
  };
}

/** The subtotals that are placed outside a slice, but whose records may belong to it. */
export const listUnplaced = ({ uncertain, place }: Slice): Subtotal[] =>
  uncertain.filter((subtotal) => !contains(place, subtotal.place));

/** The rows by region under a slice. */
export function regionsIn(slice: Slice): Slice[] {
  const rows = groupBy(slice.subtotals, ({ place }) => childRowContaining(slice.place, place));
  return [...rows]
    .sort(([a], [b]) => (a.order < b.order ? -1 : 1))
    .map(([place, subtotals]) => {
      const uncertain = slice.uncertain.filter((subtotal) => mayBelongTo(place, subtotal));
      return { ...slice, place, subtotals, uncertain };
    });
}

/** The rows by source under a slice: the classes, or one class's parts, including those without records. */
export function sourcesIn(slice: Slice): Slice[] {
  const { place, sourceClass } = slice;
  if (!sourceClass) return SOURCE_CLASSES.map((each) => sliceOf(slice, { place, sourceClass: each }));
  const parts = ALL_PARTS.filter((part) => includesPart(slice, part));
  return parts.map((part) => sliceOf(slice, { place, sourceClass, part }));
}

/** Divides a slice by any property of its records. The rows add up to it, and each gap goes to its record's row. */
export function splitSlice<K>(slice: Slice, keyOf: (entry: LedgerEntry) => K): Map<K, Slice> {
  const rows = new Map<K, TotalScope & { subtotals: Subtotal[]; uncertain: Subtotal[] }>();
  for (const list of ['subtotals', 'uncertain'] as const) {
    for (const whole of slice[list]) {
      const groups = groupBy(whole.entries, keyOf);
      for (const [key, entries] of groups) {
        const own = groups.size > 1 ? createSubtotal(whole.place, whole.part, entries, whole.possiblePlaces) : whole;
        getOrCreate(rows, key, () => ({ ...slice, subtotals: [], uncertain: [] }))[list].push(own);
      }
    }
  }
  return rows;
}

/**
 * The ways in which a total can be partial. `unsplit` records count only in a larger area's figure.
 * `unplaced` records are placed too widely to tell whether they belong.
 */
type Gap = 'incomplete' | 'unsettled' | 'lacking' | 'unsplit' | 'unplaced';

export const needsUserAction = ({ cause }: Omission): boolean => cause === 'incomplete' || cause === 'unsettled';

export function gapOf({ cause, by }: Omission, place: Place): Gap | undefined {
  if (cause === 'incomplete' || cause === 'unsettled' || cause === 'lacking') return cause;
  return by && cause !== 'duplicate' && !contains(place, by.place) ? 'unsplit' : undefined;
}

export const appliesTo = ({ keys, media }: Omission, key: string, { medium }: Substance): boolean =>
  keys ? keys.has(key) : !medium || !media || media.includes(medium);

/** One flow of one substance, with the number of records behind each kind of gap. */
export interface Total extends Readonly<Record<Gap, number>> {
  /** In t, m³ or Nm³. Undefined if no record has a figure: an unknown is never zero. */
  readonly value?: Exact;
  readonly counted: number;
  readonly duplicates: number;
  /** Whether the total is shown as 部分合计. */
  readonly isPartial: boolean;
  /** Set on a volume that partly comes from a factory's coefficients, which the manuals give only for checking. */
  readonly isForReference: boolean;
  /** Set if the value is hidden because it would mislead beside the discharge. */
  readonly isWithheld?: boolean;
}

/** Rounds away the terms' own rounding errors, so that an exact half is still an exact half. */
export const amountToExact = (amount: bigint): Exact => round({ n: amount, d: powerOfTen(AMOUNT_DECIMALS).n }, 20);

export const givesByCoefficients = ({ part, record, counted }: LedgerEntry, key: string): boolean =>
  part === PARTS.key && record.figures.discharges !== undefined && key in counted;

export function sumFlow(slice: Slice, flow: Flow, substance: Substance): Total {
  const { subtotals, place } = slice;
  const key = flowKey(flow, substance);
  const counts = { counted: 0, duplicates: 0, incomplete: 0, unsettled: 0, lacking: 0, unsplit: 0, unplaced: 0 };
  for (const { sums, omissions } of listUnplaced(slice)) {
    counts.unplaced += sums.get(key)?.count ?? 0;
    for (const [omission, count] of omissions) {
      if (needsUserAction(omission) && appliesTo(omission, key, substance)) counts.unplaced += count;
    }
  }
  let amount = 0n;
  let isPartial = counts.unplaced > 0;
  let isForReference = false;
  for (const { sums, omissions, representatives } of subtotals) {
    const sum = sums.get(key);
    if (sum) {
      amount += sum.amount;
      counts.counted += sum.count;
      isForReference ||= isVolume(substance) && representatives.some((each) => givesByCoefficients(each, key));
    }
    for (const [omission, count] of omissions) {
      if (!appliesTo(omission, key, substance)) continue;
      const gap = gapOf(omission, place);
      if (gap) counts[gap] += count;
      else if (omission.cause === 'duplicate') counts.duplicates += count;
      isPartial ||= gap !== undefined;
    }
  }
  const value = counts.counted > 0 ? amountToExact(amount) : undefined;
  return { ...counts, value, isPartial, isForReference };
}

export type FlowTotals = Readonly<Record<Flow, Total>>;

/** All three flows. Generation or removal is withheld if it covers fewer records than the discharge. */
export function sumFlows(slice: Slice, substance: Substance): FlowTotals {
  const discharged = sumFlow(slice, 'discharged', substance);
  const besideDischarge = (flow: Flow): Total => {
    const total = sumFlow(slice, flow, substance);
    const isShorter = total.lacking > discharged.lacking || (total.isPartial && !discharged.isPartial);
    return discharged.value && total.value && isShorter ? { ...total, value: undefined, isWithheld: true } : total;
  };
  return { generated: besideDischarge('generated'), removed: besideDischarge('removed'), discharged };
}
