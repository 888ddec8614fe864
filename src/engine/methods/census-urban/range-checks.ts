import { formatWithUnit, tableCellOf, formatQuantity, replacementOf } from '../../calc/describe';
import type { Scope } from '../../calc/inputs/scope';
import { any, type Quantity, type Test } from '../../calc/quantity';
import { unitSlipWarning } from '../../calc/slips';
import type { Working } from '../../calc/working';
import type { CheckValues } from './coefficients';

/** Whether the manual prints no such cell and the user has supplied no value for it. */
function isAbsent(coefficient: Quantity): boolean {
  const source = tableCellOf(coefficient);
  return source !== undefined && !source.address.cell && !replacementOf(coefficient);
}

/** The test that a figure is out of range. There is none if the range has neither end. */
export function rangeTest({ low, high }: CheckValues): ((figure: Quantity) => Test) | undefined {
  const hasLow = !isAbsent(low);
  const hasHigh = !isAbsent(high);
  if (!hasLow && !hasHigh) return undefined;
  if (hasLow && hasHigh) return (figure) => figure.outside(low, high);
  return (figure) => any(hasLow ? figure.below(low) : figure.above(high));
}

export function formatOutOfRange(figure: Quantity, { low, high }: CheckValues): string {
  const range = low.value && high.value ? `（${formatQuantity(low)} 至 ${formatQuantity(high)}）` : '';
  return `为 ${formatWithUnit(figure)}，不在校核范围${range}之内`;
}

export const formatReplacement = ({ mean }: CheckValues): string => `按手册改用平均值（${formatWithUnit(mean)}）`;

/** Warns of a possible slip of the unit. The message names the row, since a grid has many fields with one label. */
export function reportSlip(work: Working, row: Scope, suspect: Parameters<typeof unitSlipWarning>[0]): void {
  const { measure = suspect.figure, low, high } = suspect;
  const warning = measure.value && low.value && high.value && unitSlipWarning(suspect);
  if (warning) work.report({ ...warning, message: row.where + warning.message });
}
