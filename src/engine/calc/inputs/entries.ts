import { parseAmount, withLimitMark } from '../amount';
import type { Path } from '../finding';
import { formatInFull } from '../format';
import { hasContent, isBlank, isList, textOf } from '../raw';
import { ValidationError } from '../text';
import type { Field, GroupField, LeafField, ListField, MapField, Slot, Suggestion } from './fields';
import { packBasisOf, packSourceOf } from './packed';
import { parseAnswer } from './schemas';
import { rowTitle, Scope } from './scope';

interface BaseEntry<F extends Field> {
  readonly field: F;
  readonly path: Path;
  /** The path as a finding writes it. */
  readonly name: string;
  readonly label: string;
  readonly item?: string;
  readonly help?: string;
  readonly step?: string;
  readonly optional: boolean;
}

export interface LeafEntry extends BaseEntry<LeafField> {
  readonly kind: 'leaf';
  readonly stored: unknown;
  readonly unit: string;
  /** The options that are picked, by the user or by default. */
  readonly picked: readonly string[];
  /** The options that the form offers, or a text's suggestions. */
  readonly options: readonly Suggestion[];
  /** The answer as printed. Empty for a blank without a default. */
  readonly display: string;
  readonly isValid: boolean;
  /** Set on a coefficient that the user supplies. */
  readonly slot?: Slot;
  /** The pack that it was filled in from, unless it has been changed since. */
  readonly pack?: string;
  /** 存栏 or 出栏, if that pack states it. */
  readonly packBasis?: string;
}

export interface GroupEntry extends BaseEntry<GroupField | MapField> {
  readonly kind: 'group';
  readonly entries: readonly FormEntry[];
}

export interface ListEntry extends BaseEntry<ListField> {
  readonly kind: 'list';
  /** Empty for a list that is imported from a file. */
  readonly rows: readonly (readonly FormEntry[])[];
  /** What a row is called. */
  readonly titleOf: (index: number) => string;
  /** The fields of a row that is not there yet. */
  readonly nextRow: readonly FormEntry[];
}

/** A field that applies, with everything that a form or a printout needs to show it. */
export type FormEntry = LeafEntry | GroupEntry | ListEntry;

const YES_NO = ['是', '否'] as const;

function displayValuesOf(at: Scope, field: LeafField, stored: unknown): readonly string[] | ValidationError {
  const isEmpty = field.kind === 'choices' ? !hasContent(stored) : isBlank(stored);
  if (field.kind === 'number') {
    if (isEmpty) return field.default === undefined ? [] : [String(field.default)];
    const amount = parseAmount(stored, at.resolve(field.unit), field);
    return amount instanceof ValidationError ? amount : [withLimitMark(formatInFull(amount), stored, field)];
  }
  const fallback = 'default' in field ? at.resolve<unknown>(field.default) : undefined;
  const value = isEmpty ? fallback : parseAnswer(at, field, stored);
  if (value instanceof ValidationError) return value;
  if (value === undefined) return [];
  if (field.kind === 'text') return [field.describe?.(textOf(stored).trim()) ?? textOf(stored).trim()];
  if (field.kind === 'flag') return [YES_NO[value ? 0 : 1]];
  return (isList(value) ? value : [value]).map(textOf);
}

function optionsOf(at: Scope, field: LeafField, picked: readonly string[]): readonly Suggestion[] {
  if (field.kind === 'number') return [];
  if (field.kind === 'flag') return YES_NO.map((value) => ({ value }));
  if (field.kind === 'text') return at.resolve(field.suggestions ?? []);
  const options = at.resolve(field.options);
  const offered = field.offered?.(at) ?? options;
  const hints = at.resolve(field.hints ?? {});
  return options
    .filter((option) => offered.includes(option) || picked.includes(option))
    .map((value) => ({ value, label: hints[value] }));
}

function leafEntry(at: Scope, key: string, base: BaseEntry<LeafField>): LeafEntry {
  const { field } = base;
  const stored = at.stored(key);
  const read = displayValuesOf(at, field, stored);
  const picked = read instanceof ValidationError ? [] : read;
  const slot = field.kind === 'number' ? at.resolve(field.slot) : undefined;
  const textUnit = field.kind === 'text' ? at.resolve(field.unit ?? '') : '';
  return {
    ...base,
    kind: 'leaf',
    stored,
    picked,
    unit: field.kind === 'number' ? at.resolve(field.unit).label : textUnit,
    options: optionsOf(at, field, picked),
    display: read instanceof ValidationError ? textOf(stored) : read.join('、'),
    isValid: !(read instanceof ValidationError),
    slot,
    pack: slot && packSourceOf(at, slot, stored),
    packBasis: slot && packBasisOf(at, slot, stored),
  };
}

/** The fields that apply, in the form's order. An unchanged row of frozen input gets the same entries as before. */
export function formEntriesOf(at: Scope, parentStep?: string): FormEntry[] {
  return Object.entries(at.fields).flatMap(([key, field]): FormEntry[] => {
    if (field.kind === 'data' || !at.applies(key)) return [];
    if (field.kind === 'choice' && field.isSettled?.(at)) return [];
    const path = at.pathTo(key);
    const step = field.step ?? parentStep;
    const base = {
      path,
      step,
      name: path.join('.'),
      label: at.resolve(field.label),
      item: at.resolve(field.item),
      help: at.resolve(field.help),
      optional: at.resolve(field.optional ?? false),
    };
    if (field.kind === 'list') {
      const rows = field.layout === 'file' ? [] : at.mapRows(key, formEntriesOf, step);
      const nextRow = formEntriesOf(new Scope(field.fields, {}, [...path, rows.length], at), step);
      const titleOf = rowTitle.bind(undefined, field, at.storedRows(key));
      return [{ ...base, kind: 'list', field, rows, titleOf, nextRow }];
    }
    if (field.kind === 'group' || field.kind === 'map') {
      const entries = formEntriesOf(at.group(key), step);
      return entries.length > 0 ? [{ ...base, kind: 'group', field, entries }] : [];
    }
    return [leafEntry(at, key, { ...base, field })];
  });
}

function childrenOf(entry: FormEntry): readonly FormEntry[] {
  if (entry.kind === 'leaf') return [];
  return entry.kind === 'group' ? entry.entries : entry.rows.flat();
}

/** Every entry at every depth, parents first. */
export const flattenEntries = (entries: readonly FormEntry[]): FormEntry[] =>
  entries.flatMap((entry) => [entry, ...flattenEntries(childrenOf(entry))]);

export const leavesOf = (entries: readonly FormEntry[]): LeafEntry[] =>
  flattenEntries(entries).filter((entry) => entry.kind === 'leaf');

/** Whether the entry only switches between ways of entering the same figure. */
export const isModeSwitchEntry = ({ field }: LeafEntry): boolean =>
  field.kind === 'choice' && field.isModeSwitch === true;
