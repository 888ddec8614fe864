import { CFB, utils, write } from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { MOST_ROWS, readSheets } from './read-sheets';

const bytesOf = (text) => new TextEncoder().encode(text);
const rowsIn = (content) => readSheets(content)[0].rows;

function workbook(sheets, bookType = 'xlsx', more = {}) {
  const book = { ...utils.book_new(), ...more };
  for (const [name, { rows, merges }] of Object.entries(sheets)) {
    utils.book_append_sheet(
      book,
      { ...utils.aoa_to_sheet(rows), '!merges': merges?.map((each) => utils.decode_range(each)) },
      name,
    );
  }
  return new Uint8Array(write(book, { type: 'array', bookType, bookSST: true }));
}
const cellIn = (cell, bookType?, more?) => rowsIn(workbook({ a: { rows: [[cell]] } }, bookType, more))[0][0];

describe('text', () => {
  test.each([
    ['UTF-8 with a mark', bytesOf('\uFEFF时间,1\r\n')],
    ['GB18030', Uint8Array.of(0xca, 0xb1, 0xbc, 0xe4, 0x2c, 0x31)],
    ['UTF-16', new Uint8Array(Buffer.from('\uFEFF时间\t1', 'utf16le'))],
    ['semicolons and an end-of-file mark', bytesOf('时间;1\r\u001A')],
    ['guarded cells', bytesOf('\'时间,"=""1"""')],
    ['pasted cells', '时间\t1\n'],
  ])('%s', (_, content) => {
    expect(rowsIn(content)[0]).toEqual(['时间', '1']);
  });

  test('keeps each row at its number, and takes no title for the separator', () => {
    expect(rowsIn(bytesOf('甲,乙,丙\n\na;1,5\nb;2\nc;3'))).toEqual([
      ['甲,乙,丙'],
      [''],
      ['a', '1,5'],
      ['b', '2'],
      ['c', '3'],
    ]);
  });

  test('whose title opens with a bracket is no markup', () => {
    expect(rowsIn(bytesOf('<A排口>小时数据\n时间,1'))[1]).toEqual(['时间', '1']);
  });
});

describe.each(['xlsx', 'xls'])('an %s file', (bookType) => {
  test.each([
    [{ t: 'n', v: 44_927 + 8 / 24, z: 'yyyy/m/d h:mm' }, '2023-01-01 08:00'],
    [{ t: 'n', v: 44_927.041_666_6, z: 'yyyy/m/d h:mm' }, '2023-01-01 01:00'],
    [{ t: 'n', v: 44_927, z: 'yyyy"年"m"月"d"日"' }, '2023-01-01'],
    [{ t: 'n', v: 0.375, z: '[Red]h:mm' }, '09:00'],
    [{ t: 'n', v: 1, z: '[h]:mm' }, '24:00'],
    [{ t: 'n', v: 12.3456, z: '0.0' }, '12.3456'],
    [{ t: 'n', v: 0.1 + 0.2 }, '0.3'],
    [{ t: 'n', v: 0.85, z: '0%' }, '85%'],
    [{ t: 'n', v: 514, z: '0000' }, '0514'],
    [{ t: 'n', v: 0.05, z: '0.00"L"' }, '<0.05'],
    [{ t: 'e', v: 7 }, '#DIV/0!'],
    [' <0.05 ', '<0.05'],
  ])('has %j as %s', (cell, text) => {
    expect(cellIn(cell, bookType)).toBe(text);
  });

  test('fills merged cells, and leaves out empty sheets', () => {
    const rows = [
      ['时间', 'SO2'],
      ['', '实测', '折算'],
    ];
    expect(readSheets(workbook({ 空: { rows: [] }, 一月: { rows, merges: ['A1:A2', 'B1:C1'] } }, bookType))).toEqual([
      {
        name: '一月',
        rows: [
          ['时间', 'SO2', 'SO2'],
          ['时间', '实测', '折算'],
        ],
      },
    ]);
  });
});

test('dates counted from 1904 are the same dates', () => {
  const more = { Workbook: { WBProps: { date1904: true } } };
  expect(cellIn({ t: 'n', v: 43_465, z: 'yyyy-mm-dd' }, 'xlsx', more)).toBe('2023-01-01');
});

/** A cell of an xlsx that has been changed in a way that the library cannot write. */
function patched(cell, part, from, to) {
  const zip = CFB.read(workbook({ a: { rows: [[cell]] } }), { type: 'array' });
  const xml = new TextDecoder().decode(new Uint8Array(CFB.find(zip, part).content));
  CFB.utils.cfb_add(zip, part, bytesOf(xml.replace(from, to)));
  return rowsIn(new Uint8Array(CFB.write(zip, { type: 'array', fileType: 'zip' })))[0][0];
}

test('a superscript stays raised, and the text around it as it was', () => {
  const runs = '<r><t>"甲"\n10</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>4</t></r>';
  expect(patched('x', '/xl/sharedStrings.xml', '<t>x</t>', runs)).toBe('"甲"\n10⁴');
});

test.each([
  [31, 44_927, '2023-01-01'],
  [58, 44_927, '2023-01-01'],
  [32, 0.375, '09:00'],
])("Chinese Excel's own format %i is a date's or a time's", (id, v, text) => {
  expect(patched({ t: 'n', v, z: 'm/d/yy' }, '/xl/styles.xml', 'numFmtId="14"', `numFmtId="${id}"`)).toBe(text);
});

test('a web page saved as xls is read as written', () => {
  const page =
    '<html><table><tr><td colspan="2">SO2</td></tr><tr><td>2023/1/2 3:00</td><td>0514</td></tr></table></html>';
  expect(rowsIn(bytesOf(page))).toEqual([
    ['SO2', 'SO2'],
    ['2023/1/2 3:00', '0514'],
  ]);
});

test.each([
  ['nothing', new Uint8Array(), /没有内容/],
  ['a PDF', bytesOf('%PDF-1.7\n'), /不是表格/],
  ['a picture', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0, 0), /不是表格/],
  ['half a workbook', workbook({ a: { rows: [[1]] } }).slice(0, 900), /损坏/],
  ['an unclosed quotation mark', bytesOf('a,b\n"c,d\ne,f'), /第 2 行的引号/],
  ['too many rows', bytesOf('1,2\n'.repeat(MOST_ROWS + 1)), /太大/],
])('%s is refused, with the cause', (_, content, cause) => {
  expect(readSheets(content).message).toMatch(cause);
});
