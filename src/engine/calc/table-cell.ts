import type { Linear } from './linear';
import type { Unit } from './unit';

export const FOOTNOTE_KINDS = ['存疑', '复原', '附注'] as const;

/** A footnote that this project added to a cell. Using a 存疑 or 复原 cell gives a warning; 附注 does not. */
export interface CellFootnote {
  readonly kind: (typeof FOOTNOTE_KINDS)[number];
  readonly text: string;
}

/** What the working needs of a coefficient table. */
interface CitedTable {
  readonly caption: string;
  readonly shortCaption: string;
}

export interface CoefficientCell {
  /** Its row in the file, from 0. */
  readonly row: number;
  readonly printed: string;
  /** One value, or a range's two ends. */
  readonly values: readonly Linear[];
  readonly unit?: Unit;
  readonly marks: readonly CellFootnote[];
}

/** A position in a table, whether or not the manual prints a value there. */
export interface TableAddress<T extends CitedTable = CitedTable> {
  readonly table: T;
  readonly header: string;
  /** The row's keys, other than its substance. */
  readonly keys: readonly string[];
  readonly cell: CoefficientCell | undefined;
}
