import { forEachSliced, type Sliced } from '../calc/sliced';
import type { RecordContext } from './entities';
import { areToldApart, type IdentifiableSubject, likenessOf } from './identity';
import { codeOf, overlap, ownCodeOf, placeOf, townshipCode } from './places';
import { mayBeOneTownship, plainTownship, plainUnitName } from './townships';

// Finds subjects that may be the same. A code can be mistyped and a name shared, so this is wider than `identity.ts`.

export interface Comparable extends IdentifiableSubject {
  /** The import that it came from. Two codes in one file are two subjects. */
  readonly importId?: string;
}

export const comparableOf = ({ subject, record }: Pick<RecordContext, 'subject' | 'record'>): Comparable => ({
  ...subject,
  subjectId: record.subjectId,
  importId: record.source?.importId,
});

const townshipOf = ({ township }: Comparable): string => (township ? plainTownship(township) : '');
const censusCodeOf = ({ censusCode }: Comparable): string => ownCodeOf(censusCode);
const creditCodeOf = ({ creditCode }: Comparable): string => codeOf(creditCode);
const haveBoth = (a: Comparable, b: Comparable, read: (subject: Comparable) => string): boolean =>
  read(a) !== '' && read(b) !== '';

function mayBeInOnePlace(a: Comparable, b: Comparable): boolean {
  const [one, other] = [placeOf(a), placeOf(b)];
  return mayBeOneTownship(townshipOf(a), townshipOf(b)) && (!one || !other || overlap(one, other));
}

/** Whether namesakes with different census codes are in one township, so that a code may be mistyped. */
function mayHaveMistypedCode(a: Comparable, b: Comparable): boolean {
  // One company's plants have one credit code, and a census code each.
  if (codeOf(a.creditCode) && codeOf(a.creditCode) === codeOf(b.creditCode)) return false;
  const [one, other] = [townshipOf(a), townshipOf(b)];
  if (townshipCode(a) !== undefined && townshipCode(a) === townshipCode(b)) return true;
  if (!one || !other) return townshipCode(a) === undefined && townshipCode(b) === undefined && mayBeInOnePlace(a, b);
  const differInCounty = codeOf(a.censusCode).slice(6) === codeOf(b.censusCode).slice(6);
  return mayBeOneTownship(one, other) && (differInCounty || mayBeInOnePlace(a, b));
}

/** Whether the user, or one imported file, has stated that they are different subjects. */
export function areDistinct(a: Comparable, b: Comparable): boolean {
  if (areToldApart(a, b)) return true;
  if (!a.importId || a.importId !== b.importId || likenessOf(a, b)) return false;
  return haveBoth(a, b, censusCodeOf) || haveBoth(a, b, creditCodeOf);
}

/** `same` if nothing suggests that they are different subjects, and `possible` if only the user can tell. */
export function resemblanceOf(a: Comparable, b: Comparable): 'same' | 'possible' | undefined {
  const name = plainUnitName(a.name);
  const areNamesakes = name !== '' && name === plainUnitName(b.name);
  const matchBasis = likenessOf(a, b);
  if (matchBasis) return matchBasis === 'id' || (areNamesakes && mayBeInOnePlace(a, b)) ? 'same' : 'possible';
  if (!areNamesakes) return undefined;
  if (haveBoth(a, b, censusCodeOf)) return mayHaveMistypedCode(a, b) ? 'possible' : undefined;
  if (!mayBeInOnePlace(a, b) || !mayBeOneTownship(townshipCode(a) ?? '', townshipCode(b) ?? '')) return undefined;
  return haveBoth(a, b, creditCodeOf) ? 'possible' : 'same';
}

/** Two subjects that resemble each other share one of these keys. */
export const searchKeysOf = ({ subjectId, censusCode, creditCode, name }: Comparable): string[] =>
  [subjectId ?? '', ownCodeOf(censusCode), codeOf(creditCode), plainUnitName(name)].filter(Boolean);

/** The items that may resemble another, in their order. Tuned for 50,000 records, of which few need comparing. */
export function* lookalikesAmong<T>(items: readonly T[], subjectOf: (item: T) => Comparable): Sliced<T[]> {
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
    const code = ownCodeOf(subject.censusCode);
    id(subject.subjectId, index);
    census(code, index);
    credit(codeOf(subject.creditCode), index);
    if (code && isOneFile) {
      coded.push(index);
      return;
    }
    const [plain, township] = [plainUnitName(subject.name), code && townshipCode(subject)];
    if (township) {
      coded.push(index);
      inTownship(`${plain} ${township}`, index);
      // The first character is enough to match 佛堂 with 佛堂镇.
      if (subject.township) inTownship(`${plain} ${townshipOf(subject).charAt(0)}`, index);
    } else name(plain, index);
  });
  if (coded.length < subjects.length)
    yield* forEachSliced(coded, (index) => name(plainUnitName(subjects[index]?.name ?? ''), index, false));
  return items.filter((_, index) => isAlike[index]);
}
