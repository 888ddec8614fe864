import { expect, test } from 'vitest';
import { calculate } from '../../engine';
import { pasteFactoryRows } from './pasted-factory-rows';

const block = (...rows) => rows.map((row) => row.split('|'));
const START = [{ source: '示例', lines: [{}] }];
const run = ({ stages }) => calculate({ method: 'industry.coefficient', input: { stages } });

test("rows without headings follow the grid's columns, each with its own amount", () => {
  const rows = block('颗粒物|9|kg/t|焊丝用量|5|净化器|80%|95%|1|无组织', 'VOCs|400|kg/t|油漆用量|4|/|||', '合计||||9');
  expect(run(pasteFactoryRows(START, rows, 'stages.0.lines.0.substance')).results).toMatchObject({
    'discharged.pm.fugitive': 0.0108,
    'discharged.vocs': 1.6,
  });
});

test('a blank amount is asked for, and only 同上 shares one', () => {
  const rows = block('污染物|系数|系数单位|用量', '颗粒物|9|kg/t|5', 'SO2|2|同上|同上', 'NOx|3|kg/t|');
  const { results, findings } = run(pasteFactoryRows(START, rows, 'stages.0.lines.0.substance'));
  expect(results['generated.so2']).toBe(0.01);
  expect(findings.map(({ path }) => path)).toEqual(['stages.0.lines.2.amount']);
});

test('a column of stages keeps the stages that are there, and counts repeated rows', () => {
  const rows = block('焊接|颗粒物|9|kg/t||5', '|NOx|1|kg/t||5', '喷漆|VOCs|400|kg/t||4');
  const once = pasteFactoryRows([{ manual: '292', industry: '2921' }], rows, 'stages.1.name');
  expect(once.stages.map(({ name, lines }) => [name, lines?.length])).toEqual([
    [undefined, undefined],
    ['焊接', 2],
    ['喷漆', 1],
  ]);
  expect([once.repeats, pasteFactoryRows(once.stages, rows, 'stages.0.name').repeats]).toEqual([0, 3]);
});

const THREE = pasteFactoryRows(
  START,
  block('颗粒物|10|kg/t|原料用量|100||||1', 'SO2|10|kg/t||100||||1', 'NOx|10|kg/t||100||||1'),
  'stages.0.lines.0.substance',
).stages;

test('a blank cell in a pasted column keeps the cells below it on their rows', () => {
  const pasted = pasteFactoryRows(THREE, block('95', '', '50', '', ''), 'stages.0.lines.0.efficiency');
  expect(run(pasted).results).toMatchObject({ 'discharged.pm': 0.05, 'discharged.so2': 1, 'discharged.nox': 0.5 });
  expect(pasted.stages[0].lines).toHaveLength(3);
});

test("an amount's name is not taken for a heading", () => {
  const { stages } = pasteFactoryRows(THREE, block('产品产量', '焊丝用量'), 'stages.0.lines.0.amountName');
  expect(stages[0].lines).toMatchObject([{ amountName: '产品产量', amount: '100' }, { amountName: '焊丝用量' }, {}]);
});

test("a row pasted over another pollutant's does not take its treatment", () => {
  const treated = pasteFactoryRows(THREE, block('95', '90'), 'stages.0.lines.0.efficiency').stages;
  const rows = block('污染物|系数|系数单位|用量', 'VOCs|10|kg/t|100', '二氧化硫|20|kg/t|100');
  expect(run(pasteFactoryRows(treated, rows, 'stages.0.lines.0.substance')).results).toMatchObject({
    'discharged.vocs': 1,
    'discharged.so2': 0.2,
  });
});

test("a spreadsheet's own results are left out, and its amounts' unit must be the coefficients'", () => {
  const rows = block(
    '污染物|系数|系数单位|用量（t/a）|产生量（t/a）|备注',
    '颗粒物|9|kg/t|5|7|甲',
    'NOx|15|kg/万m3|50|7|',
  );
  const { results, findings } = run(pasteFactoryRows(START, rows, 'stages.0.lines.0.substance'));
  expect(results['generated.pm']).toBe(0.045);
  expect(findings).toMatchObject([{ level: 'error', path: 'stages.0.lines.1.amount' }]);
});

test.each([
  [block('污染物|产量|原料用量', '颗粒物|1|2'), 'stages.0.lines.0.substance', '两列表头指的是同一项'],
  [block('污染物|浓度', '颗粒物|1'), 'stages.0.lines.0.substance', '不匹配此处的任何一列'],
  [block('污染物|去除效率（‰）', '颗粒物|1'), 'stages.0.lines.0.substance', '单位'],
  [block('1|2'), 'stages.0.output', '该单元格不能粘贴'],
  [block('DA001|多余'), 'stages.0.lines.0.outlet', '只有 1 列'],
])('a block that does not fit is refused with its cause: %j', (rows, at, cause) => {
  expect(pasteFactoryRows(START, rows, at).message).toContain(cause);
});
