import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { assessed, CASES, exported } from '../../e2e/support/workbooks';
import { writePlainWorkbook } from '../files/export/plain-workbook';
import { rowsIn } from '../files/import/tables/testing';
import { findTableForm, buildTemplate } from '../files/spreadsheet/columns';
import { calcVillages } from './calc-villages';

const villageInput = { households: 10, population: 30, excreta: { reused: 10 }, drainage: { sewer: 10 } };

const sound = (method) =>
  CASES.filter(({ record }) => record.method === method)
    .slice(0, 3)
    .map(({ record }, at) => assessed(`${method} 第${at}号`, record));

test('an exported workbook gives its villages, whatever else it holds', async () => {
  const villages = [assessed('东升村', { method: 'census.village', input: { ...villageInput, region: '330782' } })];
  const others = ['census.county', 'census.urban', 'census.vocs'].flatMap(sound);
  const [alone, mixed] = await Promise.all(
    [villages, [...villages, ...others]].map(async (records) =>
      calcVillages('工作簿.xlsx', (await exported(records)).bytes),
    ),
  );
  expect(alone.counties).toHaveLength(1);
  expect(mixed.counties).toEqual(alone.counties);
  expect(mixed.remarks.join()).not.toContain('输入·城镇');
});

const HEAD = '区划代码|村名|常住户数|常住人口|综合利用或填埋的户数|直排入农田的户数';
const row = (code: string, name: string, count: number) => `${code}|${name}|${count}|${3 * count}|${count}|${count}`;
const TWO = [row('330782101201', '东村', 100), row('330783101201', '西村', 50)];
const THIRD = row('330782102201', '南村', 70);

const fixture = (name: string) =>
  calcVillages(name, readFileSync(new URL(`../files/import/tables/fixtures/${name}`, import.meta.url)));

async function calc(sheets: Readonly<Record<string, readonly string[]>>) {
  const plain = Object.entries(sheets).map(([name, lines]) => ({ name, rows: rowsIn(lines), headerRows: 0 }));
  return calcVillages('村.xlsx', await writePlainWorkbook(plain));
}

const partial = ({ counties }) =>
  counties.flatMap(({ region, findings }) => (findings.some(({ code }) => code === 'partial-total') ? region : []));

const [NONE, YIWU, BOTH] = [[], ['330782'], ['330782', '330783']];
const ITEMS = '区划代码|村名|常住户数|常住人口|05|11|06|07|08|09|10|12|13|14|15|16';
const withColumn = (header: string, ...cells: string[]) => [
  `${ITEMS}|${header}`,
  ...cells.map((cell, at) => `${[...TWO, THIRD][at]}${'|'.repeat(11)}${cell}`),
];

