import type { Part } from '../methods/definition/parts';
import { type LedgerEntry, isCounted, type Omission } from './entry';
import type { Place } from './place-tree';

/** The records of one part in one leaf, added up. Every total is a sum of these, so drilling down reads no record. */
export interface Subtotal {
  readonly place: Place;
  readonly part: Part;
  readonly entries: readonly LedgerEntry[];
  /** Set if the records' location is uncertain: they may belong in or around any of these places. */
  readonly possiblePlaces?: readonly Place[];
  /** The counted entries. Villages are all alike, so only the first is included. */
  readonly representatives: readonly LedgerEntry[];
  /** How many records have any figure in the totals, and how many have none because they are incomplete. */
  readonly counted: number;
  readonly incomplete: number;
  /** How many counted records have a warning. */
  readonly sums: ReadonlyMap<string, { readonly amount: bigint; readonly count: number }>;
  /** The number of records that each omission applies to. */
  readonly omissions: ReadonlyMap<Omission, number>;
}

export function createSubtotal(
  place: Place,
  part: Part,
  entries: readonly LedgerEntry[],
  elsewhere?: readonly Place[],
) {
  const sums = new Map<string, { amount: bigint; count: number }>();
  const omissions = new Map<Omission, number>();
  const representatives: LedgerEntry[] = [];
  let [counted, incomplete, hasVillage] = [0, 0, false];
  for (const entry of entries) {
    for (const omission of entry.omissions) omissions.set(omission, (omissions.get(omission) ?? 0) + 1);
    if (!isCounted(entry)) {
      if (entry.omissions.some(({ cause }) => cause === 'incomplete')) incomplete += 1;
      continue;
    }
    counted += 1;
    if (!(entry.isVillage && hasVillage)) representatives.push(entry);
    hasVillage ||= entry.isVillage;
    for (const key of Object.keys(entry.counted)) {
      let sum = sums.get(key);
      if (!sum) sums.set(key, (sum = { amount: 0n, count: 0 }));
      sum.amount += entry.counted[key] ?? 0n;
      sum.count += 1;
    }
  }
  const possiblePlaces = elsewhere ?? (place.kind === 'rest' && place.parent ? [place.parent] : undefined);
  return { place, part, entries, possiblePlaces, representatives, counted, incomplete, sums, omissions };
}
