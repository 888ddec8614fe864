import type { Page } from '@playwright/test';
import { zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { button, link, paste } from './support/actions';
import { expect, test } from './support/app';
import { openGuide } from './support/guide';
import { expectSoundPage, OLD_LAPTOP } from './support/sound-page';

test.use({ viewport: OLD_LAPTOP });
test.slow();

const PLASTICS = readFileSync('e2e/replicas/pdf/292-writer.pdf');
const WATER = readFileSync('e2e/replicas/pdf/4610-writer.pdf');
const READING = { timeout: 30_000 };

const choose = (page: Page, files: Record<string, Uint8Array>) =>
  page
    .locator('input[type=file]')
    .setInputFiles(Object.entries(files).map(([name, bytes]) => ({ name, mimeType: '', buffer: Buffer.from(bytes) })));
const chosenCell = (page: Page) => page.getByRole('gridcell', { selected: true });
const fileRows = (page: Page) => page.getByRole('table', { name: '读到的文件' }).locator('tbody tr');

async function openImport(page: Page) {
  await link(page, '系数库').click();
  await link(page, '系数包').click();
  await link(page, '导入系数包').click();
}

async function correct(page: Page, text: string) {
  await chosenCell(page).press('Enter');
  await page.keyboard.type(text);
  await page.keyboard.press('Enter');
}

test('a PDF is checked beside its page, corrected and saved, and keeps its correction when dropped again', async ({
  page,
}) => {
  await openImport(page);
  await choose(page, { '塑料.pdf': PLASTICS });
  const mark = page.locator('.pdf-mark');
  await expect(mark).toBeVisible(READING);
  await expect(chosenCell(page)).toHaveText('1.20×10⁵');
  const first = await mark.getAttribute('style');
  await chosenCell(page).press('ArrowDown');
  await expect(chosenCell(page)).toHaveText('2.50');
  await expect(mark).not.toHaveAttribute('style', first ?? '');
  await expect(page.getByRole('form', { name: '所选的格' })).toContainText(/k=.*以非甲烷总烃计/);

  await correct(page, '两点六');
  await expect(chosenCell(page)).toContainText('空缺');
  await expectSoundPage(page, '手册的预览', ['.pdf']);
  await button(page, '恢复原读').click();
  await expect(chosenCell(page)).toHaveText('2.50');
  await correct(page, '2.6');
  await expect(chosenCell(page)).toHaveText('2.6已更正原读作 2.50');

  await link(page, '首页').click();
  await button(page, '留在此处').click();
  await button(page, '保存系数包').click();
  await expect(page.getByRole('table', { name: '系数包' })).toContainText('292 塑料制品业系数手册（第 1 版）');
  await expect(page.getByText(/本机已有 \d+ 本/)).toBeVisible();

  await link(page, '导入系数包').click();
  await choose(page, { '另一个名字.pdf': PLASTICS });
  await expect(page.getByText('该 PDF 已导入为')).toBeVisible(READING);
  await expect(page.getByRole('gridcell', { name: /原读作 2\.50/ })).toBeVisible();
  await button(page, '替换原来的系数包').click();
  await expect(page.getByRole('dialog')).toContainText('9 行经过人工更正');
});

test('a zip with a bad file is read, cancelled and resumed, and the rest is saved', async ({ page }) => {
  // Each reading waits for its file, so that Cancel meets one under way.
  await page.evaluate(() => {
    const send = Reflect.get(Worker.prototype, 'postMessage');
    let reads = 0;
    Worker.prototype.postMessage = function (...message) {
      if (message[0]?.path?.[0] !== 'read' || ++reads !== 3) Reflect.apply(send, this, message);
    };
  });
  await openImport(page);
  const files = {
    '1坏.pdf': WATER.subarray(0, 2000),
    '2自来水.pdf': WATER,
    '3塑料.pdf': PLASTICS,
    '4又一份.pdf': WATER,
  };
  await choose(page, { '手册.zip': zipSync(files) });
  await expect(page.getByText('正在读取第 3 个，共 4 个')).toBeVisible(READING);
  await button(page, '取消').click();
  await expect(page.getByText('还有 2 个 PDF 未读取')).toBeVisible();
  await expect(fileRows(page)).toHaveText([/^未读入1坏/, /2自来水\.pdf4610 /]);

  await button(page, '继续读取').click();
  await expect(fileRows(page).last()).toHaveText(/^重复4又一份.*2自来水/, READING);
  await expectSoundPage(page, '读到的文件', ['.pdf']);
  await button(page, '保存 2 个系数包').click();
  await expect(fileRows(page)).toHaveText([/^未读入/, /^已保存/, /^已保存/, /^重复/]);
  await button(page, '完成').click();
  await expect(page.getByRole('table', { name: '系数包' }).locator('tbody tr')).toHaveCount(2);
});

test("a table from Word keeps its merges and powers, and Excel's is read as text @slow", async ({ page }) => {
  // The coefficients are made up.
  const header = ['产品名称', '污染物指标', '单位', '产污系数'];
  const table = `<table><tr><td>${header.join('<td>')}
    <tr><td rowspan=2>啤酒<td>化学需氧量<td>克/千升-产品<td>8.0×10<sup>3</sup>
    <tr><td>氨氮<td>克/千升-产品<td>600</table>`;
  const text = [header, ['啤酒', '氨氮', '克/千升-产品', 600]];
  await openImport(page);
  await page.getByLabel('粘贴表格').focus();
  await paste(page, text, `<html><meta name=ProgId content=Excel.Sheet>${table}</html>`);
  await expect(page.getByRole('region', { name: '预览' })).toContainText('没有行业代码');
  await expect(page.getByRole('grid')).toBeHidden();

  await page.getByLabel('粘贴表格').focus();
  await paste(page, text, table);
  await expect(page.getByText('2 行存疑')).toBeVisible();
  await page.getByRole('region', { name: '保存系数包' }).getByLabel('行业代码').fill('1513');
  await page.keyboard.press('Enter');
  await expect(chosenCell(page)).toHaveText('8.0×10³');
  await button(page, '保存系数包').click();
  await expect(page.getByRole('table', { name: '系数包' })).toContainText('粘贴的系数表（第 1 版）');
});

test("Word's and WPS's ways to write a power, a mark and a change are read as they are shown @slow", async ({
  page,
}) => {
  const cell = (html: string, span = '') =>
    `<td ${span}><p class=MsoNormal><span lang=EN-US>${html}<o:p></o:p></span></p></td>`;
  const row = (...cells: string[]) =>
    `<tr>${cells.join('')}<![if !supportMisalignedRows]><td width=0 height=20></td><![endif]></tr>`;
  const figures = [
    '1.58<span style="font-family:Symbol">´</span>10<sup>-2</sup>',
    '2.5×10<span style="vertical-align:super">3</span>',
    '5.52<span style="position:relative;top:-4.0pt">1</span>',
    '<span class=msoDel><del>7</del></span>6.1',
  ];
  const rows = ['化学</p><p>需氧量', '氨氮', '总氮', '总磷'].map((pollutant, at) =>
    row(at ? '' : cell('啤酒', 'rowspan=9'), cell(pollutant), cell('克/千升-产品'), cell(figures[at] ?? '')),
  );
  const html = `<div class=WordSection1><p>1513 啤酒制造行业系数表</p><div align=center><table>
    ${row(...['产品名称', '污染物指标', '单位', '产污系数'].map((text) => cell(text)))}${rows.join('')}
    <tr height=0><td width=80></td></tr></table></div><p>1：数值是编的</p></div>`;
  await openImport(page);
  await page.getByLabel('粘贴表格').focus();
  await paste(page, [['']], html);
  for (const figure of ['1.58×10⁻²', '2.5×10³', '5.52', '6.1']) {
    await expect(chosenCell(page)).toHaveText(figure);
    const details = expect(page.getByRole('form', { name: '所选的格' }));
    await (figure === '5.52' ? details : details.not).toContainText('数值是编的');
    await chosenCell(page).press('ArrowDown');
  }
  await expect(page.getByRole('grid')).toContainText('化学需氧量');
  await button(page, '保存系数包').click();
  await expect(page.getByRole('table', { name: '系数包' }).getByRole('cell', { name: '4', exact: true })).toBeVisible();
});

test("the guide's page on manuals @slow", async ({ page }) => {
  const { click, control, text, unmet } = await openGuide(page, '导入系数手册');
  await click('系数库');
  await click('行业手册目录');
  await click('导入手册 PDF');
  await choose(page, { '塑料.pdf': PLASTICS, '分区.pdf': readFileSync('e2e/replicas/pdf/regions-writer.pdf') });
  await expect(button(page, '保存 1 个系数包')).toBeEnabled(READING);
  const row = fileRows(page).filter({ hasText: '塑料.pdf' });
  await control('更改', row);
  await click('核对', row);
  await click('确认无误');
  await expect(chosenCell(page)).toContainText('已确认');
  await correct(page, '1');
  await control('恢复原读');
  await text('未读入的表和图');
  await click('保存系数包');
  await button(page, '核对分区.pdf').click();
  await control('确认该表');
  expect(unmet).toEqual([]);
});