test.each([
  [
    'a title, a sum and a signature',
    ['村表', '填表日期|2023|年|5|月', HEAD, ...TWO, row('', '合计', 150), '填表人：|张三'],
    NONE,
  ],
  ['a row above the header', [THIRD, '', '', '村表', HEAD, ...TWO], YIWU],
  ['rows under a foreign header', [HEAD, ...TWO, '区划代码|村名|户|人', '330782102201|南村|70|210'], YIWU],
  ['a total that the rows do not make up', [HEAD, ...TWO, row('', '合计', 220)], BOTH],
  ['a stale total', [HEAD, ...TWO, '|合计|150|460|150|150'], NONE],
  [
    'a total over a village that is named like an area',
    [HEAD, ...TWO, row('330782', '北区', 70), row('', '合计', 220)],
    NONE,
  ],
  ['a township without its villages', [HEAD, ...TWO, row('330782102000', '苏溪镇', 70)], YIWU],
  [
    'townships over their villages',
    [HEAD, row('330782101000', '佛堂镇', 100), TWO[0], row('330783101000', '巍山镇', 50), TWO[1]],
    NONE,
  ],
  ['a township whose figures equal a village of another', [HEAD, ...TWO, row('330782102000', '苏溪镇', 150)], YIWU],
  ['a village that has only its total', [HEAD, ...TWO, row('330782', '南村合计', 70)], YIWU],
  ['figures in a remark', [HEAD, ...TWO, '备注：|南村|70|210'], BOTH],
  ['a row that was pasted into one cell', [HEAD, ...TWO, THIRD.replace(/\|/g, ' ')], YIWU],
  ['a row beside the table', [HEAD, ...TWO, `|||||||${THIRD}`], YIWU],
  ['telephone numbers', ['电话|13800000000|邮编|322000', HEAD, ...TWO, '填表人|张三|电话|13800000000|2024.1.5'], NONE],
  ['two columns of years that differ', withColumn('统计年度|数据年度', '2023|2022', '2023|2023'), YIWU],
  ['a code that names no county', [HEAD, ...TWO, row('990000101201', '南村', 70)], BOTH],
  ['a code of 雄安', [HEAD, ...TWO, row('130638100201', '南村', 70), row('133100100202', '北村', 70)], ['130638']],
  ['a village that was merged', withColumn('备注', '已撤并', '未撤并'), YIWU],
  ['a column that asks if it was', withColumn('是否撤并', '是', '否'), YIWU],
  ['a state that we do not know', withColumn('状态', '2', '正常'), YIWU],
  ['another county in a column that is not read', withColumn('属地', '浦江县', '东阳市'), YIWU],
  ['two years in a column that is not read', withColumn('报告期', '2022', '2023', '2023'), YIWU],
  ['columns that change nothing', withColumn('耕地面积|建村年份|备注', '120|2005|已核实', '80|2010|城区'), NONE],
  [
    'a column that only its number names',
    [`区划代码|村名|01 常住户数|02 户籍人口|05 综合利用或填埋的户数|11 直排入农田`, ...TWO],
    BOTH,
  ],
])('partial totals, with %s', async (_, lines, expected) => {
  expect(partial(await calc({ 村: lines }))).toEqual(expected);
});

test.each([
  ['no header', [THIRD], YIWU],
  ['no header and no codes', ['南村|70|210'], BOTH],
  ['items that run down the page', ['村名|南村', '常住户数|70'], BOTH],
  ['a county of its own', [row('330726101201', '南村', 70)], ['330726']],
  ['only words', ['说明', '1|请按时上报'], NONE],
])('partial totals, with a second sheet that has %s', async (_, lines, expected) => {
  expect(partial(await calc({ 村: [HEAD, ...TWO], 另: lines }))).toEqual(expected);
});

test('a hidden sheet makes its county partial', async () => {
  const totals = await fixture('calc-hidden-sheet.xlsx');
  expect(partial(totals)).toEqual(YIWU);
  expect(JSON.stringify(totals.counties[0].findings)).toContain('隐藏');
});

test('a template’s 填表说明 causes no warning', async () => {
  const guide = buildTemplate(findTableForm('census.village')).notes.map((cells) => cells.join('|'));
  const [alone, both] = [await calc({ 村: [HEAD, ...TWO] }), await calc({ 村: [HEAD, ...TWO], 填表说明: guide })];
  expect(both).toEqual(alone);
});

test('a village that an exported workbook lists apart makes the totals partial', async () => {
  const record = { method: 'census.village', input: { ...villageInput, region: '330782' } };
  const [plain, apart] = ['东升村', '西山村'].map((name) => assessed(name, record));
  const waiting = { reason: '', candidates: [], regions: [] };
  const held = { ...apart, context: { ...apart.context, record: { ...apart.context.record, waiting } } };
  expect(partial(await calcVillages('工作簿.xlsx', (await exported([plain, held])).bytes))).toEqual(YIWU);
});

test.each([
  ['town-in-county-column.csv', '441900', 15_669.45],
  ['village-named-total.csv', '330782', 30_112.5],
])('%s loses no village', async (name, region, wastewater) => {
  const totals = await fixture(name);
  expect(totals.counties).toMatchObject([{ region, results: { 'generated.wastewater': wastewater } }]);
  expect(partial(totals)).toEqual([]);
});

test('a county’s old and new codes give one total', async () => {
  const lines = [HEAD, row('320571100201', '东村', 100), row('320576100202', '西村', 50)];
  expect((await calc({ 村: lines })).counties.map(({ region }) => region)).toEqual(['320576']);
});

test('a table in which no county can be identified is rejected with the cause', async () => {
  expect((await calc({ 村: [HEAD, row('330.782.100.200', '东村', 100)] })).message).toContain('不是区划代码');
});
