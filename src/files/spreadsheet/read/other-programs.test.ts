import { utils, write } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { UNCALCULATED } from './cells';
import { readSheets } from './read-sheets';

const fixture = (name) => new Uint8Array(readFileSync(`src/files/spreadsheet/read/fixtures/${name}`));
const rowsIn = (bytes) => readSheets(bytes)[0].rows;
const CONTROL = rowsIn(fixture('control.xlsx'));
const [SHEET, BOOK, LINKS] = ['xl/worksheets/sheet1.xml', 'xl/workbook.xml', 'xl/_rels/workbook.xml.rels'];
const POPULATION = '<c r="D3"><v>300</v></c>';

/** The control, with passages of its parts replaced. */
function changed(edits, bytes = fixture('control.xlsx')) {
  const parts = unzipSync(bytes);
  for (const [path, from, to] of edits) {
    const xml = strFromU8(parts[path]);
    expect(xml).toMatch(from);
    parts[path] = strToU8(xml.replace(from, to));
  }
  return zipSync(parts);
}

describe('a package', () => {
  test.each(['module-sheet.xlsx', 'workbook-at-root.xlsx', 'excel95-gbk.xls'])('such as %s is read', (name) => {
    expect(CONTROL[2].slice(1, 4)).toEqual(['乙村', '100', '300']);
    expect(readSheets(fixture(name)).map(({ rows }) => rows)).toEqual([CONTROL]);
  });

  test.each([
    ['../data/%E8%A1%A8%201.xml', 'data/表 1.xml'],
    ['/Data/A%20b.xml', 'data/a%20b.xml'],
    [String.raw`.\sheets\a.xml`, 'xl/sheets/a.xml'],
  ])('may link to a sheet as %s', (target, path) => {
    const { [SHEET]: sheet, ...rest } = unzipSync(changed([[LINKS, 'worksheets/sheet1.xml', target]]));
    expect(rowsIn(zipSync({ ...rest, [path]: sheet }))).toEqual(CONTROL);
  });

  test.each(['chartsheet', 'dialogsheet', 'xlMacrosheet'])('may have a %s, which is skipped', (type) => {
    const bytes = changed([
      [BOOK, '<sheets>', '$&<sheet name="图" sheetId="9" r:id="other"/>'],
      [LINKS, '</Relationships>', `<Relationship Id="other" Type="http://x/${type}" Target="other.xml"/>$&`],
    ]);
    expect(readSheets(bytes)).toEqual([{ name: '行政村', rows: CONTROL }]);
  });

  test("that has lost a worksheet's part is damaged", () => {
    const bytes = changed([[BOOK, '<sheets>', '$&<sheet name="乙镇" sheetId="9" r:id="lost"/>']]);
    expect(readSheets(bytes).message).toMatch(/损坏/);
  });

  test('of a Word file is rejected as not a table', () => {
    expect(readSheets(changed([[BOOK, /<workbook[^]*/, '<document/>']])).message).toMatch(/^该文件不是表格/);
  });

  test('may hold its XML as UTF-16', () => {
    const parts = unzipSync(fixture('control.xlsx'));
    const sheet = new Uint8Array(Buffer.from(`\uFEFF${strFromU8(parts[SHEET])}`, 'utf16le'));
    expect(rowsIn(zipSync({ ...parts, [SHEET]: sheet }))).toEqual(CONTROL);
  });

  test.each([
    ['a comment', `${POPULATION}<!-- <c r="D3"><v>1</v></c> -->`, '300'],
    ['spaces in a tag', '<c r = "D3" t= "b" ><v> 1 </v></c >', '是'],
    ['a literal section', '<c r="D3"><v><![CDATA[300]]></v></c>', '300'],
    ['a rare character', '<c r="D3" t="inlineStr"><is><t>&#135990;村</t><rPh><t>x</t></rPh></is></c>', '𡌶村'],
  ])('may have %s in a sheet', (_, cell, text) => {
    expect(rowsIn(changed([[SHEET, POPULATION, cell]]))[2][3]).toBe(text);
  });

  test('names a stray cell that lies beyond the limits', () => {
    expect(readSheets(fixture('stray-last-row.xlsx')).message).toMatch(/^工作表“甲镇”的 C1048576 格.*请删除该单元格/);
    expect(readSheets(changed([[SHEET, 'r="R3"', 'r="XFD3"']])).message).toContain('XFD3 格');
  });
});

