import { getOrCreate } from '../memoize';
import { isRaw } from '../raw';
import { PERCENT, type Unit } from '../unit';
import type { Field, Fields, NumberField } from './fields';

/** A number field whose description is the same for every record, and of which no whole number draws a question. */
export interface CountField extends NumberField {
  readonly label: string;
  readonly item: string | undefined;
  readonly unit: Unit;
}

/** Whether any run of digits is a valid answer, so that most cells need no closer look. */
export const takesAnyCount = ({ unit, min, max, positive }: NumberField): boolean =>
  typeof unit !== 'function' && unit !== PERCENT && min === undefined && max === undefined && !positive;

const isCountField = (field: Field): field is CountField =>
  field.kind === 'number' &&
  takesAnyCount(field) &&
  !(field.when ?? field.slot ?? field.plausible ?? field.ceiling) &&
  typeof field.label === 'string' &&
  typeof field.item !== 'function';

/** A form's fields, made ready to be read many times. */
export interface Layout {
  readonly entries: readonly { readonly key: string; readonly field: Field; readonly count: CountField | undefined }[];
  /** Where each key stands among the entries. */
  readonly places: ReadonlyMap<string, number>;
}

type Spelt<T> = { readonly [K in keyof Required<T>]: T[K] };

/** The same field with every property present. Fields of one shape are read several times faster than fields of many. */
const inOneShape = (field: NumberField): Spelt<NumberField> => ({
  kind: field.kind,
  label: field.label,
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
  lasting: field.lasting,
  measured: field.measured,
  slot: field.slot,
  unit: field.unit,
  symbol: field.symbol,
  default: field.default,
  whole: field.whole,
  plausible: field.plausible,
  ceiling: field.ceiling,
});

const numbers = new WeakMap<NumberField, NumberField>();
const layouts = new WeakMap<Fields, Layout>();

const prepared = (field: Field): Field => (field.kind === 'number' ? getOrCreate(numbers, field, inOneShape) : field);

const layOut = (fields: Fields): Layout => ({
  entries: Object.entries(fields).map(([key, given]) => {
    const field = prepared(given);
    return { key, field, count: isCountField(field) ? field : undefined };
  }),
  places: new Map(Object.keys(fields).map((key, place) => [key, place])),
});

export const layoutOf = (fields: Fields): Layout => getOrCreate(layouts, fields, layOut);

/** What an object holds for each entry, and its keys that no entry has. One pass is quicker than asking for each key. */
export function sortOut({ entries, places }: Layout, raw: unknown) {
  // oxlint-disable-next-line unicorn/no-new-array -- `Array.from` takes longer than all the rest
  const stored = new Array<unknown>(entries.length);
  const strangers: string[] = [];
  if (!isRaw(raw)) return { stored, strangers };
  let next = 0;
  for (const key in raw) {
    if (!Object.prototype.hasOwnProperty.call(raw, key)) continue;
    const place = next < entries.length && entries[next]?.key === key ? next : places.get(key);
    if (place === undefined) strangers.push(key);
    else {
      stored[place] = raw[key];
      next = place + 1;
    }
  }
  return { stored, strangers };
}
