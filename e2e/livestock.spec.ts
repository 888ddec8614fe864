import { answer, button, input, lacking, link, paste, print, saved, start } from './support/actions';
import { expect, test } from './support/app';

// The coefficients in this file are made up.

test("a county's grid follows its pack's basis, and a farm adds only the kind that the county lacks", async ({
  page,
}) => {
  const cell = (name: string) => page.getByLabel(name, { exact: true });
  await start(page, '畜禽养殖业', '义乌市', '330782');
  await cell('生猪 规模化养殖场').fill('2万');
  await link(page, '导入手册 PDF').click();
  await page.getByLabel('粘贴表格').focus();
  await paste(page, [
    ['地区', '项目', '污染物指标', '单位', '系数'],
    ['浙江', '生猪（规模化）排放系数', '化学需氧量', '千克/头', 5],
    ['浙江', '奶牛（规模化）排放系数', '化学需氧量', '千克/头', 200],
    ['浙江', '蛋鸡（养殖户）排放系数', '化学需氧量', '千克/羽', 0.5],
    ['注：生猪为出栏量', '', '', '', ''],
  ]);
  await page.getByLabel('奶牛（规模化）的统计口径').selectOption('存栏');
  await page.getByLabel('名称').fill('畜禽');
  await page.getByLabel('来源').fill('自编');
  await button(page, '保存系数包').click();

  await cell('生猪 养殖户').focus();
  await paste(page, [
    ['畜禽种类', '规模化养殖场', '养殖户'],
    ['生猪', 20_000, 0],
    ['奶牛', 100, ''],
  ]);
  await expect(input(page, 'herds.0.discharge.cod')).toHaveValue('5');
  await expect(page.getByRole('table', { name: '养殖量' }).getByRole('row')).toContainText(['出栏量', '存栏量']);
  await saved(page);
  const sheet = await print(page);
  expect(lacking(sheet, ['生猪（头） 20,000 出栏量 0', '奶牛（头） 100 存栏量 —', '化学需氧量 120'])).toEqual([]);

  await start(page, '畜禽养殖场', '甲养殖场', '330782');
  await cell('生猪 规模化养殖场').focus();
  await answer(page, 3000, '', '', '', '', '', '', 4000);
  await expect(page.getByLabel('蛋鸡（养殖户）的统计口径')).toHaveValue('');
  await saved(page);
  await link(page, '汇总').first().click();
  // 20,000 × 5 + 100 × 200 of the county, and the farm's 4,000 × 0.5.
  await expect(page.getByRole('main')).toContainText('122.0');
  await expect(page.getByRole('main')).toContainText('仅含已逐场填报的 1 家养殖场');
});
