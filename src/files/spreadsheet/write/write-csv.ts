import Papa from 'papaparse';

export const CSV_TYPE = 'text/csv;charset=utf-8';

/** A long code, which a spreadsheet would otherwise turn into `3.31E+11`. */
interface CsvCode {
  readonly code: string;
}

export type CsvRow = readonly (string | CsvCode)[];

/** Text that a spreadsheet would read as a formula, or that the import would read as an escaped formula. */
const FORMULA_LIKE = /^(?!-\d+(\.\d+)?$)'*[=+\-@\t\r]/;

function cellText(cell: CsvRow[number]): string {
  if (typeof cell === 'string') return FORMULA_LIKE.test(cell) ? `'${cell}` : cell;
  return /^(\d{12,}|0\d+|\d+E\d+)$/.test(cell.code) ? `="${cell.code}"` : cellText(cell.code);
}

/** CSV lines without a byte-order mark, to append to a file. */
export const csvLines = (rows: readonly CsvRow[]): string =>
  `${Papa.unparse(rows.map((row) => row.map(cellText)))}\r\n`;

/** CSV for Excel and WPS: it has a byte-order mark, and text such as `=1+1` is escaped. */
export const writeCsv = (rows: readonly CsvRow[]): string => `\uFEFF${csvLines(rows)}`;
