import { expect, test } from 'vitest';
import { WHOLE_COUNTRY } from './place-tree';
import { tableByTrade } from './table';
import { factory, factoryIn, INDUSTRIAL_CLASS, ledgerFor, nonKey, sampled } from './testing';
import { sliceOf } from './total';

/** Each row's division, class and discharge of COD, with a star if it is partial. */
function rowsFor(records) {
  const ledger = ledgerFor(records);
  const rows = tableByTrade(ledger, sliceOf(ledger, { place: WHOLE_COUNTRY })).filter((row) => row[3] === '化学需氧量');
  const code = (title) => title.split(' ')[0];
  return rows.map((row) => `${code(row[0])} ${code(row[1])} ${row[7]}${/排放量是部分合计/.test(row[8]) ? '*' : ''}`);
}

test.each([
  [['1713'], '17 1713 10'],
  [['１７１３', ''], '17 1713 20'],
  [['4430', '1713'], '17 1713 20'],
  [['1713', '1711'], '17 未定小类 20'],
  [['171'], '17 未定小类 10'],
  [['1713', '2221'], '未填行业 合计 20'],
  [['4430'], '未填行业 合计 10'],
  [['1799'], '未填行业 合计 10'],
  [[''], '未填行业 合计 10'],
])('a unit with stages of %j counts wholly in one row: %s', (codes, row) => {
  expect(rowsFor([factoryIn(codes, { name: '某造纸厂' })]).pop()).toBe(row);
});

test('the trade that the user states decides, unless it is no trade', () => {
  expect(rowsFor([factoryIn(['1713', '2221'], { trade: '2221' })]).pop()).toBe('22 2221 20');
  expect(rowsFor([factoryIn(['4430'], { trade: '4430' })]).pop()).toBe('44 4430 10');
  expect(rowsFor([factoryIn(['1713'], { trade: 'x' })]).pop()).toBe('17 1713 10');
});

test("a monitored outlet goes with its unit's stages, and a gap stays in its unit's row", () => {
  const records = [
    factoryIn(['1713'], { id: 'a', outlet: 'DW001' }),
    sampled({ id: 'a', outlet: 'DW001' }, INDUSTRIAL_CLASS),
    factoryIn(['2221']),
    factory('', { trade: '2221' }),
    sampled({}, INDUSTRIAL_CLASS),
    nonKey(7),
  ];
  expect(rowsFor(records)).toEqual([
    '重点调查单位合计 合计 70*',
    '17 合计 30',
    '17 1713 30',
    '22 合计 10*',
    '22 2221 10*',
    '未填行业 合计 30',
  ]);
});
