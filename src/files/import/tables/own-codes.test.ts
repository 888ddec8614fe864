import { expect, test } from 'vitest';
import { readLines } from './testing';

const HEAD = '区划代码|村名|常住户数|常住人口|综合利用或填埋的户数|直排入农田的户数';
const row = (code: string, name: string, count: number) => `${code}|${name}|${count}|${3 * count}|${count}|${count}`;
const TWO = [HEAD, row('330782101201', '东村', 100), row('330782101202', '西村', 50)];

function last(line: string) {
  const { records, skipped } = readLines('census.village', [...TWO, line]);
  return records[2] ? (records[2].cellProblems.length > 0 ? 'asked' : 'counted') : skipped.join();
}

test.each([
  ['330782101203', '和平均', 70, 'counted'],
  ['330782101203', '南村（汇总）', 70, 'counted'],
  ['330782101203', '北村汇总', 150, 'asked'],
  ['330782101203', '合计', 70, 'asked'],
  ['330782101202', '合计', 150, '4 total'],
  ['330782', '和平均', 70, 'counted'],
  ['330782', '北村汇总', 150, '4 total'],
  ['', '平均', 75, '4 total'],
])('%s %s with %i households: %s', (code, name, count, expected) => {
  expect(last(row(code, name, count))).toBe(expected);
});
