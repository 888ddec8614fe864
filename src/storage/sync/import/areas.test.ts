import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { listedName } from '../../../engine/aggregate/summary';
import { readLines } from '../../../files/import/tables/testing';
import { buildTemplate, tableForms } from '../../../files/spreadsheet/columns';
import { editCell } from '../../records/edit-cell';
import { loadRecordById } from '../../records/load';
import { copyRecord } from '../../records/record-edits';
import { importInSequence, kinds, openOffice, records, setProject, table, total } from './testing';

beforeEach(openOffice);

const FIGURES = '废水污染物排放量：化学需氧量（吨）|数据来源';
const nonKey = (header, ...rows) => table('非重点.xlsx', `${header}${FIGURES}`, ...rows.map((row) => `${row}|说明`));
const names = async () => (await records()).map(listedName).sort();

test("an area's template has no column for a name, a township or a code", () => {
  const areas = tableForms().filter(({ subject }) => subject === 'area');
  const headings = areas.map((form) => form.columns.flatMap(({ role, title }) => (role === 'heading' ? title : [])));
  expect(new Set(headings.map(String))).toEqual(new Set(['行政区划代码,分项名称']));
  expect(JSON.stringify(areas.map(buildTemplate))).not.toMatch(/[全本][省市]|省份名称|城市名称/);
});

test.each([
  ['行政区划代码|', '330782|7'],
  ['行政区划代码|', '浙江省义乌市|7'],
  ['地区|', '义乌市|7'],
  ['城市名称|行政区划代码|', '|330782|7'],
])('a row under “%s” is named by its region: %s', async (header, row) => {
  await importInSequence(nonKey(header, row));
  expect([await names(), await total('discharged.cod')]).toEqual([['义乌市 · 非重点调查单位'], '7.000']);
});

test.each(['义乌市', '金华市', '浙江省金华市义乌市'])(
  'a row without a name updates the record named %s',
  async (name) => {
    await importInSequence(nonKey('城市名称|行政区划代码|', `${name}|330782|7`), nonKey('行政区划代码|', '330782|9'));
    expect([await names(), await kinds(), await total('discharged.cod')]).toEqual([
      [`${name} · 非重点调查单位`],
      [],
      '9.000',
    ]);
  },
);

test('a table that names no area takes the one that the user gives, or asks for it', () => {
  const lines = ['常住人口（万人）|房屋竣工面积（万平方米）', '70.5|110'];
  expect(readLines('census.vocs', lines, { region: '330782' }).unit).toMatchObject({
    subject: { name: '义乌市' },
    cellProblems: [],
  });
  expect(readLines('census.vocs', lines).unit.cellProblems).toMatchObject([{ path: '@subject.region' }]);
});

test('counties add up, without the rows of their total', async () => {
  await setProject({ region: '330700' });
  await importInSequence(
    nonKey('行政区划代码|', '330782|7', '330783|2'),
    nonKey('行政区划代码|', '330782|7', '330783|2', '合计|9'),
  );
  expect([(await names()).length, await total('discharged.cod')]).toEqual([2, '9.000']);
  const lines = ['行政区划代码|常住人口（万人）|房屋竣工面积', '330700|700|10', '331000|600|20', '330000|1300|30'];
  expect(readLines('census.vocs', lines).skipped).toEqual(['4 total']);
});

test("a list's rows go to their own area and part, wherever they stand", () => {
  const rows = [
    '330782|开发区|小型客车|1',
    '||摩托车|2',
    '330783||小型客车|3',
    '330782|城区|摩托车|4',
    '330783||摩托车|5',
  ];
  const read = readLines('mobile.vehicles', ['行政区划代码|分项名称|车型|保有量（辆）', ...rows]).records;
  expect(
    read.map(({ subject, outlet, input }) => [subject.name, outlet, input.fleet.map(({ count }) => count)]),
  ).toEqual([
    ['义乌市', '开发区', ['1', '2']],
    ['东阳市', '', ['3', '5']],
    ['义乌市', '城区', ['4']],
  ]);
});

test("one of a county's records moves alone, with its name, and its copy counts nowhere", async () => {
  const fish = table('水产.xlsx', '行政区划代码|淡水养殖产量（吨）|海水养殖产量（吨）', '330782|100|50');
  await importInSequence(nonKey('行政区划代码|', '330782|7'), fish);
  const { id } = (await records()).find(({ method }) => method === 'industry.non-key');
  expect(await editCell(id, { path: ['@subject', 'region'], value: '330783' }, '330782')).toBeUndefined();
  await copyRecord((await loadRecordById(id)).context);
  expect(await names()).toEqual(['东阳市 · 非重点调查单位', '义乌市 · 水产养殖业', '未选地区 · 非重点调查单位']);
  expect(await total('discharged.cod')).toBe('7.000*');
});
