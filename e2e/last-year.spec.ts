import { button, field, input, link, saved, showOnePage } from './support/actions';
import { expect, test } from './support/app';
import { fillProject } from './support/fill-project';

test('last year stands beside a field, and a large change is a warning until its reason is given', async ({ page }) => {
  const landfill = { type: '简易填埋', waste: '600' };
  await fillProject(page, [{ name: '城南填埋场', region: '441402', method: 'facility.landfill', input: landfill }], {
    year: '2021',
  });
  await link(page, '项目').click();
  await button(page, '开始新年度').click();
  await page.getByLabel('核算年度').fill('2023');
  await button(page, '建立项目').click();
  await link(page, '城南填埋场').click();
  await showOnePage(page);
  await expect(field(page, 'waste')).toContainText('2021年 600');
  await expect(input(page, 'waste')).toHaveValue('');
  await input(page, 'waste').fill('60000');
  await button(page, '保存并录入下一个').click();
  await expect(page.getByRole('dialog')).toContainText('由 2021 年的 600 吨变为 60,000 吨');
  await button(page, '返回核对').click();
  await expect(input(page, 'waste')).toBeFocused();
  await expect(field(page, 'waste').getByTitle('变化较大，请核实')).toHaveText('+9,900%');
  await expect(page.getByRole('table', { name: '两年结果对比' })).toContainText('+9,900%');
  await expect(page.locator('.record-bar')).toContainText('有提醒');
  await saved(page);

  await link(page, '记录').click();
  const row = page.getByRole('row', { name: /城南填埋场/ });
  await expect(row).toContainText(/有提醒.*由 2021 年的 600 吨变为 60,000 吨/);
  await expect(page.getByRole('radiogroup', { name: '状态' })).toContainText(/有提醒 1\s*已完成 0/);
  await link(page, '城南填埋场').click();
  await button(page, '填写变化原因').click();
  await page.getByRole('textbox', { name: '变化原因' }).fill('服务范围扩大');
  await page.getByLabel('您的姓名').fill('填表员甲');
  await button(page, '保存').click();
  await expect(page.locator('.record-bar')).toContainText('已完成');
  await link(page, '核算表').click();
  await expect(page.getByRole('article')).toContainText('变化原因：服务范围扩大（填表员甲）');
  await link(page, '记录').click();
  await expect(row).toContainText(/已完成.*变化原因：服务范围扩大/);
});