test('a figure keeps the unit of its format, and a concentration is not read as a detection limit', () => {
  expect(rowsIn(fixture('unit-two-sections.xlsx'))[2][3]).toBe('2万人');
  expect(rowsIn(fixture('format-unit-L.xlsx'))[2][0]).toBe('12.5');
});

test("Chinese Excel's built-in time format is read as a time in an xls too", () => {
  expect(rowsIn(fixture('hourly-format32.xls')).flat()).toEqual(expect.arrayContaining(['01:00', '23:00']));
});

describe('a formula that was never calculated is not read as 0 or as a blank', () => {
  test.each(['poi-formula-hssf.xls', 'formula-0.0-fullcalc.xlsx'])('in %s', (name) => {
    expect(rowsIn(fixture(name))[2][3]).toBe(UNCALCULATED);
  });

  const STALE = [BOOK, '</workbook>', '<calcPr fullCalcOnLoad="1"/>$&'];
  test.each([
    ['<c r="D3"><f>C3*3</f><v>0.0</v></c>', []],
    ['<c r="D3"><f>C3*3</f><v>0</v></c>', [[SHEET, '</sheetData>', '$&<sheetCalcPr fullCalcOnLoad="true"/>']]],
    ['<c r="D3" t="str"><f>C3*3</f><v></v></c>', [STALE]],
  ])('as %s', (cell, more) => {
    expect(rowsIn(changed([[SHEET, POPULATION, cell], ...more]))[2][3]).toBe(UNCALCULATED);
  });

  test('in an xls that stores a blank for it', () => {
    const bytes = Buffer.from(fixture('poi-formula-hssf.xls'));
    const record = bytes.indexOf('06001f0002000300', 'hex');
    bytes.write('030000000000ffff0000', record + 10, 'hex');
    expect(rowsIn(new Uint8Array(bytes))[2][3]).toBe(UNCALCULATED);
  });

  const written = (bookType) => {
    const book = utils.book_new();
    utils.book_append_sheet(book, utils.aoa_to_sheet([['甲', 300, '乙']]), 'a');
    return new Uint8Array(write(book, { type: 'array', bookType }));
  };

  test.each(['/>', '></table:table-cell>'])('in an ods cell that ends with %s', (end) => {
    const cell = /<table:table-cell[^>]*value="300".*?<\/table:table-cell>/;
    const bytes = changed([['content.xml', cell, `<table:table-cell table:formula="of:=100*3"${end}`]], written('ods'));
    expect(rowsIn(bytes)).toEqual([['甲', UNCALCULATED, '乙']]);
  });

  test.each(['/>', '></Cell>', '><Data ss:Type="Number"></Data></Cell>'])("in Excel's XML that ends with %s", (end) => {
    const xml = strFromU8(written('xlml')).replace(
      /<Cell[^>]*><Data[^>]*>300<\/Data><\/Cell>/,
      `<Cell ss:Formula="=100*3"${end}`,
    );
    expect(rowsIn(strToU8(xml))).toEqual([['甲', UNCALCULATED, '乙']]);
  });

  test('in a web page', () => {
    const page = '<table><tr><td>甲</td><td x:num x:fmla="=100*3"></td></tr></table>';
    expect(rowsIn(strToU8(page))).toEqual([['甲', UNCALCULATED]]);
  });

  test('beside one that a spreadsheet has calculated', () => {
    const beside = (result) => {
      const cells = `<c r="D3"><f>C3*3</f><v>0.0</v></c><c r="Z3"><f>C3</f><v>${result}</v></c>`;
      return rowsIn(changed([[SHEET, POPULATION, cells]]))[2][3];
    };
    expect([beside('100'), beside('100.0')]).toEqual([UNCALCULATED, '0']);
  });

  test('but a 0 that LibreOffice has calculated is read as 0', () => {
    expect(rowsIn(fixture('libreoffice-zero.xls'))[1]).toEqual(['0', '0']);
  });
});

