import { type Summary, summaryOf } from '../../engine/aggregate/summary';
import type { Edition } from '../../engine/methods/definition/parts';
import type { Assessment } from '../../engine/records/assess';
import { type Project, recordName } from '../../engine/records/entities';
import { citeManual, type Manual } from '../../engine/reference/manuals';
import type { Address, Sheet } from '../spreadsheet/write/model';
import { aboutSheet, COEFFICIENT_CHECK, type Tally } from './about';
import { Coefficients } from './coefficients';
import type { Entry } from './entry';
import type { Held } from './formula';
import { InputSheets } from './inputs';
import { MOST_LIVE } from './limits';
import { Places, spillTable } from './places';
import { RecordSheets } from './records';
import { type Placement, ResultSheets } from './results';
import { surveyOf } from './survey';
import { TotalSheets } from './totals';
import { WorkingSheets } from './working';

export interface Plan {
  readonly project: Project;
  /** When it is exported, as it is to be shown. */
  readonly time: string;
  /** The one that the totals take where both account for a source. */
  readonly edition: Edition;
  /** How many records each method will have, by its id. */
  readonly counts: ReadonlyMap<string, number>;
}

/** Where a record's cells are: its live inputs by their paths, and its results and verdicts by their keys. */
export interface Placed extends Placement {
  readonly gate?: Address;
  readonly inputs: ReadonlyMap<string, Held>;
}

/** From this many records of one method on, each gets a row instead of a block. */
const MANY = 5;

/** Why a record goes out as values in a workbook that has formulas, if it does. */
function reasonForValues({ method, finalised }: Assessment): string | undefined {
  if (finalised?.drift) return '按定稿数导出，它与软件现在的公式算得的不同';
  const isHourly = Object.values(method.fields).some((field) => field.kind === 'list' && field.layout === 'file');
  return isHourly ? '小时数据不生成公式' : undefined;
}

/** A workbook, made up a record at a time. It keeps their cells, and none of their trees. */
export class Book {
  private readonly tally: Tally = { records: 0, incomplete: 0, values: 0, unreadable: 0 };
  private readonly isLive: boolean;
  private readonly spills = spillTable();
  private readonly manuals = new Set<Manual>();
  private readonly records = new RecordSheets(COEFFICIENT_CHECK);
  private readonly results = new ResultSheets();
  private readonly working = new WorkingSheets(this.spills);
  private readonly inputs: InputSheets;
  private readonly totals: TotalSheets;
  private readonly coefficients: Coefficients;

  constructor(private readonly plan: Plan) {
    this.isLive = [...plan.counts.values()].reduce((sum, count) => sum + count, 0) <= MOST_LIVE;
    this.totals = new TotalSheets(this.isLive ? this.spills : undefined);
    this.inputs = new InputSheets(this.isLive, plan.project.year);
    this.coefficients = new Coefficients(this.isLive);
  }

  /** A record that draws on others comes after them. Of two for one unit, the one that was created first counts. */
  add(record: Assessment, createdAt = this.tally.records): Placed {
    const number = ++this.tally.records;
    const reason = this.isLive ? reasonForValues(record) : undefined;
    const entry: Entry = {
      record,
      whose: [{ value: number, inFull: true }, recordName(record.dossier)],
      isOneOfMany: (this.plan.counts.get(record.method.id) ?? 0) >= MANY,
      gate: this.isLive && !reason ? this.records.nextGate : undefined,
    };
    if (record.state === 'incomplete') this.tally.incomplete += 1;
    if (reason) this.tally.values += 1;
    this.manuals.add(record.topic.manual);

    const places = new Places(entry, this.spills);
    const survey = surveyOf(record.work, entry.gate !== undefined);
    const entered = this.inputs.add(entry, entry.gate && { survey, places });
    const lines = survey.lines.filter(({ quantity }) => {
      const held = this.coefficients.add(quantity, entry);
      if (held) places.addSource(quantity, held);
      return !held;
    });
    if (this.isLive) this.working.add(entry, lines, places);
    const { results, verdicts } = this.results.add(entry, entry.gate && places);

    this.totals.add(
      summaryOf({ id: record.id, dossier: record.dossier, isDeleted: false, createdAt, updatedAt: 0 }, record),
      results,
    );

    const manner = entry.gate ? '公式' : `数值${reason ? `：${reason}` : ''}`;
    const gate = entry.gate && this.records.gate(entry, number, entered, survey.premises, places);
    this.records.add(entry, entered.isImportable ? manner : `${manner}；输入不能再导入`, gate);
    return { gate: entry.gate, inputs: places.inputs, results, verdicts };
  }

  /** Notes a record that cannot be worked out, so that the totals say that they lack it. */
  addUnreadable(summary: Summary): void {
    this.tally.unreadable += 1;
    this.totals.add(summary);
  }

  /** Called once, after the last record. */
  finish(): Sheet[] {
    const { records, coefficients, tally } = this;
    const totals = this.totals.finish(this.plan.edition);
    const about = aboutSheet({
      ...this.plan,
      tally,
      coefficientCheck: this.isLive ? coefficients.check(COEFFICIENT_CHECK.sheet) : undefined,
      remarks: totals.remarks,
      cautions: [...this.manuals].map((manual) => `${citeManual(manual)}。${manual.caution}`),
    });
    const parts = [
      totals,
      this.results,
      this.inputs,
      coefficients.table,
      this.working,
      records.premises,
      records.list,
      records.findings,
    ];
    return [about, ...parts.flatMap(({ sheets }) => sheets), ...totals.leftOut];
  }
}
