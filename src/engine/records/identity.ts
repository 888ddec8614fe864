import { getOrCreate } from '../calc/memoize';
import type { Region } from '../reference/regions';
import { areaName, repeatsRegion } from './area-subject';
import type { Subject } from './entities';
import {
  comparableCode,
  findCanonicalRegion,
  foldedName,
  regionsOverlap,
  ownCensusCode,
  subjectRegion,
  townshipCode,
} from './places';
import { mayBeOneTownship, normalizeTownship } from './townships';

// The one rule for whether two records belong to the same subject. The first of these that applies decides:
// 1. equal subject ids: the same. Marked as distinct by the user: different;
// 2. both have a census code: the same if equal. One company's two plants share a credit code, but not a census code;
// 3. both have a credit code: the same if equal;
// 4. the same if their names are equal, one's region lies in the other's, and their townships do not differ.

/** A `Summary` is one. A row of a roster, or of a file not yet imported, has no `subjectId`. */
export interface IdentifiableSubject extends Subject {
  readonly subjectId?: string;
}

type Distinguishable = Pick<IdentifiableSubject, 'subjectId' | 'distinctFrom'>;

export const areMarkedDistinct = (a: Distinguishable, b: Distinguishable): boolean =>
  a.subjectId !== b.subjectId &&
  Boolean(a.distinctFrom?.includes(b.subjectId ?? '') || b.distinctFrom?.includes(a.subjectId ?? ''));

/** A subject's codes, name and location, normalized for comparison. */
export interface IdentityKeys extends Distinguishable {
  readonly subjectId: string;
  readonly census: string;
  readonly credit: string;
  readonly name: string;
  readonly township: string;
  readonly townshipCode: string;
  readonly place: Region | undefined;
}

/** An area has one name, however a record spells it, and whichever of its codes the record gives. */
export const comparableName = (subject: Subject): string =>
  repeatsRegion(subject) ? areaName(findCanonicalRegion(subject.region.trim())?.code ?? '') : subject.name;

export const identityKeys = (subject: IdentifiableSubject): IdentityKeys => ({
  subjectId: subject.subjectId ?? '',
  distinctFrom: subject.distinctFrom,
  census: ownCensusCode(subject.censusCode),
  credit: comparableCode(subject.creditCode),
  name: foldedName(comparableName(subject)),
  township: subject.township ? normalizeTownship(subject.township) : '',
  townshipCode: townshipCode(subject) ?? '',
  place: subjectRegion(subject),
});

export type MatchBasis = 'id' | 'censusCode' | 'creditCode' | 'name';

const mayBeInOnePlace = (a: IdentityKeys, b: IdentityKeys): boolean =>
  mayBeOneTownship(a.township, b.township) &&
  mayBeOneTownship(a.townshipCode, b.townshipCode) &&
  (a.place && b.place ? regionsOverlap(a.place, b.place) : a.place === b.place);

/** `false` if they are certainly different subjects, and undefined if only their names differ. */
function compare(a: IdentityKeys, b: IdentityKeys): MatchBasis | false | undefined {
  if (a.subjectId && a.subjectId === b.subjectId) return 'id';
  if (areMarkedDistinct(a, b)) return false;
  if (a.census && b.census) return a.census === b.census && 'censusCode';
  if (a.credit && b.credit) return a.credit === b.credit && 'creditCode';
  if (!a.name || a.name !== b.name) return undefined;
  return mayBeInOnePlace(a, b) && 'name';
}

/** What shows that two are the same subject, or undefined if they are not. */
export const matchSubjects = (a: IdentifiableSubject, b: IdentifiableSubject): MatchBasis | undefined =>
  compare(identityKeys(a), identityKeys(b)) || undefined;

/** Looks subjects up among others: a roster's among the records, this year's among last year's. */
export class SubjectIndex<T extends IdentifiableSubject> {
  private readonly entries: Record<
    'id' | 'census' | 'credit' | 'codedName' | 'bareName',
    Map<string, [IdentityKeys, T][]>
  > = {
    id: new Map(),
    census: new Map(),
    credit: new Map(),
    // Names with a census code are kept apart, so that a thousand 新村 with codes are never compared with one another.
    codedName: new Map(),
    bareName: new Map(),
  };

  constructor(subjects: Iterable<T> = []) {
    for (const subject of subjects) this.add(subject);
  }

  add(subject: T): void {
    const keys = identityKeys(subject);
    const entry: [IdentityKeys, T] = [keys, subject];
    const addTo = (map: Map<string, [IdentityKeys, T][]>, key: string) =>
      key && getOrCreate(map, key, () => []).push(entry);
    addTo(this.entries.id, keys.subjectId);
    addTo(this.entries.census, keys.census);
    addTo(this.entries.credit, keys.credit);
    addTo(keys.census ? this.entries.codedName : this.entries.bareName, keys.name);
  }

  /** The first match that `accept` takes: by the most reliable key, and then in the order added. */
  find(subject: IdentifiableSubject, accept: (found: T) => boolean = () => true): T | undefined {
    const keys = identityKeys(subject);
    const findIn = (map: Map<string, [IdentityKeys, T][]>, key: string) =>
      map.get(key)?.find(([otherKeys, other]) => compare(keys, otherKeys) && accept(other))?.[1];
    return (
      findIn(this.entries.id, keys.subjectId) ??
      findIn(this.entries.census, keys.census) ??
      findIn(this.entries.credit, keys.credit) ??
      findIn(this.entries.bareName, keys.name) ??
      (keys.census ? undefined : findIn(this.entries.codedName, keys.name))
    );
  }

  /** All matches, in the order of `find`. */
  findAll(subject: IdentifiableSubject): T[] {
    const found = new Set<T>();
    this.find(subject, (each) => {
      found.add(each);
      return false;
    });
    return [...found];
  }
}
