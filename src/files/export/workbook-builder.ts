import { type Summary, createSummary } from '../../engine/aggregate/summary';
import type { Edition } from '../../engine/methods/definition/parts';
import type { Assessment } from '../../engine/records/assess';
import { type Project, recordName } from '../../engine/records/entities';
import { citeManual, type Manual } from '../../engine/reference/manuals';
import type { OutputSheet } from '../spreadsheet/write/model';
import { aboutSheet, COEFFICIENT_CHECK, type RecordCounts } from './about';
import { CellLocator, spillTable } from './cell-locator';
import { CoefficientSheet } from './coefficients';
import { findDependencies } from './dependencies';
import type { ExportedRecord } from './exported-record';
import { InputSheets } from './inputs';
import { MAX_LIVE_RECORDS } from './limits';
import { RecordSheets } from './records';
import { ResultSheets } from './results';
import { TotalSheets } from './totals';
import { WorkingSheets } from './working';

interface WorkbookSpec {
  readonly project: Project;
  /** The time of export, formatted for display. */
  readonly time: string;
  /** The edition that the totals prefer where both editions cover a source. */
  readonly edition: Edition;
  /** How many records each method will have, by its id. */
  readonly counts: ReadonlyMap<string, number>;
  /** The methods of which an area's record has a name of its own. */
  readonly withNames?: ReadonlySet<string>;
}

/** A method with at least this many records gets one row for each record instead of a block. */
const MIN_RECORDS_FOR_ROWS = 5;

/** Why a record is exported as values in a workbook that has formulas, if it is. */
function reasonForValues({ method, finalised }: Assessment): string | undefined {
  if (finalised?.drift) return '按定稿数导出，它与软件当前的公式算得的不同';
  const isHourly = Object.values(method.fields).some((field) => field.kind === 'list' && field.layout === 'file');
  return isHourly ? '小时数据不生成公式' : undefined;
}

/** Builds a workbook one record at a time. It keeps the records' cells, but not their trees. */
export class WorkbookBuilder {
  private readonly tally: RecordCounts = { records: 0, incomplete: 0, values: 0, unreadable: 0 };
  private readonly isLive: boolean;
  private readonly spills = spillTable();
  private readonly manuals = new Set<Manual>();
  private readonly records = new RecordSheets(COEFFICIENT_CHECK);
  private readonly results = new ResultSheets();
  private readonly working = new WorkingSheets(this.spills);
  private readonly inputs: InputSheets;
  private readonly totals: TotalSheets;
  private readonly coefficients: CoefficientSheet;

  constructor(private readonly spec: WorkbookSpec) {
    this.isLive = [...spec.counts.values()].reduce((sum, count) => sum + count, 0) <= MAX_LIVE_RECORDS;
    this.totals = new TotalSheets(this.isLive ? this.spills : undefined);
    this.inputs = new InputSheets(this.isLive, spec.project.year, spec.withNames);
    this.coefficients = new CoefficientSheet(this.isLive);
  }

  /**
   * Add a record after the records that it links to. Of two for one subject, the one created first counts.
   * Returns where its cells are: its live inputs by their paths, and its results and verdicts by their keys.
   */
  add(record: Assessment, createdAt = this.tally.records) {
    const number = ++this.tally.records;
    const reason = this.isLive ? reasonForValues(record) : undefined;
    const exported: ExportedRecord = {
      record,
      idCells: [{ value: number, allDigits: true }, recordName(record.context)],
      isOneOfMany: (this.spec.counts.get(record.method.id) ?? 0) >= MIN_RECORDS_FOR_ROWS,
      gate: this.isLive && !reason ? this.records.nextGate : undefined,
    };
    if (record.state === 'incomplete') this.tally.incomplete += 1;
    if (reason) this.tally.values += 1;
    this.manuals.add(record.topic.manual);

    const locator = new CellLocator(exported, this.spills);
    const dependencies = findDependencies(record.work, exported.gate !== undefined);
    const live = exported.gate && { dependencies, locator };
    const inputRows = this.inputs.add(exported, live);
    const lines = dependencies.lines.filter(({ quantity }) => {
      const ref = this.coefficients.add(quantity, exported);
      if (ref) locator.addSource(quantity, ref);
      return !ref;
    });
    if (this.isLive) this.working.add(exported, lines, locator);
    const { results, verdicts } = this.results.add(exported, live?.locator);

    const stored = { id: record.id, context: record.context, isDeleted: false, createdAt, updatedAt: 0 };
    this.totals.add(createSummary(stored, record), results);

    const mode = live ? '公式' : `数值${reason ? `：${reason}` : ''}`;
    const gate = live && this.records.gate(exported, inputRows, live);
    this.records.add(exported, inputRows.isImportable ? mode : `${mode}；输入不能再导入`, gate);
    return { gate: exported.gate, inputs: locator.inputs, results, verdicts };
  }

  /** Adds a record that cannot be calculated, so that the totals report it as missing. */
  addUnreadable(summary: Summary): void {
    this.tally.unreadable += 1;
    this.totals.add(summary);
  }

  /** Called once, after the last record. */
  finish(): OutputSheet[] {
    const { results, inputs, coefficients, working, records, tally } = this;
    const totals = this.totals.finish(this.spec.edition, this.spec.project.notApplicable);
    const about = aboutSheet({
      ...this.spec,
      tally,
      coefficientCheck: this.isLive ? coefficients.check(COEFFICIENT_CHECK.sheet) : undefined,
      remarks: totals.remarks,
      cautions: [...this.manuals].map((manual) => `${citeManual(manual)}。${manual.caution}`),
    });
    const { preconditions, list, findings } = records;
    const parts = [totals, results, inputs, coefficients.table, working, preconditions, list, findings];
    return [about, ...parts.flatMap(({ sheets }) => sheets), ...totals.leftOut];
  }
}
