import { expect, test } from 'vitest';
import { calculate } from '..';
import { entriesOf, leavesOf } from '../core/inputs/entries';
import { Scope } from '../core/inputs/scope';
import { setIn } from '../core/raw';
import { findMethod } from '../methods';
import { findRegion } from '../tables/regions';
import { findKind, PACK_KINDS } from './kinds';
import { fillFromPack, readRegionalPack } from './regional';

// The figures in this file are made up.
const method = findMethod('agriculture.aquaculture');
const read = (...lines) =>
  readRegionalPack(
    [{ name: '', rows: ['地区|项目|污染物指标|单位|系数', ...lines].map((line) => line.split('|')) }],
    findKind('aquaculture').form,
  );

function filled(reading, region) {
  const pack = { name: '水产', version: '1', source: '示例', kind: 'aquaculture', rows: reading.rows };
  const { changes } = fillFromPack(pack, findRegion(region), leavesOf(entriesOf(new Scope(method.fields, {}))));
  return changes.reduce((input, { path, value }) => setIn(input, path, value), { marine: 1000 });
}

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
  expect(reading.remarks).toMatchObject([{ place: '第 5 行', cause: expect.stringContaining('项目是空的') }]);
  expect(filled(reading, '330106').coefficients).toEqual({ cod: '3', tn: '2', tp: '-0.5' });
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
