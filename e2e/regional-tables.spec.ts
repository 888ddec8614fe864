import { button, form, input, link, paste, start } from './support/actions';
import { expect, test } from './support/app';

test('a PDF of tables by region fills a record, which cites the page and the correction', async ({ page }) => {
  await start(page, '畜禽养殖业', '河北省', '130000');
  await page.getByLabel('奶牛 规模化养殖场').fill('5000');
  await link(page, '导入手册 PDF').click();
  await page.locator('input[type=file]').setInputFiles('e2e/replicas/pdf/regions-writer.pdf');

  // The villages' table is of sewage generated, where the form wants sewage discharged.
  await expect(page.getByRole('list', { name: '待回答' })).toContainText('不能混用');
  await button(page, '后一页').click();
  await expect(page.getByRole('region', { name: '原文' })).toContainText('PDF 第 2 页');
  await page.getByLabel('该表是').selectOption('');
  await button(page, '添加文件').click();
  await button(page, '留在此处').click();
  await button(page, '下一张待确认的表').click();
  await expect(page.getByLabel('整张表的系数种类')).toHaveValue('产污系数');
  await expect(button(page, '保存系数包')).toBeDisabled();
  await button(page, '确认该表').click();

  const preview = page.getByRole('region', { name: '预览' });
  await preview.getByLabel('查找地区或项目').fill('河北');
  await button(page, '3.11').click();
  await expect(page.getByRole('img', { name: /所选内容已框出/ })).toBeVisible();
  await page.getByLabel('更正地区“河北省”').fill('河北');
  await page.keyboard.press('Enter');
  await expect(preview).toContainText('已更正 地区原读作“河北省”');
  await button(page, '保存系数包').click();

  await page.getByRole('button', { name: /^从“畜禽养殖业.*填入$/ }).click();
  await expect(input(page, 'herds.0.generation.tn')).toHaveValue('3.23');
  await expect(form(page)).toContainText(/表 ?3 ?畜禽规模化养殖产污系数.*PDF 第 \d 页（河北省的取值；导入时经用户更正/);
});

test('a spreadsheet by zone is used once its zones are confirmed @slow', async ({ page }) => {
  await start(page, '水产养殖业', '浙江省', '330000');
  await link(page, '导入手册 PDF').click();
  await page.getByLabel('粘贴表格').focus();
  // Made up.
  await paste(page, [
    ['分区', '总氮（克/吨）'],
    ['一区', 1500],
    ['二区', 2500],
    ['注：一区包括江苏、浙江。', ''],
  ]);
  await button(page, '确认该表').click();
  await expect(page.getByLabel('“一区”包括')).toHaveValue('江苏、浙江');
  await expect(page.getByLabel('“二区”包括')).toHaveValue('');
  await expect(button(page, '保存系数包')).toBeDisabled();
  await button(page, '确认已填好的 1 个').click();
  await page.getByLabel('来源').fill('自编');
  await button(page, '保存系数包').click();

  await page.getByRole('button', { name: /^从“水产养殖业.*填入$/ }).click();
  await expect(input(page, 'coefficients.tn')).toHaveValue('1.5');
});
