import { expect, test } from 'vitest';
import { buildLedger } from './ledger';
import { ledgerFor, assessTestRecord, nonKey, listQuestions, readTotal, toSummary, testVillage } from './testing';

test('villages ask for a county record only until one is started', () => {
  const one = testVillage({ name: '东升村' });
  const draft = assessTestRecord('census.county', {}, { name: '义乌市' });
  expect([[one], [one, draft]].map((records) => listQuestions(ledgerFor(records)))).toEqual([
    ['county: 东升村'],
    ['incomplete: 义乌市 · 区县农村汇总'],
  ]);
});

test("a county's part is not added to a city's part of another name until the user says so", () => {
  const city = nonKey(8, { id: 'city', name: '金华市', outlet: '规下企业' });
  const inner = { name: '义乌市', region: '330782', outlet: '规模以下' };
  const asked = ledgerFor([city, nonKey(7, inner)]);
  expect([readTotal(asked, 'discharged.cod'), listQuestions(asked)]).toMatchObject([
    { value: 8, isPartial: true },
    ['overlap: 金华市 · 规下企业 · 非重点调查单位, 义乌市 · 规模以下 · 非重点调查单位'],
  ]);
  const told = ledgerFor([city, nonKey(7, { ...inner, distinctFrom: ['city'] })]);
  expect(readTotal(told, 'discharged.cod')).toMatchObject({ value: 15, isPartial: false });
});

test('a village without a code does not join two that have theirs', () => {
  const villages = ['', '632802101201', '632802102201'].map((censusCode) =>
    testVillage({ name: '新村', region: '632802', censusCode }),
  );
  const ledger = ledgerFor(villages);
  expect([readTotal(ledger, 'generated.cod'), listQuestions(ledger)]).toMatchObject([
    { unsettled: 2, isPartial: true },
    ['duplicate: 新村, 新村'],
  ]);
});

test.each([
  ['waiting', 'waiting'],
  ['conflict', 'conflict'],
  ['other-year', 'record'],
  ['outdated-pack', 'pack'],
])('a record with the finding %s is left out of the total, and asked about', (code, question) => {
  const held = { ...toSummary(nonKey(8, { name: '金华市' })), findings: [{ level: 'warning', code, message: '' }] };
  const ledger = buildLedger([held, toSummary(nonKey(7, { name: '杭州市', region: '330100' }))], 'census');
  expect(readTotal(ledger, 'discharged.cod')).toMatchObject({ value: 7, isPartial: true });
  expect(listQuestions(ledger)).toEqual([`${question}: 金华市 · 非重点调查单位`]);
});