describe('a web page', () => {
  test('is read by its stored values', () => {
    expect(rowsIn(fixture('html-true-value.html'))[2]).toEqual(['0.034', '0.034']);
  });

  test.each([
    ['x:num="1234.56"', '1,235', '1234.56'],
    ['x:num=0.034', '<font>0.0</font>', '0.034'],
    ['x:num', '12', '12'],
    ['x:num="330782100201"', '3.30782E+11', '330782100201'],
    ['x:num="514"', '0514', '0514'],
    ['x:num="0.8549"', '85%', '85.49%'],
    ['x:num="2.04"', '2.0万人', '2.04万人'],
    ['x:num="20400"', '2.0万人', '20400'],
    ['sdval="0.05"', '&lt;0.05', '<0.05'],
    ['sdval="-5"', '(5)', '-5'],
    ['sdval="300"', '###', '300'],
    ['sdval="44927.375"', '2023/1/1 9:00', '2023/1/1 9:00'],
  ])('with %s and the display %s has %s', (stored, shown, text) => {
    expect(rowsIn(strToU8(`<table><tr><td ${stored}>${shown}</td></tr></table>`))).toEqual([[text]]);
  });
});

test('a sheet of the earliest Excel says what to do', () => {
  expect(readSheets(Uint8Array.of(9, 8, 8, 0, 0, 0, 16, 0)).message).toMatch(/早期版本.*另存为 xlsx/);
});

test('a web page’s superscripts and scripts do not run into a cell’s digits', () => {
  const cells = '<td>30<sup class="note">1</sup></td><td>300<script>1</script></td>';
  expect(rowsIn(strToU8(`<table><tr>${cells}</tr></table>`))).toEqual([['30¹', '300']]);
});

test('text that a web page hides or strikes out does not run into a cell’s digits', () => {
  const cells = '<td><del>280</del>300</td><td><span style="display: none">7</span>300</td>';
  expect(rowsIn(strToU8(`<table><tr>${cells}</tr></table>`))).toEqual([['300', '300']]);
});

test('an ods keeps its hidden sheet hidden, and a unit only where its figure is not scaled', () => {
  const [first, second] = readSheets(fixture('libreoffice-formats.ods'));
  expect([first.isHidden ?? false, second.isHidden]).toEqual([false, true]);
  expect(first.rows[0]).toEqual(['300', '2万人', '0.034', '2023-01-01 09:00', '<0.05']);
});

test('a sheet with two rows of the same number is damaged', () => {
  expect(readSheets(changed([[SHEET, '<row r="3"', '<row r="2"']]))).toMatchObject({
    message: expect.stringContaining('损坏'),
  });
});

test.each(['xlsx', 'xls', 'html'])('what is struck through in an %s is marked', (kind) => {
  const rows = rowsIn(fixture(`struck.${kind}`));
  expect(rows.slice(1).map((row) => row.slice(1, 4))).toEqual([
    ['东村', '100', '300'],
    ['西村（已划去）', '100（已划去）', '300（已划去）'],
  ]);
});

test('a flat ods with a hidden sheet says what to do', () => {
  const xml =
    '<?xml version="1.0"?><office:document><style:table-properties table:display="false"/><table:table></table:table>';
  expect(readSheets(strToU8(xml)).message).toContain('隐藏的工作表');
});
