import { expect, test } from 'vitest';
import { toNumber } from '../../../engine/calc/exact';
import { pasteFactoryRows } from '../pasted-factory-rows';
import { readLines, stored } from './testing';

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
