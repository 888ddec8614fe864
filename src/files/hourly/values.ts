import { parseAmount, withLimitMark } from '../../engine/calc/amount';
import { multiply } from '../../engine/calc/exact';
import { plainDecimal } from '../../engine/calc/format';
import { fold, Refusal } from '../../engine/calc/text';
import { NUMBER } from '../../engine/calc/unit';
import type { FileUnit, Measure } from './units';

const LIMITS = { flow: {}, concentration: { measured: true } } as const;
const NOTHING = /^([-—–−/\\*]*|#?n\/?a|nan|null|none|无|缺失|无数据)$/;
const PLACES = 15;

/** Whether a cell says that there is no figure. */
export const isNothing = (cell: string): boolean => NOTHING.test(fold(cell));

/** A cell's figure as a reading holds it, in the record's unit. Undefined if the cell has none. */
export function figureIn(cell: string, measure: Measure, { factor }: FileUnit): string | Refusal | undefined {
  if (isNothing(cell)) return undefined;
  const limits = LIMITS[measure];
  const value = parseAmount(cell, NUMBER, limits);
  if (value instanceof Refusal) return value;
  return withLimitMark(plainDecimal(multiply(value, factor), PLACES), cell, limits);
}
