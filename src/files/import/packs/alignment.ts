import { ValidationError } from '../../../engine/calc/text';
import { parseCoefficientUnit } from '../../../engine/reference/coefficient-unit';
import { INDUSTRY_COLUMN_INDEX, parseMedium } from '../../../engine/reference/industry-row';
import type { AlignHeader } from './find-rows';

// Copying a manual's table loses its merged cells, which moves the cells after them to the left.

const isLineUnit = (text = ''): boolean =>
  text.includes('/') && !(parseCoefficientUnit(text) instanceof ValidationError);
const isMedium = (text: string): boolean => !/量|[a-z]/i.test(text) && parseMedium(text) !== undefined;
const isNumber = (text = ''): boolean => /^[\d.]+%?$/.test(text);

/** The manuals put one heading, 污染物指标, over the medium and the pollutant. Its second cell may be blank or lost. */
export const alignHeader: AlignHeader = (indexes, headings, lines) => {
  const column = indexes[INDUSTRY_COLUMN_INDEX.pollutant] ?? -1;
  if (column < 0 || indexes[INDUSTRY_COLUMN_INDEX.medium] !== -1) return indexes;
  const count = (at: number, test: (text: string) => boolean) =>
    lines.filter(({ cells }) => test(cells[at] ?? '')).length;
  const moved = (medium: number, pollutant: number, shift = 0) =>
    indexes.map((each, at) => {
      if (at === INDUSTRY_COLUMN_INDEX.medium || at === INDUSTRY_COLUMN_INDEX.pollutant)
        return at === INDUSTRY_COLUMN_INDEX.medium ? medium : pollutant;
      return each > column ? each + shift : each;
    });

  const unit = indexes[INDUSTRY_COLUMN_INDEX.unit] ?? -1;
  const holdsMedia = count(column, isMedium) * 2 >= count(column, Boolean);
  const isNextFree = !indexes.includes(column + 1) && headings[column + 1]?.isSpanned;
  if (holdsMedia && isNextFree && count(column + 1, Boolean) > 0) return moved(column, column + 1);
  if (unit > column && count(unit + 1, isLineUnit) > count(unit, isLineUnit)) return moved(column, column + 1, 1);
  return !indexes.includes(column - 1) && count(column - 1, isMedium) > 0 ? moved(column - 1, column) : indexes;
};

/** The evidence that a row's cells are under the wrong headings, and what the row may start for the rows below. */
export function findMisalignment(cells: readonly (string | undefined)[]) {
  const unit = isLineUnit(cells[INDUSTRY_COLUMN_INDEX.unit])
    ? -1
    : cells.findIndex((cell, at) => at < INDUSTRY_COLUMN_INDEX.note && isLineUnit(cell));
  if (unit >= 0) {
    const before = cells.slice(INDUSTRY_COLUMN_INDEX.codes + 1, unit).filter(Boolean).length;
    return { sign: `单位“${cells[unit]}”不在“单位”一列`, opens: before > 2 ? 'combination' : 'pollutant' } as const;
  }
  const misplaced = [
    INDUSTRY_COLUMN_INDEX.product,
    INDUSTRY_COLUMN_INDEX.material,
    INDUSTRY_COLUMN_INDEX.process,
    INDUSTRY_COLUMN_INDEX.medium,
    INDUSTRY_COLUMN_INDEX.pollutant,
    INDUSTRY_COLUMN_INDEX.treatment,
  ].find(
    (at) => isNumber(cells[at]) && (at >= INDUSTRY_COLUMN_INDEX.medium || !cells[INDUSTRY_COLUMN_INDEX.coefficient]),
  );
  return misplaced === undefined ? undefined : { sign: `数字“${cells[misplaced]}”落在了名称的列中`, opens: undefined };
}
