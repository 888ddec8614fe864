import { expect, test } from 'vitest';
import { parseIndustryCodes } from './industry-codes';
import { INDUSTRY_MANUALS } from './manual-index';
import { everydayTradeWords } from './trade-words';
import { allTrades, classesUnder, findTrade } from './trades';

const codes = [...allTrades().keys()];

test.each([
  ['采矿业', '06', '12', [7, 19, 39]],
  ['制造业', '13', '43', [31, 179, 609]],
  ['电力、热力、燃气及水生产和供应业', '44', '46', [3, 9, 18]],
])('%s has the standard’s count of divisions, groups and classes', (_, from, to, counts) => {
  const within = codes.filter((code) => code.slice(0, 2) >= from && code.slice(0, 2) <= to);
  expect([2, 3, 4].map((digits) => within.filter((code) => code.length === digits).length)).toEqual(counts);
});

test('codes are in order, each under its parent, and every division and group has a class', () => {
  expect(codes).toEqual([...codes].sort());
  expect(codes.filter((code) => code.length > 2 && !findTrade(code.slice(0, -1)))).toEqual([]);
  expect(codes.filter((code, index) => code.length < 4 && !codes[index + 1]?.startsWith(code))).toEqual([]);
});

test('a class that ends in 0 is its group’s only one', () => {
  const sole = codes.filter((code) => /^\d{3}0$/.test(code)).map((code) => code.slice(0, 3));
  expect(codes.filter((code) => /^\d{3}[1-9]$/.test(code) && sole.includes(code.slice(0, 3)))).toEqual([]);
});

test('every code in the index of manuals is a trade', () => {
  const listed = INDUSTRY_MANUALS.flatMap((manual) => parseIndustryCodes(manual.codes) ?? []).flat();
  expect(listed.length).toBeGreaterThan(230);
  expect(listed.filter((code) => !findTrade(code))).toEqual([]);
});

test('a trade is found by its code, leading zero included', () => {
  expect(['2929', '0810', '810', '7820'].map((code) => findTrade(code)?.name)).toEqual([
    '塑料零件及其他塑料制品制造',
    '铁矿采选',
    undefined,
    undefined,
  ]);
});

test('every everyday word is of a trade', () => {
  expect(everydayTradeWords().filter(({ code }) => !findTrade(code))).toEqual([]);
});

test.each([
  ['2929', ['2929']],
  ['12、463', ['1200', '4630']],
  ['431-433', ['4310', '4320', '4330']],
  ['7820', []],
  ['', []],
])('the classes under "%s"', (listed, classes) => {
  expect(classesUnder(listed).map(({ code }) => code)).toEqual(classes);
});
