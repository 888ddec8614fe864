import type { Browser, Page } from '@playwright/test';
import { button, field, input, link, saved } from '../support/actions';
import { expect, SINGLE_FILE, test } from '../support/app';
import { downloadBy } from '../support/backups';
import { openGuide } from '../support/guide';
import { saveHandout } from '../support/handouts';
import { confirmImport, preview } from '../support/tables';
import { expectAllDone, expectOverview, expectSummary, expectWorkbook } from './checks';
import { type County, countyIn, EXPANDED, MADE_UP, MISTYPED, REGION } from './county';
import { declaredSheet, factorySheet, PACKS } from './files';
import { checklistRow, formsOf } from './forms';
import { Typist } from './typist';

/** On the reviewer's own computer. */
async function makeHandout(browser: Browser) {
  const context = await browser.newContext({ offline: true });
  const page = await context.newPage();
  await page.goto(SINGLE_FILE);
  await link(page, '设置项目').click();
  await page.getByLabel('核算年度').fill('2023');
  await page.getByRole('dialog').getByLabel('地区').fill(REGION);
  await button(page, '保存').click();
  await link(page, '系数库').click();
  await link(page, '系数包').click();
  for (const [kind, table] of Object.entries(PACKS)) {
    await link(page, '导入系数包').click();
    await page.getByLabel('种类').selectOption(kind);
    await page.locator('input[type=file]').setInputFiles(table);
    await expect(page.getByRole('region', { name: '预览' })).toContainText('可用');
    await expect(page.getByRole('region', { name: '预览' })).not.toContainText('无法识别');
    await page.getByLabel('来源').fill(MADE_UP);
    await button(page, '保存系数包').click();
    await expect(page.getByRole('table', { name: '系数包' })).toBeVisible();
  }
  await link(page, '备份').click();
  await link(page, '生成分发版').click();
  await page.getByLabel('项目和名录').selectOption({ label: '2023 年度核算' });
  const { buffer } = await downloadBy(button(page, '生成分发版'));
  await context.close();
  return buffer;
}

async function importFactories(page: Page, county: County, typist: Typist) {
  await page.locator('.import-drop input[type=file]').setInputFiles(factorySheet(county, typist));
  await expect(preview(page)).toHaveAttribute('aria-busy', 'false');
  await confirmImport(page, 20);
}

