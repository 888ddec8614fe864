import { compare, type Exact, exact } from '../calc/exact';
import { parseNumber } from '../calc/number-text';
import { ValidationError } from '../calc/text';

/** In per cent. No manual sets one: it is ours. */
export const DEFAULT_DEVIATION_LIMIT = '20';

const OUT_OF_RANGE = new ValidationError('偏差阈值应为 0 至 100 之间的百分数，如 20。');

/** Reads a `Project.deviationLimit`, in per cent. A blank is the default. */
export function parseDeviationLimit(typed = ''): Exact | ValidationError {
  const limit = parseNumber(typed.trim() || DEFAULT_DEVIATION_LIMIT, '%');
  return limit instanceof ValidationError || limit.n < 0n || compare(limit, exact(100)) > 0 ? OUT_OF_RANGE : limit;
}
