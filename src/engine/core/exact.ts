/** An exact fraction with a positive denominator. It is never reduced: that costs more than it saves. */
export interface Exact {
  readonly n: bigint;
  readonly d: bigint;
}

export const ZERO: Exact = { n: 0n, d: 1n };
export const ONE: Exact = { n: 1n, d: 1n };

const powers: bigint[] = [];
const tenTo = (exponent: number): bigint => (powers[exponent] ??= BigInt(`1${'0'.repeat(exponent)}`));
const magnitude = (n: bigint): bigint => (n < 0n ? -n : n);

export function powerOfTen(exponent: number): Exact {
  return exponent < 0 ? { n: 1n, d: tenTo(-exponent) } : { n: tenTo(exponent), d: 1n };
}

/** The value of a decimal literal in our own code or data. What users type goes through `parseNumber`. */
export function exact(literal: number | string): Exact {
  const match = /^(-?\d*)\.?(\d*)(?:e([+-]?\d+))?$/.exec(String(literal));
  if (!match) throw new Error(`Not a decimal literal: ${literal}`);
  const [, whole = '', decimals = '', exponent = '0'] = match;
  return multiply({ n: BigInt(whole + decimals), d: 1n }, powerOfTen(Number(exponent) - decimals.length));
}

export function add(a: Exact, b: Exact): Exact {
  if (a.d === b.d) return { n: a.n + b.n, d: a.d };
  if (a.d % b.d === 0n) return { n: a.n + b.n * (a.d / b.d), d: a.d };
  if (b.d % a.d === 0n) return { n: a.n * (b.d / a.d) + b.n, d: b.d };
  return { n: a.n * b.d + b.n * a.d, d: a.d * b.d };
}

export const negate = (a: Exact): Exact => ({ n: -a.n, d: a.d });
export const subtract = (a: Exact, b: Exact): Exact => add(a, negate(b));
export const multiply = (a: Exact, b: Exact): Exact => ({ n: a.n * b.n, d: a.d * b.d });

/** Undefined where the divisor is 0. */
export function divide(a: Exact, b: Exact): Exact | undefined {
  if (b.n === 0n) return undefined;
  return b.n < 0n ? { n: -a.n * b.d, d: a.d * -b.n } : { n: a.n * b.d, d: a.d * b.n };
}

export function compare(a: Exact, b: Exact): -1 | 0 | 1 {
  const difference = a.n * b.d - b.n * a.d;
  if (difference === 0n) return 0;
  return difference < 0n ? -1 : 1;
}

export const isWhole = (a: Exact): boolean => a.n % a.d === 0n;

/** Rounds half to even (GB/T 8170). The result's denominator is 10 to the power of `places`. */
export function round(a: Exact, places: number): Exact {
  const d = tenTo(places);
  const scaled = magnitude(a.n) * d;
  const floor = scaled / a.d;
  const twiceRest = (scaled % a.d) * 2n;
  const n = twiceRest > a.d || (twiceRest === a.d && floor % 2n === 1n) ? floor + 1n : floor;
  return { n: a.n < 0n ? -n : n, d };
}

const LARGEST_DENOMINATOR = tenTo(120);

/**
 * A sum, exact while its denominator stays small. Past that, terms are added at a scale of 10⁻³⁰ and
 * the sum is rounded to 10⁻²⁰, which sheds the terms' errors, so that a tie is still a tie.
 */
export function total(terms: readonly Exact[]): Exact {
  let sum = ZERO;
  for (const term of terms) {
    sum = add(sum, term);
    if (sum.d > LARGEST_DENOMINATOR) {
      return round(
        terms.reduce((fixed, each) => add(fixed, round(each, 30)), ZERO),
        20,
      );
    }
  }
  return sum;
}

/** The power of ten of the leading digit: 2 for 345, -3 for 0.002, and 0 for 0. */
export function leadingPower(a: Exact): number {
  if (a.n === 0n) return 0;
  const size = { n: magnitude(a.n), d: a.d };
  const guess = size.n.toString().length - size.d.toString().length;
  return compare(size, powerOfTen(guess)) < 0 ? guess - 1 : guess;
}

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** The nearest double, for output only. */
export function toNumber(a: Exact): number {
  if (magnitude(a.n) <= SAFE && a.d <= SAFE) return Number(a.n) / Number(a.d);
  const places = Math.max(0, 24 - leadingPower(a));
  return Number(`${round(a, places).n}e-${places}`);
}
