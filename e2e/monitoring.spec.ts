import type { Page } from '@playwright/test';
import {
  button,
  fill,
  form,
  goToStep,
  input,
  lacking,
  link,
  paste,
  print,
  saved,
  showOnePage,
} from './support/actions';
import { expect, test } from './support/app';
import { finalise } from './support/final';
import { chooseFiles, csv, dialog, startIn2023 } from './support/hourly';

const SAMPLE = 'src/files/hourly/fixtures/stack-hourly-2023.csv';
const TOTALS = ['757,782,758.644', '氮氧化物 吨 31.156', '颗粒物 吨 4.553', '二氧化硫 吨 16.721'];

async function importSample(page: Page) {
  await chooseFiles(page, SAMPLE);
  await expect(dialog(page).getByRole('status')).toContainText('8751 个小时');
  await button(page, '导入').click();
}

for (const build of ['single file', 'PWA'] as const) {
  test.describe(`${build}, offline`, { tag: build === 'PWA' ? '@slow' : [] }, () => {
    test.use({ build });

    test("a stack's year, from the platform's file to the sheet", async ({ page }, info) => {
      await startIn2023(page, '废气自动监测', 'steps');
      await goToStep(page, '导入小时数据');
      await chooseFiles(page, SAMPLE);
      await expect(dialog(page).getByLabel('SO2 实测浓度(mg/m3) 指标')).toHaveValue('二氧化硫');
      await expect(dialog(page).getByLabel('SO2 折算浓度(mg/m3) 用作')).toHaveValue('不用');
      await expect(dialog(page).getByLabel('标记 校准')).toHaveValue('无效');
      await button(page, '导入').click();
      await saved(page);

      await page.reload();
      await goToStep(page, '捕集率和缺失时段');
      await expect(page.getByRole('img', { name: /每日排放量/ })).toBeVisible();
      await expect(form(page)).toContainText('第二手资料');

      const sheet = await print(page, info.outputPath('sheet.pdf'));
      expect(
        lacking(sheet, [...TOTALS, 'stack-hourly-2023.csv', '12月 744', '1月5日9时 1 小时', '第二手资料']),
      ).toEqual([]);
      expect(sheet.text).not.toMatch(/草稿|待填|undefined|nan/);
      expect(sheet.pages).toBeLessThanOrEqual(4);

      await link(page, '首页').click();
      await page.reload();
      await expect(page.getByText('有提醒')).toBeVisible();
    });
  });
}

test('a gap takes a value with a reason @slow', async ({ page }, info) => {
  await startIn2023(page, '废气自动监测');
  await importSample(page);
  await form(page)
    .getByRole('row', { name: /^1月5日9时/ })
    .getByRole('button', { name: /^[\d.]+$/ })
    .first()
    .click();
  await button(page, '改用其他数值').click();
  await page.getByLabel('改用的数值').fill('1000');
  await page.getByLabel('理由和依据').fill('当日手工监测报告');
  await button(page, '改用该数值').click();
  await page.keyboard.press('Escape');

  await saved(page);
  const sheet = await print(page, info.outputPath('sheet.pdf'));
  expect(lacking(sheet, ['已改用 1,000', '理由：当日手工监测报告', '二氧化硫 吨 17.719'])).toEqual([]);
});

test('a finalised year can still be looked through @slow', async ({ page }) => {
  await startIn2023(page, '废气自动监测');
  await importSample(page);
  await saved(page);
  await finalise(page);
  await button(page, '显示其余 40 段').click();
  await expect(form(page).getByRole('row', { name: /^12月28日/ })).toBeVisible();
  await page.getByLabel('图上的指标').getByText('颗粒物').click();
  await expect(page.getByRole('img', { name: /颗粒物/ })).toBeVisible();
});

test('monthly files wait for an unknown flag, a unit and an unreadable row to be settled @slow', async ({ page }) => {
  await startIn2023(page, '废水自动监测');
  const header = '日期,时间,流量(L/s),COD,标记';
  const day = (date: string) => Array.from({ length: 24 }, (_, at) => `${date},${at + 1},10,50,S`);
  await chooseFiles(page, [
    csv('1月.csv', [header, ...day('2023.1.31'), '平均值,,10,50,']),
    csv('2月.csv', [header, ...day('2023.2.1'), '2023.2.30,1,10,50,S']),
  ]);
  await expect(dialog(page).getByRole('region', { name: '无法读取的行' })).toContainText('2月.csv 第 26 行');
  await dialog(page).getByLabel('COD 单位').selectOption('mg/L');
  await expect(dialog(page).getByRole('status')).toContainText('标记“S”');
  await dialog(page).getByLabel('标记 S').selectOption('正常');
  await expect(dialog(page).getByRole('status')).toContainText('48 个小时，2023-01-31 00:00 至 2023-02-01 23:00');
  await expect(button(page, '导入')).toBeDisabled();
  await dialog(page).getByLabel('按缺失处理').check();
  await button(page, '导入').click();
  await expect(form(page)).toContainText('化学需氧量的有效捕集率第 1 季度为 2.22222%');

  await fill(page, { medium: '废气' });
  await expect(form(page)).toContainText('按废水导入的，不能用于废气');
});

