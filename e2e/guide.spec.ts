import type { Page } from '@playwright/test';
import { button, enterVillage, fill, input, link, saved, showOnePage, start } from './support/actions';
import { expect } from './support/app';
import { backUp, change, mergeFile, openFile, test } from './support/backups';
import { fillProject, villageInput } from './support/fill-project';
import { dialog } from './support/final';
import { openGuide } from './support/guide';
import { fillDisk, mockFolderPicker } from './support/stored';
import { confirmImport, csv, dropTables } from './support/tables';

// Each test does what a page of the guide says. It must meet every name that the page marks, in the page's order.

const COUNTY = { year: '2023', region: '330782' };
const EAST = { name: '东升村', township: '佛堂镇', input: villageInput(100, 300) };

const topBar = (page: Page) => page.getByRole('banner');
const steps = (page: Page) => page.getByRole('navigation', { name: '步骤' });
const main = (page: Page) => page.getByRole('main');

/** Leaves the open village with two versions. */
async function editAgain(page: Page) {
  await change(page, '东升村', { population: '280' });
  await link(page, '记录').click();
  await link(page, '东升村').click();
}

test("the enumerator's page @slow", async ({ page }) => {
  const { click, control, text, unmet } = await openGuide(page, '普查员');
  await enterVillage(page, '东升村');
  await text('已保存');

  await click('首页');
  await click('普查复核表单');
  await click('行政村');
  await click('单页填写');
  await text('所在地区');
  await change(page, '东升村', {});
  await text('核算年度');
  await click('保存并录入下一个');
  await expect(input(page, '@subject.name')).toHaveValue('');

  await start(page, '垃圾填埋场', '龙丰填埋场', '441400');
  await fill(page, { type: '简易填埋', waste: 60_000 });
  await link(page, '分步填写').click();
  await click('校核', steps(page));
  await fill(page, { 'reported.generated.leachate': 90_000 });
  await text('高于上限');
  await fill(page, { 'reported.generated.leachate': 1 });
  await text('低于下限');
  await text('核查要点');
  await click('改用核算值');
  await click('保留填报值');
  await click('撤销');
  await saved(page);

  await editAgain(page);
  await click('记录', topBar(page));
  await link(page, '东升村').click();
  await link(page, '分步填写').click();
  await control('基本信息', steps(page));
  await click('历史');
  await control('恢复此版本');

  await click('核算表');
  await control('打印');
  await click('记录');
  await page.getByLabel('选中东升村').check();
  await click('打印核算表');
  await control('打印');
  await click('备份', topBar(page));
  await text('本机使用人');
  await control('备份全部');
  expect(unmet).toEqual([]);
});

test("the reviewer's page @slow", async ({ page, other }) => {
  test.slow();
  const { click, control, text, unmet } = await openGuide(page, '审核员');
  await fillProject(page, [EAST], { ...COUNTY, year: '2022' });
  await click('项目', topBar(page));
  await control('新建项目');

  await fillProject(page, [EAST], COUNTY);
  await mergeFile(other, await backUp(page, '备份当前项目'));
  await change(page, '东升村', { population: '310' });
  await change(other, '东升村', { population: '320', households: '101' });
  await click('备份', topBar(page));
  await control('选择备份文件');
  await openFile(page, await backUp(other));
  const confirm = await control('确认合并');
  await text('本机接收的项目');
  await confirm.click();
  await click('处理冲突');
  await control('按所选合并');
  await button(page, '全部采用现用版本').click();

  await click('导入', topBar(page));
  await importDoubtfulRow(page);
  await control('导入', topBar(page));
  await click('去决定');
  await click('系数库');
  await click('系数包');
  await click('导入系数包');
  await link(page, '首页').click();
  await control('工业企业');
  await start(page, '工业企业', '青山啤酒厂', COUNTY.region, 'steps');
  await saved(page);
  await click('本单位');
  await control('为本单位再核算一项');

  await click('记录', topBar(page));
  await control('在表中修改');
  await link(page, '东升村').click();
  await control('批注');
  await link(page, '记录').click();
  await click('上报情况和退回');
  await control('导出各乡镇的退回清单');
  await control('导入名录');
  await link(page, '记录').click();
  await page.getByLabel('选中东升村').check();
  await click('定稿');
  await dialog(page).getByLabel('您的姓名').fill('审核员甲');
  await dialog(page).getByRole('button', { name: /^定稿/ }).click();
  await expect(dialog(page)).toBeHidden();
  await link(page, '东升村').click();
  await control('撤销定稿');
  await link(page, '核算表').click();
  await text('校验码');
  await link(page, '记录').click();
  await click('核验');

  await click('汇总', topBar(page));
  await click('待处理');
  await link(page, '首页').click();
  await control('区县农村汇总');
  await link(page, '汇总').click();
  await click('两年对比');
  await text('对比项目');
  await control('打印汇总表');
  await control('导出汇总表');
  await button(page, '其他导出格式').click();
  await (await text('带公式的工作簿')).click();
  await control('导出');
  await click('记录', topBar(page));
  await click('项目', topBar(page));
  await control('开始新年度');
  expect(unmet).toEqual([]);
});

