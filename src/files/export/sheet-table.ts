import { FLOW_LABELS } from '../../engine/calc/describe';
import { getOrCreate } from '../../engine/calc/memoize';
import { FLOWS } from '../../engine/calc/node';
import type { SheetAddress, OutputCell, OutputRow, OutputSheet } from '../spreadsheet/write/model';

export type SheetColumn = readonly [header: string, width: number, hidesIfEmpty?: boolean];

/** The columns of a record's number and name. */
export const ID_COLUMNS: readonly SheetColumn[] = Object.entries({ 序号: 7, 记录: 24 });

/** The layout of a sheet whose rows start with a record's frozen `idCells`. `widths` is keyed by header. */
export const recordLayout = (widths: Record<string, number>, ...more: SheetColumn[]) => ({
  columns: [...ID_COLUMNS, ...Object.entries(widths), ...more],
  frozen: ID_COLUMNS.length,
});

export const flowWidths = (width: number) => Object.fromEntries(FLOWS.map((flow) => [FLOW_LABELS[flow], width]));

interface SheetTableSpec {
  readonly name: string;
  readonly title: string;
  /** One line under the title. */
  readonly note: string;
  readonly columns: readonly SheetColumn[];
  /** How many columns stay in view. */
  readonly frozen?: number;
}

const HEADER_ROW = 3;
const MAX_SHEET_ROWS = 1_048_576;

const isEmpty = (cell: OutputCell): boolean =>
  cell === '' || (typeof cell === 'object' && cell.style === 'fixed' && cell.value === '');

/** A sheet being built: a title, a note, a header, and rows whose addresses are known as soon as they are added. */
export class SheetTable {
  readonly name: string;
  readonly columns: SheetColumn[];
  private readonly rows: OutputCell[][] = [];
  private readonly keyed = new Map<string, number>();

  constructor(private readonly spec: SheetTableSpec) {
    this.name = spec.name;
    this.columns = [...spec.columns];
  }

  get nextRow(): number {
    return HEADER_ROW + this.rows.length + 1;
  }

  /** Adds a row, which can still be filled in, and returns its number. */
  add(cells: OutputCell[]): number {
    return HEADER_ROW + this.rows.push(cells);
  }

  address(row: number, column: number): SheetAddress {
    return { sheet: this.name, row, column };
  }

  set(row: number, column: number, cell: OutputCell): SheetAddress {
    const cells = this.rows[row - HEADER_ROW - 1];
    if (cells) cells[column] = cell;
    return this.address(row, column);
  }

  /** The column for a key, added at the right if it is new. */
  columnFor(key: string, describe: () => SheetColumn): number {
    return getOrCreate(this.keyed, key, () => this.columns.push(describe()) - 1);
  }

  /** No sheet for an empty table, and several if one cannot hold it. Only an export of values gets that long. */
  get sheets(): OutputSheet[] {
    for (const row of this.rows) for (let index = 0; index < this.columns.length; index++) row[index] ??= '';
    return this.sheetsWith(this.rows.length, (from, to) => this.rows.slice(from, to)).map(
      ({ rows, lazyRows = [], ...sheet }) => ({ ...sheet, rows: [...rows, ...lazyRows] }),
    );
  }

  /** Like `sheets`, for rows that are stored elsewhere and generated only when they are written. */
  sheetsWith(size: number, rowsBetween: (from: number, to: number) => Iterable<OutputRow>): OutputSheet[] {
    const { name, title, note, frozen = 0 } = this.spec;
    const top: OutputRow[] = [
      [{ value: title, style: 'title' }],
      [{ value: note, style: 'note' }],
      this.columns.map(([value]): OutputCell => ({ value, style: 'header' })),
    ];
    const widths = this.columns.map(([, width, hides], index) =>
      hides && this.rows.every((row) => isEmpty(row[index])) ? 0 : width,
    );
    const maxRows = MAX_SHEET_ROWS - HEADER_ROW;
    return Array.from({ length: Math.ceil(size / maxRows) }, (_, index) => {
      const [from, to] = [index * maxRows, Math.min(size, (index + 1) * maxRows)];
      const lazyRows = { length: to - from, [Symbol.iterator]: () => rowsBetween(from, to)[Symbol.iterator]() };
      const sheetName = index > 0 ? `${name}（续${index}）` : name;
      return { name: sheetName, widths, rows: top, lazyRows, frozen: [HEADER_ROW, frozen] };
    });
  }
}

/** A table for each key, made when it is first asked for. */
export class SheetTables<K> {
  private readonly tables = new Map<K, SheetTable>();

  constructor(private readonly describe: (key: K) => SheetTableSpec) {}

  get(key: K): SheetTable {
    return getOrCreate(this.tables, key, () => new SheetTable(this.describe(key)));
  }

  get sheets(): OutputSheet[] {
    return [...this.tables.values()].flatMap((table) => table.sheets);
  }
}

export const wrapped = (value: string): OutputCell => ({ value, style: 'wrapped' });
