import { read, utils } from '@e965/xlsx';
import { unzipSync } from 'fflate';
import { extractText } from 'unpdf';
import { fold } from '../src/engine/calc/text';
import { button, input, link, showOnePage } from './support/actions';
import { expect, test } from './support/app';
import { downloadBy } from './support/backups';
import { fillProject, villageInput } from './support/fill-project';
import { expectAccessible, expectSoundPage } from './support/sound-page';

const ROSTER =
  '义乌市行政村名录\n乡镇,村名,村代码\n佛堂镇,东升村,330782100201\n佛堂镇,西河村,\n佛堂镇,=南山村,\n上溪镇,北坡村,\n上溪镇,溪头村,\n';
const source = { file: '佛堂镇.xlsx', sheet: '一片', row: 5, columns: { population: 'D' } };
const RECORDS = [
  { name: '东升村委会', censusCode: '330782100201', input: villageInput(100, 300) },
  { name: '西河村', township: '佛堂镇', input: villageInput(100, '三百'), record: { source } },
  { name: '北坡村', input: villageInput(100, 300) },
  { name: '外来村', township: '上溪镇', input: villageInput(100, 300) },
];

const counts = (page, name) =>
  page
    .getByRole('row')
    .filter({ has: page.getByRole('rowheader', { name, exact: true }) })
    .locator('td.number');
const choose = (page, content, name = '名录.csv') =>
  page.locator('input[type=file]').setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(content) });
const rowsIn = (bytes, sheet = 0) =>
  utils.sheet_to_json(Object.values(read(bytes).Sheets)[sheet], { header: 1, defval: '' });

test.beforeEach(async ({ page }) => {
  await fillProject(page, RECORDS, { region: '330782' });
  await link(page, '记录').click();
  await link(page, '上报情况和退回').click();
  await link(page, '导入名录').click();
  await choose(page, ROSTER);
  await expect(page.getByRole('region', { name: '预览' })).toContainText('读到 5 个单位');
  await button(page, '导入名录').click();
  await expect(counts(page, '合计')).toHaveText(['5', '3', '1', '0', '2', '1', '1']);
});

test('each township shows who has reported, and a missing unit gets its record', async ({ page }) => {
  await expect(counts(page, '佛堂镇')).toHaveText(['3', '2', '1', '0', '1', '0', '1']);
  await button(page, '上溪镇').click();
  const units = page.getByRole('table', { name: '上溪镇的单位' }).locator('tbody tr');
  await expect(units).toHaveText([/溪头村.*未报/, /外来村.*不在名录/, /北坡村.*已报/]);
  await expectAccessible(page);

  const { text } = await extractText(new Uint8Array(await page.pdf()), { mergePages: true });
  expect(fold(text)).toMatch(/上报情况表.*佛堂镇321010=南山村上溪镇210011溪头村合计531021/);
  expect(rowsIn((await downloadBy(button(page, '导出上报情况'))).buffer, 1)).toContainEqual([
    '浙江省金华市义乌市',
    '上溪镇',
    '溪头村',
    '',
    '',
    '未报',
    '',
  ]);

  await button(page, '为溪头村新建记录').click();
  await button(page, '开始填写').click();
  await showOnePage(page);
  await expect(input(page, '@subject.township')).toHaveValue('上溪镇');
  await page.goBack();
  await page.goBack();
  await expect(units.first()).toContainText('未报 已有记录，尚未填报数据');
});

test('a list goes back to each township, with the unit, the cell, the cause and room for the reply @slow', async ({
  page,
}) => {
  const files = unzipSync((await downloadBy(button(page, '导出各乡镇的退回清单'))).buffer);
  expect(Object.keys(files)).toEqual([
    '浙江省金华市义乌市佛堂镇退回清单.xlsx',
    '浙江省金华市义乌市上溪镇退回清单.xlsx',
  ]);
  const { name, buffer: bytes } = await downloadBy(button(page, '导出佛堂镇的退回清单'));
  expect(rowsIn(files[name])).toEqual(rowsIn(bytes));
  expect(rowsIn(bytes).slice(2)).toEqual([
    ['序号', '单位', '代码', '原表位置', '项目', '现填', '类别', '原因', '答复'],
    ['1', '=南山村', '', '', '', '', '未报', expect.stringContaining('请补报'), ''],
    [
      '2',
      '西河村',
      '',
      '佛堂镇.xlsx“一片” D5',
      expect.stringMatching(/S102.*第 02 项 常住人口/),
      '三百',
      '错误',
      expect.stringContaining('三百'),
      '',
    ],
  ]);
});

test('the template is read back, a wrong file changes nothing, and a replacement can be undone @slow', async ({
  page,
}) => {
  await link(page, '导入名录').click();
  const [header] = rowsIn((await downloadBy(button(page, '下载模板'))).buffer);
  await choose(page, '%PDF-1.7\n\0\0\0', '名录.pdf');
  await expect(page.getByRole('main').getByRole('alert')).toBeVisible();
  await choose(page, `${header.join()}\n东升村,3.31E+11,佛堂镇,,\n`);
  await expect(page.getByRole('table', { name: '名录的问题' })).toContainText(/B2.*3\.31E\+11/);
  await choose(page, `${header.join()}\n东升村,330782100201,佛堂镇,,\n`);
  await button(page, '替换原名录').click();
  await expect(counts(page, '合计')).toHaveText(['1', '1', '0', '0', '0', '3', '1']);
  await button(page, '撤销').click();
  await expect(counts(page, '合计').first()).toHaveText('5');
});

test('units that a roster marks as merged can be left out', async ({ page }) => {
  await link(page, /名录/).first().click();
  await choose(page, '2019年名录\n乡镇,村名,状态\n佛堂镇,东升村,正常\n佛堂镇,老屋村,已撤并\n');
  await expect(page.getByRole('region', { name: '预览' })).toContainText(/名录写的是 2019 年.*老屋村/);
  await expectSoundPage(page, '名录：请核对的单位', ['csv']);
  await page.getByRole('checkbox', { name: '不把这些单位列入名录' }).check();
  await button(page, '替换原名录').click();
  await expect(counts(page, '合计').first()).toHaveText('1');
});
