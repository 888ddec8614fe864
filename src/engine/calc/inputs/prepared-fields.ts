import { memoizeWeakly } from '../memoize';
import { isRaw } from '../raw';
import { PERCENT, type Unit } from '../unit';
import type { Field, Fields, NumberField } from './fields';

/** A number field with no dynamic properties, for which every whole number is valid and plausible. */
export interface CountField extends NumberField {
  readonly label: string;
  readonly item: string | undefined;
  readonly unit: Unit;
}

/** Whether every string of digits is a valid answer, so that most cells need no further validation. */
export const acceptsAnyCount = ({ unit, min, max, positive }: NumberField): boolean =>
  typeof unit !== 'function' && unit !== PERCENT && min === undefined && max === undefined && !positive;

const isCountField = (field: Field): field is CountField =>
  field.kind === 'number' &&
  acceptsAnyCount(field) &&
  !(field.when ?? field.slot ?? field.plausible ?? field.ceiling) &&
  typeof field.label === 'string' &&
  typeof field.item !== 'function';

/** A form's fields, prepared for reading many records. */
interface PreparedFields {
  readonly entries: readonly { readonly key: string; readonly field: Field; readonly count: CountField | undefined }[];
  /** Each key's index in `entries`. */
  readonly indexByKey: ReadonlyMap<string, number>;
}

type WithEveryKey<T> = { readonly [K in keyof Required<T>]: T[K] };

/** A copy with every property present. V8 reads objects that share one shape several times faster. */
const inOneShape = (field: NumberField): WithEveryKey<NumberField> => ({
  kind: field.kind,
  label: field.label,
  formerLabel: field.formerLabel,
  item: field.item,
  help: field.help,
  step: field.step,
  when: field.when,
  optional: field.optional,
  isOfTheYear: field.isOfTheYear,
  signed: field.signed,
  positive: field.positive,
  min: field.min,
  max: field.max,
  carriesOver: field.carriesOver,
  measured: field.measured,
  slot: field.slot,
  unit: field.unit,
  symbol: field.symbol,
  default: field.default,
  whole: field.whole,
  plausible: field.plausible,
  ceiling: field.ceiling,
});

const numberInOneShape = memoizeWeakly(inOneShape);

export const prepareFields = memoizeWeakly((fields: Fields): PreparedFields => ({
  entries: Object.entries(fields).map(([key, given]) => {
    const field = given.kind === 'number' ? numberInOneShape(given) : given;
    return { key, field, count: isCountField(field) ? field : undefined };
  }),
  indexByKey: new Map(Object.keys(fields).map((key, index) => [key, index])),
}));

/** Splits an object into each entry's value and the unknown keys. One pass is faster than a lookup per key. */
export function splitByField({ entries, indexByKey }: PreparedFields, raw: unknown) {
  // oxlint-disable-next-line unicorn/no-new-array -- `Array.from` takes longer than all the rest
  const stored = new Array<unknown>(entries.length);
  const unknownKeys: string[] = [];
  if (!isRaw(raw)) return { stored, unknownKeys };
  let next = 0;
  for (const key in raw) {
    if (!Object.prototype.hasOwnProperty.call(raw, key)) continue;
    const index = next < entries.length && entries[next]?.key === key ? next : indexByKey.get(key);
    if (index === undefined) unknownKeys.push(key);
    else {
      stored[index] = raw[key];
      next = index + 1;
    }
  }
  return { stored, unknownKeys };
}
