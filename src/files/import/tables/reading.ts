import type { Omission } from '../../../engine/aggregate/bulk/omissions';
import type { Pack } from '../../../engine/calc/inputs/pack';
import type { Source } from '../../../engine/records/entities';
import { addressIn } from '../../../engine/records/source';
import type { Fault, UnitRead } from '../../spreadsheet/columns/unit-read';

// What reading a table gives. All of it is plain data, so it can cross from a worker.

export type { Fault };

export interface TableUnit extends UnitRead {
  /** With its first row, as the spreadsheet numbers it. */
  readonly source: Pick<Source, 'file' | 'sheet' | 'row'>;
  /** The region that its sheet says it is of. */
  readonly area?: string;
  /** What a column that is not read, or is only guessed at, could change in it. */
  readonly doubt?: string;
}

/** One of a sheet's columns, as it was understood. */
export interface ColumnReading {
  readonly index: number;
  readonly letter: string;
  /** Its header's texts from top to bottom, joined by ` / `. */
  readonly header: string;
  /** The key and the title of our column. Unset if it is ignored. */
  readonly key?: string;
  readonly title?: string;
  /** Why it is ignored, or what is special about how it is read. */
  readonly note?: string;
  /** Set if the user should look at it: it was not recognised, or its unit does not fit. */
  readonly isDoubtful?: boolean;
  /** Set if it is read by a guess at its meaning or its unit, which `note` states. */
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
  /** How it starts. */
  readonly text: string;
}

export interface SheetReading {
  readonly file: string;
  readonly sheet: string;
  /** Why it gave no units, if it is no such table, is hidden or is cut short. */
  readonly problem?: string;
  /** Set with `problem` if the file is damaged, so that none of its units may be used. */
  readonly isCutShort?: boolean;
  /** Set if blank places were filled from above in a column that later rows showed not to be written so. */
  readonly hasFilledWrongly?: boolean;
  /** The numbers of its first header's rows. */
  readonly headerRows: readonly number[];
  readonly columns: readonly ColumnReading[];
  /** Our columns that it lacks and that matter: those that are required, and those that would count as 0. */
  readonly missing: readonly { readonly key: string; readonly title: string }[];
  readonly skipped: readonly SkippedRow[];
  /** What else the user should know: hidden rows, a total that does not add up. */
  readonly notes: readonly string[];
  /** The figures that were passed over, and are no sums of those that were read. */
  readonly omissions: readonly Omission[];
  readonly unitCount: number;
}

export interface TablesReading {
  readonly sheets: readonly SheetReading[];
  readonly units: readonly TableUnit[];
}

/** The user's word on one of a sheet's columns. */
export interface ColumnChoice {
  readonly file: string;
  readonly sheet: string;
  readonly index: number;
  /** The key of one of the form's `readable` columns, or null to leave it out. */
  readonly key: string | null;
}

export interface ReadOptions {
  /** False to take no blank township or county for the one above. */
  readonly fillsDown?: boolean;
  readonly choices?: readonly ColumnChoice[];
  /** The region of a row that gives none. It also decides between regions of the same name. */
  readonly region?: string;
  /** The user's packs, from which a factory's stages take their coefficients. */
  readonly packs?: readonly Pack[];
}

/** The A1 address that a finding's path leads to. */
export const cellOf = ({ source, places }: TableUnit, path?: string): string =>
  addressIn({ row: source.row, ...places }, path);
