import { describe, expect, test } from 'vitest';
import { calculate } from '../../../engine';
import { plainDecimal } from '../../../engine/calc/format';
import { parseNumber } from '../../../engine/calc/number-text';
import { fold } from '../../../engine/calc/text';
import { findBuiltInIndustry } from '../../../engine/methods/industry-coefficient/tables';
import { NOT_APPLICABLE, industryRowOf, printedSubstanceOf, UNREAD_ROWS } from '../../../engine/reference/industry-row';
import desalination from './fixtures/463-469.txt?raw';
import tapWater from './fixtures/4610.txt?raw';
import { readIndustryPack } from './read-industry';

// The fixtures are the manuals' tables as their text has them, damage included. The built-in tables are the reference.

const read = (text, codes = '') =>
  readIndustryPack([{ name: '', rows: text.split('\n').map((line) => line.split('\t')) }], codes);
const plain = (text) => fold(text).replace(';', '');
const figure = (text) => plainDecimal(parseNumber(text || '0', '%'));
const saying = (keys, substance, ...rest) => [...keys.map(plain), printedSubstanceOf(substance).key, ...rest].join(' ');

/** All that a built-in table says: each coefficient, and each efficiency. */
function builtIn(code) {
  const { headers, rows } = findBuiltInIndustry(code).table.contents.file;
  return rows.flatMap((cells) => {
    const cell = (pattern) => cells[headers.findIndex((header) => pattern.test(header))].text;
    const entry = saying([/^原料/, /^工艺/, /^规模/].map(cell), cell(/^污染物指标/));
    return [`${entry} ${figure(cell(/^产污系数/))}`, `${entry} ${cell(/^末端治理技术$/)} ${figure(cell(/去除/))}`];
  });
}

/** What a reading gives that the built-in tables do not. */
function misreadIn({ rows }) {
  return rows
    .map(industryRowOf)
    .filter(({ coefficient }) => coefficient)
    .flatMap(({ codes, material, process, scale, pollutant, coefficient, treatment, efficiency }) => {
      const entry = saying([material, process, scale], pollutant);
      const removal = treatment === NOT_APPLICABLE ? [] : [`${entry} ${treatment} ${figure(efficiency)}`];
      return [`${entry} ${figure(coefficient)}`, ...removal].filter((each) => !builtIn(codes).includes(each));
    });
}

const listed = ({ remarks }, cause) =>
  remarks.filter((each) => each.cause.includes(cause)).map(({ place }) => Number(/\d+/.exec(place)[0]));
const pagesOf = (text) => text.split('\n\n').filter((block) => block.includes('\t'));

describe('4610', () => {
  const reading = read(tapWater);

  test('gives its valid rows as the built-in table has them, across its repeated headers', () => {
    expect([reading.usable, misreadIn(reading), reading.ignored]).toEqual([48, [], []]);
    const names = new Set(reading.rows.map(industryRowOf).map(({ product, material }) => `${product} ${material}`));
    expect([...names]).toEqual(['自来水 地表水', '自来水 地下水']);
  });

  test('lists each other row with its cause', () => {
    expect(listed(reading, '错位')).toEqual([30, 31, 33, 34, 36, 37, 62, 63]);
    expect(listed(reading, '相同')).toEqual([60]);
    // The block that lost its heading, and the one that it seems to contradict.
    expect(listed(reading, '漏了其产品')).toEqual([64, 65, ...Array.from({ length: 14 }, (_, at) => 68 + at)]);
    expect(reading.remarks.filter(({ kind }) => kind !== 'text')).toHaveLength(25);
  });

  test('leaves a gap in the combinations of the shifted rows', () => {
    const gaps = reading.rows.map(industryRowOf).filter(({ pollutant }) => pollutant === UNREAD_ROWS);
    expect(gaps.map(({ process, scale }) => plain(process + scale))).toEqual([
      '混凝沉淀(或澄清)过滤消毒工艺(5~30)万吨/日',
      '气浮(或沉淀)过滤消毒工艺(5~30)万吨/日',
    ]);
  });

  test('a page alone gives only the combinations that begin on it whole', () => {
    const pages = pagesOf(tapWater).map((page) => read(page, '4610'));
    expect(pages.map(({ usable }) => usable)).toEqual([9, 4, 0, 12, 6, 0, 0]);
    expect(pages.flatMap(misreadIn)).toEqual([]);
    expect(listed(pages[1], '前一页')).toEqual([2, 3, 4, 5, 6, 7]);
    expect(listed(pages[6], '换页处断开')).toEqual([2, 3, 4, 5]);
  });
});

test('the tables of 463 and 469 are read whole, each alone', () => {
  const readings = pagesOf(desalination).map((page, at) => read(page, ['4630', '4690'][at]));
  expect(readings).toMatchObject(
    [6, 8].map((usable) => ({ usable, rows: { length: usable }, remarks: [], ignored: [] })),
  );
  expect(readings.flatMap(misreadIn)).toEqual([]);
});

test('no row of theirs raises a warning when it is typed in', () => {
  const rows = read(`${tapWater}\n${desalination}`)
    .rows.map(industryRowOf)
    .filter(({ coefficient }) => coefficient);
  const findings = rows.flatMap(({ pollutant, coefficient, unit, efficiency }) => {
    const lines = [{ substance: pollutant, coefficient, unit, efficiency, source: '手册' }];
    const stages = [{ output: 200_000_000, lines, ...(efficiency && { k: 1 }) }];
    return calculate({ method: 'industry.coefficient', input: { stages } }).findings;
  });
  expect([rows.length, findings]).toEqual([62, []]);
});

test.each([
  ['', ['4610', '463', '469']],
  ['4630', ['4610', '4630', '469']],
])('pasted together with the code “%s”, each table goes under the industry of its title', (typed, codes) => {
  const reading = read(`${tapWater}\n${desalination}`, typed);
  expect([reading.usable, misreadIn(reading)]).toEqual([62, []]);
  expect([...new Set(reading.rows.map(([own]) => own))]).toEqual(codes);
});