test('an hourly record works on screen where nothing can be stored @slow', async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
  await page.reload();
  await startIn2023(page, '废气自动监测');
  await importSample(page);
  await expect(page.getByTestId('save-status')).toHaveText('无法保存');
  const sheet = await print(page);
  expect(lacking(sheet, TOTALS)).toEqual([]);
  // The message that offers to undo the import is still on screen.
  expect(sheet.text).not.toContain('已导入');
});

test('manual samples are pasted, and printed @slow', async ({ page }, info) => {
  await startIn2023(page, '废水手工监测');
  await fill(page, { pollutants: ['化学需氧量'], otherPollutants: '氟化物' });
  await input(page, 'samples.0.date').focus();
  await paste(page, [
    ['2023/2/10', 61.3, 27.47, '0.1L'],
    ['2023.5.11', 58.28, 48.42, '<0.1'],
    ['2023年8月9日', 61.08, 20.58, '0.1L'],
    ['20231114', 66.34, 22.46, '0.1L'],
    ['2023-12-01', 56.71, 23.13, ''],
  ]);
  await fill(page, { volume: 769_070, belowLimit: '一半' });
  await saved(page);
  const sheet = await print(page, info.outputPath('sheet.pdf'));
  expect(lacking(sheet, ['2023-08-09 61.08 20.58 <0.1', '化学需氧量 吨 21.688', '氟化物 吨 0.03845'])).toEqual([]);
  expect(sheet.text).not.toMatch(/草稿|待填|undefined|nan/);
});

test('an impossible sample is marked in the grid, and its question mends it', async ({ page }) => {
  await startIn2023(page, '废水手工监测');
  await fill(page, { pollutants: ['化学需氧量'] });
  await input(page, 'samples.0.date').focus();
  await paste(page, [
    ['2023-2-10', 60, 30],
    ['2023-5-10', 60, 99_900],
  ]);
  const question = form(page).locator('.finding', { hasText: '并非手册的规定' });
  await expect(question).toContainText('99,900');
  await expect(form(page).locator('.grid-warning input')).toHaveValue('99900');
  await question.getByRole('button', { name: /改为 99.9/ }).click();
  await expect(input(page, 'samples.1.concentrations.cod')).toHaveValue('99.9');
  await expect(question).toHaveCount(0);
});

test("a unit's total takes each outlet's best figure, and says why it passed the others over @slow", async ({
  page,
}, info) => {
  await startIn2023(page, '废气自动监测');
  await fill(page, { '@record.outlet': 'DA001' });
  await importSample(page);
  await link(page, '分步填写').click();
  await button(page, '为本单位再核算一项').click();
  await link(page, '工业企业').click();
  await expect(input(page, '@subject.name')).toHaveValue('示例热电厂');
  await showOnePage(page);
  const line = { substance: '二氧化硫', coefficient: 2, unit: '千克/吨-原料', amount: 10_000 };
  await fill(page, Object.fromEntries(Object.entries(line).map(([key, value]) => [`stages.0.lines.0.${key}`, value])));
  await fill(page, { 'stages.0.source': '编造的示例' });
  expect(lacking(await print(page), ['草稿', '无法判断监测代替的是哪些排放'])).toEqual([]);

  await link(page, '去处理').click();
  await page.getByRole('radio', { name: 'DA001' }).check();
  await page.getByText('没有，全部取监测值').click();
  await button(page, '确定').click();
  await expect(page.getByText('没有待处理的事项')).toBeVisible();
  await page.goBack();
  const sheet = await print(page, info.outputPath('sheet.pdf'));
  const total = { text: sheet.text.slice(sheet.text.indexOf('单位合计')) };
  expect(
    lacking(total, ['二氧化硫 吨 20 16.721', '未取用：DA001 系数法的二氧化硫 20 吨。同一排放口取自动监测的结果']),
  ).toEqual([]);
  expect(sheet.text).not.toContain('草稿');
});
