import { toNumber } from '../../engine/calc/exact';
import { memoizeWeakly } from '../../engine/calc/memoize';
import { operandsOf } from '../../engine/calc/node';
import type { Quantity } from '../../engine/calc/quantity';

// A spreadsheet uses doubles, in which 0.1 + 0.2 is above 0.3. Formulas round the difference of two sides before
// comparing it with 0, so that a figure exactly at a range's end is judged as the engine judges it.

const SIGNIFICANT_DIGITS = 12;

const magnitude = ({ value }: Quantity): number => (value ? Math.abs(toNumber(value)) : 0);

/** The magnitude to which a quantity's rounding error is proportional. For a difference, that of its terms. */
const errorScale = memoizeWeakly((quantity: Quantity): number =>
  Math.max(magnitude(quantity), inheritedScale(quantity) || 0),
);

function inheritedScale({ node }: Quantity): number {
  if (node.kind === 'replaced') return 0;
  if (node.kind === 'convert') return errorScale(node.operand) * 10 ** node.shift;
  const operands = operandsOf(node).slice(node.kind === 'choose' ? 1 : 0);
  const [a, b] = operands;
  if (node.kind === 'operation' && a && b) {
    if (node.operation === 'product') return errorScale(a) * errorScale(b);
    if (node.operation === 'quotient') return errorScale(a) / (magnitude(b) || Infinity);
  }
  return operands.reduce((max, each) => Math.max(max, errorScale(each)), 0);
}

/** The decimals to round `a − b` to. The smaller side decides: in a near tie, both sides are of that size. */
export function decimalsToCompare(a: Quantity, b: Quantity): number {
  const sizes = [errorScale(a), errorScale(b)].filter((scale) => scale > 0);
  if (sizes.length === 0) return SIGNIFICANT_DIGITS;
  return SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(Math.min(...sizes)));
}
