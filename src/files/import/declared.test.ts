import { describe, expect, test } from 'vitest';
import { itemTitle } from '../../engine/aggregate/deviation-text';
import { compareSubject } from '../../engine/aggregate/deviations';
import { assessTestRecord, stage, toSummary } from '../../engine/aggregate/testing';
import { exact } from '../../engine/calc/exact';
import { writeDeclaredTemplate, writeDeviations } from '../export/declared';
import { buildTemplate, tableForms } from '../spreadsheet/columns';
import { readSheets } from '../spreadsheet/read/read-sheets';
import { listFirms } from './declared/firms';
import { planDeclared, SKIP, toContent } from './declared/plan';
import { readDropped } from './dropped';

const CODE = '91330782MA28D00019';
const air = { medium: '废气' };
const firm = (name, more, ...stages) =>
  toSummary(assessTestRecord('industry.coefficient', { stages: [stage(1, 'cod'), ...stages] }, { name, ...more }));
const RECORDS = [
  firm('东升公司', { creditCode: CODE }, stage(1, '汞'), stage(1, '汞', {}, air), stage(1, '苯乙烯', {}, air)),
  firm('西岭公司', {}),
  firm('红星厂', { township: '佛堂镇' }),
  firm('红星厂', { township: '上溪镇' }),
];
const firms = listFirms(RECORDS);
const filesOf = (text) => [{ name: '表.csv', sheets: readSheets(text) }];
const plan = (text, answers = {}, bySubject = new Map()) =>
  planDeclared(filesOf(text), { year: '2023', firms, bySubject }, answers);
const lines = ({ changes }) =>
  changes.map((each) => `${each.firm.record.name} ${itemTitle(each)} ${each.text} ${each.unit}`);
const answering = (text, ...answers) =>
  plan(text, Object.fromEntries(plan(text).questions.map((each, index) => [each.text, answers[index]])));

describe('a row for each firm', () => {
  test.each([
    ['化学需氧量排放量（吨）', '化学需氧量排放量 1.5 吨'],
    ['COD排放量(kg)', '化学需氧量排放量 1.5 千克'],
    ['2023年氨氮(NH3-N)产生量/t', '氨氮产生量 1.5 吨'],
    ['企业填报SO₂排放量（吨/年）', '二氧化硫排放量 1.5 吨'],
    ['非甲烷总烃排放量（千克）', '挥发性有机物排放量 1.5 千克'],
    ['工业废水排放量（万吨）', '废水排放量 1.5 万吨'],
    ['废气排放量（万立方米）', '废气排放量 1.5 万标立方米'],
    ['废气汞排放量（克）', '汞（废气）排放量 1.5 克'],
    ['汞（废水）排放量（mg）', '汞排放量 0.0000000015 吨'],
    ['苯乙烯排放量（吨）', '苯乙烯（废气）排放量 1.5 吨'],
  ])('reads %s', (header, expected) => {
    expect(lines(plan(`序号,企业名称,${header}\n1,东升公司,1.5\n,合计,1.5\n`))).toEqual([`东升公司 ${expected}`]);
  });

  test.each([
    'COD排放浓度(mg/L)',
    'COD许可排放量（吨）',
    '上年COD排放量（吨）',
    'COD去除量（吨）',
    'VOCs无组织排放量（吨）',
  ])('names %s as unread', (header) => {
    const read = plan(`企业名称,${header},氨氮排放量（吨）\n西岭公司,1,2\n`);
    expect([lines(read), read.notes.join()]).toEqual([['西岭公司 氨氮排放量 2 吨'], expect.stringContaining(header)]);
  });

  test('takes no figure that a decimal comma elsewhere makes ambiguous', () => {
    const header = '企业名称;COD排放量（吨）;氨氮排放量（吨）';
    const read = plan(`${header}\n东升公司;1.350;0,25\n西岭公司;2,125 吨;3\n`);
    expect([lines(read), read.problems.length]).toEqual([['西岭公司 氨氮排放量 3 吨'], 3]);
    expect(lines(plan(`${header}\n东升公司;1.350;0.25\n`))[0]).toBe('东升公司 化学需氧量排放量 1.35 吨');
  });

  test('reads a header of two rows, either way up, under a title', () => {
    const expected = ['化学需氧量产生量 9 吨', '化学需氧量排放量 3 吨', '氨氮产生量 8 千克', '氨氮排放量 2 千克'].map(
      (each) => `西岭公司 ${each}`,
    );
    const bySubstance =
      '2023年企业填报汇总表\n企业名称,化学需氧量（吨）,,氨氮（千克）,\n,产生量,排放量,产生量,排放量\n西岭公司,9,3,8,2\n';
    expect(lines(plan(bySubstance))).toEqual(expected);
    const byFlow = '企业名称,产生量,,排放量,\n,COD(t),氨氮(kg),COD(t),氨氮(kg)\n西岭公司,9,8,3,2\n';
    expect(lines(plan(byFlow)).sort()).toEqual(expected.sort());
  });

  test('takes no unknown pollutant for the volume or the substance above it', () => {
    expect(lines(plan('企业名称,废水,,\n,排放量（万吨）,色度排放量（吨）,COD排放量（吨）\n西岭公司,1,2,3\n'))).toEqual([
      '西岭公司 废水排放量 1 万吨',
      '西岭公司 化学需氧量排放量 3 吨',
    ]);
  });

  test('reads only the marked columns, where some are', () => {
    expect(lines(plan('企业名称,COD排放量（吨）,COD排放量企业填报值（吨）\n西岭公司,1,2\n'))).toEqual([
      '西岭公司 化学需氧量排放量 2 吨',
    ]);
  });
});

