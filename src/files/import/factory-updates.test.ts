import { expect, test } from 'vitest';
import { assessed, CASES, PROJECT } from '../../../e2e/support/workbooks';
import { calculate } from '../../engine';
import { buildTemplate, findTableForm, recordToRows } from '../spreadsheet/columns';
import { readDropped } from './dropped';
import { planImport } from './plan/plan';
import { rowsIn } from './tables/testing';

const FACTORY = 'industry.coefficient';
let ids = 0;

function plan(rows, existing = [], answers?) {
  const choices = { forms: [{ file: '表', sheet: '', form: FACTORY }], columns: [], region: '330782' };
  const read = readDropped([{ name: '表', sheets: [{ name: '', rows }] }], choices, []);
  const target = { projectId: 'p', project: PROJECT, existing, newId: () => String(ids++) };
  return planImport(
    read.rows.map((row) => ({ ...row, answers })),
    target,
  );
}

const HEAD = '单位名称|工段|污染物|用量|产污系数|系数单位|系数来源|去除效率|k';
const sheet = (...lines) => rowsIn([HEAD, ...lines.map((line) => `甲厂|车间|${line}`)]);
const line = (substance, amount, rest = '') => `${substance}|${amount}|1|吨/吨-原料|示例|${rest}`;
const resultsOf = ([{ context }]) => calculate({ method: FACTORY, input: context.record.input }).results;
const linesOf = ([{ context }]) => context.record.input.stages[0].lines.map(({ substance }) => substance);

const STORED = plan(sheet(line('二氧化硫', 50), line('氮氧化物', '同上'), line('颗粒物', 600)));

test('a new amount reaches the line that shares it', () => {
  const updated = plan(sheet(line('二氧化硫', 70)), STORED);
  expect(resultsOf(updated)).toMatchObject({ 'generated.so2': 70, 'generated.nox': 70, 'generated.pm': 600 });
});

test.each([
  ['a new line', [line('二氧化硫', 50), line('VOCs', '同上')], { 'generated.vocs': 50, 'generated.nox': 50 }],
  ['another order', [line('颗粒物', 600), line('二氧化硫', 50), line('氮氧化物', '同上')], { 'generated.nox': 50 }],
  [
    'another line above',
    [line('颗粒物', 600), line('氮氧化物', '同上')],
    { 'generated.nox': 600, 'generated.so2': 50 },
  ],
  ['the pair reversed', [line('氮氧化物', 9), line('二氧化硫', '同上')], { 'generated.nox': 9, 'generated.so2': 9 }],
])('同上 means the line above in the file: %s', (_, lines, results) => {
  const updated = plan(sheet(...lines), STORED);
  expect(resultsOf(updated)).toMatchObject({ ...results, 'generated.pm': 600 });
  expect(linesOf(updated).slice(0, 3)).toEqual(linesOf(STORED));
  expect(plan(sheet(...lines), updated)).toMatchObject([{ outcome: 'same' }]);
});

test("a stage's amount does not take over lines that have their own", () => {
  const rows = rowsIn(['单位名称|核算环节序号|全年原料用量（吨）|污染物|系数单位', '甲厂|1|7|颗粒物|吨/吨-原料']);
  expect(plan(rows, STORED)).toMatchObject([{ outcome: 'waiting' }]);
});

test("one k for all rows replaces the rows' own", () => {
  const rows = (k) => sheet(line('颗粒物', 10, '50|1'), line('VOCs', 10, `50|${k}`));
  expect(resultsOf(plan(rows(1), plan(rows(0.5))))).toMatchObject({ 'removed.pm': 5, 'removed.vocs': 5 });
});

test('a single efficiency for a stored series asks, and then replaces it', () => {
  const [stored, rows] = [plan(sheet(line('VOCs', 10, '50+60|1'))), sheet(line('VOCs', 10, '90|1'))];
  expect(plan(rows, stored).map(({ outcome }) => outcome)).toContain('waiting');
  expect(resultsOf(plan(rows, stored, { overwrite: true }))['removed.vocs']).toBe(9);
});

test("a row for one pollutant leaves the others' technologies", () => {
  const rows = (...cells) =>
    rowsIn([
      '单位名称|行业代码|产品|产量|k|污染物|治理技术',
      ...cells.map((each) => `甲厂|2925|聚氨酯合成革|1万平方米|1|${each}`),
    ]);
  const updated = plan(rows('VOCs|光解'), plan(rows('VOCs|活性炭吸附', 'DMF|活性炭吸附')));
  expect(resultsOf(updated)).toMatchObject({ 'removed.vocs': 0.01008, 'removed.DMF': 0.03264 });
});

test('the manual is not added unasked to a stage of typed lines', () => {
  const stored = plan(
    rowsIn(['单位名称|行业代码|产量|污染物|产污系数|系数单位|系数来源', '甲厂|2921|5|VOCs|1|千克/吨-产品|示例']),
  );
  expect(plan(rowsIn(['单位名称|行业代码|产品|产量', '甲厂|2921|塑料薄膜|6']), stored)).toMatchObject([
    { outcome: 'waiting' },
  ]);
});

test("a factory's own table changes nothing in it", () => {
  const form = findTableForm(FACTORY);
  const outcomes = CASES.filter(({ record }) => record.method === FACTORY).flatMap(({ name, record }) => {
    const { state, context } = assessed('甲厂', record);
    const rows = state !== 'incomplete' && recordToRows(form, context);
    const planned = rows ? plan([...buildTemplate(form).header, ...rows], [{ id: 'r', context }]) : [];
    return planned.map(({ outcome }) => (outcome === 'same' ? outcome : `${name}: ${outcome}`));
  });
  expect([...new Set(outcomes)]).toEqual(['same']);
});
