import { type Finding, finding, type FindingCode } from '../../calc/finding';
import type { Raw } from '../../calc/raw';
import type { Subject } from '../../records/entities';

/** A row of a village table. The totals store no rows, so a table of any length can be streamed. */
export interface VillageRow {
  /** Empty for a file that has no sheets. */
  readonly sheet: string;
  /** Numbered from 1, as in a spreadsheet. */
  readonly row: number;
  readonly subject: Subject;
  /** The village method's input, without `region`. */
  readonly input: Raw;
  /** The findings from reading the row. */
  readonly findings: readonly Finding[];
  /** The year from the row's own cell, the table's title or the sheet's name. */
  readonly year?: string;
  /** How a column that was skipped or guessed could change the row's figures. */
  readonly doubt?: string;
  /** The cell, such as `D5`, that a finding's path leads to. */
  readonly cellOf: (path: string) => string | undefined;
}

export const formatRowName = ({ sheet, row }: Pick<VillageRow, 'sheet' | 'row'>): string =>
  `${sheet && `工作表“${sheet}”`}第 ${row} 行`;

/** Applied per finding code, so that a common finding cannot crowd out a rare one. */
const MAX_LISTED = 20;

/** Collects the findings of rows. Only the first are listed, so that a table full of errors gives a short answer. */
export class RowFindings {
  rows = 0;
  private rowsCutShort = 0;
  private readonly listed: Finding[] = [];
  private readonly counts = new Map<FindingCode, number>();

  /** `status` says what happened to the rows, such as 未计入. */
  constructor(private readonly status: string) {}

  add(village: VillageRow, findings: readonly Finding[]): void {
    this.rows += 1;
    let isCutShort = false;
    for (const each of findings) {
      const count = this.counts.get(each.code) ?? 0;
      this.counts.set(each.code, count + 1);
      if (count < MAX_LISTED) this.listed.push(this.withRow(village, each));
      else isCutShort = true;
    }
    if (isCutShort) this.rowsCutShort += 1;
  }

  get findings(): Finding[] {
    if (this.rowsCutShort === 0) return [...this.listed];
    const message = `还有 ${this.rowsCutShort} 行${this.status}，同类的问题不再一一列出。请先处理已列出的，再重新计算。`;
    return [...this.listed, finding('note', message)];
  }

  /** Names the row and cell in the message, and drops the path, which would be mistaken for an input of the county. */
  private withRow(village: VillageRow, { level, code, message, path }: Finding): Finding {
    const cell = path === undefined ? undefined : village.cellOf(path);
    const details = [village.subject.name.slice(0, 40), cell && `单元格 ${cell}`].filter(Boolean).join('，');
    const where = formatRowName(village) + (details && `（${details}）`);
    return { level, code, message: `${where}${this.status}：${message}` };
  }
}
