import { CFB, utils, write } from '@e965/xlsx';
import { unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readSheets } from './read-sheets';
import { MAX_TABLE_ROWS } from './size-limit';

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
  test('is split by the separator of a table that follows pages of prose', () => {
    expect(rowsIn(`${'说明\n'.repeat(150)}${'甲;乙;丙\n'.repeat(3)}`)[150]).toEqual(['甲', '乙', '丙']);
  });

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

  test('keeps each row at its number, and ignores titles when detecting the separator', () => {
    expect(rowsIn(bytesOf('甲,乙,丙\n\na;1,5\nb;2\nc;3'))).toEqual([
      ['甲,乙,丙'],
      [''],
      ['a', '1,5'],
      ['b', '2'],
      ['c', '3'],
    ]);
  });

  test('whose title starts with a bracket is not read as markup', () => {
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
  ['a stray control character', bytesOf(`名称,户数\n甲村\0,1\n${'e,f\n'.repeat(50)}`), /^第 2 行有不可见的控制字符/],
  ['half a workbook', workbook({ a: { rows: [[1]] } }).slice(0, 900), /损坏/],
  ['an unclosed quotation mark', bytesOf('a,b\n"c,d\ne,f'), /第 2 行的引号/],
  ['too many rows', bytesOf('1,2\n'.repeat(MAX_TABLE_ROWS + 1)), /太大/],
])('%s is rejected, with the cause', (_, content, cause) => {
  expect(readSheets(content).message).toMatch(cause);
});

describe('damage', () => {
  const rows = Array.from({ length: 400 }, (_, at) => [`村${at}`, at * 7, at * 13]);

  test.each(['xlsx', 'xls', 'ods', 'html', 'xlml'])(
    '%s is refused wherever it is cut, or has lost nothing',
    (bookType) => {
      const whole = workbook({ a: { rows } }, bookType);
      expect(rowsIn(whole)).toHaveLength(400);
      for (let part = 1; part < 12; part += 1) {
        const cut = readSheets(whole.slice(0, Math.floor((whole.length * part) / 12)));
        expect(cut.message, `${part}/12`).toMatch(/不完整|没有表格/);
      }
    },
  );

  test('a changed byte in an xlsx is noticed', () => {
    const parts = unzipSync(workbook({ a: { rows: [[123_456]] } }));
    const stored = Buffer.from(zipSync(parts, { level: 0 }));
    stored.write('9', stored.indexOf('123456'));
    expect(readSheets(new Uint8Array(stored)).message).toMatch(/损坏/);
  });

  test('a zip bomb is rejected, whether it states its size or hides it', () => {
    const parts = unzipSync(workbook({ a: { rows: [[1]] } }));
    const name = 'xl/worksheets/sheet1.xml';
    const bomb = Buffer.from(zipSync({ ...parts, [name]: new Uint8Array(22 * 2 ** 20).fill(32) }, { level: 1 }));
    expect(readSheets(new Uint8Array(bomb)).message).toMatch(/异常偏大/);
    bomb.writeUInt32LE(1000, bomb.lastIndexOf(name) - 22);
    expect(readSheets(new Uint8Array(bomb)).message).toMatch(/损坏/);
  });

  test('a file with a password says so', () => {
    const file = CFB.utils.cfb_new();
    for (const name of ['/EncryptionInfo', '/EncryptedPackage']) CFB.utils.cfb_add(file, name, new Uint8Array(64));
    expect(readSheets(new Uint8Array(CFB.write(file, { type: 'array' }))).message).toMatch(/密码/);
  });

  test.each([
    [
      'a Word file',
      zipSync({ '[Content_Types].xml': bytesOf('<a/>'), 'word/document.xml': bytesOf('<a/>') }),
      /不是表格/,
    ],
    ['an archive', zipSync({ 'a.xlsx': bytesOf('a') }), /压缩包/],
    ['a page of frames', bytesOf('<html><frameset></frameset></html>'), /没有表格/],
  ])('%s is rejected', (_, content, cause) => {
    expect(readSheets(content).message).toMatch(cause);
  });

  test('lower limits hold for every kind of file', () => {
    const limits = { megabytes: 1, rows: 399, cells: 10_000 };
    for (const type of ['xlsx', 'csv'])
      expect(readSheets(workbook({ a: { rows } }, type), limits).message).toMatch(/太大/);
    expect(readSheets(new Uint8Array(2 ** 20 + 1), limits).message).toMatch(/超过 1 MB/);
  });
});

