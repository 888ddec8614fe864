import type { Page } from '@playwright/test';
import { atStep, button, enterVillage, fill, form, goToStep, input, link, saved } from './support/actions';
import { expect, test } from './support/app';
import { view } from './support/final';

async function setArea(page: Page, region: string) {
  await link(page, '设置项目').click();
  await page.getByRole('dialog').getByLabel('地区').fill(region);
  await button(page, '保存').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
}

test("a county's record starts at its figures, follows its region, and prints as a local estimate", async ({
  page,
}) => {
  await setArea(page, '330723');
  await link(page, '开始填报：非重点调查单位').click();
  await atStep(page, '获取数据');
  await expect(form(page)).toContainText('全县非重点调查单位');
  await fill(page, { 'discharged.cod': 12, source: '示例' });
  await saved(page);

  await goToStep(page, '基本信息');
  await expect(form(page)).not.toContainText(/乡镇|代码/);
  await input(page, '@subject.region').fill('330702');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('婺城区 · 非重点调查单位');
  await view(page, '核算表');
  await expect(page.getByRole('article')).toContainText('核算结果（全年，地方估算）');
  await expect(page.getByRole('article')).not.toContainText('名称');
});

test("an example's figures are not stored as the project's area's until she picks a region", async ({ page }) => {
  await setArea(page, '330723');
  await page.evaluate(() => (location.hash = '#/training/examples/household-coal/1/what-if'));
  await link(page, '复制到当前项目').click();
  await expect(input(page, '@subject.region')).toHaveValue('');
  await expect(page.getByTestId('save-status')).toHaveText('填写后自动保存');
});

test('a county that needs nothing typed is stored all the same', async ({ page }) => {
  await enterVillage(page, '东升村', '632802', { 'drainage.farmland': 75, 'drainage.sewer': 0 });
  await page.evaluate(() => (location.hash = '#/new/county/steps?region=632802'));
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('德令哈市 · 区县农村汇总');
  await saved(page);
  await link(page, '记录').click();
  await expect(link(page, '德令哈市 · 区县农村汇总')).toBeVisible();
});
