import { groupBy } from '../calc/group-by';
import { getOrCreate } from '../calc/memoize';
import { forEachSliced, type Sliced } from '../calc/sliced';
import { areDistinct, type Comparable, lookalikesAmong, resemblanceOf, searchKeysOf } from './lookalikes';
import { areOtherOutlets } from './outlets';
import { placeOf } from './places';

// The one rule for records that may account for the same thing. Equal records of one unit count once. Of records that
// differ none counts, until the user joins them or tells them apart. No record's age is asked.

export interface Duplicates<T> {
  /** Each copy, with the equal record that stands for it. */
  readonly copies: ReadonlyMap<T, T>;
  /** Each record that the user must decide on, with those that it may be a duplicate of. */
  readonly rivals: ReadonlyMap<T, readonly T[]>;
}

export interface DuplicateRules<T> {
  readonly unitOf: (record: T) => Comparable;
  /** Equal for equal records. Undefined for an incomplete one, which is nobody's copy. */
  readonly contentOf: (record: T) => string | undefined;
  /** Whether they would count something twice, if they were one unit's. */
  readonly overlap: (a: T, b: T) => boolean;
  /** Set for records of areas: any two of one area are rivals, whatever their units. */
  readonly areaOf?: (record: T) => string;
}

/** How closely a unit is placed. Of equal records, the one that says most stands for the others. */
const precisionOf = (unit: Comparable): number =>
  (placeOf(unit)?.children.length === 0 ? 4 : 0) + (unit.township ? 2 : 0) + (unit.censusCode ? 1 : 0);

/** Of equal records that are placed alike, the first in `records` stands for the others. */
export function* findDuplicates<T>(records: readonly T[], rules: DuplicateRules<T>): Sliced<Duplicates<T>> {
  const { unitOf, contentOf, overlap, areaOf } = rules;
  const alike = (areaOf ? records : yield* lookalikesAmong(records, unitOf)).map((record) => {
    const unit = unitOf(record);
    const keys = areaOf ? [areaOf(record)] : searchKeysOf(unit);
    return { record, unit, keys, content: contentOf(record), precision: precisionOf(unit), units: [unit] };
  });
  type Item = (typeof alike)[number];
  const index = new Map<string, Item[]>();
  const near = ({ keys }: Item) => new Set(keys.flatMap((key) => index.get(key) ?? []));
  const areTwo = (a: Item, b: Item) => a.units.some((one) => b.units.some((other) => areDistinct(one, other)));

  const copies = new Map<T, T>();
  const originals: Item[] = [];
  yield* forEachSliced(
    alike.sort((a, b) => b.precision - a.precision),
    (item) => {
      const isOriginal = (other: Item) =>
        other.content === item.content &&
        resemblanceOf(item.unit, other.unit) === 'same' &&
        overlap(item.record, other.record) &&
        !areTwo(item, other);
      const original = item.content === undefined ? undefined : [...near(item)].find(isOriginal);
      if (original) {
        copies.set(item.record, original.record);
        // What was said of a copy holds for its original.
        original.units.push(item.unit);
        return;
      }
      originals.push(item);
      for (const key of item.keys) getOrCreate(index, key, () => []).push(item);
    },
  );

  const rivals = new Map<T, T[]>();
  yield* forEachSliced(originals, (item) => {
    const isRival = (other: Item) =>
      other !== item &&
      (areaOf !== undefined || item.units.some((one) => other.units.some((each) => resemblanceOf(one, each)))) &&
      overlap(item.record, other.record) &&
      !areTwo(item, other);
    const found = [...near(item)].filter(isRival).map(({ record }) => record);
    if (found.length > 0) rivals.set(item.record, found);
  });
  return { copies, rivals };
}

/** The records that rivalry connects, directly or through others. */
export function rivalGroups<T>({ rivals }: Duplicates<T>): T[][] {
  const firsts = new Map<T, T>();
  for (const record of rivals.keys()) {
    if (firsts.has(record)) continue;
    const group = new Set([record]);
    for (const each of group) {
      firsts.set(each, record);
      for (const rival of rivals.get(each) ?? []) group.add(rival);
    }
  }
  return [...groupBy([...rivals.keys()], (record) => firsts.get(record)).values()];
}

export type VillageStatus = 'included' | 'incomplete' | 'duplicate' | 'unsettled';

export interface VillageRules<T> {
  readonly unitOf: (village: T) => Comparable;
  /** What the user calls this part of the village, if she accounts for it in parts. */
  readonly outletOf: (village: T) => string;
  readonly isComplete: (village: T) => boolean;
  /** Only the few that look like another are asked. */
  readonly contentOf: (village: T) => string;
}

export interface CountedVillages<T> extends Duplicates<T> {
  readonly statusOf: (village: T) => VillageStatus;
}

/** Which villages count: for the totals, for a county's record, and for `calc`. */
export function* countVillages<T>(villages: readonly T[], rules: VillageRules<T>): Sliced<CountedVillages<T>> {
  const { unitOf, outletOf, isComplete, contentOf } = rules;
  const { copies, rivals } = yield* findDuplicates(villages, {
    unitOf,
    contentOf: (village) => (isComplete(village) ? contentOf(village) : undefined),
    overlap: (a, b) => !areOtherOutlets(outletOf(a), outletOf(b)),
  });
  function statusOf(village: T): VillageStatus {
    if (!isComplete(village)) return 'incomplete';
    if (copies.has(village)) return 'duplicate';
    return rivals.get(village)?.some(isComplete) ? 'unsettled' : 'included';
  }
  return { copies, rivals, statusOf };
}
