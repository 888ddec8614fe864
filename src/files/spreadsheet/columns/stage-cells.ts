import { findBuiltInIndustry } from '../../../engine/methods';
import type { BoundCell } from './answers';
import type { TableColumn, TableForm } from './column';
import { cleanCode } from './identity';
import type { ColumnLayout } from './parsed-subject';

// A factory's table has a row for each stage and pollutant. A row holds a typed line, answers about one row of the
// stage's coefficient table, or only the stage's own cells.

export const STAGE = 'stages.*';
export const LINE = 'stages.*.lines.*';

export interface StageRow {
  readonly number: number;
  /** The cells that are filled in, each with its column's own path. */
  readonly cells: readonly BoundCell[];
}

export const hasStages = ({ lists }: TableForm): boolean => lists.some(({ key }) => key === 'stages.*.lines');

export const stageKeyOf = ({ list, path }: TableColumn): string | undefined =>
  list === 'stages' ? path[2] : undefined;
export const lineKeyOf = ({ list, path }: TableColumn): string | undefined =>
  list === 'stages.*.lines' ? path[4] : undefined;

type Keys = readonly (string | undefined)[];

export const stageCells = ({ cells }: Pick<StageRow, 'cells'>, keys: Keys): BoundCell[] =>
  cells.filter(({ binding }) => keys.includes(stageKeyOf(binding.column)));
export const lineCell = ({ cells }: Pick<StageRow, 'cells'>, key: string): BoundCell | undefined =>
  cells.find(({ binding }) => lineKeyOf(binding.column) === key);
export const stageText = (rows: readonly StageRow[], ...keys: string[]): string | undefined =>
  rows.flatMap((row) => stageCells(row, keys))[0]?.text;

export const hasColumn = ({ bindings }: Pick<ColumnLayout, 'bindings'>, ...keys: string[]): boolean =>
  bindings.some(({ column }) => keys.includes(column.key));

/** Whether the sheet tells its stages apart by name, as an office's own does, and not by number as the template does. */
export const isByName = (layout: ColumnLayout): boolean =>
  !hasColumn(layout, `${STAGE}.#`) && hasColumn(layout, `${STAGE}.name`, `${STAGE}.section`);

/** The cell as if it stood in another of the form's columns. */
export function inColumn(form: TableForm, cell: BoundCell, key: string): BoundCell {
  const column = form.columns.find((each) => each.key === key) ?? cell.binding.column;
  return { ...cell, binding: { ...cell.binding, column } };
}

export const AMOUNT_KEYS = ['output', 'materialUsed'];
export const RATE_KEYS = ['kBy', 'k', 'electricity', 'ratedPower', 'facilityTime', 'productionTime'];

const MAPS = new Map(Object.entries({ technology: 'treatments', collection: 'collections', outlet: 'outlets' }));

/** Where a stage keeps what a line's column says about a pollutant of its table. */
export function tableRowPath(key: string | undefined, title: string): string[] | undefined {
  const map = MAPS.get(key ?? '');
  if (map) return [map, title];
  return key && RATE_KEYS.includes(key) ? ['rates', title, key] : undefined;
}

/** Whether the row says anything that only a typed line can. */
export const isTypedLine = ({ cells }: StageRow): boolean =>
  cells.some(({ binding }) => {
    const key = lineKeyOf(binding.column);
    return key !== undefined && key !== 'substance' && key !== 'medium' && !tableRowPath(key, '');
  });

/** Whether a stage has a table of coefficients, whatever lines it has besides. */
export const namesTable = (rows: readonly StageRow[]): boolean =>
  stageText(rows, 'pack', 'manual') !== undefined ||
  (findBuiltInIndustry(cleanCode(stageText(rows, 'industry') ?? '')) !== undefined &&
    stageText(rows, 'material', 'process') !== undefined);
