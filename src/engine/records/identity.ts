import type { Region } from '../reference/regions';
import type { Subject } from './entities';
import { codeOf, foldedName, overlap, ownCodeOf, placeOf, townshipCode } from './places';
import { mayBeOneTownship, plainTownship } from './townships';

// The one rule by which two records are of the same unit. The first of these that applies decides:
// 1. one unit id: the same. Two that the user has told apart: not;
// 2. both have a census code: the same if it is. One company's two plants share a credit code, but not this;
// 3. both have a credit code: the same if it is;
// 4. the same if they have one name, one's region lies in the other's, and their townships do not differ.

/** A `Summary` is one. A row of a roster, or of a file not yet imported, has no id. */
export interface Identifiable extends Subject {
  readonly subjectId?: string;
}

type Decided = Pick<Identifiable, 'subjectId' | 'distinctFrom'>;

export const areToldApart = (a: Decided, b: Decided): boolean =>
  a.subjectId !== b.subjectId &&
  Boolean(a.distinctFrom?.includes(b.subjectId ?? '') || b.distinctFrom?.includes(a.subjectId ?? ''));

/** A unit's codes, name and place, in the form in which they are compared. */
export interface Marks extends Decided {
  readonly subjectId: string;
  readonly census: string;
  readonly credit: string;
  readonly name: string;
  readonly township: string;
  readonly townshipCode: string;
  readonly place: Region | undefined;
}

export const marksOf = (unit: Identifiable): Marks => ({
  subjectId: unit.subjectId ?? '',
  distinctFrom: unit.distinctFrom,
  census: ownCodeOf(unit.censusCode),
  credit: codeOf(unit.creditCode),
  name: foldedName(unit.name),
  township: unit.township ? plainTownship(unit.township) : '',
  townshipCode: townshipCode(unit) ?? '',
  place: placeOf(unit),
});

export type Likeness = 'id' | 'censusCode' | 'creditCode' | 'name';

const mayBeInOnePlace = (a: Marks, b: Marks): boolean =>
  mayBeOneTownship(a.township, b.township) &&
  mayBeOneTownship(a.townshipCode, b.townshipCode) &&
  (a.place && b.place ? overlap(a.place, b.place) : a.place === b.place);

/** `false` if they are surely two units, and undefined if nothing but their names says so. */
function compare(a: Marks, b: Marks): Likeness | false | undefined {
  if (a.subjectId && a.subjectId === b.subjectId) return 'id';
  if (areToldApart(a, b)) return false;
  if (a.census && b.census) return a.census === b.census && 'censusCode';
  if (a.credit && b.credit) return a.credit === b.credit && 'creditCode';
  if (!a.name || a.name !== b.name) return undefined;
  return mayBeInOnePlace(a, b) && 'name';
}

/** By what two are the same unit, or undefined if they are not. */
export const likenessOf = (a: Identifiable, b: Identifiable): Likeness | undefined =>
  compare(marksOf(a), marksOf(b)) || undefined;

interface Entry<T> {
  readonly marks: Marks;
  readonly item: T;
}

class Shelf<T> {
  private readonly entries = new Map<string, Entry<T>[]>();

  put(key: string, entry: Entry<T>): void {
    if (!key) return;
    const others = this.entries.get(key);
    if (others) others.push(entry);
    else this.entries.set(key, [entry]);
  }

  get(key: string): readonly Entry<T>[] | undefined {
    return key ? this.entries.get(key) : undefined;
  }
}

class Shelves<T> {
  private readonly ids = new Shelf<T>();
  private readonly censusCodes = new Shelf<T>();
  private readonly creditCodes = new Shelf<T>();
  /** Apart, so that a thousand 新村 with their codes are never compared with one another. */
  private readonly codedNames = new Shelf<T>();
  private readonly bareNames = new Shelf<T>();

  put(entry: Entry<T>): void {
    const { subjectId, census, credit, name } = entry.marks;
    this.ids.put(subjectId, entry);
    this.censusCodes.put(census, entry);
    this.creditCodes.put(credit, entry);
    (census ? this.codedNames : this.bareNames).put(name, entry);
  }

  /** The first of the same unit that `accept` takes, trying the surest likeness first. */
  find(marks: Marks, accept: (item: T) => boolean): T | undefined {
    const among = (entries?: readonly Entry<T>[]) =>
      entries?.find((each) => compare(marks, each.marks) && accept(each.item));
    const found =
      among(this.ids.get(marks.subjectId)) ??
      among(this.censusCodes.get(marks.census)) ??
      among(this.creditCodes.get(marks.credit)) ??
      among(this.bareNames.get(marks.name)) ??
      (marks.census ? undefined : among(this.codedNames.get(marks.name)));
    return found?.item;
  }
}

/** Looks units up among others: a roster's among the records, this year's among last year's. */
export class UnitIndex<T extends Identifiable> {
  private readonly shelves = new Shelves<T>();

  constructor(units: Iterable<T> = []) {
    for (const unit of units) this.add(unit);
  }

  add(unit: T): void {
    this.shelves.put({ marks: marksOf(unit), item: unit });
  }

  /** One of the same unit: by the surest likeness, and then the first added. */
  find(unit: Identifiable, accept: (found: T) => boolean = () => true): T | undefined {
    return this.shelves.find(marksOf(unit), accept);
  }

  /** All of the same unit, in that order. */
  findAll(unit: Identifiable): T[] {
    const found = new Set<T>();
    this.find(unit, (each) => {
      found.add(each);
      return false;
    });
    return [...found];
  }
}
