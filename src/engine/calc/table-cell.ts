import type { Linear } from './linear';
import type { Unit } from './unit';

export const MARK_KINDS = ['存疑', '复原', '附注'] as const;

/** A footnote of ours on a cell. 存疑 and 复原 draw a warning where the cell is used; 附注 does not. */
export interface Mark {
  readonly kind: (typeof MARK_KINDS)[number];
  readonly text: string;
}

/** What the working needs of a coefficient table. */
export interface CitedTable {
  readonly caption: string;
  readonly shortCaption: string;
}

export interface Cell {
  /** Its row in the file, from 0. */
  readonly row: number;
  readonly printed: string;
  /** One value, or a range's two ends. */
  readonly values: readonly Linear[];
  readonly unit?: Unit;
  readonly marks: readonly Mark[];
}

/** A place in a table, whether or not the manual prints a value there. */
export interface Address<T extends CitedTable = CitedTable> {
  readonly table: T;
  readonly header: string;
  /** The row's keys, other than its substance. */
  readonly keys: readonly string[];
  readonly cell: Cell | undefined;
}
