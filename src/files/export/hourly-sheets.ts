import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { entriesOf, leavesOf } from '../../engine/calc/inputs/entries';
import { Scope } from '../../engine/calc/inputs/scope';
import { isList, parseJson, textOf } from '../../engine/calc/raw';
import type { Cell, Row, Sheet } from '../spreadsheet/write/model';
import { type Entry, headed, WHOSE } from './entry';
import { numberIn } from './input-cells';
import { Table } from './table';

interface Packed {
  readonly whose: readonly Cell[];
  /** The deflated JSON of its rows' values. */
  readonly bytes: Uint8Array;
  /** How many rows stand before its first, and with its last. */
  readonly from: number;
  readonly to: number;
}

const cellOf = (value: unknown): Cell => (typeof value === 'number' ? { value, inFull: true } : textOf(value));

/** Hourly readings. Each record's stay compressed until they are written, since a year is 8,760 rows. */
export class HourlySheets {
  private readonly table = new Table({
    name: '小时数据',
    title: '自动监测的小时数据',
    note: '只列数值，没有公式。缺失时段的补值见计算过程；改数据或补值，要在软件中进行。',
    columns: WHOSE,
    frozen: WHOSE.length,
  });
  private readonly records: Packed[] = [];
  private size = 0;

  add({ whose, record: { method, resolved } }: Entry): void {
    for (const [key, field] of Object.entries(method.fields)) {
      if (field.kind !== 'list' || field.layout !== 'file') continue;
      const rows = new Scope(method.fields, resolved.input).rows(key).map((reading) => this.valuesOf(reading));
      const bytes = deflateSync(strToU8(JSON.stringify(rows)), { level: 1 }).slice();
      this.records.push({ whose, bytes, from: this.size, to: (this.size += rows.length) });
    }
  }

  get sheets(): Sheet[] {
    return this.table.sheetsWith(this.size, (from, to) => this.rowsBetween(from, to));
  }

  private valuesOf(reading: Scope): (string | number)[] {
    const values: (string | number)[] = [];
    for (const { label, unit, stored, display, field } of leavesOf(entriesOf(reading))) {
      const header = headed(label, unit);
      const column = this.table.columnFor(header, () => [header, field.kind === 'text' ? 20 : 14]);
      values[column] = (field.kind === 'number' ? numberIn(textOf(stored) || display, unit) : undefined) ?? display;
    }
    return values;
  }

  private *rowsBetween(first: number, end: number): Generator<Row> {
    for (const { whose, bytes, from } of this.records.filter((each) => each.from < end && each.to > first)) {
      const rows = parseJson(strFromU8(inflateSync(bytes)));
      for (const values of isList(rows) ? rows.slice(Math.max(0, first - from), end - from) : [])
        yield this.table.columns.map((_, at) => whose[at] ?? cellOf(isList(values) ? values[at] : ''));
    }
  }
}
