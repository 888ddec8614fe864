import { expect, test } from 'vitest';
import { formatQuantity } from './describe';
import { formulaOf } from './formula';
import { constant, max, min, UNITY, zero } from './quantity';

const textOf = (quantity) =>
  formulaOf(quantity)
    .map((token) => token.text ?? formatQuantity(token.quantity))
    .join('');

test('a constant cap or floor is written after the formula that it limits', () => {
  const rate = constant(5).over(constant(4));
  expect(textOf(min(rate, UNITY))).toBe('5 ÷ 4（大于 1 取 1）');
  expect(textOf(constant(2).times(min(rate, UNITY)))).toBe('2 × (5 ÷ 4（大于 1 取 1）)');
  expect(textOf(min(UNITY, rate))).toBe('5 ÷ 4（大于 1 取 1）');
  expect(textOf(max(rate.minus(UNITY), zero()))).toBe('5 ÷ 4 − 1（小于 0 取 0）');
  expect(textOf(max(rate, rate.minus(UNITY)))).toBe('取较大值(5 ÷ 4，5 ÷ 4 − 1)');
});
