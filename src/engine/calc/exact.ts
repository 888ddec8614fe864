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

const word = new BigUint64Array([1n]);
const halves = new Uint32Array(word.buffer);
const LOW_HALF = halves.indexOf(1);

/** `BigInt()` is the slowest step of parsing a figure, so a small integer is converted through a typed array. */
function toBigInt(integer: number): bigint {
  if (integer < 0 || integer > 0xffff_ffff) return BigInt(integer);
  halves[LOW_HALF] = integer;
  return word[0] ?? BigInt(integer);
}

/** The value of a decimal literal in our own code or data. What users type goes through `parseNumber`. */
export function exact(literal: number | string): Exact {
  if (typeof literal === 'number' && Number.isSafeInteger(literal)) return { n: toBigInt(literal), d: 1n };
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
export const absolute = (a: Exact): Exact => (a.n < 0n ? negate(a) : a);
export const subtract = (a: Exact, b: Exact): Exact => add(a, negate(b));
export const multiply = (a: Exact, b: Exact): Exact => ({ n: a.n * b.n, d: a.d === 1n ? b.d : a.d * b.d });

/** The value times a power of ten. */
export const shiftDecimal = ({ n, d }: Exact, exponent: number): Exact =>
  exponent < 0 ? { n, d: d * tenTo(-exponent) } : { n: n * tenTo(exponent), d };

/** Undefined where the divisor is 0. */
export function divide(a: Exact, b: Exact): Exact | undefined {
  if (b.n === 0n) return undefined;
  return b.n < 0n ? { n: -a.n * b.d, d: a.d * -b.n } : { n: a.n * b.d, d: a.d * b.n };
}

export function compare(a: Exact, b: Exact): -1 | 0 | 1 {
  const isAlike = a.d === b.d;
  const left = isAlike ? a.n : a.n * b.d;
  const right = isAlike ? b.n : b.n * a.d;
  if (left === right) return 0;
  return left < right ? -1 : 1;
}

export const isWhole = (a: Exact): boolean => a.d === 1n || a.n % a.d === 0n;

/** Rounds half to even (GB/T 8170). The result's denominator is 10 to the power of `places`. */
export function round(a: Exact, places: number): Exact {
  const d = tenTo(places);
  const scaled = magnitude(a.n) * d;
  const floor = scaled / a.d;
  const twiceRest = (scaled - floor * a.d) * 2n;
  const n = twiceRest > a.d || (twiceRest === a.d && floor % 2n === 1n) ? floor + 1n : floor;
  return { n: a.n < 0n ? -n : n, d };
}

const SCALE = tenTo(30);
const MILLION = 1_000_000n;
/** Within these, no step of a long division outgrows 64 bits. */
const MAX_WORD_NUMERATOR = 4_000_000_000_000_000_000n;
const MAX_WORD_DENOMINATOR = 9_000_000_000_000n;

/** Adds a quotient to one group of digits, and returns the dividend for the next group. */
function divideInto(places: BigInt64Array, index: number, n: bigint, d: bigint): bigint {
  const quotient = n / d;
  places[index] = (places[index] ?? 0n) + quotient;
  return (n - quotient * d) * MILLION;
}

/**
 * A sum of many terms, whose denominators would otherwise multiply. Each term is added to within 10⁻³⁰. The sum is
 * rounded to 10⁻²⁰, which removes the terms' errors, so that a rounding tie is still a tie.
 */
export class LongSum {
  /** The whole part, and then the decimals six at a time. */
  private readonly places = new BigInt64Array(6);
  /** The sum, times 10³⁰, of the terms that do not fit in `places`. */
  private scaled = 0n;

  add({ n, d }: Exact): void {
    const { places } = this;
    if (n < 0n || n > MAX_WORD_NUMERATOR || d > MAX_WORD_DENOMINATOR || (places[0] ?? 0n) > MAX_WORD_NUMERATOR) {
      this.scaled += (n * SCALE) / d;
      return;
    }
    // Long division. Unrolled, V8 runs it in 64-bit integers; a loop would allocate a BigInt at every step.
    let rest = divideInto(places, 0, n, d);
    rest = divideInto(places, 1, rest, d);
    rest = divideInto(places, 2, rest, d);
    rest = divideInto(places, 3, rest, d);
    rest = divideInto(places, 4, rest, d);
    divideInto(places, 5, rest, d);
  }

  get value(): Exact {
    return round({ n: this.scaled + this.places.reduce((sum, place) => sum * MILLION + place), d: SCALE }, 20);
  }
}

const MAX_EXACT_DENOMINATOR = tenTo(120);

/** Whether the denominator is a power of ten. The `total` of any number of such values is exact. */
export const isDecimal = ({ d }: Exact): boolean => d === 1n || (d <= MAX_EXACT_DENOMINATOR && /^10+$/.test(String(d)));

/** A sum, exact while its denominator stays small. Past that it is a `LongSum`. */
export function sumExact(terms: readonly Exact[]): Exact {
  let sum = ZERO;
  for (const term of terms) {
    sum = add(sum, term);
    if (sum.d !== 1n && sum.d > MAX_EXACT_DENOMINATOR) {
      const long = new LongSum();
      for (const each of terms) long.add(each);
      return long.value;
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
  const size = Math.abs(Number(a.n) / Number(a.d));
  const places = Math.max(0, 24 - (size > 0 && size < Infinity ? Math.floor(Math.log10(size)) : leadingPower(a)));
  return Number(`${round(a, places).n}e-${places}`);
}
