import { Refusal } from '../../../engine/calc/text';
import { AT, mediumNamed } from '../../../engine/reference/industry-row';
import { parseLineUnit } from '../../../engine/reference/line-unit';
import type { Align } from './locate';

// Copying a manual's table loses its merged cells, which moves the cells after them to the left.

const isLineUnit = (text = ''): boolean => text.includes('/') && !(parseLineUnit(text) instanceof Refusal);
const isMedium = (text: string): boolean => !/量|[a-z]/i.test(text) && mediumNamed(text) !== undefined;
const isNumber = (text = ''): boolean => /^[\d.]+%?$/.test(text);

/** The manuals head the medium and the pollutant with one 污染物指标. Its second cell may be blank, or lost. */
export const alignHeader: Align = (places, headings, lines) => {
  const place = places[AT.pollutant] ?? -1;
  if (place < 0 || places[AT.medium] !== -1) return places;
  const count = (at: number, test: (text: string) => boolean) =>
    lines.filter(({ cells }) => test(cells[at] ?? '')).length;
  const moved = (medium: number, pollutant: number, shift = 0) =>
    places.map((each, at) => {
      if (at === AT.medium || at === AT.pollutant) return at === AT.medium ? medium : pollutant;
      return each > place ? each + shift : each;
    });

  const unit = places[AT.unit] ?? -1;
  const holdsMedia = count(place, isMedium) * 2 >= count(place, Boolean);
  if (holdsMedia && !places.includes(place + 1) && headings[place + 1]?.isSpanned && count(place + 1, Boolean) > 0) {
    return moved(place, place + 1);
  }
  if (unit > place && count(unit + 1, isLineUnit) > count(unit, isLineUnit)) return moved(place, place + 1, 1);
  return !places.includes(place - 1) && count(place - 1, isMedium) > 0 ? moved(place - 1, place) : places;
};

/** The sign that a row's cells stand under the wrong headings, and what the row may begin that later rows continue. */
export function misalignmentOf(cells: readonly (string | undefined)[]) {
  const unit = isLineUnit(cells[AT.unit]) ? -1 : cells.findIndex((cell, at) => at < AT.note && isLineUnit(cell));
  if (unit >= 0) {
    const before = cells.slice(AT.codes + 1, unit).filter(Boolean).length;
    return { sign: `单位“${cells[unit]}”不在“单位”一列`, opens: before > 2 ? 'combination' : 'pollutant' } as const;
  }
  const stray = [AT.product, AT.material, AT.process, AT.medium, AT.pollutant, AT.treatment].find(
    (at) => isNumber(cells[at]) && (at >= AT.medium || !cells[AT.coefficient]),
  );
  return stray === undefined ? undefined : { sign: `数字“${cells[stray]}”落在了名称的列里`, opens: undefined };
}
