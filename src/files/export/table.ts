import { type Address, type Cell, MOST_ROWS, type Row, type Sheet } from '../spreadsheet/write/model';

export type Column = readonly [header: string, width: number, hidesIfEmpty?: boolean];

export interface TableSpec {
  readonly name: string;
  readonly title: string;
  /** One line under the title. */
  readonly note: string;
  readonly columns: readonly Column[];
  /** How many columns stay in view. */
  readonly frozen?: number;
}

const HEADER_ROW = 3;

const isEmpty = (cell: Cell): boolean =>
  cell === '' || (typeof cell === 'object' && cell.look === 'fixed' && cell.value === '');

/** A sheet while it is filled: a title, a note, a header, and rows whose cells are known by their places at once. */
export class Table {
  readonly columns: Column[];
  private readonly rows: Cell[][] = [];
  private readonly keyed = new Map<string, number>();

  constructor(readonly spec: TableSpec) {
    this.columns = [...spec.columns];
  }

  get name(): string {
    return this.spec.name;
  }

  get size(): number {
    return this.rows.length;
  }

  get nextRow(): number {
    return HEADER_ROW + this.size + 1;
  }

  /** Adds a row, which can still be filled in, and returns its number. */
  add(cells: Cell[]): number {
    return HEADER_ROW + this.rows.push(cells);
  }

  at(row: number, column: number): Address {
    return { sheet: this.name, row, column };
  }

  set({ row, column }: Address, cell: Cell): void {
    const cells = this.rows[row - HEADER_ROW - 1];
    if (cells) cells[column] = cell;
  }

  /** The column for a key, added at the right if it is new. */
  columnFor(key: string, describe: () => Column): number {
    let column = this.keyed.get(key);
    if (column === undefined) this.keyed.set(key, (column = this.columns.push(describe()) - 1));
    return column;
  }

  /** None if it is empty, and several if one sheet cannot hold it. Only values run to that length. */
  get sheets(): Sheet[] {
    for (const row of this.rows) for (let at = 0; at < this.columns.length; at++) row[at] ??= '';
    return this.sheetsWith(this.size, (from, to) => this.rows.slice(from, to)).map(
      ({ rows, lazyRows = [], ...sheet }) => ({ ...sheet, rows: [...rows, ...lazyRows] }),
    );
  }

  /** The same for rows that are kept elsewhere, and made only when they are written. */
  sheetsWith(size: number, rowsBetween: (from: number, to: number) => Iterable<Row>): Sheet[] {
    const { name, title, note, frozen = 0 } = this.spec;
    const top: Row[] = [
      [{ value: title, look: 'title' }],
      [{ value: note, look: 'note' }],
      this.columns.map(([value]): Cell => ({ value, look: 'header' })),
    ];
    const widths = this.columns.map(([, width, hides], at) =>
      hides && this.rows.every((row) => isEmpty(row[at])) ? 0 : width,
    );
    const room = MOST_ROWS - HEADER_ROW;
    return Array.from({ length: Math.ceil(size / room) }, (_, at) => {
      const [from, to] = [at * room, Math.min(size, (at + 1) * room)];
      const lazyRows = { length: to - from, [Symbol.iterator]: () => rowsBetween(from, to)[Symbol.iterator]() };
      return { name: at > 0 ? `${name}（续${at}）` : name, widths, rows: top, lazyRows, frozen: [HEADER_ROW, frozen] };
    });
  }
}

/** A table for each key, made when it is first asked for. */
export class Tables<K> {
  readonly all = new Map<K, Table>();

  constructor(private readonly describe: (key: K) => TableSpec) {}

  of(key: K): Table {
    let table = this.all.get(key);
    if (!table) this.all.set(key, (table = new Table(this.describe(key))));
    return table;
  }

  get sheets(): Sheet[] {
    return [...this.all.values()].flatMap((table) => table.sheets);
  }
}

export const wrapped = (value: string): Cell => ({ value, look: 'wrapped' });
