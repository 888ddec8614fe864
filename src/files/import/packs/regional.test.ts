import { expect, test } from 'vitest';
import { calculate } from '../../../engine';
import { formEntriesOf, leavesOf } from '../../../engine/calc/inputs/entries';
import { Scope } from '../../../engine/calc/inputs/scope';
import { setIn } from '../../../engine/calc/raw';
import { findMethod } from '../../../engine/methods';
import { fillFromPack } from '../../../engine/records/regional-pack';
import { findRegion } from '../../../engine/reference/regions';
import { findPackKind, PACK_KINDS } from './kinds';
import { readRegionalPack } from './read-regional';

// The figures in this file are made up.
const method = findMethod('agriculture.aquaculture');
const read = (...lines) =>
  readRegionalPack(
    [{ name: '', rows: ['地区|项目|污染物指标|单位|系数', ...lines].map((line) => line.split('|')) }],
    findPackKind('aquaculture').form,
  );

function filled(reading, region) {
  const pack = { name: '水产', version: '1', source: '示例', kind: 'aquaculture', rows: reading.rows };
  const { changes } = fillFromPack(pack, findRegion(region), leavesOf(formEntriesOf(new Scope(method.fields, {}))));
  return changes.reduce((input, { path, value }) => setIn(input, path, value), { marine: 1000 });
}

test('an activity may be given for a person or for a car, as a manual prints it', () => {
  const lines = ['地区|项目|污染物指标|单位|系数', '浙江|餐饮|VOCs|千克/人|0.2', '浙江|汽车修补|VOCs|kg/辆|0.1'];
  const sheet = { name: '', rows: lines.map((line) => line.split('|')) };
  expect(readRegionalPack([sheet], findPackKind('domestic-air').form)).toMatchObject({ usable: 2, remarks: [] });
});

test.each(PACK_KINDS.filter(({ form }) => form))(
  'the template of $kind reads back whole once filled in',
  ({ form, template }) => {
    const [heading, ...rows] = template;
    const sheet = { name: '', rows: [heading, ...rows.map(([, ...rest]) => ['浙江', ...rest.slice(0, -1), '1'])] };
    expect(readRegionalPack([sheet], form)).toMatchObject({ usable: rows.length, remarks: [] });
  },
);

test('a region takes its own figure, or else the nearest above it', () => {
  const reading = read(
    '全国|水产养殖|COD|kg/t|1',
    '||总氮|公斤/吨|2',
    '浙江省|水产养殖|化学需氧量|千克/吨|3',
    '330100||总氮|千克/吨|9',
    '杭州|水产养殖|总磷|千克/吨|-0.5',
  );
  expect(reading.remarks).toMatchObject([{ place: '第 5 行', cause: expect.stringContaining('项目为空') }]);
  expect(filled(reading, '330106').coefficients).toEqual({ cod: '3', tp: '-0.5' });
  expect(filled(reading, '330200').coefficients).toEqual({ cod: '3', tn: '2' });
  expect(filled(reading, '440100').coefficients).toEqual({ cod: '1', tn: '2' });
});

test("a conflict leaves a gap, which the country's figure does not fill", () => {
  const reading = read(
    '全国|水产养殖|总氮|千克/吨|1',
    '浙江|水产养殖|总氮|千克/吨|2',
    '330000|水产养殖|总氮|千克/吨|3',
  );
  expect(reading.remarks.map(({ kind }) => kind)).toEqual(['conflict', 'conflict']);
  expect(filled(reading, '330000').coefficients).toBeUndefined();
});

test.each([
  ['吉林|水产养殖|总氮|千克/吨|1', '不止一个地区'],
  ['浙江|水产养殖|总氮|克/吨|1', '单位应是千克/吨'],
  ['浙江|捕捞|总氮|千克/吨|1', '没有'],
  ['浙江|水产养殖|总氮|千克/吨|1,2', '逗号'],
])('%s is listed with its cause', (line, cause) => {
  expect(read(line)).toMatchObject({ usable: 0, remarks: [{ cause: expect.stringContaining(cause) }] });
});

