import type { Finding } from '../../calc/finding';
import type { Raw } from '../../calc/raw';
import type { Subject } from '../../records/entities';

/** A row of a village table. Totals keep none, so a table of any length can pass through. */
export interface VillageRow {
  /** Empty for a file that has no sheets. */
  readonly sheet: string;
  /** From 1, as a spreadsheet counts. */
  readonly row: number;
  readonly subject: Subject;
  /** The village method's, without `region`. */
  readonly input: Raw;
  /** What was found in reading it. */
  readonly findings: readonly Finding[];
  /** The year that its cell, its title or its sheet's name gives. */
  readonly year?: string;
  /** What a column that was not read, or was only guessed at, could change in it. */
  readonly doubt?: string;
  /** The cell, such as `D5`, that a finding's path leads to. */
  readonly cellOf: (path: string) => string | undefined;
}

export const rowName = ({ sheet, row }: Pick<VillageRow, 'sheet' | 'row'>): string =>
  `${sheet && `工作表“${sheet}”`}第 ${row} 行`;

/** A finding as a county tells it. Its path would be taken for one of the county's inputs, so the cell stands for it. */
export function aboutRow(village: VillageRow, { level, code, message, path }: Finding, fate: string): Finding {
  const cell = path === undefined ? undefined : village.cellOf(path);
  const details = [village.subject.name.slice(0, 40), cell && `单元格 ${cell}`].filter(Boolean).join('，');
  return { level, code, message: `${rowName(village)}${details && `（${details}）`}${fate}：${message}` };
}
