import { constant, type Quantity } from '../../core/quantity';
import { unit } from '../../core/unit';

export const ANY_SCALE = '所有规模';

const OPEN_ENDED = /^([≤≥<>])([\d.]+)(.+)$/;
const BETWEEN = /^\(([\d.]+)~([\d.]+)\)(.+)$/;

function inOpenEnded(label: string, capacity: Quantity): boolean {
  const [, sign, limit, unitLabel] = OPEN_ENDED.exec(label) ?? [];
  if (!limit || !unitLabel) return false;
  const end = constant(limit, unit(unitLabel));
  if (sign === '≤') return capacity.atMost(end).holds;
  if (sign === '≥') return capacity.atLeast(end).holds;
  return (sign === '<' ? capacity.below(end) : capacity.above(end)).holds;
}

function inBetween(label: string, capacity: Quantity): boolean {
  const [, low, high, unitLabel] = BETWEEN.exec(label) ?? [];
  if (!low || !high || !unitLabel) return false;
  const measure = unit(unitLabel);
  return capacity.atLeast(constant(low, measure)).holds && capacity.below(constant(high, measure)).holds;
}

/**
 * The class, of those printed, that a capacity falls in. A class printed with ≤ or ≥ has its end;
 * where two ranges meet, the end belongs to the larger.
 */
export function scaleClassOf(capacity: Quantity, classes: readonly string[]): string | undefined {
  return classes.find((each) => inOpenEnded(each, capacity)) ?? classes.find((each) => inBetween(each, capacity));
}
