import { expect, test } from 'vitest';
import { describeCoverage, sliceBoth } from './comparison';
import { factory, ledgerFor, nonKey } from './testing';

test('a comparison names the subjects and parts that only one year has', () => {
  const now = ledgerFor([factory(1, { name: '甲厂' }), factory(1, { name: '乙厂' }), nonKey(1)]);
  const before = ledgerFor([factory(2, { name: '甲厂' })]);
  expect(
    describeCoverage(sliceBoth({ now, before }, { place: now.top }), { now: '2018 年', before: '2017 年' }),
  ).toEqual(['重点调查单位：乙厂 1 个单位只在 2018 年计入。', '非重点调查单位仅有 2018 年的数据。']);
});
