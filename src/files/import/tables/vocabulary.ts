import { memoizeWeakly } from '../../../engine/calc/memoize';
import type { TableColumn, TableForm } from '../../spreadsheet/columns';
import { isDigits, type HeaderVocabulary } from '../../spreadsheet/headers/rows';
import { type HeaderText, headerTextReader, normalizeHeader } from '../../spreadsheet/headers/text';

interface FormVocabulary extends HeaderVocabulary {
  readonly read: (text: string) => HeaderText<TableColumn>;
}

function indexByName(form: TableForm): ReadonlyMap<string, TableColumn[]> {
  const index = new Map<string, TableColumn[]>();
  for (const column of form.readable) {
    const { title, label, aliases, groups } = column;
    const prefixes = ['', ...groups, ...groups.map((_, at) => groups.slice(at).join(''))];
    const spellings = [title, ...[label, ...aliases].flatMap((name) => prefixes.map((prefix) => prefix + name))];
    for (const name of new Set(spellings.map(normalizeHeader))) index.set(name, [...(index.get(name) ?? []), column]);
  }
  return index;
}

/** The names by which a form's columns are recognised. */
export const vocabularyOf = memoizeWeakly((form: TableForm): FormVocabulary => {
  const names = indexByName(form);
  const groups = new Set(form.columns.flatMap((column) => column.groups.map(normalizeHeader)));
  const read = headerTextReader((name) => names.get(normalizeHeader(name)) ?? []);
  return {
    read,
    isName: (text) => read(text).columns.length > 0,
    isGroup: (text) => groups.has(normalizeHeader(text.replace(/[(（][^(（]*[)）]$/, ''))),
    isNumbered: form.isNumbered,
  };
});

/** Whether a row is the header of a roster with only names. Not for later rows, where 企业 may be a subject's kind. */
export const isRosterHeader = (form: TableForm, cells: readonly string[]): boolean =>
  !form.method &&
  !cells.some((text) => isDigits(text) || /[:：]$/.test(text)) &&
  cells.some((text) =>
    vocabularyOf(form)
      .read(text)
      .columns.some(({ isRequired }) => isRequired),
  );