test.each([
  ['安徽|水产养殖|总氮|千克/吨|7.5.', '不是数字'],
  ['安徽|水产养殖|总氮|克/吨|7500', '单位应是'],
  ['安徽|水产养殖|总氮|千克/吨|', '没有系数'],
  ['安徽|水产养殖|总氦|千克/吨|7', '污染物'],
  ['安徽|水产|总氮|千克/吨|7', '一项'],
  ['安微|水产养殖|总氮|千克/吨|7', '不是省或地市'],
  ['安徽（皖南）|水产养殖|总氮|千克/吨|7', '不是省或地市'],
  ['34000|水产养殖|总氮|千克/吨|7', '不是省或地市'],
])("%s leaves a gap in its province alone, which the country's figure does not fill", (line, cause) => {
  const reading = read('全国|水产养殖|总氮|千克/吨|20', line);
  expect(reading).toMatchObject({ usable: 1, remarks: [{ cause: expect.stringContaining(cause) }] });
  expect([filled(reading, '340100').coefficients, filled(reading, '330100').coefficients]).toEqual([
    undefined,
    { tn: '20' },
  ]);
});

test('an unreadable row withholds the figure that it may contradict, but an unknown pollutant does not', () => {
  const sound = '安徽省合肥市|水产养殖|总氮|千克/吨|2';
  expect(filled(read(sound, '合肥|水产养殖|总氮|千克/吨|3..'), '340100').coefficients).toBeUndefined();
  expect(filled(read(sound, '合肥|水产养殖|总铜|千克/吨|3'), '340100').coefficients).toEqual({ tn: '2' });
});

test('a decimal comma makes 2,125 ambiguous', () => {
  expect(read('全国|水产养殖|总氮|千克/吨|2,125', '全国|水产养殖|总磷|千克/吨|0,25').usable).toBe(0);
});

test('a region continues under a repeated heading', () => {
  const reading = read('安徽|水产养殖|总氮|千克/吨|2', '续表', '地区|项目|污染物指标|单位|系数', '||总磷|kg·t-1|3');
  expect(filled(reading, '340000').coefficients).toEqual({ tn: '2', tp: '3' });
});

test.each([
  ['livestock', '−3', '负数'],
  ['domestic-rural', '120', '100%'],
])('in a pack of %s, %s is no coefficient', (kind, figure, cause) => {
  const { form, template } = findPackKind(kind);
  const row = ['湖北', ...template[template.length - 1].slice(1, -1), figure];
  expect(readRegionalPack([{ name: '', rows: [template[0], row] }], form)).toMatchObject({
    usable: 0,
    remarks: [{ cause: expect.stringContaining(cause) }],
  });
});

test("a figure is the pack's until it is changed, and then needs a source", () => {
  const input = filled(read('全国|水产养殖|总氮|千克/吨|2'), '330000');
  const run = (raw) => calculate({ method: method.id, input: raw });
  expect(run(input)).toMatchObject({ results: { 'discharged.tn': 2 }, findings: [] });
  expect(run(setIn(input, ['coefficients', 'tn'], '3')).findings).toMatchObject([{ code: 'missing', path: 'source' }]);
});

test("a pack's figures are questioned once the region has changed", () => {
  const input = filled(read('浙江|水产养殖|总氮|千克/吨|2'), '330000');
  const codes = (region) =>
    calculate({ method: method.id, input: { ...input, region } }).findings.map(({ code }) => code);
  expect([codes('330000'), codes('320000')]).toEqual([[], ['inconsistent']]);
});

test.each([
  ['皖|水产养殖|总氮|千克/吨|7'],
  ['华东地区|水产养殖|总氮|千克/吨|7'],
  ['其他省份|水产养殖|总氮|千克/吨|7'],
  ['安徽', '|水产养殖|总氮|千克/吨|7'],
])('a row under %s may be that of any province without its own', (...lines) => {
  const reading = read('全国|水产养殖|总氮|千克/吨|20', '浙江|水产养殖|总氮|千克/吨|3', ...lines);
  expect([filled(reading, '340100').coefficients, filled(reading, '330100').coefficients]).toEqual([
    undefined,
    { tn: '3' },
  ]);
});

test('同上 is the region above', () => {
  expect(filled(read('安徽|水产养殖|总氮|千克/吨|2', '同上|同上|总磷|同上|3'), '340000').coefficients).toEqual({
    tn: '2',
    tp: '3',
  });
});

test('a signature row leaves no gap in any province', () => {
  expect(filled(read('全国|水产养殖|总氮|千克/吨|20', '审核：张三|日期：'), '340100').coefficients).toEqual({
    tn: '20',
  });
});
