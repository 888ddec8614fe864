import { parseAmount, withLimitMark } from '../../engine/calc/amount';
import { multiply } from '../../engine/calc/exact';
import { plainDecimal } from '../../engine/calc/format';
import { fold, ValidationError } from '../../engine/calc/text';
import { NUMBER } from '../../engine/calc/unit';
import type { FileUnit, Measure } from './units';

const LIMITS = { flow: {}, concentration: { measured: true } } as const;
const NO_VALUE = /^([-—–−/\\*]*|#?n\/?a|nan|null|none|无|缺失|无数据)$/;
const DECIMAL_PLACES = 15;

/** Whether a cell says that there is no figure. */
export const isNoValue = (cell: string): boolean => NO_VALUE.test(fold(cell));

/** Parses a cell and converts it to the record's unit, as the text of a reading. Undefined if the cell has no value. */
export function parseReading(
  cell: string,
  measure: Measure,
  { factor }: FileUnit,
): string | ValidationError | undefined {
  if (isNoValue(cell)) return undefined;
  const limits = LIMITS[measure];
  const value = parseAmount(cell, NUMBER, limits);
  if (value instanceof ValidationError) return value;
  return withLimitMark(plainDecimal(multiply(value, factor), DECIMAL_PLACES), cell, limits);
}
