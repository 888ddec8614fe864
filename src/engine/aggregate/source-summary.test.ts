import { expect, test } from 'vitest';
import { buildLedger } from './ledger';
import { tableOfSummary } from './source-summary';
import { tableOfCounted } from './table';
import { factory, nonKey, testVillage, toSummary } from './testing';
import { sliceOf } from './total';

const PROJECT = { name: '', year: '2023', region: '', overrides: {} };

function tablesOf(records, notApplicable: string[] = []) {
  const ledger = buildLedger(records.map(toSummary), '2021', notApplicable);
  const slice = sliceOf(ledger, { place: ledger.top });
  return { summary: tableOfSummary(ledger, slice, PROJECT), counted: tableOfCounted(ledger, slice) };
}

test('the summary has every class, and says why one has no figure', () => {
  const records = [factory(5), factory(''), nonKey(7, { region: '330782' })];
  const { summary, counted } = tablesOf(records, ['vehicles']);
  const partial = '化学需氧量为部分合计。';
  expect(summary.slice(0, 11).map((row) => (row.length > 1 ? [row[0], row[1], row.at(-1)] : row))).toEqual([
    ['浙江省金华市义乌市 2023 年度污染物排放量汇总表'],
    ['项目：2023 年度核算　工作任务：年度统计'],
    ['源类别', '化学需氧量（吨）', '说明'],
    ['工业源', { partial: 12 }, partial],
    ['　重点调查单位', { partial: 5 }, partial],
    ['　非重点调查单位（地方估算）', 7, ''],
    ['农业源（无记录）', '—', ''],
    ['生活源（无记录）', '—', ''],
    ['集中式污染治理设施（无记录）', '—', ''],
    ['移动源（不涉及）', '—', ''],
    ['合计', { partial: 12 }, partial],
  ]);
  expect(counted.map((row) => row.at(-1))).toEqual(['化学需氧量排放量（吨，本列不全）', 5, 7]);
});

test('villages alone have no discharge, so their summary is of generation and says so', () => {
  const { summary } = tablesOf([testVillage()]);
  expect(summary[0][0]).toMatch(/污染物产生量汇总表$/);
  expect(summary.find(([title]) => title === '合计')[1]).toBeGreaterThan(0);
});
