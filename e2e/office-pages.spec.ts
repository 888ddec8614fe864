import { button, link } from './support/actions';
import { expect, test } from './support/app';
import { fillProject, villageInput } from './support/fill-project';
import { expectSoundPage, OLD_LAPTOP } from './support/sound-page';
import { visit } from './support/stored';

// The county office's screens that the reviewer's day does not pass through.

test.use({ viewport: OLD_LAPTOP });
test.slow();

const VILLAGES = ['东升村', '西河村', '南山村'].map((name) => ({ name, input: villageInput(100, 300) }));

test('the pages of a new installation say what to do next', async ({ page }) => {
  const pages = {
    '/records': '尚无记录',
    '/import': '没有表格',
    '/roster': '请先新建项目',
    '/totals': '尚无记录',
    '/export': '尚无记录',
    '/projects': '尚无项目',
    '/backup': '选择备份文件',
    '/backup/conflicts': '没有冲突',
  };
  for (const [route, text] of Object.entries(pages)) {
    await visit(page, route);
    await expect(page.getByRole('main')).toContainText(text);
    await expectSoundPage(page, `空${route.replaceAll('/', ' ')}`);
  }
});

test('the list leads to exporting, finalising and checking a fingerprint, and a project to a new year @slow', async ({
  page,
}) => {
  await fillProject(page, VILLAGES, { year: '2022', region: '330782' });
  await link(page, '记录').click();
  await link(page, '导出全部').click();
  await expect(button(page, '导出 3 条记录')).toBeVisible();
  await page.goBack();
  await link(page, '核验').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('核验');
  await page.goBack();
  await page.getByLabel('选中东升村').check();
  await expectSoundPage(page, '勾选');
  await button(page, '定稿').click();
  await expect(page.getByRole('dialog')).toBeVisible();
  await expectSoundPage(page, '定稿');
  await visit(page, '/roster');
  await expect(page.getByText('尚无名录')).toBeVisible();
  await expectSoundPage(page, '没有名录');
  await link(page, '项目').click();
  await button(page, '开始新年度').click();
  await expect(page.getByLabel('核算年度')).toHaveValue('2023');
  await expectSoundPage(page, '开始新年度');
});