// It also follows the guide's page 年度统计, and must meet every name that the page marks, in order.
test("a county's year from a hand-out, and the next year from it @slow", async ({ page, browser }, info) => {
  test.slow();
  const typist = new Typist();
  const [first, second] = [countyIn(2023), countyIn(2024)];
  await page.goto(saveHandout(info, await makeHandout(browser)));
  await expect(page.locator('.banner')).toContainText('已放入 7 个系数包');
  const { click, control, text, unmet } = await openGuide(page, '年度统计');

  await test.step('2023: units', async () => {
    const forms = formsOf(page, first, typist);
    await control('填报清单');
    await click('标为不涉及', checklistRow(page, '水产养殖业'));
    await expect(page.getByText('已完成 0/10 项')).toBeVisible();
    await click('导入', checklistRow(page, '重点调查单位'));
    await importFactories(page, first, typist);

    await forms.plantWater(first.plants[0]);
    await text('生活污水处理量');
    await click('填报本厂污泥');
    await forms.plantSludge(first.plants[0]);
    await forms.plantWater(first.plants[1]);
    await link(page, '填报本厂污泥').click();
    await forms.plantSludge(first.plants[1]);
    await forms.wastePlant();
  });

  await test.step('2023: areas', async () => {
    const forms = formsOf(page, first, typist);
    await link(page, '首页').click();
    await click('开始填报', checklistRow(page, '非重点调查单位'));
    await forms.nonKey();
    await forms.crops();
    await forms.urbanSewage();
    await forms.ruralSewage();
    await forms.householdAir();
    await forms.vehicles();
    await forms.livestock();
    await text('养殖量');
    await link(page, '首页').click();
    await click('畜禽养殖场');
    await forms.farm();
    await link(page, '首页').click();
    await link(page, '查看记录：种植业').click();
    await link(page, '核算表').click();
    await expect(page.getByRole('article')).toContainText('核算结果（全年，地方估算）');
  });

  await test.step('2023: declared figures, and what goes up', async () => {
    await click('记录', page.getByRole('banner'));
    await click('填报值审核');
    await click('导入企业填报值');
    await page.locator('input[type=file]').setInputFiles(declaredSheet(typist));
    await button(page, '导入 2 项填报值').click();
    const deviations = page.getByRole('table', { name: '偏差' }).locator('tbody tr');
    await expect(deviations.first()).toHaveText(/白云印染厂.*-66\.7% 超过阈值/);
    await expect(deviations.nth(1)).toHaveText(/南山啤酒厂.*\+3\.8%\s*$/);
    await text('审核意见');
    await page.getByLabel('白云印染厂化学需氧量排放量审核意见').fill('退回企业核实');
    await expect(page.getByLabel('审核状态')).toContainText('待审核（0）');

    await expectAllDone(page);
    await text('已完成');
    await click('查看汇总');
    await expectOverview(page, first);
    await click('分行业');
    await expect(page.getByRole('region', { name: '各行业' })).toContainText(/15 酒.*17 纺织业|17 纺织业.*15 酒/);
    await click('单位排序');
    // COD comes from the farm, which counts only with its hens, five dye works and five breweries.
    const ranked = page.getByRole('table', { name: '单位排序' }).locator('tbody tr');
    await expect(ranked.first()).toContainText(/丰禾养殖场.*94\.400/);
    await expect(ranked.nth(10)).toHaveText(/啤酒厂.*100\.0%$/);
    await control('复制数据');
    expectWorkbook((await downloadBy(await control('导出汇总表'))).buffer, first);
    await click('打印汇总表');
    await expectSummary(page, first, info.outputPath('2023.pdf'));
  });

  await test.step('2024: new amounts', async () => {
    const forms = formsOf(page, second, typist);
    await click('项目', page.getByRole('banner'));
    await click('开始新年度');
    await expect(page.getByLabel('核算年度')).toHaveValue('2024');
    await button(page, '建立项目').click();
    await expect(link(page, MISTYPED)).toBeVisible();
    await link(page, '首页').click();
    await link(page, '从表格导入：重点调查单位').click();
    await importFactories(page, second, typist);
    // Their sludge needs nothing typed.
    for (const plant of second.plants) await forms.plantWater(plant);
    await forms.wastePlant();
    await link(page, '首页').click();
    await click('继续填报', checklistRow(page, '非重点调查单位'));
    await expect(field(page, 'discharged.cod')).toContainText(`2023年 ${first.nonKey.cod}`);
    await forms.nonKey();
    await forms.crops();
    await forms.urbanSewage();
    await forms.ruralSewage();
    await forms.householdAir();
    await forms.vehicles();
    await forms.livestock();
    await forms.farm();
  });

  await test.step('2024: a slip is corrected, and a true rise explained', async () => {
    const state = page.locator('.record-bar');
    await link(page, '首页').click();
    await link(checklistRow(page, '重点调查单位'), '2 条有提醒').click();
    await expect(page.getByRole('row', { name: MISTYPED })).toContainText('有提醒');
    await link(page, MISTYPED).click();
    await expect(field(page, 'stages.0.output')).toContainText('2023年 3,337 +10,298.6%');
    await text('有提醒');
    await typist.type(input(page, 'stages.0.output'), second.factories[1].output);
    await saved(page);
    await expect(state).toContainText('已完成');

    await link(page, '记录').click();
    await link(page, EXPANDED).click();
    await click('填写变化原因');
    await page.getByRole('textbox', { name: '变化原因' }).fill('新增一条生产线');
    await page.getByLabel('您的姓名').fill('填表员甲');
    await button(page, '保存').click();
    await expect(state).toContainText('已完成');
  });

  await test.step('2024: what goes up', async () => {
    await expectAllDone(page);
    await expect(page.getByRole('table', { name: '填报清单' })).not.toContainText('有提醒');
    await link(page, '查看汇总').click();
    await expectOverview(page, second);
    await control('两年对比');
    expectWorkbook((await downloadBy(button(page, '导出汇总表'))).buffer, second);
    await link(page, '打印汇总表').click();
    await expectSummary(page, second, info.outputPath('2024.pdf'));
  });
  expect(unmet).toEqual([]);
});
