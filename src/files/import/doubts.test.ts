import { expect, test } from 'vitest';
import { findTableForm, buildTemplate } from '../spreadsheet/columns';
import { type ImportChoices, readDropped, rowIdOf } from './dropped';
import { planImport } from './plan/plan';
import { rowsIn } from './tables/testing';

const VILLAGES = '村名|常住户数|常住人口|05|11|06|07|08|09|10|12|13|14|15|16';
const FIGURES = `100|300|100|100${'|'.repeat(10)}`;

/** What becomes of each row in a 2023 project for 义乌市, if the user only confirms. */
function outcomes(lines: readonly string[], choices: Partial<ImportChoices> = {}, form = 'census.village') {
  const project = { name: '', year: '2023', region: '330782', overrides: {} };
  const files = [{ name: 'a', sheets: [{ name: '', rows: rowsIn(lines) }] }];
  const forms = [{ file: 'a', sheet: '', form }];
  const { rows } = readDropped(files, { forms, columns: [], region: project.region, ...choices }, []);
  const plan = planImport(rows, { projectId: 'p', project, existing: [], newId: () => crypto.randomUUID() });
  return plan.map(({ outcome, context }) => context.record.waiting?.kind ?? outcome);
}

const withColumn = (header: string, one: string, other: string) => [
  `${VILLAGES}|${header}`,
  `东村|${FIGURES}|${one}`,
  `西村|${FIGURES}|${other}`,
];

test.each([
  ['备注', '2022年已撤并', '已核实', 'column'],
  ['', '并入西村', '', 'column'],
  ['村庄状态', '空心', '正常', 'column'],
  ['是否纳入统计', '否', '是', 'column'],
  ['所属县市', '东阳市', '义乌市', 'column'],
  ['报送方', '东阳市', '义乌市', 'column'],
  ['详细地址', '东阳市巍山镇', '佛堂镇东街', 'column'],
  ['报告期', '2022年1-12月', '2023年1-12月', 'year'],
  ['时间', '2022', '2023', 'year'],
  ['备注', '沿用2022年数据', '', 'year'],
  ['备注', '2022年的', '', 'year'],
  ['数据年月', '202212', '202312', 'year'],
  ['统计时间', '2022-12-31', '2024-01-05', 'year'],
  ['备注', '已撤', '由上村、下村合并而成', 'column'],
  ['备注', '整村搬迁', '部分农户已搬迁', 'column'],
  ['备注', '与西村重复', '无重复', 'column'],
  ['备注', '已划归东阳市', '', 'column'],
  ['备注', '不在统计范围', '', 'column'],
  ['备注', '去年数据', '', 'column'],
  ['备注', '人口单位：万人', '', 'column'],
  ['备注', '测试数据', '', 'column'],
  ['纳入统计', '否', '是', 'column'],
  ['有效', '0', '1', 'column'],
  ['数据状态', '退回', '已确认', 'column'],
  ['改厕年份', '2019', '2021', 'new'],
  ['集市', '有', '无', 'new'],
  ['教师', '3', '4', 'new'],
  ['建成年份', '2022', '2005', 'new'],
  ['填报时间', '2024-01-05', '', 'new'],
  ['耕地面积', '2022', '80', 'new'],
])('an unread column %s with %s and %s: the first row is %s', (header, one, other, outcome) => {
  expect(outcomes(withColumn(header, one, other))).toEqual([outcome, 'new']);
});

test('a year in an unread column is not hidden by the title', () => {
  expect(outcomes(['2023年村表', ...withColumn('报告期', '2022', '2023')])).toEqual(['column', 'new']);
});

test('a state in a name is asked about', () => {
  expect(outcomes([VILLAGES, `东村（已撤并）|${FIGURES}`, `西村（新）|${FIGURES}`])).toEqual(['column', 'new']);
});

test('the row goes in once it is confirmed, or once the column is left out', () => {
  const lines = withColumn('备注', '已撤并', '');
  const answers = { [rowIdOf({ source: { file: 'a', sheet: '', row: 2 } })]: { isReadRightly: true } };
  expect(outcomes(lines, { answers })).toEqual(['new', 'new']);
  expect(outcomes(lines, { columns: [{ file: 'a', sheet: '', index: 15, key: null }] })).toEqual(['new', 'new']);
});

test('a unit that is only guessed is asked about', () => {
  const city = (header: string, cell: string) => outcomes([`名称|${header}`, `义乌市|${cell}`], {}, 'census.urban');
  expect([city('用水人口', '80'), city('用水人口', '80 万人'), city('用水人口（万人）', '80')]).toEqual([
    ['column'],
    ['new'],
    ['new'],
  ]);
});

test.each([
  ['废水回用比例', '50', 'column'],
  ['年生产时间', '2400', 'column'],
  ['经营状态', '停产', 'column'],
  ['法人代表', '张三', 'new'],
  ['职工人数', '40', 'new'],
])('a factory’s unread column %s with %s is %s', (header, cell, outcome) => {
  const lines = [`单位名称|行业代码|产品产量（吨）|${header}`, `甲厂|1513|1000|${cell}`];
  expect(outcomes(lines, {}, 'industry.coefficient')).toEqual([outcome]);
});

test('a template’s 填表说明 is no sheet to speak of', () => {
  const { header, notes } = buildTemplate(findTableForm('census.village'));
  const sheets = [
    { name: '村', rows: header },
    { name: '填表说明', rows: notes },
  ];
  const read = readDropped([{ name: 'a', sheets }], { forms: [], columns: [], region: '' }, []);
  expect(read.sheets.map(({ sheet }) => sheet)).toEqual(['村']);
});
