import { expect, test } from 'vitest';
import { formatQuantity, formatWithUnit } from './describe';
import { formulaOf } from './formula';
import { constant, named, type Quantity, sum, UNITY } from './quantity';
import { restateIn, withoutZeroTerms } from './restate';
import { KILOGRAM, PERCENT, TONNE } from './unit';

const substance = { key: 'pm', label: '颗粒物' };
const line = (formula: Quantity) => named({ id: 'line', label: '', substance }, formula);
const mass = (kilograms: number) => line(constant(kilograms, KILOGRAM));

function written(quantity: Quantity): string {
  const parts = formulaOf(quantity).map((token) => {
    if (token.kind === 'quantity') return formatQuantity(token.quantity);
    return token.kind === 'text' ? token.text : `10^${token.exponent}`;
  });
  return `${parts.join('')} = ${formatWithUnit(quantity)}`;
}

test("a line and its terms take their substance's unit", () => {
  const inTonnes = restateIn(new Map([['pm', TONNE]]));
  const generated = line(constant(2.5, KILOGRAM.over(TONNE)).times(constant(3000, TONNE)));
  const removed = line(generated.times(constant(21, PERCENT)));
  expect(written(inTonnes(generated))).toBe('2.5 × 3,000 × 10^-3 = 7.5 吨');
  expect(written(inTonnes(removed))).toBe('7.5 × 21% = 1.575 吨');
  expect(written(inTonnes(line(sum([generated, line(constant(2, TONNE))], TONNE))))).toBe('7.5 + 2 = 9.5 吨');
});

test('terms that are 0 are left out, and a difference that comes to 0 is not', () => {
  const pruned = (formula: Quantity) => written(withoutZeroTerms(line(formula)));
  expect(pruned(mass(60).minus(mass(0)))).toBe('60 = 60 千克');
  expect(pruned(sum([mass(0), mass(2), mass(3)], KILOGRAM))).toBe('2 + 3 = 5 千克');
  expect(pruned(mass(60).times(UNITY.minus(constant(0, PERCENT))))).toBe('60 = 60 千克');
  expect(pruned(mass(60).times(constant(0, PERCENT)))).toBe('0 = 0 千克');
  expect(pruned(mass(60).minus(mass(60)))).toBe('60 − 60 = 0 千克');
});
