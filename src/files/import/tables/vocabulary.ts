import type { TableColumn, TableForm } from '../../spreadsheet/columns';
import { isDigits, type Vocabulary } from '../../spreadsheet/headers/rows';
import { type HeaderText, headerTextReader, plainName } from '../../spreadsheet/headers/text';

export interface FormVocabulary extends Vocabulary {
  readonly read: (text: string) => HeaderText<TableColumn>;
}

function namesOf(form: TableForm): ReadonlyMap<string, TableColumn[]> {
  const index = new Map<string, TableColumn[]>();
  for (const column of form.readable) {
    const { title, label, aliases, groups } = column;
    const prefixes = ['', ...groups, ...groups.map((_, at) => groups.slice(at).join(''))];
    const spellings = [title, ...[label, ...aliases].flatMap((name) => prefixes.map((prefix) => prefix + name))];
    for (const name of new Set(spellings.map(plainName))) index.set(name, [...(index.get(name) ?? []), column]);
  }
  return index;
}

const cache = new WeakMap<TableForm, FormVocabulary>();

/** The names that a form's columns go by. */
export function vocabularyOf(form: TableForm): FormVocabulary {
  const cached = cache.get(form);
  if (cached) return cached;
  const names = namesOf(form);
  const groups = new Set(form.columns.flatMap((column) => column.groups.map(plainName)));
  const read = headerTextReader((name) => names.get(plainName(name)) ?? []);
  const vocabulary: FormVocabulary = {
    read,
    isName: (text) => read(text).columns.length > 0,
    isGroup: (text) => groups.has(plainName(text.replace(/[(（][^(（]*[)）]$/, ''))),
    isNumbered: form.isNumbered,
  };
  cache.set(form, vocabulary);
  return vocabulary;
}

/** A roster may be nothing but names. Further down, 企业 or 行政村 in a row would only be a unit's kind. */
export const headsNames = (form: TableForm, cells: readonly string[]): boolean =>
  !form.method &&
  !cells.some((text) => isDigits(text) || /[:：]$/.test(text)) &&
  cells.some((text) =>
    vocabularyOf(form)
      .read(text)
      .columns.some(({ isRequired }) => isRequired),
  );
