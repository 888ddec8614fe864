import { forEachSliced, type Sliced } from '../calc/sliced';
import type { RecordContext } from './entities';
import { areMarkedDistinct, comparableName, type IdentifiableSubject, matchSubjects } from './identity';
import { comparableCode, regionsOverlap, ownCensusCode, subjectRegion, townshipCode } from './places';
import { mayBeOneTownship, normalizeTownship, normalizeSubjectName } from './townships';

// Finds subjects that may be the same. A code can be mistyped and a name shared, so this is wider than `identity.ts`.

export interface ComparableSubject extends IdentifiableSubject {
  /** The import that it came from. Two codes in one file are two subjects. */
  readonly importId?: string;
}

export const toComparable = ({ subject, record }: Pick<RecordContext, 'subject' | 'record'>): ComparableSubject => ({
  ...subject,
  subjectId: record.subjectId,
  importId: record.source?.importId,
});

const townshipOf = ({ township }: ComparableSubject): string => (township ? normalizeTownship(township) : '');
const censusCodeOf = ({ censusCode }: ComparableSubject): string => ownCensusCode(censusCode);
const creditCodeOf = ({ creditCode }: ComparableSubject): string => comparableCode(creditCode);
const haveBoth = (a: ComparableSubject, b: ComparableSubject, read: (subject: ComparableSubject) => string): boolean =>
  read(a) !== '' && read(b) !== '';

function mayBeInOnePlace(a: ComparableSubject, b: ComparableSubject): boolean {
  const [one, other] = [subjectRegion(a), subjectRegion(b)];
  return mayBeOneTownship(townshipOf(a), townshipOf(b)) && (!one || !other || regionsOverlap(one, other));
}

/** Whether namesakes with different census codes are in one township, so that a code may be mistyped. */
function mayHaveMistypedCode(a: ComparableSubject, b: ComparableSubject): boolean {
  // One company's plants have one credit code, and a census code each.
  if (comparableCode(a.creditCode) && comparableCode(a.creditCode) === comparableCode(b.creditCode)) return false;
  const [one, other] = [townshipOf(a), townshipOf(b)];
  if (townshipCode(a) !== undefined && townshipCode(a) === townshipCode(b)) return true;
  if (!one || !other) return townshipCode(a) === undefined && townshipCode(b) === undefined && mayBeInOnePlace(a, b);
  const differInCounty = comparableCode(a.censusCode).slice(6) === comparableCode(b.censusCode).slice(6);
  return mayBeOneTownship(one, other) && (differInCounty || mayBeInOnePlace(a, b));
}

/** Whether the user, or one imported file, has stated that they are different subjects. */
export function areDistinct(a: ComparableSubject, b: ComparableSubject): boolean {
  if (areMarkedDistinct(a, b)) return true;
  if (!a.importId || a.importId !== b.importId || matchSubjects(a, b)) return false;
  return haveBoth(a, b, censusCodeOf) || haveBoth(a, b, creditCodeOf);
}

/** `same` if nothing suggests that they are different subjects, and `possible` if only the user can tell. */
export function resemblanceOf(a: ComparableSubject, b: ComparableSubject): 'same' | 'possible' | undefined {
  const name = normalizeSubjectName(comparableName(a));
  const areNamesakes = name !== '' && name === normalizeSubjectName(comparableName(b));
  const matchBasis = matchSubjects(a, b);
  if (matchBasis) return matchBasis === 'id' || (areNamesakes && mayBeInOnePlace(a, b)) ? 'same' : 'possible';
  if (!areNamesakes) return undefined;
  if (haveBoth(a, b, censusCodeOf)) return mayHaveMistypedCode(a, b) ? 'possible' : undefined;
  if (!mayBeInOnePlace(a, b) || !mayBeOneTownship(townshipCode(a) ?? '', townshipCode(b) ?? '')) return undefined;
  return haveBoth(a, b, creditCodeOf) ? 'possible' : 'same';
}

/** Two subjects that resemble each other share one of these keys. */
export const lookalikeKeys = ({ subjectId, censusCode, creditCode, name }: ComparableSubject): string[] =>
  [subjectId ?? '', ownCensusCode(censusCode), comparableCode(creditCode), normalizeSubjectName(name)].filter(Boolean);

/** The items that may resemble another, in their order. Tuned for 50,000 records, of which few need comparing. */
export function* findLookalikes<T>(items: readonly T[], subjectOf: (item: T) => ComparableSubject): Sliced<T[]> {
  const isAlike = new Uint8Array(items.length);
  /** Returns a function that flags an item, and the first one with the same key, as alike. */
  const newIndex = () => {
    const firsts = new Map<string, number>();
    return (key: string | undefined, index: number, remember = true) => {
      const first = key ? firsts.get(key) : undefined;
      if (first !== undefined) isAlike[first] = isAlike[index] = 1;
      else if (key && remember) firsts.set(key, index);
    };
  };
  const [id, census, credit, name, inTownship] = [newIndex(), newIndex(), newIndex(), newIndex(), newIndex()];
  const subjects = items.map(subjectOf);
  const isOneFile = subjects.every(({ importId }) => importId !== undefined && importId === subjects[0]?.importId);
  const coded: number[] = [];
  yield* forEachSliced(subjects.entries(), ([index, subject]) => {
    const code = ownCensusCode(subject.censusCode);
    id(subject.subjectId, index);
    census(code, index);
    credit(comparableCode(subject.creditCode), index);
    if (code && isOneFile) {
      coded.push(index);
      return;
    }
    const [plain, township] = [normalizeSubjectName(subject.name), code && townshipCode(subject)];
    if (township) {
      coded.push(index);
      inTownship(`${plain} ${township}`, index);
      // The first character is enough to match 佛堂 with 佛堂镇.
      if (subject.township) inTownship(`${plain} ${townshipOf(subject).charAt(0)}`, index);
    } else name(plain, index);
  });
  if (coded.length < subjects.length)
    yield* forEachSliced(coded, (index) => name(normalizeSubjectName(subjects[index]?.name ?? ''), index, false));
  return items.filter((_, index) => isAlike[index]);
}
