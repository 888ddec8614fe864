import { expect, test } from 'vitest';
import { findYears } from './preamble';

test.each([
  ['城镇生活污水（2021）导入模板.xlsx', undefined],
  ['输入·生活及其他废气(2021)', undefined],
  ['2024 年度核算 农村生活污水（2021） 输入.csv', '2024'],
  ['2021 年度核算 生活垃圾处理厂（2021） 输入.csv', '2021'],
  ['农村生活污水 2021.xlsx', '2021'],
])('a released title names an edition, and no year: %s', (name, year) => {
  expect(findYears(name, { title: '表' })).toBe(year);
});
