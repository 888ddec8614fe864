import { expect, test } from 'vitest';
import { assessed } from '../../../e2e/support/workbooks';
import { extractMeasures } from './measures';

const measuresOf = (stage) =>
  extractMeasures(assessed('甲厂', { method: 'industry.coefficient', input: { stages: [stage] } }));

const FOAM = { industry: '2924', manual: '292', product: '泡沫塑料', process: '模塑发泡', output: '700' };

test('plastics works are peers only with the same process and the same unit of output', () => {
  const others = [{ output: '9' }, { process: '挤出发泡' }, { outputUnit: '万立方米' }];
  const isPeer = (other) => measuresOf({ ...FOAM, ...other }).kind === measuresOf(FOAM).kind;
  expect(others.map(isPeer)).toEqual([true, false, false]);
});

test('a factory with an amount beside its output is not measured by the output', () => {
  const ink = { substance: 'VOCs', coefficient: '650', unit: '千克/吨-原料', source: '示例', amount: '3' };
  expect([FOAM, { ...FOAM, lines: [ink] }].map((stage) => measuresOf(stage).sizes)).toEqual([{ output: 700 }, {}]);
});
