import { expect, test } from 'vitest';
import { formatQuantity } from './describe';
import { formulaOf } from './formula';
import { constant, min, UNITY } from './quantity';

const textOf = (quantity) =>
  formulaOf(quantity)
    .map((token) => token.text ?? formatQuantity(token.quantity))
    .join('');

test('a constant cap is written after the formula that it limits', () => {
  const rate = constant(5).over(constant(4));
  expect(textOf(min(rate, UNITY))).toBe('5 ÷ 4（大于 1 取 1）');
  expect(textOf(constant(2).times(min(rate, UNITY)))).toBe('2 × (5 ÷ 4（大于 1 取 1）)');
  expect(textOf(min(UNITY, rate))).toBe('取较小值(1，5 ÷ 4)');
});
