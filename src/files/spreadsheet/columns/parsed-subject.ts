import { columnName } from '../../../engine/calc/column-name';
import type { Pack } from '../../../engine/calc/inputs/pack';
import type { Raw } from '../../../engine/calc/raw';
import type { ImportSource, Subject } from '../../../engine/records/entities';
import type { TableColumn, TableForm } from './column';

/** Maps one of a sheet's columns to a column of the form. */
export interface ColumnBinding {
  readonly index: number;
  readonly column: TableColumn;
  /** The unit that the sheet states for the column. */
  readonly unit?: string;
  /** The index of the adjacent column that gives each row's unit. */
  readonly unitIndex?: number;
  /** 存栏 or 出栏, if the header of a count of animals says which it is. */
  readonly basis?: string;
}

/** How the rows under one header are read. */
export interface ColumnLayout {
  readonly form: TableForm;
  readonly bindings: readonly ColumnBinding[];
  /** Missing columns whose blank would count as 0, but which may be among the sheet's unrecognised columns. */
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
  /** Problems with a cell's position rather than its text, by the cell's index. */
  readonly cellQuestions?: ReadonlyMap<number, string>;
  /** The indexes of the cells that stand for the cell above: merged with it, or written as 同上. */
  readonly repeats?: readonly number[];
}

export interface CellProblem {
  /** The cell's A1 address, or `第 5 行` if the sheet has no such column. */
  readonly cell: string;
  /** As a finding writes it: `stages.0.output`, `@subject.region`. */
  readonly path: string;
  readonly message: string;
}

/** Where a subject's inputs are in its sheet. The subjects under one header share one `columns` object. */
type SourceCells = Pick<ImportSource, 'columns' | 'rows' | 'ordinals'>;

export interface ParsedSubject {
  readonly subject: Subject;
  readonly outlet: string;
  /** As a record stores it: without the region, which is the subject's. */
  readonly input: Raw;
  /** Each leaves a value in the record that the engine rejects until the user corrects it. */
  readonly cellProblems: readonly CellProblem[];
  /** Cells that were filled in but are not used. The record may still be complete. */
  readonly notes: readonly CellProblem[];
  readonly places: SourceCells;
  /** Set if the census code was in the region's column. */
  readonly hasCodeFromRegion?: boolean;
  /** The text in the year column. */
  readonly year?: string;
}

export const formatAddress = (index: number | undefined, row: number): string =>
  index === undefined ? `第 ${row} 行` : `${columnName(index)}${row}`;
