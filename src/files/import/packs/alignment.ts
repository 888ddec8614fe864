import { Refusal } from '../../../engine/calc/text';
import { AT, mediumNamed } from '../../../engine/reference/industry-row';
import { parseLineUnit } from '../../../engine/reference/line-unit';
import type { AlignHeader } from './find-rows';

// Copying a manual's table loses its merged cells, which moves the cells after them to the left.

const isLineUnit = (text = ''): boolean => text.includes('/') && !(parseLineUnit(text) instanceof Refusal);
const isMedium = (text: string): boolean => !/量|[a-z]/i.test(text) && mediumNamed(text) !== undefined;
const isNumber = (text = ''): boolean => /^[\d.]+%?$/.test(text);

/** The manuals put one heading, 污染物指标, over the medium and the pollutant. Its second cell may be blank or lost. */
export const alignHeader: AlignHeader = (indexes, headings, lines) => {
  const column = indexes[AT.pollutant] ?? -1;
  if (column < 0 || indexes[AT.medium] !== -1) return indexes;
  const count = (at: number, test: (text: string) => boolean) =>
    lines.filter(({ cells }) => test(cells[at] ?? '')).length;
  const moved = (medium: number, pollutant: number, shift = 0) =>
    indexes.map((each, at) => {
      if (at === AT.medium || at === AT.pollutant) return at === AT.medium ? medium : pollutant;
      return each > column ? each + shift : each;
    });

  const unit = indexes[AT.unit] ?? -1;
  const holdsMedia = count(column, isMedium) * 2 >= count(column, Boolean);
  const isNextFree = !indexes.includes(column + 1) && headings[column + 1]?.isSpanned;
  if (holdsMedia && isNextFree && count(column + 1, Boolean) > 0) return moved(column, column + 1);
  if (unit > column && count(unit + 1, isLineUnit) > count(unit, isLineUnit)) return moved(column, column + 1, 1);
  return !indexes.includes(column - 1) && count(column - 1, isMedium) > 0 ? moved(column - 1, column) : indexes;
};

/** The evidence that a row's cells are under the wrong headings, and what the row may start for the rows below. */
export function findMisalignment(cells: readonly (string | undefined)[]) {
  const unit = isLineUnit(cells[AT.unit]) ? -1 : cells.findIndex((cell, at) => at < AT.note && isLineUnit(cell));
  if (unit >= 0) {
    const before = cells.slice(AT.codes + 1, unit).filter(Boolean).length;
    return { sign: `单位“${cells[unit]}”不在“单位”一列`, opens: before > 2 ? 'combination' : 'pollutant' } as const;
  }
  const misplaced = [AT.product, AT.material, AT.process, AT.medium, AT.pollutant, AT.treatment].find(
    (at) => isNumber(cells[at]) && (at >= AT.medium || !cells[AT.coefficient]),
  );
  return misplaced === undefined ? undefined : { sign: `数字“${cells[misplaced]}”落在了名称的列里`, opens: undefined };
}