test('a row for each firm and pollutant, with a column of units', () => {
  const read = plan(
    '单位名称,污染物,产生量,排放量,单位\n西岭公司,COD,9,3,吨\n,氨氮,/,200,kg\n,色度,,4,倍\n,小计,9,3.2,吨\n东升公司,汞及其化合物,,5克,\n',
  );
  expect(lines(read)).toEqual([
    '西岭公司 化学需氧量产生量 9 吨',
    '西岭公司 化学需氧量排放量 3 吨',
    '西岭公司 氨氮排放量 200 千克',
    '东升公司 汞（废气）排放量 5 克',
  ]);
  expect(read.problems).toMatchObject([{ place: '表.csv D4', message: expect.stringContaining('色度') }]);
});

test.each([
  ['企业名称,COD排放量\n东升公司,3\n', '计量单位', '千克', '化学需氧量排放量 3 千克'],
  ['企业名称,COD（吨）\n东升公司,3\n', '产生量还是排放量', '产生量', '化学需氧量产生量 3 吨'],
  ['企业名称,汞排放量（克）\n东升公司,3\n', '废水、废气', '废气', '汞（废气）排放量 3 克'],
  ['2022年排放量表\n企业名称,COD排放量（吨）\n东升公司,3\n', '2022', '是本项目年度的数据', '化学需氧量排放量 3 吨'],
])('%j waits for an answer', (text, asked, answer, expected) => {
  expect(plan(text)).toMatchObject({ changes: [], questions: [{ text: expect.stringContaining(asked) }] });
  expect(lines(answering(text, answer))).toEqual([`东升公司 ${expected}`]);
  expect(lines(answering(text, SKIP))).toEqual([]);
});

test('a unit is matched for certain, chosen by the user, or named', () => {
  const rows = [
    `,${CODE},,1`,
    '红星厂,,上溪镇,2',
    '红星厂,,,3',
    '南山公司,,,4',
    `西岭公司,${CODE},,5`,
    '西岭公司,9.13308E+17,,6',
  ];
  const text = `企业名称,统一社会信用代码,乡镇,COD排放量（吨）\n${rows.join('\n')}\n`;
  const { changes, problems } = plan(text);
  expect(changes.map((each) => [each.firm.record, each.text])).toEqual([
    [RECORDS[0], '1'],
    [RECORDS[3], '2'],
  ]);
  expect(problems.map(({ name, choice }) => [name, choice?.candidates.length])).toEqual([
    ['红星厂', 2],
    ['南山公司', undefined],
    ['西岭公司', 2],
    ['西岭公司', 1],
  ]);
  const chosen = plan(text, { [problems[0].choice.key]: RECORDS[2].subjectId }).changes;
  expect(chosen.find((each) => each.text === '3').firm.record).toBe(RECORDS[2]);
});

