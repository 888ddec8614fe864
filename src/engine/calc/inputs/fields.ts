import type { NumberLimits } from '../amount';
import type { Path } from '../finding';
import type { ValidationError } from '../text';
import type { Unit } from '../unit';
import type { Scope } from './scope';

/** A property that is constant, or derived from the other answers. */
export type Dynamic<T> = T | ((at: Scope) => T);

interface BaseField {
  readonly label: Dynamic<string>;
  /** The label that a released version gave it. Spreadsheets saved with that header still import. */
  readonly formerLabel?: string;
  /** Its item number on the census form: `01`, or `J502 表第 17 项`. */
  readonly item?: Dynamic<string | undefined>;
  /** The manual's definition, and what to do when nothing fits. */
  readonly help?: Dynamic<string | undefined>;
  /** The wizard step that asks for it. A field without one takes its parent's. */
  readonly step?: string;
  /** When the field applies. Otherwise it is hidden and reads as blank. */
  readonly when?: (at: Scope) => boolean;
  /** Labels the field 选填. A blank is still `missing` if a result depends on it. */
  readonly optional?: Dynamic<boolean>;
  /** Set if it is no number, and yet tells of one year: what was measured, found or confirmed. A new year drops it. */
  readonly isOfTheYear?: boolean;
}

/** A coefficient's place in a regional pack: its row's 项目, and its substance if it has one. */
export interface Slot {
  readonly item: string;
  readonly substance?: string;
  /** The input that takes the row's basis (存栏 or 出栏) along with its figure. Set only while that is blank. */
  readonly basisPath?: Path;
}

export interface NumberField extends BaseField, NumberLimits {
  readonly kind: 'number';
  /** Marks a coefficient that the user supplies, and that a pack can fill in. Undefined while its row is unknown. */
  readonly slot?: Dynamic<Slot | undefined>;
  readonly unit: Dynamic<Unit>;
  readonly symbol?: string;
  /** The value of a blank. */
  readonly default?: number;
  /** Set on a figure that is not annual, such as a design capacity or a baseline. It is copied to a new year. */
  readonly carriesOver?: boolean;
  /** A count: a fraction gets a warning. */
  readonly whole?: boolean;
  /** A figure outside this range, other than 0, gets a warning. The default for a percentage is 1 to 100. */
  readonly plausible?: Dynamic<readonly [low: number, high: number]>;
  /** A figure above this is `implausible`, even if a common unit slip would explain it. */
  readonly ceiling?: Dynamic<number | undefined>;
}

interface OptionsField<T extends string> extends BaseField {
  /** The manual's own terms. */
  readonly options: Dynamic<readonly T[]>;
  /** The options that the form offers, given the answers so far. The others are still valid. */
  readonly offered?: (at: Scope) => readonly string[];
  /** Help text under each option. */
  readonly hints?: Dynamic<Readonly<Record<string, string | undefined>>>;
  /** Other spellings and codes, each with the option that it means. */
  readonly aliases?: Readonly<Record<string, string>>;
}

export interface ChoiceField<T extends string = string> extends OptionsField<T> {
  readonly kind: 'choice';
  readonly default?: Dynamic<NoInfer<T> | undefined>;
  /** Marks a switch between ways of entering the same figure. The printout omits it. */
  readonly isModeSwitch?: boolean;
  /** The keys of the figures beside it whose unit it chooses. A spreadsheet states that unit with the figures. */
  readonly unitOf?: readonly string[];
  /** True when the answer is automatic and tells the user nothing. The form and the printout then hide it. */
  readonly isSettled?: (at: Scope) => boolean;
  /** Always uses a drop-down list, even for few options. */
  readonly control?: 'list';
}

export interface ChoicesField<T extends string = string> extends OptionsField<T> {
  readonly kind: 'choices';
}

export interface FlagField extends BaseField {
  readonly kind: 'flag';
  readonly default: boolean;
}

export interface Suggestion {
  readonly value: string;
  readonly label?: string;
}

export interface TextField<T = unknown> extends BaseField {
  readonly kind: 'text';
  readonly parse: (text: string) => T | ValidationError;
  /** How the printout shows a valid text, if not as typed. */
  readonly describe?: (text: string) => string;
  readonly unit?: Dynamic<string>;
  readonly placeholder?: string;
  readonly suggestions?: Dynamic<readonly Suggestion[]>;
  readonly control?: 'region' | 'outlet' | 'trade';
}

export interface GroupField<F extends Fields = Fields> extends BaseField {
  readonly kind: 'group';
  readonly fields: F;
}

export interface ListField<F extends Fields = Fields> extends BaseField {
  readonly kind: 'list';
  readonly fields: F;
  /** What one row is called: 核算环节. */
  readonly rowLabel: string;
  /** The rows that the manual lists, offered while there are none. */
  readonly listedRows?: readonly Readonly<Record<string, string>>[];
  /** What the user calls a row, from what is stored for it. Empty if it has no name. */
  readonly rowName?: (row: unknown) => string;
  /** The stored rows once one is deleted, if its neighbours may depend on it. */
  readonly withoutRow?: (rows: readonly unknown[], index: number) => readonly unknown[];
  /**
   * Rows as a spreadsheet-like grid, each as a small form, imported from a file and never shown one by one, or as the
   * cells of a table of animals by kind of farm.
   */
  readonly layout: 'grid' | 'cards' | 'file' | 'herds';
}

/** Fields whose keys depend on other answers, such as the parameters of a stage's coefficients. */
export interface MapField<E extends Field = Field> extends BaseField {
  readonly kind: 'map';
  readonly entries: (at: Scope) => Readonly<Record<string, E>>;
  /** Set if its keys are 0, 1, 2…, and it is stored as a list. */
  readonly isList?: boolean;
}

/** Data that the app adds to a record, such as rows copied from a pack. No form or printout shows it. */
export interface DataField<T = unknown> extends BaseField {
  readonly kind: 'data';
  readonly parse: (stored: unknown) => T | ValidationError;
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

/** Text with its own parser, such as a region code or a unit. */
export const parsedText = <T>(spec: Spec<TextField<T>>): TextField<T> => ({ kind: 'text', ...spec });

export function text(spec: Omit<Spec<TextField<string>>, 'parse'>): TextField<string> {
  return parsedText({ ...spec, parse: (typed) => typed });
}

export const group = <F extends Fields>(spec: Spec<GroupField<F>>): GroupField<F> => ({ kind: 'group', ...spec });

export const list = <F extends Fields>(spec: Spec<ListField<F>>): ListField<F> => ({ kind: 'list', ...spec });

/** One entry for each key, such as a field for each pollutant. */
export function byKey<K extends string, V>(keys: readonly K[], make: (key: K) => V): Record<K, V> {
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- the loop gives it every key
  const record = {} as Record<K, V>;
  for (const key of keys) record[key] = make(key);
  return record;
}
