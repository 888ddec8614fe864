import { read, utils } from '@e965/xlsx';
import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { button, enterVillage, link, saved, start } from './support/actions';
import { expect, SINGLE_FILE, test } from './support/app';
import { copyOnlyRecord } from './support/copy-records';
import { catchSight } from './support/moments';
import { expectAccessible } from './support/sound-page';

const open = (page: Page) => page.goto(`${SINGLE_FILE}#/export`);

async function exportFile(page: Page, count: string) {
  const [file] = await Promise.all([
    page.waitForEvent('download', { timeout: 90_000 }),
    button(page, `导出 ${count} 条记录`).click(),
  ]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

const rowsIn = (bytes: Buffer, name: string) => utils.sheet_to_json(read(bytes).Sheets[name], { range: 2 });

test('an empty project says what to do first @slow', async ({ page }) => {
  await open(page);
  await expect(page.getByText('该项目尚无记录。')).toBeVisible();
  await expect(link(page, '导入表格')).toBeVisible();
});

test('a project goes out as a workbook with formulas, and as CSV', async ({ page }, info) => {
  await page.setViewportSize({ width: 1093, height: 614 });
  await enterVillage(page, '=1+1');
  await enterVillage(page, '乙村', '632802', { population: '' });
  await start(page, '区县农村汇总', '德令哈市', '632802');
  await saved(page);
  await open(page);
  await expect(page.getByText('它们会标明“未完成”，不计入汇总。')).toBeVisible();

  const { name, bytes } = await exportFile(page, '3');
  expect(name).toMatch(/ 工作簿\.xlsx$/);
  await expect(page.getByText('已导出 3 条记录')).toBeVisible();
  await page.screenshot({ path: info.outputPath('export.png') });
  await expectAccessible(page);
  const cod = rowsIn(bytes, '结果').filter((row) => row.污染物 === '化学需氧量' && row.分项 === '总量');
  expect(cod.map((row) => [row.记录, row.状态, row.产生量])).toEqual([
    ['=1+1', '已完成', expect.closeTo(2824.2483, 3)],
    ['乙村', '未完成', '待填'],
    ['德令哈市 · 区县农村汇总', '未完成', expect.closeTo(2.8242483, 6)],
  ]);
  expect(read(bytes).Sheets['结果'].F4.f).toContain('计算过程');
  expect(rowsIn(bytes, '汇总').find((row) => row.污染物 === '化学需氧量').产生量).toBeCloseTo(2.8242483, 6);

  await page.getByRole('radio', { name: /^结果/ }).check();
  expect(String((await exportFile(page, '3')).bytes)).toMatch(/\r\n'=1\+1,.*,2\.82424/);

  await page.getByRole('radio', { name: /^输入/ }).check();
  await expect(button(page, '导出 3 条记录')).toBeDisabled();
  await expect(page.getByText('请先在上面选定一种。')).toBeVisible();
  await page.getByLabel('核算对象', { exact: true }).selectOption({ label: '行政村（2 条）' });
  const inputs = await exportFile(page, '2');
  expect(inputs.name).toMatch(/行政村 输入\.csv$/);
  expect(String(inputs.bytes)).toContain("632802,'=1+1,");
});

test('the records that were ticked go out alone @slow', async ({ page }) => {
  await enterVillage(page, '甲村');
  const [, id] = /records\/([^/]+)/.exec(page.url());
  await enterVillage(page, '乙村');
  await open(page);
  await page.evaluate((ids) => history.replaceState({ ...history.state, usr: { ids } }, ''), [id]);
  await page.reload();
  expect(rowsIn((await exportFile(page, '1')).bytes, '记录').map((row) => row.记录)).toEqual(['甲村']);
  await link(page, '改为整个项目').click();
  await expect(button(page, '导出 2 条记录')).toBeVisible();
});

test('a large project goes out as values, and its export can be cancelled @slow', async ({ page }) => {
  test.slow();
  await enterVillage(page, '甲村');
  await open(page);
  await copyOnlyRecord(page, 2000);
  await expect(page.getByText('只导出数值，没有公式。')).toBeVisible({ timeout: 90_000 });
  let downloads = 0;
  page.on('download', () => (downloads += 1));
  await catchSight(page, '.progress-bar button', () => button(page, '导出 2,001 条记录').click(), { click: true });
  await expect(page.getByText('已取消，未生成文件。')).toBeVisible();

  const { Sheets } = read((await exportFile(page, '2,001')).bytes, { sheets: '结果·行政村' });
  const cells = Object.values(Sheets['结果·行政村']);
  expect(utils.sheet_to_json(Sheets['结果·行政村'], { range: 2 })).toHaveLength(2001);
  expect(cells.filter(({ f }) => f)).toEqual([]);
  expect(downloads).toBe(1);
});