test('a figure equal to its row number is read, a signature is not, and a merged figure is of no firm', () => {
  const read = plan('序号,企业名称,COD排放量（吨）\n1,西岭公司,1\n填表人：,,日期：\n');
  expect([lines(read), read.problems]).toEqual([['西岭公司 化学需氧量排放量 1 吨'], []]);
  const [sheet] = readSheets('企业名称,COD排放量（吨）\n西岭公司,3\n东升公司,3\n');
  const sheets = [{ ...sheet, mergedFigures: [{ top: 1, bottom: 2, left: 1, right: 1 }] }];
  const merged = planDeclared([{ name: '表', sheets }], { year: '2023', firms, bySubject: new Map() });
  expect([merged.changes, merged.problems.length]).toEqual([[], 2]);
});

test('bad cells and rows that disagree are named, and blanks clear nothing', () => {
  const [stored] = plan('企业名称,氨氮排放量（吨）\n西岭公司,2\n').changes.map(toContent);
  const bySubject = new Map([[RECORDS[1].subjectId, [{ ...stored, id: 'd', replaces: [] }]]]);
  const read = plan(
    '企业名称,COD排放量（吨）,氨氮排放量（千克）\n西岭公司,1,\n西岭公司,2,\n东升公司,#REF!,-1\n',
    {},
    bySubject,
  );
  expect([read.changes, read.problems.map(({ place }) => place)]).toEqual([
    [],
    ['表.csv B4', '表.csv C4', '表.csv B2'],
  ]);
  expect(plan('企业名称,氨氮排放量（千克）\n西岭公司,2000\n', {}, bySubject)).toMatchObject({ changes: [], same: 1 });
  expect(plan('企业名称,氨氮排放量（吨）\n西岭公司,3\n', {}, bySubject).changes).toMatchObject([
    { before: [{ text: '2' }] },
  ]);
});

test('the template and the export read back without a question, and an opinion stays text', async () => {
  const target = { year: '2023', firms, bySubject: new Map() };
  const [sheet] = readSheets(await writeDeclaredTemplate('2023 年度企业填报值', firms));
  const rows = sheet.rows.map((row, at) => row.map((text, index) => (at > 1 && index > 3 ? '7' : text)));
  const filled = planDeclared([{ name: '模板.xlsx', sheets: [{ ...sheet, rows }] }], target);
  expect([filled.changes.length, filled.questions, filled.problems]).toEqual([4 * 8, [], []]);

  const own = filled.changes.filter((each) => each.firm.record === RECORDS[0]);
  const stored = own.map((each, index) => ({ ...toContent(each), id: `${index}`, replaces: [] }));
  const deviations = compareSubject([RECORDS[0]], stored, exact(20)).map((each) => ({ ...each, opinion: '=1+1' }));
  const sheets = readSheets(await writeDeviations('审核', deviations));
  expect(sheets[0].rows[2].slice(5)).toEqual(['化学需氧量', '产生量', '吨', '1', '7', '600', '超过阈值', '=1+1']);
  const again = planDeclared([{ name: '审核.xlsx', sheets }], target);
  expect([lines(again), again.questions]).toEqual([lines({ changes: own }), []]);
});

describe('the ordinary import', () => {
  const drop = (sheets) => readDropped([{ name: '表', sheets }], { forms: [], columns: [], region: '330782' }, []);

  test.each([
    '企业名称,行政区划代码,化学需氧量排放量（吨）,氨氮排放量（吨）\n西岭公司,330782,1,2\n',
    '单位名称,行业代码,污染物,排放量（吨）\n西岭公司,2922,COD,1\n',
  ])('makes no record of %j', (text) => {
    expect(drop(readSheets(text))).toMatchObject({ sheets: [{ form: '', hasDeclared: true }], rows: [] });
  });

  test("reads a factory's table without its declared columns, which the other import reads", () => {
    const text =
      '单位名称,产品产量,单位,污染物,产污系数,系数单位,企业填报排放量（千克）\n西岭公司,10,吨,COD,1,吨/吨-产品,12\n';
    const { sheets, rows } = drop(readSheets(text));
    expect([sheets[0].hasDeclared, rows.length, rows[0].rowContext.doubt]).toEqual([true, 1, undefined]);
    expect(sheets[0].reading.columns.filter(({ isDoubtful }) => isDoubtful)).toEqual([]);
    expect(lines(plan(text))).toEqual(['西岭公司 化学需氧量排放量 12 千克']);
  });

  test("takes no method's template for declared figures", () => {
    for (const form of tableForms()) {
      const { title, header } = buildTemplate(form);
      const [read] = drop([{ name: title, rows: header }]).sheets;
      expect([form.id, read.hasDeclared]).toEqual([form.id, undefined]);
    }
  });
});
