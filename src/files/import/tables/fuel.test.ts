import { expect, test } from 'vitest';
import { toNumber } from '../../../engine/calc/exact';
import { readIndustryPack } from '../packs/read-industry';
import { pasteFactoryRows } from '../pasted-factory-rows';
import { readLines, rowsIn, stored } from './testing';

const FACTORY = 'industry.coefficient';
const HEAD = '单位名称|工段|污染物|核算量|产污系数|系数单位|系数来源';
const rows = (first, second = '') => [
  `甲厂|锅炉|二氧化硫|50|2|千克/吨-原料|示例|${first}`,
  `甲厂|锅炉|氮氧化物|同上|3|千克/吨-原料|示例|${second}`,
];

/** What the sheet's only record offers, or the problems of its cells. */
function offered(header, ...cells: [string, string?]) {
  const { unit } = readLines(FACTORY, [`${HEAD}|${header}`, ...rows(...cells)], { region: '330782' });
  if (unit.cellProblems.length > 0) return unit.cellProblems.map(({ message }) => message).join();
  const figures = [...stored(FACTORY, unit).work.offered].filter(([, { value }]) => value);
  return Object.fromEntries(figures.map(([id, { value }]) => [id, toNumber(value)]));
}

test.each([
  ['全厂煤炭消费量（吨）', '1200', { 'fuel.coal.whole': 1200 }],
  ['年耗煤量（万吨）', '0.12', { 'fuel.coal.whole': 1200 }],
  ['煤炭消耗量(t)', '1200', { 'fuel.coal.whole': 1200 }],
  ['天然气用量（立方米）', '450000', { 'fuel.gas.whole': 45 }],
  ['天然气消费量（万m³）', '45', { 'fuel.gas.whole': 45 }],
  ['计入燃料消费量', '煤炭', { 'fuel.coal': 50 }],
])('reads the column %s', (header, cell, expected) => expect(offered(header, cell)).toEqual(expected));

test('a total repeated in each row counts once, and two totals are refused', () => {
  expect(offered('耗煤量（吨）', '1200', '1200')).toEqual({ 'fuel.coal.whole': 1200 });
  expect(offered('耗煤量（吨）', '1200', '300')).toContain('不同的内容');
});

test.each([
  ['烟煤', '千克/吨-原料', '800 吨', { 'fuel.coal': 800 }],
  ['天然气', '千克/万立方米-原料', '45 万立方米', { 'fuel.gas': 45 }],
  ['水煤浆', '千克/吨-原料', '800 吨', { 'fuel.coal': undefined }],
  ['生物质', '千克/吨-原料', '800 吨', {}],
])("a pack's boiler on %s", (material, per, amount, expected) => {
  const table = ['二氧化硫', '氮氧化物'].map((name) => `4430|蒸汽|${material}|废气|${name}|${per}|2`);
  const read = readIndustryPack(
    [{ name: '', rows: rowsIn(['行业代码|产品|原料|污染物类别|污染物指标|单位|产污系数', ...table]) }],
    '',
  );
  const packs = [{ name: '锅炉', version: '1', source: '示例', kind: 'industry', rows: read.rows }];
  const lines = ['单位名称|行业代码|产品|原料|原料用量', `甲厂|4430|蒸汽|${material}|${amount}`];
  const { state, work } = stored(FACTORY, readLines(FACTORY, lines, { region: '330782', packs }).unit);
  expect(state).toBe('complete');
  expect([...work.offered].map(([id, { value }]) => [id, value && toNumber(value)])).toEqual(Object.entries(expected));
});

test('standard coal is not taken for coal', () => {
  expect(offered('煤炭消费量（吨标准煤）', '1200')).not.toHaveProperty(['fuel.coal.whole']);
});

test('a paste takes the totals out of its rows', () => {
  const head = ['污染物', '产污系数', '核算量', '年耗煤量（吨）', '计入燃料消费量'];
  const paste = (second) =>
    pasteFactoryRows(
      [{}],
      [head, ['二氧化硫', '2', '50', '1200', '煤炭'], ['颗粒物', '1', '9', second, '']],
      'stages.0.lines.0.substance',
    );
  expect(paste('1200')).toMatchObject({
    totals: { coalUsed: '1200' },
    stages: [{ lines: [{ fuel: '煤炭' }, { amount: '9' }] }],
  });
  expect(JSON.stringify(paste('').stages)).not.toContain('1200');
  expect(paste('300').message).toContain('不同的数值');
});
