import { all, constant, type Quantity, type Test } from '../../calc/quantity';
import { unit } from '../../calc/unit';

export const ANY_SCALE = '所有规模';

const OPEN_ENDED = /^([≤≥<>])([\d.]+)(.+)$/;
const BETWEEN = /^\(([\d.]+)~([\d.]+)\)(.+)$/;

function inOpenEnded(label: string, capacity: Quantity): Test | undefined {
  const [, sign, limit, unitLabel] = OPEN_ENDED.exec(label) ?? [];
  if (!limit || !unitLabel) return undefined;
  const end = constant(limit, unit(unitLabel));
  if (sign === '≤') return capacity.atMost(end);
  if (sign === '≥') return capacity.atLeast(end);
  return sign === '<' ? capacity.below(end) : capacity.above(end);
}

function inBetween(label: string, capacity: Quantity): Test | undefined {
  const [, low, high, unitLabel] = BETWEEN.exec(label) ?? [];
  if (!low || !high || !unitLabel) return undefined;
  const measure = unit(unitLabel);
  return all(capacity.atLeast(constant(low, measure)), capacity.below(constant(high, measure)));
}

/**
 * The class, of those printed, that a capacity falls in. A class printed with ≤ or ≥ has its end;
 * where two ranges meet, the end belongs to the larger.
 */
export function scaleClassOf(capacity: Quantity, classes: readonly string[]): string | undefined {
  return (
    classes.find((each) => inOpenEnded(each, capacity)?.holds) ??
    classes.find((each) => inBetween(each, capacity)?.holds)
  );
}

/** The test that `scaleClassOf` gives this class. */
export function isOfClass(capacity: Quantity, scale: string, classes: readonly string[]): Test {
  const between = inBetween(scale, capacity);
  const openEnded = (between ? classes : [scale]).flatMap((each) => inOpenEnded(each, capacity) ?? []);
  return between ? all(between, ...openEnded.map(({ truth }) => truth.isZero())) : all(...openEnded);
}
