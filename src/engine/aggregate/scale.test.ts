import { expect, test } from 'vitest';
import { exact } from '../calc/exact';
import { substance } from '../reference/substances';
import { relativeChange, formatChange, formatScaled, chooseScale } from './scale';

test.each([
  ['cod', ['1234.5', '0.0125'], '吨', ['1,234.500', '0.012']],
  ['hg', ['0.0000023'], '克', ['2.300']],
  ['cod', ['12', '0.0004'], '千克', ['12,000.000', '0.400']],
  ['cod', ['50000', '0.0004', '0'], '吨', ['50,000.000', '<0.001', '0.000']],
  ['tn', ['-0.05'], '千克', ['-50.000']],
  ['wastewater', ['295523.6'], '万立方米', ['29.552']],
  ['flueGas', ['900'], '标立方米', ['900.000']],
] as const)('%s of %j is shown in %s', (key, figures, label, texts) => {
  const values = figures.map(exact);
  const scale = chooseScale(substance(key), values);
  expect([scale.label, values.map((value) => formatScaled(value, scale))]).toEqual([label, texts]);
});

test('a change has its sign, and there is none from zero', () => {
  const pairs = [
    [12, 10],
    [5, 10],
    [10, 10],
    [-1, -2],
    [1, 0],
  ];
  const texts = pairs.map(([now, before]) => formatChange(relativeChange(exact(now), exact(before))));
  expect(texts).toEqual(['+20.0%', '-50.0%', '0.0%', '+50.0%', '—']);
});
