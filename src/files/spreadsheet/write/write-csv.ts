import Papa from 'papaparse';

export const CSV_TYPE = 'text/csv;charset=utf-8';

/** A long code, which a spreadsheet would otherwise turn into `3.31E+11`. */
export interface CsvCode {
  readonly code: string;
}

export type CsvRow = readonly (string | CsvCode)[];

/** Text that a spreadsheet would take for a formula, or that a reader would take for one that has been guarded. */
const FORMULA_LIKE = /^(?!-\d+(\.\d+)?$)'*[=+\-@\t\r]/;

function cellText(cell: CsvRow[number]): string {
  if (typeof cell === 'string') return FORMULA_LIKE.test(cell) ? `'${cell}` : cell;
  return /^(\d{12,}|0\d+|\d+E\d+)$/.test(cell.code) ? `="${cell.code}"` : cellText(cell.code);
}

/** Rows that follow others in a file. */
export const csvLines = (rows: readonly CsvRow[]): string =>
  `${Papa.unparse(rows.map((row) => row.map(cellText)))}\r\n`;

/** CSV that Excel and WPS open as it is: with a byte-order mark, and with text such as `=1+1` kept from being a formula. */
export const writeCsv = (rows: readonly CsvRow[]): string => `\uFEFF${csvLines(rows)}`;
