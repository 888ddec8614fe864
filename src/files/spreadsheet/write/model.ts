import { columnName } from '../../../engine/calc/column-name';

/** `input`, `selector` and `fixed` tell the user which cells may be changed. */
export type CellStyle =
  | 'bare'
  | 'plain'
  | 'wrapped'
  | 'strong'
  | 'title'
  | 'note'
  | 'header'
  | 'input'
  | 'selector'
  | 'fixed'
  | 'figure';

export interface RichCell {
  /** With a formula, this is the cached result. */
  readonly value: string | number | undefined;
  readonly formula?: string;
  readonly style?: CellStyle;
  /** Shows all the digits, as for a figure that was typed or printed. Other numbers show at least four. */
  readonly allDigits?: boolean;
  /** What the spreadsheet shows beside the cell while it is selected. */
  readonly prompt?: string;
}

/** A string is always text, whatever it starts with. */
export type OutputCell = RichCell | string | number | undefined;
export type OutputRow = readonly OutputCell[];

export interface OutputSheet {
  /** Must be legal in Excel, and unique in the workbook. */
  readonly name: string;
  /** A column of width 0 is hidden. */
  readonly widths: readonly number[];
  readonly rows: readonly OutputRow[];
  /** Rows after `rows` that are generated only as they are written. */
  readonly lazyRows?: Iterable<OutputRow> & { readonly length: number };
  /** How many rows and columns stay in view, and are repeated on each printed page. */
  readonly frozen?: readonly [rows: number, columns: number];
  /** Columns, from 0, whose blank cells are formatted as text too. */
  readonly textColumns?: readonly number[];
  readonly hasGridLines?: boolean;
}

/** Rows count from 1, as displayed, and columns from 0. */
export interface SheetAddress {
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
}

export const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

/** How a formula on the sheet `from` refers to a cell, or to the range between two. */
export function cellReference(from: string, first: SheetAddress, last = first): string {
  const local = ({ row, column }: SheetAddress) => `${columnName(column)}${row}`;
  return `${first.sheet === from ? '' : `'${first.sheet}'!`}${local(first)}${last === first ? '' : `:${local(last)}`}`;
}

/** Groups cells into vertical runs, and returns a reference to each run. */
export function rangeReferences(from: string, cells: readonly SheetAddress[]): string[] {
  const runs: [SheetAddress, SheetAddress][] = [];
  for (const cell of cells) {
    const run = runs[runs.length - 1];
    if (run && run[1].sheet === cell.sheet && run[1].column === cell.column && run[1].row + 1 === cell.row)
      run[1] = cell;
    else runs.push([cell, cell]);
  }
  return runs.map(([first, last]) => cellReference(from, first, last));
}

/** The width of a text in Latin characters, of which a Chinese one takes two. */
export const textWidth = (text: string): number => text.length + text.replace(/[ -~]/g, '').length;
