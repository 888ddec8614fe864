import { columnName } from '../../../engine/calc/column-name';

/** How a cell looks. `input`, `selector` and `fixed` tell a reader what he may change. */
export type Look =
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
  /** With a formula, the value that it has until something changes. */
  readonly value: string | number | undefined;
  readonly formula?: string;
  readonly look?: Look;
  /** Shows all the digits, as for a figure that was typed or printed. Other numbers show at least four. */
  readonly inFull?: boolean;
  /** What the spreadsheet shows beside the cell while it is selected. */
  readonly prompt?: string;
}

/** A string is always text, whatever it starts with. */
export type Cell = RichCell | string | number | undefined;
export type Row = readonly Cell[];

export interface Sheet {
  /** Legal and distinct. */
  readonly name: string;
  /** A column of no width is hidden. */
  readonly widths: readonly number[];
  readonly rows: readonly Row[];
  /** Rows that follow those, and are made only as they are written. */
  readonly lazyRows?: Iterable<Row> & { readonly length: number };
  /** How many rows and columns stay in view, and are repeated on each printed page. */
  readonly frozen?: readonly [rows: number, columns: number];
  /** Columns, from 0, whose blank cells are formatted as text too. */
  readonly textColumns?: readonly number[];
  readonly hasGridLines?: boolean;
}

/** A cell's place. Rows count from 1, as they show, and columns from 0. */
export interface Address {
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
}

export const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

export const MOST_ROWS = 1_048_576;

/** How a formula on the sheet `from` refers to a cell, or to the range between two. */
export function reference(from: string, first: Address, last = first): string {
  const local = ({ row, column }: Address) => `${columnName(column)}${row}`;
  return `${first.sheet === from ? '' : `'${first.sheet}'!`}${local(first)}${last === first ? '' : `:${local(last)}`}`;
}

/** Cuts cells into runs that each go down one column, and refers to each. */
export function ranges(from: string, cells: readonly Address[]): string[] {
  const runs: [Address, Address][] = [];
  for (const cell of cells) {
    const run = runs[runs.length - 1];
    if (run && run[1].sheet === cell.sheet && run[1].column === cell.column && run[1].row + 1 === cell.row)
      run[1] = cell;
    else runs.push([cell, cell]);
  }
  return runs.map(([first, last]) => reference(from, first, last));
}

/** The width of a text in Latin characters, of which a Chinese one takes two. */
export const widthOf = (text: string): number => text.length + text.replace(/[ -~]/g, '').length;

/** Spreadsheets read `_x0041_` as an escape, unless its first character is itself escaped. */
export const guardEscapes = (text: string): string => text.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