describe("a sheet's XML", () => {
  /** A workbook around the sheet's rows, with a calculation setting if any. */
  function around(data, setting = '', prefix = '') {
    const parts = unzipSync(workbook({ a: { rows: [['甲']] } }));
    const xml = `<worksheet><sheetData>${data}</sheetData></worksheet>`.replace(/<\/?/g, `$&${prefix}`);
    const book = new TextDecoder().decode(parts['xl/workbook.xml']).replace('</workbook>', `${setting}$&`);
    return zipSync({ ...parts, 'xl/worksheets/sheet1.xml': bytesOf(xml), 'xl/workbook.xml': bytesOf(book) });
  }

  test.each(['', 'x:'])('may be written in any way, with the prefix "%s"', (prefix) => {
    const cells = `<c t="s" r="A2"><v>0</v></c><c t="inlineStr"><is><t xml:space="preserve"> a&amp;b&#26449;_x000D_</t></is></c><c r="C2" s="0"/><c r='D2'>\n<f>1+1</f><v>2</v></c><c r="E2" t="b"><v>1</v></c>`;
    expect(rowsIn(around(`<row r="1"/><row spans="1:5">${cells}</row>`, '', prefix))[1]).toEqual([
      '甲',
      'a&b村',
      '',
      '2',
      '是',
    ]);
  });

  test('tells a formula without a result from a blank and from 0', () => {
    const row = (...cells) => `<row>${cells.join('')}</row>`;
    const zero = '<c><f>B9</f><v>0</v></c>';
    const stale = '<calcPr fullCalcOnLoad="1"/>';
    const unsaved = row('<c><f>B9</f></c>', '<c><f>B9</f><v/></c>', '<c t="str"><f>""</f><v></v></c>', zero);
    expect(rowsIn(around(unsaved))[0]).toEqual(['#未计算', '#未计算', '', '0']);
    expect(rowsIn(around(row(zero), stale))[0]).toEqual(['#未计算']);
    expect(rowsIn(around(row(zero, '<c><f>B8</f><v>5</v></c>'), stale))[0]).toEqual(['0', '5']);
  });

  test('may not reach beyond the limits', () => {
    expect(readSheets(around('<row r="1048576"><c><v>1</v></c></row>')).message).toMatch(/太大/);
    expect(rowsIn(around('<row><c><v>1</v></c><c r="XFD1" s="0"/></row><row r="1048576"/>'))).toEqual([['1']]);
  });
});

test('an xlsx says what is hidden, and where a figure is merged', () => {
  const book = utils.book_new();
  const more = { '!rows': [{}, { hidden: true }], '!merges': [utils.decode_range('B1:B2')] };
  utils.book_append_sheet(book, { ...utils.aoa_to_sheet([['甲', 5], ['乙']]), ...more }, '去年');
  book.Workbook = { Sheets: [{ Hidden: 1 }] };
  expect(readSheets(new Uint8Array(write(book, { type: 'array' })))).toMatchObject([
    { isHidden: true, hiddenRows: [2], mergedFigures: [{ top: 0, left: 1, bottom: 1, right: 1 }] },
  ]);
});

test('long text is read whole, whatever character is at a chunk boundary', () => {
  const rows = Array.from({ length: 6000 }, (_, at) => [`第${at}行\n续\n再续`, `${at}`]);
  const text = rows.map(([name, figure]) => `"${name}",${figure}`).join('\r\n');
  expect(readSheets(bytesOf(text))).toEqual([{ name: '', rows, isOpenEnded: true }]);
});

test('UTF-16 needs no byte-order mark, and UTF-8 may stop inside a character', () => {
  expect(rowsIn(new Uint8Array(Buffer.from('时间\t1\r\n甲\t2345\r\n', 'utf16le')))[1]).toEqual(['甲', '2345']);
  expect(rowsIn(bytesOf('时间,1\n甲乙').slice(0, -1))[0]).toEqual(['时间', '1']);
});

test('an xls is read although its properties are damaged', () => {
  const sound = readFileSync('src/files/import/tables/fixtures/villages-merged-header.xls');
  // These bytes hold the lengths of its properties, which the library would count up to.
  const damaged = Uint8Array.from(sound).fill(0x7f, 11_723, 11_787);
  expect(readSheets(damaged)).toEqual(readSheets(sound));
});
