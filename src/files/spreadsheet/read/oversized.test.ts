import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { printedSubstanceOf } from '../../../engine/reference/industry-row';
import { cleanFigure, cleanName } from '../../import/packs/cell-text';
import { mapPastedColumns } from '../../import/pasted-block';
import { readLines } from '../../import/tables/testing';
import { readSheets } from './read-sheets';

// Small inputs that could ask for much time or memory. Each is large enough that quadratic work outlasts the runner.

const run = (text) => text.repeat(1_000_000);
const cell = (address, text) => `<c r="${address}" t="inlineStr"><is><t>${text}</t></is></c>`;
const row = (number, ...cells) => `<row r="${number}">${cells.join('')}</row>`;

function workbook(sheets, { named = sheets.map((_, at) => at), styles = '' } = {}) {
  const links = sheets.map((_, at) => `<Relationship Id="r${at}" Target="${at}.xml"/>`);
  const parts = {
    'xl/workbook.xml': `<workbook>${named.map((at, index) => `<sheet name="表${index}" r:id="r${at}"/>`).join('')}</workbook>`,
    'xl/_rels/workbook.xml.rels': `<a>${links.join('')}<Relationship Id="s" Type="/styles" Target="s.xml"/></a>`,
    'xl/s.xml': `<a>${styles}</a>`,
    ...Object.fromEntries(sheets.map((xml, at) => [`xl/${at}.xml`, `<worksheet>${xml}</worksheet>`])),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level: 0 });
}

describe('a long run of one character', () => {
  test.each([
    ['text', `甲,${run('1')}`],
    ['xlsx', workbook([row(1, cell('B1', run('1')))])],
    ['a page', strToU8(`<table><tr><td>甲</td><td>${'1'.repeat(2000)}</td></tr></table>`)],
  ])('in a cell of %s is cut short, and says so', (_, content) => {
    expect(readSheets(content)[0].rows[0][1]).toBe(`${'1'.repeat(1000)}…（太长，以下未读）`);
  });

  test('is not taken for a heading of a pasted block', () => {
    expect(mapPastedColumns([[run('(')]], [{ label: '流量', unit: '' }], 0).targets).toEqual([0]);
  });

  test("passes through a pack's names and figures", () => {
    const texts = [`a${run('*')}a`, `a${run(' ')}a`];
    for (const text of texts) expect(cleanName(text) === text && cleanFigure(text) === text).toBe(true);
    expect(printedSubstanceOf(`氨氮${run('(')}\n1`).key).toBe('nh3n');
  });

  test('is ignored as a number format', () => {
    const styles = `<numFmts><numFmt numFmtId="200" formatCode="d${run('[')}"/></numFmts><cellXfs><xf numFmtId="200"/></cellXfs>`;
    expect(readSheets(workbook([row(1, '<c r="A1"><v>5</v></c>')], { styles }))[0].rows).toEqual([['5']]);
  });
});

test('a page has the spans that a browser would give it', () => {
  const page = (span) => readSheets(strToU8(`<table><tr><td colspan="${span}">甲</td><td>乙</td></tr></table>`));
  for (const span of ['0', '-1', '.5', '1e999999999']) expect(page(span)[0].rows).toEqual([['甲', '乙']]);
  expect(page('2147483648').message).toContain('表格太大');
});

describe('a workbook', () => {
  test('that leaves sections of literal text open is damaged', () => {
    const open = '<![CDATA['.repeat(300_000);
    expect(readSheets(workbook([row(1, cell('A1', open))])).message).toContain('已损坏');
    expect(readSheets(workbook([row(1, cell('A1', `${open}]]>`))]))[0].rows[0][0]).toContain('太长');
  });

  test('that names one sheet twice is damaged', () => {
    expect(readSheets(workbook([row(1, cell('A1', '甲'))], { named: [0, 0] })).message).toContain('已损坏');
  });

  test('is too large if its sheets together exceed the limit, counting empty cells', () => {
    const corner = row(100_000, cell('KN100000', '甲'));
    expect(readSheets(workbook([corner]))[0].rows).toHaveLength(100_000);
    expect(readSheets(workbook([corner, corner])).message).toContain('表格太大');
  });

  test('has its merged ranges end where the sheet does, and fills no row outside them', () => {
    const rows = row(1, cell('A1', '甲'), cell('B1', '5')) + row(4, cell('A4', '乙'));
    const merges = '<mergeCell ref="A1:A2"/><mergeCell ref="B1:XFD1048576"/>';
    expect(readSheets(workbook([rows + merges]))[0]).toMatchObject({
      rows: ['甲', '甲', '', '乙'].map((first) => [first, '5']),
      mergedFigures: [{ top: 0, left: 1, bottom: 3, right: 1 }],
    });
  });

  test('whose merged ranges overlap is damaged', () => {
    const rows = row(1, cell('A1', '5')) + row(1000, cell('KN1000', '乙'));
    expect(readSheets(workbook([rows + '<mergeCell ref="A1:KN1000"/>'.repeat(5)])).message).toContain('已损坏');
  });

  test('flags a merged figure in the rows of its range, and in no other', () => {
    const lines = [
      '行政区划代码|行政村名称|常住户数|常住人口',
      ...'甲乙丙丁'.split('').map((name) => `330782|${name}村|10|30`),
    ];
    const mergedFigures = [{ top: 2, bottom: 3, left: 3, right: 3 }];
    const { records } = readLines('census.village', lines, {}, { mergedFigures });
    const isDoubted = ({ cellProblems }) => cellProblems.some(({ message }) => message.includes('合并'));
    expect(records.map(isDoubted)).toEqual([false, false, true, false]);
  });
});
