import { PLASTICS_TABLES } from '../../../engine/methods';
import { pathIn } from './column';
import { cleanCode } from './identity';
import type { InputBuilder } from './input-builder';
import type { ColumnLayout } from './parsed-subject';
import {
  hasColumn,
  inColumn,
  isTypedLine,
  lineCell,
  lineKeyOf,
  namesTable,
  STAGE,
  stageCells,
  type StageRow,
  stageText,
} from './stage-cells';
import { addLines, withOwnCells } from './stage-lines';
import { groupStages } from './stage-rows';

const UNUSED_OUTPUT =
  '自填的各行都另有核算量，用不到这个产量。还要按内置的 292 手册核算的，请在“内置手册”列填 292；否则请删除产量。';

function addStage(builder: InputBuilder, layout: ColumnLayout, index: number, given: readonly StageRow[]): void {
  const stage = ['stages', index];
  const all = withOwnCells(layout, given);
  const [typed, others] = [all.filter(isTypedLine), all.filter((row) => !isTypedLine(row))];
  const outputIn = (rows: readonly StageRow[]) => rows.flatMap((row) => stageCells(row, ['output', 'dailyOutput']))[0];
  const hasCombination = stageText(all, 'product', 'material', 'process') !== undefined;
  // A line that multiplies the stage's amount is there in place of the manual.
  const fitsManual =
    hasCombination &&
    !namesTable(all) &&
    PLASTICS_TABLES.has(cleanCode(stageText(all, 'industry') ?? '')) &&
    typed.every((row) => lineCell(row, 'amount'));
  const takesManual = fitsManual && (typed.length === 0 || outputIn(others) !== undefined);
  const hasTable = namesTable(all) || takesManual || (hasCombination && typed.length === 0);

  builder.imply(stage, {}, given[0]?.number);
  for (const cell of all.flatMap(({ cells }) => cells)) {
    const { column } = cell.binding;
    if (column.list === 'stages' && column.role === 'input') builder.add({ ...cell, path: pathIn(stage, column) });
  }
  const withLineCells = all.filter(({ cells }) => cells.some(({ binding }) => lineKeyOf(binding.column)));
  const isTableRow = (row: StageRow) => !isTypedLine(row) && (hasTable || !lineCell(row, 'substance'));
  addLines(builder, layout, stage, { lines: withLineCells.filter((row) => !isTableRow(row)), all });

  const unused = fitsManual && !takesManual && outputIn(typed);
  if (unused) builder.ask({ ...unused, path: [...stage, 'manual'] }, UNUSED_OUTPUT);
  // The first release's template has no column for the manual, and took the only pack that fits.
  const prefersPack = hasColumn(layout, `${STAGE}.pack`) && !hasColumn(layout, `${STAGE}.manual`);
  builder.stageTables.push({ stage, takesManual, prefersPack, rows: withLineCells.filter(isTableRow) });
}

/** A row that names a material, and no pollutant or coefficient, is no line: its 用量 is the stage's use of that material. */
function withMaterialUsed({ form }: ColumnLayout, row: StageRow): StageRow {
  const amount = lineCell(row, 'amount');
  if (!amount || lineCell(row, 'substance') || !stageText([row], 'material') || stageText([row], 'materialUsed'))
    return row;
  const cells = row.cells.map((cell) => (cell === amount ? inColumn(form, cell, `${STAGE}.materialUsed`) : cell));
  return isTypedLine({ ...row, cells }) ? row : { ...row, cells };
}

/** Adds a factory's stages. Returns the number that the table gives each, if it numbers any. */
export function addStages(
  builder: InputBuilder,
  layout: ColumnLayout,
  rows: readonly StageRow[],
): string[] | undefined {
  const stages = groupStages(
    layout,
    rows.map((row) => withMaterialUsed(layout, row)),
  );
  for (const [index, stage] of stages.entries()) addStage(builder, layout, index, stage.rows);
  return stages.some(({ ordinal }) => ordinal) ? stages.map(({ ordinal }) => ordinal) : undefined;
}
