import { type OutputRow, type OutputSheet, type RichCell, textWidth } from '../spreadsheet/write/model';
import { type OnProgress, xlsxBytes } from '../spreadsheet/write/write-xlsx';
import { sheetNamer } from './sheet-names';

export { XLSX_TYPE } from '../spreadsheet/write/model';

export type PlainCell = RichCell | string | number | null | undefined;

interface PlainSheet {
  readonly name: string;
  /** A string is always written as text, and a number as a number. */
  readonly rows: readonly (readonly PlainCell[])[];
  /** In Latin characters, of which a Chinese one takes two. By default, what the column's contents need. */
  readonly widths?: readonly (number | undefined)[];
  /** How many rows at the top are bold and frozen. By default 1. */
  readonly headerRows?: number;
  /** Columns, from 0, that are formatted as text all the way down, so that a code typed there stays as typed. */
  readonly textColumns?: readonly number[];
}

const textOf = (cell: PlainCell): string => String((cell && typeof cell === 'object' ? cell.value : cell) ?? '');

function columnWidths({ rows, widths = [], headerRows = 1, textColumns = [] }: PlainSheet): number[] {
  // A title above the last header row overflows into the empty cells beside it.
  const sample = rows.slice(Math.max(0, headerRows - 1), 200);
  const count = Math.max(widths.length, ...sample.map((row) => row.length), ...textColumns.map((index) => index + 1));
  const widest = (column: number) => Math.max(12, ...sample.map((row) => textWidth(textOf(row[column]))));
  return Array.from({ length: count }, (_, column) => widths[column] ?? Math.min(50, widest(column) + 2));
}

function styleRow(row: readonly PlainCell[], isHeader: boolean): OutputRow {
  const headerStyle = row.length > 1 ? 'header' : 'title';
  const style = isHeader ? headerStyle : 'bare';
  return row.map((value) => {
    if (value === null || value === undefined || value === '') return undefined;
    return typeof value === 'object' ? value : { value, style, allDigits: typeof value === 'number' };
  });
}

/** An xlsx of values, such as a template or a table of totals. */
export function writePlainWorkbook(
  sheets: readonly PlainSheet[],
  onProgress?: OnProgress,
): Promise<Uint8Array<ArrayBuffer>> {
  const uniqueName = sheetNamer();
  const toOutput = (sheet: PlainSheet): OutputSheet => {
    const { name, rows, headerRows = 1, textColumns } = sheet;
    return {
      name: uniqueName(name),
      widths: columnWidths(sheet),
      rows: rows.map((row, index) => styleRow(row, index < headerRows)),
      textColumns,
      hasGridLines: true,
      frozen: headerRows > 0 ? [headerRows, 0] : undefined,
    };
  };
  return xlsxBytes(sheets.map(toOutput), onProgress);
}
