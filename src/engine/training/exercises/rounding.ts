import { absolute, compare, type Exact, leadingPower, multiply, powerOfTen, subtract } from '../../calc/exact';
import { plainDecimal } from '../../calc/format';

export const MIN_DIGITS = 3;

/** Allows for a ratio rounded on the way, within one step: 0.05 %. */
const TOLERANCE: Exact = { n: 5n, d: 10_000n };
const HALF: Exact = { n: 1n, d: 2n };

/** The power of ten of the last digit that is not 0. */
function lastPlace(value: Exact): number {
  const [whole = '', decimals = ''] = plainDecimal(value).split('.');
  return decimals ? -decimals.length : whole.length - whole.replace(/0+$/, '').length;
}

/** Whether `answer` is `value` rounded, with a tie going either way, to `digits` significant digits or more. */
export function isRoundingOf(answer: Exact, value: Exact, digits = MIN_DIGITS): boolean {
  if (value.n === 0n || answer.n === 0n) return value.n === answer.n;
  const error = absolute(subtract(answer, value));
  if (compare(error, multiply(absolute(value), TOLERANCE)) <= 0) return true;
  if (compare(error, multiply(absolute(value), HALF)) > 0) return false;
  const place = Math.min(lastPlace(answer), leadingPower(value) - digits + 1);
  return compare(error, multiply(HALF, powerOfTen(place))) <= 0;
}
