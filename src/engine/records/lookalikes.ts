import { forEachSliced, type Sliced } from '../calc/sliced';
import type { RecordContext } from './entities';
import { areToldApart, type Identifiable, likenessOf } from './identity';
import { codeOf, overlap, ownCodeOf, placeOf, townshipCode } from './places';
import { mayBeOneTownship, plainTownship, plainUnitName } from './townships';

// Units that may be one. A code can be mistyped and a name shared, so this is wider than the rule of identity.

export interface Comparable extends Identifiable {
  /** The import that brought it. A file that lists two codes says that they are two units. */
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
const haveBoth = (a: Comparable, b: Comparable, read: (unit: Comparable) => string): boolean =>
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

/** Whether the user, or one file, has said that they are two units. */
export function areDistinct(a: Comparable, b: Comparable): boolean {
  if (areToldApart(a, b)) return true;
  if (!a.importId || a.importId !== b.importId || likenessOf(a, b)) return false;
  return haveBoth(a, b, censusCodeOf) || haveBoth(a, b, creditCodeOf);
}

/** `same` if nothing speaks against their being one unit, and `possible` if only the user can tell. */
export function resemblanceOf(a: Comparable, b: Comparable): 'same' | 'possible' | undefined {
  const name = plainUnitName(a.name);
  const areNamesakes = name !== '' && name === plainUnitName(b.name);
  const likeness = likenessOf(a, b);
  if (likeness) return likeness === 'id' || (areNamesakes && mayBeInOnePlace(a, b)) ? 'same' : 'possible';
  if (!areNamesakes) return undefined;
  if (haveBoth(a, b, censusCodeOf)) return mayHaveMistypedCode(a, b) ? 'possible' : undefined;
  if (!mayBeInOnePlace(a, b) || !mayBeOneTownship(townshipCode(a) ?? '', townshipCode(b) ?? '')) return undefined;
  return haveBoth(a, b, creditCodeOf) ? 'possible' : 'same';
}

/** Two units that resemble each other share one of these. */
export const searchKeysOf = ({ subjectId, censusCode, creditCode, name }: Comparable): string[] =>
  [subjectId ?? '', ownCodeOf(censusCode), codeOf(creditCode), plainUnitName(name)].filter(Boolean);

/** The items that may resemble another, in their order. In a large project they are few, and quicker to find than to compare. */
export function* lookalikesAmong<T>(items: readonly T[], unitOf: (item: T) => Comparable): Sliced<T[]> {
  const isAlike = new Uint8Array(items.length);
  const newIndex = () => {
    const firsts = new Map<string, number>();
    return (key: string | undefined, at: number, isKept = true) => {
      const first = key ? firsts.get(key) : undefined;
      if (first !== undefined) isAlike[first] = isAlike[at] = 1;
      else if (key && isKept) firsts.set(key, at);
    };
  };
  const [id, census, credit, name, inTownship] = [newIndex(), newIndex(), newIndex(), newIndex(), newIndex()];
  const units = items.map(unitOf);
  const isOneFile = units.every(({ importId }) => importId !== undefined && importId === units[0]?.importId);
  const coded: number[] = [];
  yield* forEachSliced(units.entries(), ([at, unit]) => {
    const code = ownCodeOf(unit.censusCode);
    id(unit.subjectId, at);
    census(code, at);
    credit(codeOf(unit.creditCode), at);
    if (code && isOneFile) {
      coded.push(at);
      return;
    }
    const [plain, township] = [plainUnitName(unit.name), code && townshipCode(unit)];
    if (!township) {
      name(plain, at);
      return;
    }
    coded.push(at);
    inTownship(`${plain} ${township}`, at);
    // Its first character is enough to bring 佛堂 and 佛堂镇 together.
    if (unit.township) inTownship(`${plain} ${townshipOf(unit).charAt(0)}`, at);
  });
  if (coded.length < units.length)
    yield* forEachSliced(coded, (at) => name(plainUnitName(units[at]?.name ?? ''), at, false));
  return items.filter((_, at) => isAlike[at]);
}
