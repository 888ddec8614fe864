import { type Exact, negate, ONE } from './exact';
import { normalizeNumberText, NUMBER_PATTERN, parseNumber } from './number-text';
import { constant, type Quantity, sum } from './quantity';
import { quote, ValidationError } from './text';
import type { Unit } from './unit';

/** A coefficient as the manuals print it: a number, or linear in parameters (`19S`, `0.5Sar+98.2`). */
export type Linear = readonly { readonly factor: Exact; readonly parameter?: string }[];

const TERM = new RegExp(
  `^ ?(?<sign>[+-]?) ?(?<number>${NUMBER_PATTERN})?(?: ?(?<times>[×*])? ?(?<parameter>[A-Za-z]+))?`,
);
const MAX_LENGTH = 120;

export function parseLinear(typed: string | number, unitLabel = ''): Linear | ValidationError {
  const number = parseNumber(typed, unitLabel);
  if (!(number instanceof ValidationError)) return [{ factor: number }];
  let rest = normalizeNumberText(String(typed));
  // Without a parameter, "2-5" is more likely a range than a subtraction.
  if (!/[A-Za-z]/.test(rest) || rest.length > MAX_LENGTH) return number;

  const error = new ValidationError(
    `无法识别${quote(String(typed))}。请填写一个数，或含参数的一次式，如 19S、0.5Sar+98.2。`,
  );
  const terms: Linear[number][] = [];
  while (rest) {
    const match = TERM.exec(rest);
    const { sign, number: digits, times, parameter } = match?.groups ?? {};
    if (!match || !(digits || parameter) || (times && !digits) || (terms.length > 0 && !sign)) return error;
    const factor = digits ? parseNumber(digits) : ONE;
    if (factor instanceof ValidationError) return factor;
    terms.push({ factor: sign === '-' ? negate(factor) : factor, parameter });
    rest = rest.slice(match[0].length);
  }
  return parametersOf(terms).length > 0 ? terms : error;
}

export const parametersOf = (linear: Linear): string[] => linear.flatMap((term) => term.parameter ?? []);

/** The value of a coefficient that has no parameters. */
export const plainValue = (linear: Linear): Exact | undefined =>
  parametersOf(linear).length === 0 ? linear[0]?.factor : undefined;

/** The coefficient as a formula over its parameters, which are pure numbers. */
export function linearFormula(linear: Linear, unit: Unit, parameter: (name: string) => Quantity): Quantity {
  const terms = linear.map((term) => {
    const factor = constant(term.factor, unit);
    return term.parameter ? factor.times(parameter(term.parameter)) : factor;
  });
  return sum(terms, unit);
}
