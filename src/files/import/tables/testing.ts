import { assess } from '../../../engine/records/assess';
import { findTableForm, type TableForm } from '../../spreadsheet/columns';
import type { Sheet } from '../../spreadsheet/read/read-sheets';
import { readTables } from './read-tables';
import type { ReadOptions, TableRecord } from './reading';

// For tests: tables written as lines of text, with `|` between their cells.

export const rowsIn = (lines: readonly string[]): string[][] => lines.map((line) => line.split('|'));

function formOf(id: string): TableForm {
  const form = findTableForm(id);
  if (!form) throw new Error(`No table for "${id}"`);
  return form;
}

export function readLines(id: string, lines: readonly string[], options?: ReadOptions, more?: Partial<Sheet>) {
  const sheets = [{ name: '', rows: rowsIn(lines), ...more }];
  const {
    sheets: [sheet],
    records,
  } = readTables([{ name: 'a', sheets }], formOf(id), options);
  return { sheet, records, unit: records[0], skipped: sheet?.skipped.map(({ row, reason }) => `${row} ${reason}`) };
}

/** The assessment that the record would get once stored. */
export function stored(method: string, { subject, outlet, input }: TableRecord) {
  const project = { name: '', year: '2017', region: '', overrides: {} };
  const record = { projectId: 'p', subjectId: 's', outlet, method, input, overrides: {} };
  return assess('r', { project, subject, record });
}
