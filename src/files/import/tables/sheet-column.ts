import type { TableColumn } from '../../spreadsheet/columns';

/** What the header says about one sheet column, and the form columns that it may match. */
export interface SheetColumn {
  readonly index: number;
  readonly texts: readonly string[];
  /** The texts above the column's name, including groups that start further left. */
  readonly context: readonly string[];
  readonly item?: number;
  unit?: string;
  candidates: readonly TableColumn[];
  note?: string;
  isChosen?: boolean;
  isGuess?: boolean;
  unitIndex?: number;
}

export const matchOf = ({ candidates }: SheetColumn): TableColumn | undefined =>
  candidates.length === 1 ? candidates[0] : undefined;
