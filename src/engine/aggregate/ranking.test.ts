import { expect, test } from 'vitest';
import { substance } from '../reference/substances';
import { WHOLE_COUNTRY } from './place-tree';
import { tableOfRankings } from './table';
import { factory, ledgerFor, nonKey, testVillage } from './testing';
import { sliceOf } from './total';

/** Each row's rank, name, figure, share, cumulative share and remark. */
function rankingOf(records, flow: 'generated' | 'discharged' = 'discharged') {
  const slice = sliceOf(ledgerFor(records), { place: WHOLE_COUNTRY });
  const [, ...rows] = tableOfRankings(slice, [{ flow, substance: substance('cod') }]);
  return rows.map((row) => [row[2], row[3], ...row.slice(6)]);
}

test("a unit's records rank together, equal units share a rank, and an area takes no part", () => {
  const records = [
    factory(10, { name: 'D' }),
    factory(20, { name: 'C' }),
    factory(20, { name: 'B' }),
    factory(15, { id: 'a', name: 'A', outlet: 'DW001' }),
    factory(35, { id: 'a', name: 'A', outlet: 'DW002' }),
    nonKey(900),
    testVillage(),
  ];
  expect(rankingOf(records)).toEqual([
    [1, 'A', 50, 50, 50, ''],
    [2, 'B', 20, 20, 90, ''],
    [2, 'C', 20, 20, 90, ''],
    [4, 'D', 10, 10, 100, ''],
    ['', '参与排序的单位合计', 100, 100, '', ''],
  ]);
});

test('a partial unit is marked, and one without a figure has no rank and is not 0', () => {
  const records = [
    factory(30, { id: 'a', name: 'A', outlet: 'DW001' }),
    factory('', { id: 'a', name: 'A', outlet: 'DW002' }),
    factory('', { name: 'B' }),
    factory(0, { name: 'C' }),
  ];
  expect(rankingOf(records)).toEqual([
    [1, 'A', 30, 100, 100, '部分合计'],
    [2, 'C', 0, 0, 100, ''],
    ['', 'B', '', '', '', '无可计入的数，未参与排序'],
    ['', '参与排序的单位合计', 30, 100, '', expect.stringMatching(/^部分合计：2 条记录未完成/)],
  ]);
});

test('villages are ranked by what they generate', () => {
  const villages = [testVillage({ name: '东村' }, 20), testVillage({ name: '西村' }, 60)];
  expect(rankingOf(villages, 'generated').map(([rank, name, , share]) => [rank, name, share])).toEqual([
    [1, '西村', 75],
    [2, '东村', 25],
    ['', '参与排序的单位合计', 100],
  ]);
  expect(rankingOf(villages)).toEqual([]);
});
