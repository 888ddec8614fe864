import { groupBy } from '../calc/group-by';
import { getOrCreate } from '../calc/memoize';
import { forEachSliced, type Sliced } from '../calc/sliced';
import { areDistinct, type ComparableSubject, findLookalikes, resemblanceOf, lookalikeKeys } from './lookalikes';
import { areDifferentOutlets } from './outlets';
import { subjectRegion } from './places';

// The one rule for records that may account for the same thing. Equal records of one subject count once. Records that
// differ are rivals: none counts until the user joins them or marks them as distinct. A record's age plays no part.

export interface Duplicates<T> {
  /** Maps each copy to the equal record that counts in its place. */
  readonly copies: ReadonlyMap<T, T>;
  /** Maps each record that needs the user's decision to the records that it may duplicate. */
  readonly rivals: ReadonlyMap<T, readonly T[]>;
}

interface DuplicateRules<T> {
  readonly subjectOf: (record: T) => ComparableSubject;
  /** Equal for equal records. Undefined for an incomplete record, which is never a copy. */
  readonly contentOf: (record: T) => string | undefined;
  /** Whether they would count something twice if they belonged to one subject. */
  readonly overlap: (a: T, b: T) => boolean;
  /** Set for records of areas: any two of one area are rivals, whatever their subjects. */
  readonly areaOf?: (record: T) => string;
}

/** How precisely a subject is located. Of equal records, the most precise one counts. */
const precisionOf = (subject: ComparableSubject): number =>
  (subjectRegion(subject)?.children.length === 0 ? 4 : 0) + (subject.township ? 2 : 0) + (subject.censusCode ? 1 : 0);

/** Of equal records that are located equally precisely, the first in `records` counts. */
export function* findDuplicates<T>(records: readonly T[], rules: DuplicateRules<T>): Sliced<Duplicates<T>> {
  const { subjectOf, contentOf, overlap, areaOf } = rules;
  const alike = (areaOf ? records : yield* findLookalikes(records, subjectOf)).map((record) => {
    const subject = subjectOf(record);
    const keys = areaOf ? [areaOf(record)] : lookalikeKeys(subject);
    return { record, subject, keys, content: contentOf(record), precision: precisionOf(subject), subjects: [subject] };
  });
  type Item = (typeof alike)[number];
  const index = new Map<string, Item[]>();
  const candidatesFor = ({ keys }: Item) => [...new Set(keys.flatMap((key) => index.get(key) ?? []))];
  const anyPair = (a: Item, b: Item, test: (one: ComparableSubject, other: ComparableSubject) => unknown) =>
    a.subjects.some((one) => b.subjects.some((other) => test(one, other)));
  const mayCountTwice = (a: Item, b: Item) => overlap(a.record, b.record) && !anyPair(a, b, areDistinct);

  const copies = new Map<T, T>();
  const originals: Item[] = [];
  alike.sort((a, b) => b.precision - a.precision);
  yield* forEachSliced(alike, (item) => {
    const isOriginal = (other: Item) =>
      other.content === item.content &&
      resemblanceOf(item.subject, other.subject) === 'same' &&
      mayCountTwice(item, other);
    const original = item.content === undefined ? undefined : candidatesFor(item).find(isOriginal);
    if (original) {
      copies.set(item.record, original.record);
      // The user's decisions about a copy's subject hold for the original too.
      original.subjects.push(item.subject);
      return;
    }
    originals.push(item);
    for (const key of item.keys) getOrCreate(index, key, () => []).push(item);
  });

  const rivals = new Map<T, T[]>();
  yield* forEachSliced(originals, (item) => {
    const isRival = (other: Item) =>
      other !== item && (areaOf !== undefined || anyPair(item, other, resemblanceOf)) && mayCountTwice(item, other);
    const found = candidatesFor(item).filter(isRival);
    if (found.length > 0)
      rivals.set(
        item.record,
        found.map(({ record }) => record),
      );
  });
  return { copies, rivals };
}

/** Groups the records that are rivals, directly or through others. */
export function groupRivals<T>({ rivals }: Duplicates<T>): T[][] {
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

interface VillageRules<T> {
  readonly subjectOf: (village: T) => ComparableSubject;
  /** The name of this part of the village, if it is recorded in parts. */
  readonly outletOf: (village: T) => string;
  readonly isComplete: (village: T) => boolean;
  /** Called only for the few villages that resemble another. */
  readonly contentOf: (village: T) => string;
}

/** Decides which villages count: in the totals, in a county's record, and in `calc`. */
export function* countVillages<T>(villages: readonly T[], rules: VillageRules<T>) {
  const { subjectOf, outletOf, isComplete, contentOf } = rules;
  const { copies, rivals } = yield* findDuplicates(villages, {
    subjectOf,
    contentOf: (village) => (isComplete(village) ? contentOf(village) : undefined),
    overlap: (a, b) => !areDifferentOutlets(outletOf(a), outletOf(b)),
  });
  function statusOf(village: T): VillageStatus {
    if (!isComplete(village)) return 'incomplete';
    if (copies.has(village)) return 'duplicate';
    return rivals.get(village)?.some(isComplete) ? 'unsettled' : 'included';
  }
  return { copies, rivals, statusOf };
}
