import { read, utils } from '@e965/xlsx';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { writePlainWorkbook } from './plain-workbook';

test('text stays text, and numbers stay numbers', async () => {
  const rows = [
    ['名称', '代码', '户数'],
    ['=1+1', '331023100201', 12.5],
    [' <甲> & "乙" ', '012', 0],
    ['_x0041_', '@A1', -1],
  ];
  const sheet = read(await writePlainWorkbook([{ name: '村', rows, textColumns: [1] }])).Sheets['村'];
  expect(utils.sheet_to_json(sheet, { header: 1 })).toEqual(rows);
  expect(sheet.A2.f).toBeUndefined();
});

test('a code column is text in the blank rows too, under a frozen header', async () => {
  const files = unzipSync(await writePlainWorkbook([{ name: '模板', rows: [['名称', '代码']], textColumns: [1] }]));
  const xml = strFromU8(files['xl/worksheets/sheet1.xml']);
  const styles = strFromU8(files['xl/styles.xml']);
  const style = Number(/<col min="2"[^>]* style="(\d+)"/.exec(xml)?.[1]);
  const format = /numFmtId="(\d+)"/.exec(styles.split('<cellXfs')[1].split('<xf')[style + 1])?.[1];
  expect(format === '49' || styles.includes(`numFmtId="${format}" formatCode="@"`)).toBe(true);
  expect(xml).not.toMatch(/<col min="1"[^>]* style/);
  expect(xml).toMatch(/ySplit="1"/);
});

test('sheet names are legal and distinct', async () => {
  const names = ['甲/乙:镇', '甲 乙 镇', '', 'a', 'A', '长'.repeat(40), '长'.repeat(41)];
  const book = read(await writePlainWorkbook(names.map((name) => ({ name, rows: [['名称']] }))));
  expect(book.SheetNames).toEqual([
    '甲 乙 镇',
    '甲 乙 镇（2）',
    '工作表',
    'a',
    'A（2）',
    '长'.repeat(31),
    `${'长'.repeat(28)}（2）`,
  ]);
});
