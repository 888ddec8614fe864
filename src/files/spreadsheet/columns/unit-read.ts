import { columnName } from '../../../engine/calc/column-name';
import type { Pack } from '../../../engine/calc/inputs/pack';
import type { Raw } from '../../../engine/calc/raw';
import type { Source, Subject } from '../../../engine/records/entities';
import type { TableColumn, TableForm } from './column';

/** One of a sheet's columns, read as one of ours. */
export interface Binding {
  readonly index: number;
  readonly column: TableColumn;
  /** The unit that the sheet states for it. */
  readonly unit?: string;
  /** The column beside it that gives each row's own unit. */
  readonly unitIndex?: number;
}

/** How the rows under one header are read. */
export interface Layout {
  readonly form: TableForm;
  readonly bindings: readonly Binding[];
  /** Columns whose blank counts as 0, and that may be among those that the sheet has but we could not place. */
  readonly unplaced: readonly TableColumn[];
  /** The region of a row that gives none. */
  readonly region?: string;
  /** The user's packs, from which a factory's stages take their coefficients. */
  readonly packs?: readonly Pack[];
}

export interface TableRow {
  /** As the spreadsheet numbers it. */
  readonly number: number;
  readonly cells: readonly string[];
  /** What is wrong with a cell's place rather than its text, by the cell's index. */
  readonly doubts?: ReadonlyMap<number, string>;
}

export interface Fault {
  /** Its A1 address, or `第 5 行` if the sheet has no column for it. */
  readonly cell: string;
  /** As a finding writes it: `stages.0.output`, `@subject.region`. */
  readonly path: string;
  readonly message: string;
}

/** Where a unit's inputs stand in its sheet. The units under one header share their `columns`. */
type Places = Pick<Source, 'columns' | 'rows' | 'ordinals'>;

export interface UnitRead {
  readonly subject: Subject;
  readonly outlet: string;
  /** As a record stores it: without the region, which is the subject's. */
  readonly input: Raw;
  /** Each leaves something in the unit that the engine refuses, until it is mended. */
  readonly faults: readonly Fault[];
  /** What was given but plays no part. The unit may be complete all the same. */
  readonly notes: readonly Fault[];
  readonly places: Places;
  /** Set if its census code stood in the region's column. */
  readonly hasCodeFromRegion?: boolean;
  /** Its year's cell. */
  readonly year?: string;
}

export const addressOf = (index: number | undefined, row: number): string =>
  index === undefined ? `第 ${row} 行` : `${columnName(index)}${row}`;
