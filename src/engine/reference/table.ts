import { tableCellOf } from '../calc/describe';
import { compare } from '../calc/exact';
import { type Linear, parseLinear, plainValue } from '../calc/linear';
import type { Quantity } from '../calc/quantity';
import type { TableAddress, CoefficientCell } from '../calc/table-cell';
import { ValidationError } from '../calc/text';
import { unit } from '../calc/unit';
import { isPack, type TableOrigin } from './manuals';
import { findSubstance } from './substances';
import { cellUnder, type FileCell, parseTableFile, type CoefficientFile } from './table-file';

interface ColumnSpec<K extends string = string> {
  readonly header: string;
  /** The keys that identify its cells, if not all. A merged cell is written in its first row only. */
  readonly keys?: readonly K[];
  /** Its unit, if that is not the one under 单位. */
  readonly unit?: string;
  /** Set if its cells are ranges: `0.08~0.25`. */
  readonly isRange?: boolean;
  /** The column that holds its check range. */
  readonly range?: string;
}

interface TableSpec<K extends string, C extends string> {
  /** The prefix of each cell's id, so it must never change. */
  readonly id: string;
  readonly manual: TableOrigin;
  /** A built-in file, or the rows that a record copied from a pack. The caller parses the units of a pack's rows. */
  readonly csv: string | CoefficientFile;
  /** The header of each key column. Under the key `substance`, printed names are read as substance keys. */
  readonly keys: Readonly<Record<K, string>>;
  readonly columns: Readonly<Record<C, ColumnSpec<NoInfer<K>>>>;
}

export type CellAddress = TableAddress<Table>;

interface Contents {
  readonly file: CoefficientFile;
  readonly number: string;
  readonly title: string;
  readonly rows: readonly Readonly<Record<string, string>>[];
  readonly cells: ReadonlyMap<string, CoefficientCell>;
}

const UNIT_HEADER = '单位';
const NO_VALUE = /^[—/]?$/;

function readValues(text: string, isRange: boolean): Linear[] {
  const values = text.split('~').map((end) => {
    const value = parseLinear(end, '%');
    if (value instanceof ValidationError) throw new Error(`Not a coefficient: ${text}`);
    return value;
  });
  if (values.length !== (isRange ? 2 : 1)) throw new Error(`${isRange ? 'Not a' : 'Unexpected'} range: ${text}`);
  const [low, high] = values.map(plainValue);
  if (low && (low.n < 0n || (high && compare(low, high) > 0))) throw new Error(`Negative or reversed: ${text}`);
  return values;
}

export type TableKeys = Readonly<Record<string, string | undefined>>;

export function rowsWhere<R extends TableKeys>(rows: readonly R[], where: TableKeys): R[] {
  const conditions = Object.entries(where).filter(([, value]) => value !== undefined);
  return rows.filter((row) => conditions.every(([name, value]) => row[name] === value));
}

/** The values that a key takes, in printed order, in the rows that match the other keys given. */
export function optionsAmong(rows: readonly TableKeys[], key: string, where: TableKeys): string[] {
  return [...new Set(rowsWhere(rows, where).flatMap((row) => row[key] ?? []))];
}

/** One printed table. It is read and validated when first used. */
export class Table<K extends string = string, C extends string = string> {
  private loaded: Contents | undefined;

  constructor(readonly spec: TableSpec<K, C>) {}

  /** Throws if a row is malformed or repeated. */
  get contents(): Contents {
    try {
      return (this.loaded ??= this.load());
    } catch (error) {
      throw new Error(`Table ${this.spec.id}: ${String(error)}`, { cause: error });
    }
  }

  /** Its number and title: 表 6-3 三区农村居民生活污水及污染物产生和排放系数. */
  get caption(): string {
    return `${this.contents.number} ${this.contents.title}`.trim();
  }

  /** Its number, or its title if it has none. */
  get shortCaption(): string {
    return this.contents.number || this.contents.title;
  }

  column(name: string): ColumnSpec {
    const columns: Readonly<Record<string, ColumnSpec>> = this.spec.columns;
    const column = columns[name];
    if (!column) throw new Error(`Table ${this.spec.id} has no column "${name}"`);
    return column;
  }

  /** The keys that identify a column's cells. */
  keysOf(column: string): readonly string[] {
    return this.column(column).keys ?? Object.keys(this.spec.keys);
  }

  cellId(column: string, keys: TableKeys): string {
    return [this.spec.id, ...this.keysOf(column).map((key) => keys[key]), column].join('|');
  }

  options(key: K, where: Partial<Readonly<Record<K, string>>> = {}): string[] {
    return optionsAmong(this.contents.rows, key, where);
  }

  private load(): Contents {
    const { csv, manual } = this.spec;
    const file = typeof csv === 'string' ? parseTableFile(csv) : csv;
    const title = file.heading.get('表名');
    if (!title || !(isPack(manual) || file.heading.get('手册') === manual.title))
      throw new Error(`It needs a "# 表名：" line, and a "# 手册：" line that equals its manual's title`);

    const rows = file.rows.map((row) => this.readKeys(file, row));
    const seen = new Set<string>();
    const cells = new Map<string, CoefficientCell>();
    file.rows.forEach((row, index) => {
      const keys = rows[index] ?? {};
      const identity = Object.values(keys).join('|');
      if (seen.has(identity)) throw new Error(`Duplicate row ${identity}`);
      seen.add(identity);

      for (const [name, column] of Object.entries<ColumnSpec>(this.spec.columns)) {
        const { text, marks } = cellUnder(file, row, column.header);
        if (NO_VALUE.test(text)) continue;
        const id = this.cellId(name, keys);
        if (cells.has(id)) throw new Error(`Duplicate cell ${id}`);
        const values = readValues(text, column.isRange ?? false);
        const cellUnit =
          file === csv ? undefined : unit(column.unit ?? (cellUnder(file, row, UNIT_HEADER).text || 'none'));
        cells.set(id, { row: index, printed: text, values, unit: cellUnit, marks });
      }
    });
    return { file, number: file.heading.get('表号') ?? '', title, rows, cells };
  }

  private readKeys(file: CoefficientFile, row: readonly FileCell[]): Record<string, string> {
    return Object.fromEntries(
      Object.entries<string>(this.spec.keys).map(([key, header]) => {
        const { text } = cellUnder(file, row, header);
        if (!text) throw new Error(`Blank ${header} in ${row.map((cell) => cell.text).join(',')}`);
        return [key, key === 'substance' ? (findSubstance(text)?.key ?? text) : text];
      }),
    );
  }
}

/** The position in a table that a named coefficient is read from. */
export function tableAddressOf(quantity: Quantity): CellAddress | undefined {
  const address = tableCellOf(quantity)?.address;
  return address?.table instanceof Table ? { ...address, table: address.table } : undefined;
}
