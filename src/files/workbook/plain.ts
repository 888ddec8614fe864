import writeExcelFile, { type Cell } from 'write-excel-file/universal';
import { sheetNamer } from './sheet-names';
import { guardEscapes, widthOf } from './xlsx/model';

export { XLSX_TYPE } from './xlsx/model';

export type PlainCell = string | number | null | undefined;

export interface PlainSheet {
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

const TEXT = { type: String, format: '@' } as const;
const HEADER = { fontWeight: 'bold', backgroundColor: '#E8EEF2', alignVertical: 'center' } as const;

const lengthOf = (cell: PlainCell): number => widthOf(String(cell ?? ''));

function widthsOf({ rows, widths = [], headerRows = 1, textColumns = [] }: PlainSheet): number[] {
  // A title above the last header row runs on into the empty cells beside it.
  const sample = rows.slice(Math.max(0, headerRows - 1), 200);
  const count = Math.max(widths.length, ...sample.map((row) => row.length), ...textColumns.map((at) => at + 1));
  return Array.from(
    { length: count },
    (_, at) => widths[at] ?? Math.min(50, Math.max(12, ...sample.map((row) => lengthOf(row[at]))) + 2),
  );
}

function cellsOf({ rows, headerRows = 1, textColumns = [] }: PlainSheet, widths: readonly number[]): Cell[][] {
  const cells = rows.map((row, index) =>
    row.map((value, at): Cell => {
      if (value === null || value === undefined || value === '') return textColumns.includes(at) ? TEXT : null;
      const style = index < headerRows && { ...HEADER, wrap: row.length > 1 };
      if (typeof value === 'number') return { value, ...style };
      return { ...TEXT, value: guardEscapes(value), ...style };
    }),
  );
  return textColumns.length > 0 ? [...cells, widths.map((_, at) => (textColumns.includes(at) ? TEXT : null))] : cells;
}

/** The library styles only cells, so the columns take the style of the blank row that `cellsOf` adds for the purpose. */
function withTextColumns(xml: string, columns: readonly number[] = []): string {
  if (columns.length === 0) return xml;
  const start = xml.lastIndexOf('<row ');
  const style = / s="(\d+)"/.exec(xml.slice(start))?.[1];
  return (xml.slice(0, start) + xml.slice(xml.indexOf('</sheetData>'))).replace(/<col min="(\d+)"/g, (tag, number) =>
    columns.includes(Number(number) - 1) ? `${tag} style="${style}"` : tag,
  );
}

/** An xlsx of values, such as a template or a list to send back. */
export async function writePlainWorkbook(sheets: readonly PlainSheet[]): Promise<Uint8Array<ArrayBuffer>> {
  const nameOf = sheetNamer();
  const blob = await writeExcelFile(
    sheets.map((sheet) => {
      const widths = widthsOf(sheet);
      return {
        sheet: nameOf(sheet.name),
        data: cellsOf(sheet, widths),
        columns: widths.map((width) => ({ width })),
        stickyRowsCount: sheet.headerRows ?? 1,
      };
    }),
    {
      features: [
        {
          files: {
            transform: {
              'xl/worksheets/sheet{id}.xml': {
                transform: (xml, _, { sheetIndex }) => withTextColumns(xml, sheets[sheetIndex]?.textColumns),
              },
            },
          },
        },
      ],
    },
  ).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
