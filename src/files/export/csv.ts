import { resultsTitle } from '../../engine/aggregate/local-estimate';
import { leadingPower } from '../../engine/calc/exact';
import { plainDecimal } from '../../engine/calc/format';
import { getOrCreate } from '../../engine/calc/memoize';
import { resultUnit } from '../../engine/calc/working';
import { shownName } from '../../engine/records/area-subject';
import { type Assessment, STATE_LABELS } from '../../engine/records/assess';
import type { RecordContext } from '../../engine/records/entities';
import { regionName } from '../../engine/reference/regions';
import { columnHeaderOf, rowWriter, type TableForm } from '../spreadsheet/columns';
import { csvLines, writeCsv } from '../spreadsheet/write/write-csv';
import { numberOrReason } from './exported-record';
import { fullTitle } from './titles';

const LOCATION_HEADERS = ['地区', '行政区划代码', '所在乡镇'];
const HEADERS = ['名称', '排放口或分项', ...LOCATION_HEADERS, '普查代码', '统一社会信用代码', '核算对象', '状态'];
const SIGNIFICANT_DIGITS = 15;

/** A row for each record and a column for each result, in t, m³ or Nm³. */
export class ResultsCsv {
  private readonly columns = new Map<string, { readonly index: number; readonly header: string }>();
  private readonly rows: { readonly prefix: string; readonly figures: string; readonly count: number }[] = [];

  add(assessment: Assessment): void {
    const { context, state, work } = assessment;
    const { subject, record } = context;
    const figures: string[] = [];
    for (const [key, result] of work.results) {
      const unit = resultUnit(result);
      const header = `${fullTitle(result)}（${unit.label}）`;
      // The same name may be a substance in water and in air, which must not share a column.
      const medium = result.name?.substance?.medium;
      const column = getOrCreate(this.columns, `${key} ${header} ${medium}`, () => ({
        index: this.columns.size,
        header: this.uniqueHeader(header, medium),
      }));
      const { value } = result.to(unit);
      figures[column.index] = value
        ? plainDecimal(value, Math.max(0, SIGNIFICANT_DIGITS - 1 - leadingPower(value)))
        : String(numberOrReason(result));
    }
    const { region, township = '', censusCode, creditCode } = subject;
    const codes = [censusCode, creditCode].map((code) => ({ code }));
    const location = [regionName(region), { code: region }, township];
    const cells = [
      shownName(subject, record),
      record.outlet,
      ...location,
      ...codes,
      resultsTitle(assessment),
      STATE_LABELS[state],
    ];
    this.rows.push({ prefix: csvLines([cells]).trimEnd(), figures: figures.join(','), count: figures.length });
  }

  get pieces(): string[] {
    const { size } = this.columns;
    const headers = [...HEADERS, ...[...this.columns.values()].map(({ header }) => header)];
    const lines = this.rows.map(
      ({ prefix, figures, count }) => `${prefix}${count > 0 ? ',' : ''}${figures}${','.repeat(size - count)}\r\n`,
    );
    return [writeCsv([headers]), ...lines];
  }

  private uniqueHeader(header: string, medium = '其他'): string {
    return [...this.columns.values()].some((each) => each.header === header) ? `${medium}：${header}` : header;
  }
}

/** One method's inputs, as the table that the import reads. */
export class InputsCsv {
  readonly pieces: string[];
  private readonly toRows: ReturnType<typeof rowWriter>;

  constructor(private readonly form: TableForm) {
    this.toRows = rowWriter(form);
    this.pieces = [writeCsv([form.columns.map((column) => columnHeaderOf(form, column))])];
  }

  /** Returns false, and skips the record, if the table cannot hold everything that the results depend on. */
  add(context: RecordContext): boolean {
    const { columns } = this.form;
    const rows = this.toRows(context)?.map((row) =>
      row.map((text, index) => (columns[index]?.kind === 'code' ? { code: text } : text)),
    );
    if (rows) this.pieces.push(csvLines(rows));
    return rows !== undefined;
  }
}
