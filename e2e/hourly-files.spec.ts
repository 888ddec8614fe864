import { readFileSync } from 'node:fs';
import { button, form, lacking, print, saved } from './support/actions';
import { expect, test } from './support/app';
import { chooseFiles, csv, dialog, startIn2023 } from './support/hourly';

const FIXTURES = 'src/files/hourly/fixtures';
const SAMPLE = readFileSync(`${FIXTURES}/stack-hourly-2023.csv`, 'utf8').trim().split(/\r?\n/);
const months = (pattern: string) => [
  ...SAMPLE.slice(0, 4),
  ...SAMPLE.filter((line) => new RegExp(`^2023/(${pattern})/`).test(line)),
];

test('a year comes in two parts, and its absurd hours are ruled on @slow', async ({ page }, info) => {
  await startIn2023(page, '废气自动监测');
  await chooseFiles(page, csv('上半年.csv', months('[1-6]')));
  await button(page, '导入').click();

  const spoilt = months('[7-9]|1\\d').map((line) =>
    /^2023\/8\/[12] 3:/.test(line) ? line.split(',').with(3, '99999').join() : line,
  );
  await chooseFiles(page, csv('下半年.csv', spoilt));
  await expect(dialog(page).getByRole('region', { name: '需要确认的事项' })).toContainText('8月2日3时（99999）');
  await expect(button(page, '导入')).toBeDisabled();
  await page.screenshot({ path: info.outputPath('rulings.png') });
  await dialog(page).getByLabel('二氧化硫异常偏高', { exact: true }).selectOption('无效');
  await expect(dialog(page).getByRole('status')).toContainText('连同已导入的，共 8751 个小时');
  await button(page, '导入').click();
  await saved(page);

  const sheet = await print(page, info.outputPath('sheet.pdf'));
  expect(
    lacking(sheet, [
      '上半年.csv、下半年.csv',
      '2 个小时二氧化硫异常偏高，按无效计',
      '二氧化硫 吨 16.72',
      '氮氧化物 吨 31.156',
    ]),
  ).toEqual([]);
});

test('what was chosen for a header is offered for the next file @slow', async ({ page }, info) => {
  await startIn2023(page, '废气自动监测');
  await chooseFiles(page, `${FIXTURES}/gas-letters-in-remarks.csv`);
  await dialog(page).getByLabel('标记 F').selectOption('停运');
  await button(page, '导入').click();
  await saved(page);
  await page.reload();

  const next = readFileSync(`${FIXTURES}/gas-letters-in-remarks.csv`, 'utf8').replace('8月7日', '8月8日');
  await chooseFiles(page, csv('8日.csv', [next]));
  await expect(dialog(page).getByRole('status')).toContainText('共 12 个小时');
  await page.screenshot({ path: info.outputPath('recalled.png') });
  await dialog(page).getByLabel('沿用上次').uncheck();
  await expect(dialog(page).getByRole('status')).toContainText('标记“F”');
});

test('files of two stacks wait until one is chosen @slow', async ({ page }, info) => {
  await startIn2023(page, '废气自动监测');
  const first = readFileSync(`${FIXTURES}/gas-condition-and-marks.csv`, 'utf8');
  await chooseFiles(page, [
    csv('甲.csv', [first]),
    csv('乙.csv', [first.replace('DA001', 'DA002').replaceAll('01-01', '01-02')]),
  ]);
  await expect(dialog(page).getByRole('status')).toContainText('监测点不止一个');
  await page.screenshot({ path: info.outputPath('points.png') });
  await dialog(page).getByLabel('监测点').selectOption({ index: 2 });
  await expect(dialog(page).getByRole('status')).toContainText('6 个小时，2023-01-02 00:00');
});

test('取消 drops the files that are still being read @slow', async ({ page }) => {
  await startIn2023(page, '废气自动监测');
  await chooseFiles(
    page,
    Array.from({ length: 12 }, (_, at) => csv(`${at + 1}.csv`, SAMPLE)),
  );
  await dialog(page).getByRole('button', { name: '取消' }).click();
  await expect(dialog(page)).toHaveCount(0);

  await chooseFiles(page, `${FIXTURES}/gas-hj212-codes.csv`);
  await expect(button(page, '导入')).toBeEnabled();
  await expect(dialog(page).getByRole('list', { name: '文件和工作表' })).toHaveText('gas-hj212-codes.csv');
  await button(page, '导入').click();
  await expect(form(page)).toContainText('4 个小时');
});