async function importDoubtfulRow(page: Page) {
  const table = csv('村.csv', [
    ['区划代码', '村名', '常住户数', '常住人口', '综合利用或填埋的户数', '直排入农田的户数', '备注'],
    ['330782101201', '南村', 100, 300, 100, 100, '已核实'],
    ['330782101202', '西村', 100, 300, 100, 100, '已撤并'],
  ]);
  await dropTables(page, table);
  await confirmImport(page, 2);
}

test('the page on files @slow', async ({ page }) => {
  const { click, control, unmet } = await openGuide(page, '导入各种文件');
  await start(page, '废气自动监测', '示例热电厂', '330100', 'steps');
  await click('导入小时数据', steps(page));
  await importDoubtfulRow(page);
  await link(page, '去决定').click();
  await control('照此计入');
  await control('放弃该行');
  expect(unmet).toEqual([]);
});

test("the trainer's page @slow", async ({ page }) => {
  const { click, control, text, unmet } = await openGuide(page, '培训讲师');
  const example = page.getByRole('listitem').filter({ hasText: '一个行政村' });
  await fillProject(page, [EAST], COUNTY);
  await click('培训', topBar(page));
  await click('逐步讲解', example);
  await control('投影');
  await steps(page).getByRole('link').last().click();
  // A key that came before the step is drawn would turn the first slide.
  await expect(steps(page).getByRole('link').last()).toHaveAttribute('aria-current', 'step');
  await expect(async () => {
    await page.keyboard.press('PageDown');
    await expect(link(page, '下一例')).toBeVisible({ timeout: 200 });
  }).toPass({ intervals: [0] });
  await control('下一例');
  await control('目录');
  await click('对照手册');
  await click('按手册取值');
  await click('改数试算');
  await fill(page, { population: 300 });
  await click('恢复原例');
  await link(page, '‹ 目录').click();

  await click('练习题');
  await text('按方法出题');
  await click('加入题组');
  await click('培训', topBar(page));
  await click('练习题');
  await page.getByLabel('题号').fill('A4U-62C');
  await click('开始做题');
  await control('查看提示');
  for (const name of ['自来水厂', '≤5万吨/日', /≤5万吨\/日”：0\.330/, /曝气.*>5万吨\/日，沉淀分离/]) {
    await page.getByRole('radio', { name, exact: true }).check();
    await button(page, '提交答案').click();
  }
  for (const figure of ['2581', '0.79', '1020', '1561', '1.56']) {
    await expect(page.getByRole('list', { name: '各问' }).getByRole('textbox')).toBeFocused();
    await page.keyboard.type(`${figure}\n`);
  }
  await click('成绩单');
  await expect(page.getByLabel('姓名')).toBeVisible();
  await page.goBack();
  await link(page, '返回练习').click();
  await text('练习题');
  await page.getByLabel('记录', { exact: true }).click();
  await page.getByTitle('东升村（行政村）').click();
  await control('导出题目文件');

  await link(page, '培训').click();
  await click('讲义', example);
  await control('打印');
  await link(page, '‹ 目录').click();
  await link(page, '练习题').click();
  await button(page, '加入题组：自来水厂').click();
  await control('打印试卷');
  await control('打印答案');
  await click('空白采集表');
  expect(unmet).toEqual([]);
});

test.describe('with a folder for backups', () => {
  test.use({ build: 'PWA' });

  test('the page on keeping data @slow', async ({ page }) => {
    const { click, control, text, unmet } = await openGuide(page, '数据保管');
    await mockFolderPicker(page);
    await enterVillage(page, '东升村');
    await click('备份', topBar(page));
    await control('备份全部');
    await backUp(page);
    await text('都已备份');
    await click('选择文件夹');
    await expect(button(page, '立即备份')).toBeEnabled();
    await page.reload();
    await text('自动备份已停');
    await click('继续自动备份');
    await text('当前项目');

    await click('备份', topBar(page));
    await control('选择备份文件');
    await openFile(page, 'src/files/import/fixtures/office/sender-with-project-override.cpwbak');
    await control('确认合并');
    await link(page, '记录').click();
    await button(page, '删除东升村').click();
    await click('记录', topBar(page));
    await click('回收站');
    await click('恢复', main(page));
    await editAgain(page);
    await click('历史');
    await control('恢复此版本');

    await showOnePage(page);
    await fillDisk(page);
    await fill(page, { population: 300 });
    await text('无法保存');
    await control('另存为文件');
    await control('备份', topBar(page));
    page.on('dialog', (leaving) => void leaving.accept());
    await page.reload();
    // The sheet needs this for its page header.
    await page.evaluate(() => Object.assign(CSS, { escape: undefined }));
    await link(page, '核算表').click();
    await text('页面出错');
    await text('已保存');
    expect(unmet).toEqual([]);
  });
});
