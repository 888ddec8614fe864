import type { Page } from '@playwright/test';
import { button, enterVillage, fill, input, link, saved, showOnePage } from './support/actions';
import { expect, test } from './support/app';

test.use({ viewport: { width: 1093, height: 525 } });

const row = (page: Page, part: string) => page.getByRole('row', { name: part, exact: true });

test('a project is set up from the home page, and its checklist follows the work', async ({ page }) => {
  await expect(link(page, '种植业')).toBeVisible();
  await expect(link(page, '行政村')).toHaveCount(0);
  await link(page, '设置项目').click();
  await page.getByRole('dialog').getByLabel('地区').fill('330782');
  await page.getByLabel('填报值偏差阈值').fill('120');
  await button(page, '保存').click();
  await expect(page.getByRole('alert')).toContainText('0 至 100');
  await page.getByLabel('填报值偏差阈值').fill('15');
  await button(page, '保存').click();

  await expect(row(page, '种植业')).toContainText(/未开始.*本机缺系数包/);
  await expect(row(page, '机动车')).toBeInViewport({ ratio: 1 });
  await button(page, '标为不涉及：水产养殖业').click();
  await expect(page.getByText('已完成 0/10 项')).toBeVisible();

  await link(page, '开始填报：非重点调查单位').click();
  await showOnePage(page);
  await expect(input(page, '@subject.region')).toHaveValue('浙江省金华市义乌市');
  await fill(page, { 'discharged.cod': 12 });
  await saved(page);
  await link(page, '首页').click();
  await expect(row(page, '非重点调查单位')).toContainText(/已开始.*1 条未完成/);

  // It reopens on one page, as she last chose.
  await page.reload();
  await link(page, '继续填报：非重点调查单位').click();
  await expect(page).toHaveURL(/\/form$/);
  await fill(page, { source: '示例' });
  await saved(page);
  await link(page, '首页').click();
  await expect(row(page, '非重点调查单位')).toContainText('已完成');
  await expect(link(page, '新增地区：非重点调查单位')).toHaveCount(0);
  await button(page, '撤销不涉及：水产养殖业').click();
  await expect(page.getByText('已完成 1/11 项')).toBeVisible();

  await link(page, '开始填报：生活及其他废气').click();
  await button(page, '添加手册所列的 5 项活动').click();
  await expect(input(page, 'activities.4.name')).toHaveValue('汽车修补');

  await link(page, '首页').click();
  await link(page, '新增：污水处理厂的水污染物').click();
  await fill(page, { '@subject.name': '城东厂' });
  await saved(page);
  await link(page, '首页').click();
  await link(page, '继续填报：污水处理厂').click();
  await expect(input(page, '@subject.name')).toHaveValue('城东厂');
});

test("a project that was made silently takes its records' job, until she changes it", async ({ page }) => {
  await enterVillage(page, '东升村');
  await link(page, '首页').click();
  await expect(link(page, '新增：行政村')).toBeVisible();
  await row(page, '农村生活污水').getByRole('link', { name: '1 项待处理' }).click();
  await expect(page.getByRole('main')).toContainText('缺区县农村汇总');

  await link(page, '首页').click();
  await link(page, '设置项目').click();
  await expect(page.getByLabel('工作任务')).toHaveValue('census');
  await page.getByLabel('工作任务').selectOption('2021');
  await button(page, '保存').click();
  await expect(link(page, '开始填报：农村生活污水')).toBeVisible();
  await page.getByRole('searchbox').fill('城镇生活污水');
  await expect(page.locator('.topic-start')).toHaveText(['城镇生活污水', '城镇生活污水（普查）']);
});
