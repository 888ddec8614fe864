import { toHalfWidth } from '../../../engine/calc/number-text';
import { COMBINATION_KEYS } from '../../../engine/reference/industry-row';
import type { BoundCell } from './answers';
import { REPEATED } from './list-rows';
import type { ColumnLayout } from './parsed-subject';
import {
  AMOUNT_KEYS,
  isByName,
  isTypedLine,
  lineCell,
  namesTable,
  RATE_KEYS,
  stageCells,
  stageKeyOf,
  type StageRow,
} from './stage-cells';

// Which of a factory's rows make up one stage.

export interface StageRows {
  /** The number that the table gives it, or empty. */
  readonly ordinal: string;
  readonly rows: StageRow[];
}

const NAMING_KEYS: readonly (string | undefined)[] = ['name', 'industry', 'manual', 'pack', ...COMBINATION_KEYS];

const ownCells = ({ cells }: StageRow): BoundCell[] =>
  cells.filter(({ binding }) => binding.column.list === 'stages' && binding.column.role !== 'ordinal');

const textUnder = (rows: readonly StageRow[], { binding }: BoundCell): string | undefined =>
  rows.flatMap(({ cells }) => cells).find((each) => each.binding === binding)?.text;

/** A stage's cells may be left blank, merged or copied down beside each of its pollutants. */
function continues(layout: ColumnLayout, { rows }: StageRows, row: StageRow): boolean {
  const isTyped = isTypedLine(row);
  if (!isTyped && !lineCell(row, 'substance')) return ownCells(row).length === 0;
  return ownCells(row).every((cell) => {
    const [key = '', before] = [stageKeyOf(cell.binding.column), textUnder(rows, cell)];
    if (cell.text === before) return true;
    if (NAMING_KEYS.includes(key) || (isTyped && !isByName(layout))) return false;
    if (before === undefined) return true;
    // A second stage would count the whole table again.
    if (!isTyped) return !/^(output|dailyOutput)$/.test(key);
    return key === 'treatment' || RATE_KEYS.includes(key) || (AMOUNT_KEYS.includes(key) && !namesTable(rows));
  });
}

/** The rows may be sorted by pollutant. One that names its stage in full then goes back to it. */
function findEarlier(layout: ColumnLayout, stages: readonly StageRows[], row: StageRow): StageRows | undefined {
  const names = (each: StageRow | undefined) => each && stageCells(each, NAMING_KEYS).map(({ text }) => text);
  const own = names(row)?.join();
  if (!own || (isTypedLine(row) && !isByName(layout))) return undefined;
  return stages.find((stage) => names(stage.rows[0])?.join() === own && continues(layout, stage, row));
}

/** Rejects the first figure of a stage that only repeats the stage above. */
function withRepeatFlagged(row: StageRow, above: StageRow | undefined): StageRow {
  const textsOf = ({ cells }: StageRow) =>
    JSON.stringify(cells.flatMap(({ binding, text }) => (binding.column.list ? [binding.index, text] : [])));
  if (!above || textsOf(above) !== textsOf(row)) return row;
  const figure = ownCells(row).find(({ binding }) => binding.column.kind === 'number');
  return { ...row, cells: row.cells.map((cell) => (cell === figure ? { ...cell, problem: REPEATED } : cell)) };
}

export function groupStages(layout: ColumnLayout, rows: readonly StageRow[]): StageRows[] {
  const stages: StageRows[] = [];
  let last: StageRows | undefined;
  for (const row of rows) {
    if (!row.cells.some(({ binding }) => binding.column.list && binding.column.role !== 'ordinal')) continue;
    const ordinal = toHalfWidth(stageCells(row, ['#'])[0]?.text ?? '').replace(/^0+(?=\d)|\.0*$/g, '');
    let stage = ordinal ? stages.find((each) => each.ordinal === ordinal) : undefined;
    if (!ordinal) stage = last && continues(layout, last, row) ? last : findEarlier(layout, stages, row);
    if (stage) stage.rows.push(row);
    else stages.push((stage = { ordinal, rows: [ordinal ? row : withRepeatFlagged(row, last?.rows[0])] }));
    last = stage;
  }
  return stages;
}
