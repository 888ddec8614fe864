import { formatStoredNumber } from '../../../engine/calc/differences-text';
import type { ListField } from '../../../engine/calc/inputs/fields';
import { Scope } from '../../../engine/calc/inputs/scope';
import { isList, isRaw, getOwn, type Raw, textOf } from '../../../engine/calc/raw';
import { fold } from '../../../engine/calc/text';
import { substanceId } from '../../../engine/reference/substances';

// Which stored stage, herd or material a table's item is meant for.

/** The fields that say which item it is, rather than how much. */
const NAMING = [
  ...'industry section product material process'.split(' '),
  ...'substance medium animal scale district type name'.split(' '),
];

function nameIn(item: unknown, key: string): string {
  const text = textOf(getOwn(item, key)).trim();
  return key === 'substance' ? substanceId(text) : fold(text);
}

const mayBeOne = (a: unknown, b: unknown): boolean =>
  NAMING.every((key) => !nameIn(a, key) || !nameIn(b, key) || nameIn(a, key) === nameIn(b, key));

export const isSameValue = (a: unknown, b: unknown): boolean =>
  a === b || formatStoredNumber(a) === formatStoredNumber(b);

const itemsIn = (value: unknown): readonly unknown[] => (isList(value) ? value : []);

/** Whether `stored` has every value of `given`. */
function holds(stored: unknown, given: unknown): boolean {
  if (isList(given)) return given.every((item) => itemsIn(stored).some((each) => holds(each, item)));
  if (isRaw(given)) return Object.entries(given).every(([key, value]) => holds(getOwn(stored, key), value));
  return isSameValue(stored, given);
}

const mayBeOneLine = (a: unknown, b: unknown): boolean =>
  mayBeOne(a, b) &&
  ['coefficient', 'source'].every(
    (key) => !nameIn(a, key) || !nameIn(b, key) || isSameValue(getOwn(a, key), getOwn(b, key)),
  );

/** Two tables may each number their stages from 1. Other coefficients and other amounts are then all that shows it. */
function isOtherStage({ fields }: ListField, stored: unknown, given: Raw): boolean {
  const [old, now] = [itemsIn(getOwn(stored, 'lines')), itemsIn(given.lines)];
  if (old.length === 0 || now.length === 0 || now.some((line) => old.some((each) => mayBeOneLine(each, line))))
    return false;
  const at = new Scope(fields, stored);
  return Object.keys(given).some(
    (key) => fields[key]?.kind === 'number' && at.has(key) && !isSameValue(getOwn(stored, key), given[key]),
  );
}

export interface Numbering {
  readonly given: readonly string[];
  /** Undefined if no table has numbered the stored items. They then go by their places. */
  readonly stored: readonly string[] | undefined;
}

export interface Pairing {
  /** The index of the stored item. Undefined for a further one. */
  readonly index?: number;
  /** Set if only the user can tell whether it is a further item, or takes the place of a stored one. */
  readonly isUnsure?: boolean;
}

/** One for each given item. Those of an inner list that match none are added without a question. */
export function pairItems(
  field: ListField,
  stored: readonly unknown[],
  given: readonly Raw[],
  { numbering, isInner }: { readonly numbering?: Numbering; readonly isInner: boolean },
): Pairing[] {
  const free = new Set(stored.keys());
  const pairs: (Pairing | undefined)[] = given.map(() => undefined);
  const fits = (index: number, item: Raw) => mayBeOne(stored[index], item) && !isOtherStage(field, stored[index], item);
  const pass = (pair: (item: Raw, at: number) => Pairing | undefined) => {
    for (const [at, item] of given.entries()) free.delete((pairs[at] ??= pair(item, at))?.index ?? -1);
  };
  const found = (index: number | undefined) => (index === undefined ? undefined : { index });

  const numbers = numbering?.stored ?? stored.map((_, index) => String(index + 1));
  pass((item, at) => {
    const index = numbering?.given[at] ? numbers.indexOf(numbering.given[at]) : -1;
    return free.has(index) ? { index, isUnsure: !fits(index, item) } : undefined;
  });
  pass((item, at) => {
    if (!numbering?.given[at]) return found([...free].find((index) => holds(stored[index], item)));
    const isLike = (index: number) => (numbering.stored ? holds(stored[index], item) : fits(index, item));
    return { isUnsure: [...free].some(isLike) };
  });
  pass((item) => {
    const [index, other] = [...free].filter((each) => fits(each, item));
    const rivals = given.filter((each, at) => !pairs[at] && index !== undefined && fits(index, each));
    return other === undefined && rivals.length === 1 ? found(index) : undefined;
  });
  // A table that restates the whole list keeps its order.
  const isWhole =
    given.length === stored.length && given.every((item, at) => pairs[at] ?? (free.has(at) && fits(at, item)));
  return given.map(
    (item, at) =>
      pairs[at] ?? (isWhole ? { index: at } : { isUnsure: [...free].some((index) => !isInner || fits(index, item)) }),
  );
}
