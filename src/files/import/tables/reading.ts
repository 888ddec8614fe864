import type { UnreadFigures } from '../../../engine/aggregate/bulk/unread-figures';
import type { Pack } from '../../../engine/calc/inputs/pack';
import type { ImportSource } from '../../../engine/records/entities';
import { sourceAddress } from '../../../engine/records/source';
import type { CellProblem, ParsedSubject } from '../../spreadsheet/columns/parsed-subject';

// The results of reading a table. They are plain data, so a worker can post them.

export type { CellProblem };

export interface TableRecord extends ParsedSubject {
  /** `row` is the record's first row, as the spreadsheet numbers it. */
  readonly source: Pick<ImportSource, 'file' | 'sheet' | 'row'>;
  /** The region that the record's sheet states. */
  readonly area?: string;
  /** How a column that is unread or only guessed at could change this record. */
  readonly doubt?: string;
}

/** One of a sheet's columns, as it was understood. */
export interface ColumnReading {
  readonly index: number;
  readonly letter: string;
  /** Its header's texts from top to bottom, joined by ` / `. */
  readonly header: string;
  /** The key and the title of the form's column. Unset if the sheet column is ignored. */
  readonly key?: string;
  readonly title?: string;
  /** Why the column is ignored, or what is special about how it is read. */
  readonly note?: string;
  /** Set if the user should check the column: it was not recognised, or its unit does not fit. */
  readonly isDoubtful?: boolean;
  /** Set if the column's meaning or unit is a guess, which `note` states. */
  readonly isGuess?: boolean;
}

export const SKIP_LABELS = {
  title: '标题或说明',
  header: '重复的表头',
  total: '合计',
  subtotal: '小计',
  township: '乡镇或区县一级的行',
  signature: '签名或注释',
} as const;

export interface SkippedRow {
  readonly row: number;
  readonly reason: keyof typeof SKIP_LABELS;
  /** The start of the row's text. */
  readonly text: string;
}

export interface SheetReading {
  readonly file: string;
  readonly sheet: string;
  /** Why the sheet gave no records: it is not this form's table, is hidden or is truncated. */
  readonly problem?: string;
  /** Set with `problem` if the file is truncated, so that none of its records may be used. */
  readonly isCutShort?: boolean;
  /** Set if blank places were filled down in a column that turned out not to be written that way. */
  readonly hasFilledWrongly?: boolean;
  /** The row numbers of the first header. */
  readonly headerRows: readonly number[];
  readonly columns: readonly ColumnReading[];
  /** The form's columns that the sheet lacks and that matter: required ones, and those that would count as 0. */
  readonly missing: readonly { readonly key: string; readonly title: string }[];
  readonly skipped: readonly SkippedRow[];
  /** What else the user should know: hidden rows, a total that does not add up. */
  readonly notes: readonly string[];
  /** The ignored rows with figures that are not sums of the rows read. */
  readonly omissions: readonly UnreadFigures[];
  readonly recordCount: number;
}

export interface TablesReading {
  readonly sheets: readonly SheetReading[];
  readonly records: readonly TableRecord[];
}

/** The user's choice for one of a sheet's columns. */
export interface ColumnChoice {
  readonly file: string;
  readonly sheet: string;
  readonly index: number;
  /** The key of one of the form's `readable` columns, or null to leave it out. */
  readonly key: string | null;
}

export interface ReadOptions {
  /** False to never fill a blank township or county from the row above. */
  readonly fillsDown?: boolean;
  readonly choices?: readonly ColumnChoice[];
  /** The default region of a row that gives none. It also decides between regions of the same name. */
  readonly region?: string;
  /** The user's packs, from which a factory's stages take their coefficients. */
  readonly packs?: readonly Pack[];
}

/** The A1 address that a finding's path leads to. */
export const findingAddress = ({ source, places }: TableRecord, path?: string): string =>
  sourceAddress({ row: source.row, ...places }, path);
