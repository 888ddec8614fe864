import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { add, compare, divide, exact, LongSum, multiply, round, sumExact } from './exact';
import { formatRounded, plainDecimal } from './format';
import { parseLinear } from './linear';
import { parseNumber } from './number-text';
import { constant, sum } from './quantity';
import { fold, ValidationError } from './text';
import { DAY, GRAM, KILOGRAM, TONNE, unit } from './unit';

const read = (typed, unitLabel?) => {
  const value = parseNumber(typed, unitLabel);
  return value instanceof ValidationError ? 'refused' : plainDecimal(value);
};

describe('exact numbers', () => {
  test('a whole number keeps its value on both sides of 32 bits', () => {
    for (const each of [0, -0, 1, -1, 2 ** 31, 2 ** 32 - 1, 2 ** 32, 7, Number.MAX_SAFE_INTEGER, -(2 ** 32)]) {
      expect(exact(each)).toEqual({ n: BigInt(each), d: 1n });
    }
  });

  test('a product on a range end equals it', () => {
    expect(compare(multiply(exact(10_007), exact(0.08)), exact(800.56))).toBe(0);
  });

  test.each([
    ['2.0005', '2'],
    ['2.0015', '2.002'],
    ['2.00050001', '2.001'],
    ['1234567.0025', '1,234,567.002'],
    ['0.000012345', '0.00001234'],
    ['-1.0035', '-1.004'],
  ])('%s is shown as %s, half to even', (value, shown) => {
    expect(formatRounded(exact(value))).toBe(shown);
  });

  test('a tie survives a sum too long to keep exact', () => {
    const shares = Array.from({ length: 400 }, (_, at) => exact(1000 + at));
    const terms = [
      ...shares.map((share) => divide(exact(1), share)),
      ...shares.map((share) => divide(sumExact([share, exact(-1)]), share)),
    ];
    expect(plainDecimal(sumExact([...terms, exact('0.0005')]))).toBe('400.0005');
  });

  test('a running sum keeps 20 places, whatever the sign and the size of its terms', () => {
    const running = new LongSum();
    for (const term of ['1e40', '-1', '2', '-1e40', '1e22', '-1e22', '1e39'])
      running.add(divide(exact(term), exact(3)));
    expect(plainDecimal(running.value)).toBe(`${'3'.repeat(38)}3.${'6'.repeat(19)}7`);
  });

  test('a running sum is the exact one rounded, on both sides of what 64 bits hold', () => {
    const near = (limit) =>
      fc.oneof(fc.bigInt(1n, 1000n), fc.bigInt(limit - 2n, limit + 2n), fc.bigInt(1n, 3n * limit));
    const term = fc.record({ n: near(4n * 10n ** 18n), d: near(9n * 10n ** 12n) });
    const agrees = (terms) => {
      const running = new LongSum();
      for (const each of terms) running.add(each);
      expect(running.value).toEqual(round(terms.reduce(add), 20));
    };
    fc.assert(fc.property(fc.array(term, { minLength: 1, maxLength: 30 }), agrees), { seed: 1, numRuns: 500 });
    agrees(Array.from({ length: 5 }, () => ({ n: 4n * 10n ** 18n, d: 1n })));
  });
});

describe('a typed number', () => {
  test.each([
    ['１２。５', '12.5'],
    ['1,200', '1200'],
    ['1，200.5', '1200.5'],
    [' 75 ', '75'],
    ['3.5万', '35000'],
    ['1.2×10⁴', '12000'],
    ['1.58×10⁻²', '0.0158'],
    ['3.31E+11', '331000000000'],
    ['.5', '0.5'],
    ['4.0×10-1', '0.4'],
    ['8.00 x 10 −3', '0.008'],
    ['1.20× 105', '120000'],
  ])('%s is %s', (typed, value) => expect(read(typed)).toBe(value));

  test.each([
    '1,2',
    '12,34',
    '0,123',
    '1.2.3',
    '10⁴',
    '①',
    '1/2',
    '100\t200',
    '三十',
    '1e999999999',
    'Infinity',
    '0x10',
    '2×100',
    '12×105',
    '2*105',
    '3×1024',
    '5%',
  ])('%s is refused', (typed) => expect(read(typed)).toBe('refused'));

  test('may end in its own unit, but has no 万 in a field of 万', () => {
    expect([read('85%', '%'), read('3.5万吨', '万吨'), read('3.5万', '万吨'), read('3千克', '吨')]).toEqual([
      '85',
      '3.5',
      'refused',
      'refused',
    ]);
  });

  test('reads back whatever is shown', () => {
    const values = fc.tuple(fc.bigInt({ min: 0n, max: 10n ** 15n }), fc.nat(3));
    fc.assert(
      fc.property(values, ([digits, places]) => {
        const value = exact(`${digits}e-${places}`);
        expect(read(formatRounded(value))).toBe(plainDecimal(value));
      }),
      { seed: 1 },
    );
  });

  test('a coefficient may be linear in its parameters, and nothing more', () => {
    expect(['19S', '0.5Sar+98.2', '1.25A'].map((text) => parseLinear(text) instanceof ValidationError)).not.toContain(
      true,
    );
    expect(['S×A', '19S²', '1+', '2/S'].map((text) => parseLinear(text) instanceof ValidationError)).not.toContain(
      false,
    );
  });
});

describe('units', () => {
  test('convert themselves', () => {
    const load = constant(20.5, unit('克/(人·天)'))
      .times(constant(2, unit('万人')))
      .times(constant(365, DAY));
    expect(plainDecimal(load.to(TONNE).value)).toBe('149.65');
    expect(plainDecimal(sum([constant(1, KILOGRAM), constant(1, GRAM)], TONNE).value)).toBe('0.001001');
  });

  test('that are unlike cannot be added', () => {
    expect(() => constant(1, TONNE).plus(constant(1, DAY))).toThrow('Cannot convert');
  });
});

test('radicals copied from a PDF match the characters that they look like', () => {
  expect(fold('⻘海 ⾃来⽔ 常住⼾数 ⻩⼭')).toBe('青海自来水常住户数黄山');
});
