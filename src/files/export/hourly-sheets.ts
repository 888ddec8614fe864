import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { formEntriesOf, leavesOf } from '../../engine/calc/inputs/entries';
import { Scope } from '../../engine/calc/inputs/scope';
import { isList, parseJson, textOf } from '../../engine/calc/raw';
import type { OutputCell, OutputRow, OutputSheet } from '../spreadsheet/write/model';
import type { ExportedRecord } from './exported-record';
import { toExactNumber } from './input-cells';
import { recordLayout, SheetTable } from './sheet-table';
import { headerWithUnit } from './titles';

interface CompressedReadings {
  readonly idCells: readonly OutputCell[];
  /** The deflated JSON of the record's rows. */
  readonly bytes: Uint8Array;
  /** The range of the record's rows among all hourly rows. `to` is exclusive. */
  readonly from: number;
  readonly to: number;
}

const toCell = (value: unknown): OutputCell => (typeof value === 'number' ? { value, allDigits: true } : textOf(value));

/** The sheets of hourly readings. Rows stay compressed until they are written, since a year has 8,760. */
export class HourlySheets {
  private readonly table = new SheetTable({
    name: '小时数据',
    title: '自动监测的小时数据',
    note: '只列数值，没有公式。缺失时段的补值见计算过程；改数据或补值，要在软件中进行。',
    ...recordLayout({}),
  });
  private readonly records: CompressedReadings[] = [];
  private size = 0;

  add({ idCells, record: { method, resolved } }: ExportedRecord): void {
    for (const [key, field] of Object.entries(method.fields)) {
      if (field.kind !== 'list' || field.layout !== 'file') continue;
      const rows = new Scope(method.fields, resolved.input).rows(key).map((reading) => this.readValues(reading));
      const bytes = deflateSync(strToU8(JSON.stringify(rows)), { level: 1 }).slice();
      this.records.push({ idCells, bytes, from: this.size, to: (this.size += rows.length) });
    }
  }

  get sheets(): OutputSheet[] {
    return this.table.sheetsWith(this.size, (from, to) => this.rowsBetween(from, to));
  }

  private readValues(reading: Scope): (string | number)[] {
    const values: (string | number)[] = [];
    for (const { label, unit, stored, display, field } of leavesOf(formEntriesOf(reading))) {
      const header = headerWithUnit(label, unit);
      const column = this.table.columnFor(header, () => [header, field.kind === 'text' ? 20 : 14]);
      values[column] =
        (field.kind === 'number' ? toExactNumber(textOf(stored) || display, unit) : undefined) ?? display;
    }
    return values;
  }

  private *rowsBetween(first: number, end: number): Generator<OutputRow> {
    for (const { idCells, bytes, from } of this.records.filter((each) => each.from < end && each.to > first)) {
      const rows = parseJson(strFromU8(inflateSync(bytes)));
      for (const values of isList(rows) ? rows.slice(Math.max(0, first - from), end - from) : [])
        yield this.table.columns.map((_, index) => idCells[index] ?? toCell(isList(values) ? values[index] : ''));
    }
  }
}
