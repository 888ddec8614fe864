import { formatWithUnit, tableCellOf, formatQuantity, replacementOf } from '../../calc/describe';
import type { Scope } from '../../calc/inputs/scope';
import { any, type Quantity, type Test } from '../../calc/quantity';
import { unitSlipWarning } from '../../calc/slips';
import type { Working } from '../../calc/working';
import type { CheckValues } from './coefficients';

/** Whether the manual prints no such cell, and the user has supplied none. */
function isLacking(coefficient: Quantity): boolean {
  const source = tableCellOf(coefficient);
  return source !== undefined && !source.address.cell && !replacementOf(coefficient);
}

/** The test that a figure is out of range. There is none if the range has neither end. */
export function rangeTest({ low, high }: CheckValues): ((figure: Quantity) => Test) | undefined {
  const hasLow = !isLacking(low);
  const hasHigh = !isLacking(high);
  if (!hasLow && !hasHigh) return undefined;
  if (hasLow && hasHigh) return (figure) => figure.outside(low, high);
  return (figure) => any(hasLow ? figure.below(low) : figure.above(high));
}

export function outOfRange(figure: Quantity, { low, high }: CheckValues): string {
  const range = low.value && high.value ? `（${formatQuantity(low)} 至 ${formatQuantity(high)}）` : '';
  return `为 ${formatWithUnit(figure)}，不在校核范围${range}之内`;
}

export const replacedBy = ({ mean }: CheckValues): string => `按手册改用平均值（${formatWithUnit(mean)}）`;

/** Asks whether a figure has slipped, naming its row, since a grid has many of the same label. */
export function askAboutSlip(work: Working, row: Scope, doubt: Parameters<typeof unitSlipWarning>[0]): void {
  const { measure = doubt.figure, low, high } = doubt;
  const question = measure.value && low.value && high.value && unitSlipWarning(doubt);
  if (question) work.report({ ...question, message: row.where + question.message });
}
