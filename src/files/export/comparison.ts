import { toNumber } from '../../engine/calc/exact';
import { operandsOf } from '../../engine/calc/node';
import type { Quantity } from '../../engine/calc/quantity';

// A spreadsheet works in doubles, in which 0.1 + 0.2 is above 0.3. So that a figure exactly on a range's end is judged
// as the engine judges it, two sides' difference is rounded before it is compared with 0.

const SIGNIFICANT_DIGITS = 12;

const sizeOf = ({ value }: Quantity): number => (value ? Math.abs(toNumber(value)) : 0);

const scales = new WeakMap<Quantity, number>();

/** The size that a quantity's rounding error is in proportion to. For a difference, that is the size of its terms. */
function scaleOf(quantity: Quantity): number {
  let scale = scales.get(quantity);
  if (scale === undefined) scales.set(quantity, (scale = Math.max(sizeOf(quantity), inheritedScale(quantity) || 0)));
  return scale;
}

function inheritedScale({ node }: Quantity): number {
  if (node.kind === 'replaced') return 0;
  if (node.kind === 'convert') return scaleOf(node.operand) * 10 ** node.shift;
  const operands = operandsOf(node).slice(node.kind === 'choose' ? 1 : 0);
  const [a, b] = operands;
  if (node.kind === 'operation' && a && b) {
    if (node.operation === 'product') return scaleOf(a) * scaleOf(b);
    if (node.operation === 'quotient') return scaleOf(a) / (sizeOf(b) || Infinity);
  }
  return operands.reduce((most, each) => Math.max(most, scaleOf(each)), 0);
}

/** The decimals to round `a − b` to. It goes by the smaller side: where they nearly tie, both are of that size. */
export function placesToCompare(a: Quantity, b: Quantity): number {
  const sizes = [scaleOf(a), scaleOf(b)].filter((scale) => scale > 0);
  if (sizes.length === 0) return SIGNIFICANT_DIGITS;
  return SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(Math.min(...sizes)));
}
