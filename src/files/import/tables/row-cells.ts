import type { ColumnBinding, TableRow } from '../../spreadsheet/columns/parsed-subject';
import { isDash, isDitto } from '../../spreadsheet/read/cells';

// Cells whose meaning is partly in another cell.

/** Appends the unit from a units column to its figure, so that the cell is parsed like any figure with a unit. */
export function withRowUnits(row: TableRow, bindings: readonly ColumnBinding[]): TableRow {
  let cells: string[] | undefined;
  for (const { index, unitIndex } of bindings) {
    const unit = unitIndex === undefined ? undefined : row.cells[unitIndex];
    if (unit && !isDash(unit) && /[\d０-９万]$/.test(row.cells[index] ?? ''))
      (cells ??= [...row.cells])[index] += ` ${unit}`;
  }
  return cells ? { ...row, cells } : row;
}

const DITTO_FIGURE = '“同上”会把上一行的数重复计算。确为该数值的，请直接填写。';

/** Replaces each 同上 with the text above it. Such a figure is in question, as a merged one is. */
export function withDittos(row: TableRow, above: TableRow | undefined, units: readonly ColumnBinding[]): TableRow {
  const isRepeat = (index: number) => isDitto(row.cells[index] ?? '') && Boolean(above?.cells[index]);
  const dittos = [...row.cells.keys()].filter(isRepeat);
  if (!above || dittos.length === 0) return row;
  // A figure that is repeated keeps its unit.
  const blankUnits = units.flatMap(({ index, unitIndex = -1 }) =>
    isRepeat(index) && !row.cells[unitIndex] ? unitIndex : [],
  );
  const cells = row.cells.map((text, at) => (isRepeat(at) || blankUnits.includes(at) ? (above.cells[at] ?? '') : text));
  const cellQuestions = new Map([...dittos.map((at) => [at, DITTO_FIGURE] as const), ...(row.cellQuestions ?? [])]);
  return { ...row, cells, cellQuestions, repeats: [...(row.repeats ?? []), ...dittos] };
}
