import { type OutputRow, textWidth } from '../spreadsheet/write/model';
import { xlsxBytes } from '../spreadsheet/write/write-xlsx';
import { sheetNamer } from './sheet-names';

export { XLSX_TYPE } from '../spreadsheet/write/model';

type PlainCell = string | number | null | undefined;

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

const cellWidth = (cell: PlainCell): number => textWidth(String(cell ?? ''));

function widthsOf({ rows, widths = [], headerRows = 1, textColumns = [] }: PlainSheet): number[] {
  // A title above the last header row overflows into the empty cells beside it.
  const sample = rows.slice(Math.max(0, headerRows - 1), 200);
  const count = Math.max(widths.length, ...sample.map((row) => row.length), ...textColumns.map((at) => at + 1));
  return Array.from(
    { length: count },
    (_, at) => widths[at] ?? Math.min(50, Math.max(12, ...sample.map((row) => cellWidth(row[at]))) + 2),
  );
}

function styleRows({ rows, headerRows = 1 }: PlainSheet): OutputRow[] {
  return rows.map((row, index) => {
    const heading = row.length > 1 ? 'header' : 'title';
    const style = index < headerRows ? heading : 'bare';
    return row.map((value) =>
      value === null || value === undefined || value === ''
        ? undefined
        : { value, style, allDigits: typeof value === 'number' },
    );
  });
}

/** An xlsx of values, such as a template or a table of totals. */
export function writePlainWorkbook(sheets: readonly PlainSheet[]): Promise<Uint8Array<ArrayBuffer>> {
  const nameOf = sheetNamer();
  return xlsxBytes(
    sheets.map((sheet) => {
      const { name, headerRows = 1, textColumns = [] } = sheet;
      return {
        name: nameOf(name),
        widths: widthsOf(sheet),
        rows: styleRows(sheet),
        textColumns,
        hasGridLines: true,
        ...(headerRows > 0 && { frozen: [headerRows, 0] as const }),
      };
    }),
  );
}
