import type { NumberLimits } from '../amount';
import type { Refusal } from '../text';
import type { Unit } from '../unit';
import type { Scope } from './scope';

/** A property that may follow from the other answers. */
export type Dynamic<T> = T | ((at: Scope) => T);

interface Described {
  readonly label: Dynamic<string>;
  /** Its item number on the census form: `01`, or `J502 表第 17 项`. */
  readonly item?: Dynamic<string | undefined>;
  /** The manual's definition, and what to do when nothing fits. */
  readonly help?: Dynamic<string | undefined>;
  /** The wizard step that asks for it. A field without one takes its parent's. */
  readonly step?: string;
  /** When it applies. At other times it is hidden, and reads as blank. */
  readonly when?: (at: Scope) => boolean;
  /** Marks it 选填. Whether a blank is `missing` is decided by whether a result depends on it. */
  readonly optional?: Dynamic<boolean>;
  /** Set if it is no number, and yet tells of one year: what was measured, found or confirmed. A new year drops it. */
  readonly isOfTheYear?: boolean;
}

/** A coefficient's place in a regional pack: its row's 项目, and its substance if it has one. */
export interface Slot {
  readonly item: string;
  readonly substance?: string;
}

export interface NumberField extends Described, NumberLimits {
  readonly kind: 'number';
  /** Marks a coefficient that the user supplies, and that a pack can fill in. Undefined while its row is unknown. */
  readonly slot?: Dynamic<Slot | undefined>;
  readonly unit: Dynamic<Unit>;
  readonly symbol?: string;
  /** What a blank stands for. */
  readonly default?: number;
  /** Set on a figure that belongs to no year, such as a design capacity or a baseline. A new year keeps it. */
  readonly lasting?: boolean;
  /** A count: a fraction draws a question. */
  readonly whole?: boolean;
  /** Outside this range, a figure other than 0 draws a question. A percentage's is 1 to 100 unless given. */
  readonly plausible?: Dynamic<readonly [low: number, high: number]>;
  /** Above this, a figure is `implausible` even if a usual slip would explain it. */
  readonly ceiling?: Dynamic<number | undefined>;
}

interface Options<T extends string> extends Described {
  /** The manual's own terms. */
  readonly options: Dynamic<readonly T[]>;
  /** Those that the form offers, given the answers so far. The others are still valid. */
  readonly offered?: (at: Scope) => readonly string[];
  /** A line under an option. */
  readonly hints?: Dynamic<Readonly<Record<string, string | undefined>>>;
  /** Other spellings and codes, each with the option that it means. */
  readonly aliases?: Readonly<Record<string, string>>;
}

export interface ChoiceField<T extends string = string> extends Options<T> {
  readonly kind: 'choice';
  readonly default?: Dynamic<NoInfer<T> | undefined>;
  /** Marks a switch between ways of giving the same figure, which the sheet leaves out. */
  readonly way?: boolean;
  /** Set where its answer is made for it and tells the user nothing: no form or sheet then shows it. */
  readonly isSettled?: (at: Scope) => boolean;
  /** Shows it as a drop-down list, however few its options. */
  readonly control?: 'list';
}

export interface ChoicesField<T extends string = string> extends Options<T> {
  readonly kind: 'choices';
}

export interface FlagField extends Described {
  readonly kind: 'flag';
  readonly default: boolean;
}

export interface Suggestion {
  readonly value: string;
  readonly label?: string;
}

export interface TextField<T = unknown> extends Described {
  readonly kind: 'text';
  readonly parse: (text: string) => T | Refusal;
  /** How a valid text reads on the sheet, if not as typed. */
  readonly describe?: (text: string) => string;
  readonly unit?: Dynamic<string>;
  readonly placeholder?: string;
  readonly suggestions?: Dynamic<readonly Suggestion[]>;
  readonly control?: 'region';
}

export interface GroupField<F extends Fields = Fields> extends Described {
  readonly kind: 'group';
  readonly fields: F;
}

export interface ListField<F extends Fields = Fields> extends Described {
  readonly kind: 'list';
  readonly fields: F;
  /** What one row is called: 核算环节. */
  readonly rowLabel: string;
  /** Rows as a spreadsheet-like grid, each as a small form, or imported from a file and never shown one by one. */
  readonly layout: 'grid' | 'cards' | 'file';
}

/** Fields under keys that follow from other answers, such as the parameters that a stage's lines name. */
export interface MapField<E extends Field = Field> extends Described {
  readonly kind: 'map';
  readonly entries: (at: Scope) => Readonly<Record<string, E>>;
}

/** What the app puts into a record for the user, such as rows copied from a pack. No form or sheet shows it. */
export interface DataField<T = unknown> extends Described {
  readonly kind: 'data';
  readonly parse: (stored: unknown) => T | Refusal;
}

export type LeafField = NumberField | ChoiceField | ChoicesField | FlagField | TextField;
export type Field = LeafField | GroupField | ListField | MapField | DataField;
export type Fields = { readonly [key: string]: Field };

type Spec<F extends Field> = Omit<F, 'kind'>;

export const number = (spec: Spec<NumberField>): NumberField => ({ kind: 'number', ...spec });
export const flag = (spec: Spec<FlagField>): FlagField => ({ kind: 'flag', ...spec });
export const map = <E extends Field>(spec: Spec<MapField<E>>): MapField<E> => ({ kind: 'map', ...spec });
export const data = <T>(spec: Spec<DataField<T>>): DataField<T> => ({ kind: 'data', ...spec });

export function choice<const T extends string>(spec: Spec<ChoiceField<T>>): ChoiceField<T> {
  return { kind: 'choice', ...spec };
}

export function choices<const T extends string>(spec: Spec<ChoicesField<T>>): ChoicesField<T> {
  return { kind: 'choices', ...spec };
}

/** Text with a reader of its own, such as a region code or a unit. */
export function parsedText<T>(spec: Spec<TextField<T>>): TextField<T> {
  return { kind: 'text', ...spec };
}

export function text(spec: Omit<Spec<TextField<string>>, 'parse'>): TextField<string> {
  return parsedText({ ...spec, parse: (typed) => typed });
}

export function group<F extends Fields>(spec: Spec<GroupField<F>>): GroupField<F> {
  return { kind: 'group', ...spec };
}

export function list<F extends Fields>(spec: Spec<ListField<F>>): ListField<F> {
  return { kind: 'list', ...spec };
}

/** One entry for each key, such as a field for each pollutant. */
export function byKey<K extends string, V>(keys: readonly K[], make: (key: K) => V): Record<K, V> {
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- the loop gives it every key
  const made = {} as Record<K, V>;
  for (const key of keys) made[key] = make(key);
  return made;
}
