import type { Subject } from '../../../engine/records/entities';
import { comparableName, type IdentityKeys, identityKeys } from '../../../engine/records/identity';
import { regionsOverlap } from '../../../engine/records/places';
import { mayBeOneTownship, normalizeSubjectName } from '../../../engine/records/townships';
import { findTableForm } from '../../spreadsheet/columns/form';

// Matches a row to a stored subject. A match is certain only if nothing that both state disagrees, and they share
// either a code or a name within a known place: a county for a factory, a township for a village.

export type SubjectMatch =
  | 'byCode'
  | 'byName'
  /** One code, but another name or place. */
  | 'sharedCode'
  /** One name and place, but another code. */
  | 'newCode'
  /** The name alone, or nearly the name. */
  | 'namesake';

export const isCertain = (match: SubjectMatch | undefined): boolean => match === 'byCode' || match === 'byName';

export interface SubjectKeys extends IdentityKeys {
  readonly plainName: string;
}

export function toSubjectKeys(subject: Subject): SubjectKeys {
  return { ...identityKeys(subject), plainName: normalizeSubjectName(comparableName(subject)) };
}

/** Undefined if either is blank. */
const agree = (a: string, b: string): boolean | undefined => (a && b ? a === b : undefined);

export const inOneTownship = (a: SubjectKeys, b: SubjectKeys): boolean | undefined =>
  a.township && b.township ? mayBeOneTownship(a.township, b.township) : agree(a.townshipCode, b.townshipCode);

export function matchIncomingSubjects(a: SubjectKeys, b: SubjectKeys, method: string): SubjectMatch | undefined {
  const [census, credit] = [agree(a.census, b.census), agree(a.credit, b.credit)];
  const township = inOneTownship(a, b);
  const place = a.place && b.place ? regionsOverlap(a.place, b.place) : undefined;
  const isApart = township === false || place === false;
  // One company's two plants share a credit code, but not a census code.
  const code = census ?? credit;
  if (code) return isApart || credit === false || agree(a.plainName, b.plainName) === false ? 'sharedCode' : 'byCode';
  if (isApart || a.plainName !== b.plainName) return undefined;
  if (code === false) return a.name ? 'newCode' : undefined;
  const isPlaced = findTableForm(method)?.subject === 'village' ? township : (township ?? place);
  return isPlaced && agree(a.name, b.name) ? 'byName' : 'namesake';
}

/** Whether the codes of two villages of one name differ only by one digit, or by two swapped digits. */
export function mayBeMistyped(a: SubjectKeys, b: SubjectKeys): boolean {
  if (!a.townshipCode || !b.townshipCode || !a.census || !b.census || !a.name || a.plainName !== b.plainName)
    return false;
  if (!mayBeOneTownship(a.township, b.township)) return false;
  const positions = Array.from(a.census, (_, index) => index);
  const [first = 0, ...rest] = positions.filter((index) => a.census[index] !== b.census[index]);
  const isSwapped = a.census[first] === b.census[first + 1] && a.census[first + 1] === b.census[first];
  return rest.length === 0 || (rest.length === 1 && isSwapped);
}

/** Finds the few items that share a code or a name with a subject. */
export class LookalikeIndex<T> {
  private readonly items = new Map<string, Set<T>>();

  add(keys: SubjectKeys, item: T): void {
    for (const key of searchKeys(keys)) this.items.set(key, (this.items.get(key) ?? new Set<T>()).add(item));
  }

  find(keys: SubjectKeys): T[] {
    return [...new Set(searchKeys(keys).flatMap((key) => [...(this.items.get(key) ?? [])]))];
  }
}

const searchKeys = ({ census, credit, plainName }: SubjectKeys): string[] =>
  [census, credit, ` ${plainName}`].filter(Boolean);
