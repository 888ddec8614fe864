import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeTemplate } from '../export/template';
import { ROSTER_FORM } from '../spreadsheet/columns';
import { readRoster } from './read-roster';

const fixture = (name: string) =>
  readRoster(name, readFileSync(new URL(`tables/fixtures/${name}`, import.meta.url)), '');
const typed = (...lines: string[]) => readRoster('名录.csv', new TextEncoder().encode(`${lines.join('\n')}\n`), '');
const codesOf = ({ units }) => units.map(({ censusCode }) => censusCode);

test('regions are read as rosters name them', () => {
  const { units, cellProblems } = fixture('roster-regions.csv');
  expect(units.map(({ region }) => region)).toEqual(['130629', '659002', '441900', '371471', '320576']);
  expect(cellProblems).toEqual([]);
});

test('a code of 雄安 or of 兵团 takes its county from the names beside it', () => {
  const { units, cellProblems } = typed(
    '区划代码,市,县,名称',
    '133100100201,雄安新区,雄县,甲村',
    '660100500501,第一师,,一连',
    '652324500501,第八师,,二连',
    '133100100202,雄安新区,,乙村',
  );
  expect(units.slice(0, 3).map(({ region }) => region)).toEqual(['130638', '659002', '652324']);
  expect(cellProblems).toMatchObject([{ name: '乙村', message: expect.stringContaining('容城县') }]);
});

test('a subject keeps its code, whatever its name ends in', () => {
  expect(codesOf(fixture('roster-codes-dropped.csv'))).toEqual(['659012503501', '659012504501', '659012505501']);
  const names = ['二连', '红星牧场', '纸厂', '西湖管理区', '和平均', '三里镇'];
  const codes = names.map((_, at) => `65901250350${at + 1}`);
  for (const header of ['统计用区划代码', '代码'])
    expect(typed(`${header},名称`, ...names.map((name, at) => `${codes[at]},${name}`)).units).toMatchObject(
      codes.map((censusCode) => ({ censusCode, region: '659012' })),
    );
});

test('12 digits that only give the location of a business are not its code', () => {
  const [here, there] = ['330782101201', '330782102201'];
  expect(codesOf(typed('区划代码,企业名称', `${here},甲厂`, `${there},乙厂`))).toEqual(['', '']);
  expect(codesOf(typed('区划代码,名称', `${here},甲厂`, `${here},乙厂`, `${there},丙有限公司`))).toEqual(['', '', '']);
  expect(codesOf(typed('区划代码,企业名称', `${here},砖厂`, `${there},砖厂`))).toEqual([here, there]);
});

test('a subject without a code is not a township if it lies in one', () => {
  expect(typed('乡镇,名称', '东镇,甲村', '东镇,西湖管理区').units).toHaveLength(2);
});

test('a state or a year in a column that is not read is pointed out', () => {
  const { doubted, years } = typed('名称,经营状态,报告期', '甲厂,停产,2022', '乙厂,正常,2022');
  expect(doubted).toMatchObject([{ unit: { name: '甲厂' }, doubt: expect.stringContaining('停产') }]);
  expect(years).toEqual(['2022']);
});

test('the template’s 填表说明 gives no subjects', async () => {
  const { sheets, units } = readRoster('名录.xlsx', await writeTemplate(ROSTER_FORM), '');
  expect([sheets.length, units.length]).toEqual([1, 0]);
});
