import { fold, quote, ValidationError } from '../../../../engine/calc/text';
import { parseCoefficientUnit } from '../../../../engine/reference/coefficient-unit';
import { parseCoefficient } from '../../../../engine/reference/industry-row';
import type { PrintedCell } from '../printed/table';
import type { CellList, Cells } from './cell-list';
import type { ColumnLayout } from './columns';

// What a manual prints in or over a figure's cell, besides the figure.

/** A condition has words, and no unit or multiplier. */
const CONDITIONAL = /^([^(（]+)[(（](?![^()（）]*[克吨米万千倍×/])([^()（）]*[\u4E00-\u9FFF]{2}[^()（）]*)[)）]$/;

/** 15.87（低氮燃烧）is the coefficient of 氮氧化物（低氮燃烧）. A record chooses among such variants. */
export function moveCondition(cells: Cells, list: CellList): Cells {
  const { pollutant, coefficient } = cells;
  const [, figure = '', condition] = CONDITIONAL.exec(coefficient?.text ?? '') ?? [];
  if (!pollutant?.text || !coefficient || !condition || parseCoefficient(figure.trim()) instanceof ValidationError)
    return cells;
  return {
    ...cells,
    pollutant: list.derive([pollutant, coefficient], `${pollutant.text}（${condition}）`),
    coefficient: list.derive([coefficient], figure.trim()),
  };
}

const labelOf = (text: string): string | undefined => {
  const unit = parseCoefficientUnit(text);
  return unit instanceof ValidationError ? undefined : unit.label;
};

const namesIn = (cell: PrintedCell | undefined): string[] => cell?.text.split(/[、，,/或()（）]/) ?? [];

/** A unit may name what is counted, as 千克/吨-熟料 and 千克/万块标砖 do. The row shows whether that is its product. */
export function resolveUnit(cells: Cells, list: CellList): Cells {
  const { unit } = cells;
  const text = unit?.text.replace(/\s/g, '') ?? '';
  const [, ratio, name = ''] =
    /^(.+\/[万千]?(?:吨|千克|[立平]方米))[-－—]?(?!.*(?:产品|原料))([^-－—]{2,})$/.exec(text) ?? [];
  const [isProduct, isMaterial] = [cells.product, cells.material].map(
    (cell) => ratio !== undefined && namesIn(cell).some((each) => each.endsWith(name)),
  );
  if (!unit) return cells;
  if (text.endsWith('块标砖')) return { ...cells, unit: list.derive([unit], `${text}-产品`) };
  if (isMaterial && !isProduct) return { ...cells, unit: list.derive([unit], `${ratio}-${name}`) };
  if (!isProduct || isMaterial) return cells;
  return { ...cells, unit: list.reword(unit, `${ratio}-产品`, `原表的单位是${quote(text)}，按${name}的产量计`) };
}

/** Doubts a figure under a heading with a multiplier, or with a unit that is not its row's. */
export function checkMeasures(cells: Cells, row: readonly PrintedCell[], layout: ColumnLayout, list: CellList): Cells {
  const checked = { ...cells };
  const unit = cells.unit?.text ?? '';
  for (const key of ['coefficient', 'efficiency', 'discharge'] as const) {
    const cell = cells[key];
    const measure = cell && layout.measures[row.indexOf(cell)];
    if (!cell || !measure || !/\d/.test(cell.text)) continue;
    if (fold(labelOf(unit) ?? unit).startsWith(fold(labelOf(measure) ?? measure)) && measure.includes('/')) continue;
    checked[key] = list.derive([cell], cell.text, `表头注明${quote(measure)}，该数值可能要折算。请按本行的单位填写。`);
  }
  return checked;
}
