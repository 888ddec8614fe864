import { formatStoredNumber } from '../../../engine/calc/differences-text';
import type { ListField } from '../../../engine/calc/inputs/fields';
import { Scope } from '../../../engine/calc/inputs/scope';
import { isList, isRaw, getOwn, type Raw, textOf } from '../../../engine/calc/raw';
import { fold } from '../../../engine/calc/text';
import { STAGE_AMOUNT } from '../../../engine/methods';
import { substanceId } from '../../../engine/reference/substances';

// Pairs a table's list items with the stored stages, herds or materials.

/** The fields that identify an item, as opposed to its amounts. */
const IDENTITY_FIELDS = [
  ...'industry section product material process'.split(' '),
  ...'substance medium amountName animal scale district type name'.split(' '),
];

function nameIn(item: unknown, key: string): string {
  // Unless a pack needs it, a table's 工段 is the stage's name.
  const fallback = key === 'name' && !getOwn(item, 'pack') ? getOwn(item, 'section') : undefined;
  const text = textOf(getOwn(item, key) ?? fallback).trim();
  return key === 'substance' ? substanceId(text) : fold(text);
}

const mayBeSameItem = (a: unknown, b: unknown): boolean =>
  IDENTITY_FIELDS.every((key) => !nameIn(a, key) || !nameIn(b, key) || nameIn(a, key) === nameIn(b, key));

export const isSameValue = (a: unknown, b: unknown): boolean =>
  a === b || formatStoredNumber(a) === formatStoredNumber(b);

const itemsIn = (value: unknown): readonly unknown[] => (isList(value) ? value : []);

/** Whether `stored` has every value of `given`. */
function contains(stored: unknown, given: unknown): boolean {
  if (isList(given)) return given.every((item) => itemsIn(stored).some((each) => contains(each, item)));
  if (isRaw(given)) return Object.entries(given).every(([key, value]) => contains(getOwn(stored, key), value));
  return isSameValue(stored, given);
}

const mayBeSameLine = (a: unknown, b: unknown): boolean =>
  mayBeSameItem(a, b) &&
  ['coefficient', 'source'].every(
    (key) => !nameIn(a, key) || !nameIn(b, key) || isSameValue(getOwn(a, key), getOwn(b, key)),
  );

/** Whether merging would change where a stage takes its coefficients from, or leave the table's amount unused. */
function isOtherKind({ fields }: ListField, stored: unknown, given: Raw): boolean {
  if (!fields.manual) return false;
  const [old, now] = [new Scope(fields, stored), new Scope(fields, given)];
  if (now.has('manual') && !old.has('manual')) return old.has('pack') || old.has('lines');
  if (now.has('pack') && old.has('manual')) return true;
  const isRelinked = now.rows('lines').some((line) => line.text('amountFrom') === STAGE_AMOUNT);
  return !isRelinked && !old.applies('amountBy') && ['output', 'materialUsed'].some((key) => now.text(key) !== '');
}

/** Two tables may each number their stages from 1. Only other coefficients and other amounts then reveal it. */
function isOtherStage({ fields }: ListField, stored: unknown, given: Raw): boolean {
  const [old, now] = [itemsIn(getOwn(stored, 'lines')), itemsIn(given.lines)];
  if (old.length === 0 || now.length === 0 || now.some((line) => old.some((each) => mayBeSameLine(each, line))))
    return false;
  const scope = new Scope(fields, stored);
  return Object.keys(given).some(
    (key) => fields[key]?.kind === 'number' && scope.has(key) && !isSameValue(getOwn(stored, key), given[key]),
  );
}

export interface Numbering {
  readonly given: readonly string[];
  /** Undefined if no table has numbered the stored items. Their positions are used then. */
  readonly stored: readonly string[] | undefined;
}

export interface Pairing {
  /** The index of the stored item. Undefined for a new one. */
  readonly index?: number;
  /** Set if only the user can tell whether it is a new item or replaces a stored one. */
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
  const fits = (index: number, item: Raw) =>
    mayBeSameItem(stored[index], item) &&
    !isOtherKind(field, stored[index], item) &&
    !isOtherStage(field, stored[index], item);
  const pass = (pair: (item: Raw, nth: number) => Pairing | undefined) => {
    for (const [nth, item] of given.entries()) free.delete((pairs[nth] ??= pair(item, nth))?.index ?? -1);
  };
  const found = (index: number | undefined) => (index === undefined ? undefined : { index });

  const numbers = numbering?.stored ?? stored.map((_, index) => String(index + 1));
  pass((item, nth) => {
    const index = numbering?.given[nth] ? numbers.indexOf(numbering.given[nth]) : -1;
    return free.has(index) ? { index, isUnsure: !fits(index, item) } : undefined;
  });
  pass((item, nth) => {
    if (!numbering?.given[nth]) return found([...free].find((index) => contains(stored[index], item)));
    const isLike = (index: number) => (numbering.stored ? contains(stored[index], item) : fits(index, item));
    return { isUnsure: [...free].some(isLike) };
  });
  pass((item) => {
    const [index, other] = [...free].filter((each) => fits(each, item));
    const rivals = given.filter((each, nth) => !pairs[nth] && index !== undefined && fits(index, each));
    return other === undefined && rivals.length === 1 ? found(index) : undefined;
  });
  // A table that restates the whole list keeps its order.
  const isWhole =
    given.length === stored.length && given.every((item, nth) => pairs[nth] ?? (free.has(nth) && fits(nth, item)));
  return given.map(
    (item, nth) =>
      pairs[nth] ?? (isWhole ? { index: nth } : { isUnsure: [...free].some((index) => !isInner || fits(index, item)) }),
  );
}
