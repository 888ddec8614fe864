import { expect, test } from 'vitest';
import { recordForNewYear } from './new-year';

const carried = (...stages) =>
  recordForNewYear({ method: 'industry.coefficient', input: { stages }, overrides: {} }, '330782', 'p', () => undefined)
    .input.stages;

test("a factory keeps how its lines' figures are given, and loses the figures", () => {
  const paint = {
    substance: 'VOCs',
    coefficient: '400',
    unit: '千克/吨-原料',
    amountName: '油漆用量',
    technology: '喷淋+吸附',
    collection: '80',
    efficiency: '50',
    laterEfficiencies: ['60'],
    outlet: 'DA001',
  };
  const shared = { substance: '二甲苯', coefficient: '100', unit: '千克/吨-原料', amountFrom: '同上一行' };
  const stage = { name: '喷漆', source: '示例' };
  expect(carried({ ...stage, lines: [{ ...paint, amount: '4', amountUnit: '吨', k: '1' }, shared] })).toEqual([
    { ...stage, lines: [{ ...paint, amountFrom: '本行另填', kBy: '直接填 k' }, shared] },
  ]);
});

test('a stage of the 292 manual keeps its rows, its unit and its outlets', () => {
  const stage = {
    industry: '2924',
    manual: '292',
    process: '模塑发泡',
    outputUnit: '万立方米',
    density: '30',
    treatments: { 挥发性有机物: '活性炭吸附' },
    collections: { 挥发性有机物: '80' },
    outlets: { 挥发性有机物: 'DA001' },
  };
  expect(carried({ ...stage, output: '2', facilityTime: '7200', productionTime: '7200' })).toEqual([stage]);
});
