import { isList } from '../calc/raw';
import type { SourceRecord, ImportSource } from './entities';

/** For a field with no column of its own, the columns that it may have been derived from. */
const FALLBACK_COLUMNS = new Map([
  ['@subject.region', /^@place|censusCode$/],
  ['@subject.censusCode', /^@subject\.region$/],
]);

/** The A1 address that a finding's path leads to: its cell, the first of its group, or else just its row. */
export function sourceAddress(
  { row: first, rows = {}, columns }: Omit<ImportSource, 'file' | 'sheet'>,
  path = '',
): string {
  const name = path === 'region' ? '@subject.region' : path;
  const item = /^.*\.\d+(?=\.|$)/.exec(name)?.[0] ?? '';
  const row = Object.entries(rows).find(([each]) => each === item)?.[1] ?? first;
  const key = name.replace(/\.\d+(?=\.|$)/g, '.*');
  const letters = Object.entries(columns).sort(([, a], [, b]) => a.length - b.length || (a < b ? -1 : 1));
  const found =
    letters.find(([each]) => each === key) ??
    letters.find(([each]) => each.startsWith(`${key}.`) || FALLBACK_COLUMNS.get(key)?.test(each));
  return found ? `${found[1]}${row}` : `第 ${row} 行`;
}

/** 城关镇.xlsx“一片”. */
export const sheetName = ({ file, sheet }: Pick<ImportSource, 'file' | 'sheet'>): string =>
  sheet ? `${file}“${sheet}”` : file;

/** The file, sheet and cell that a field was imported from. Undefined for a record that was typed in. */
export const sourceCell = ({ source }: Pick<SourceRecord, 'source'>, path?: string): string | undefined =>
  source && `${sheetName(source)} ${sourceAddress(source, path)}`;

/** The numbers of a record's stages in the imported tables, unless stages have since been added or removed. */
export function stageOrdinals({
  source,
  input,
}: Pick<SourceRecord, 'source' | 'input'>): readonly string[] | undefined {
  const ordinals = source?.ordinals;
  return isList(ordinals) && isList(input.stages) && ordinals.length === input.stages.length ? ordinals : undefined;
}
