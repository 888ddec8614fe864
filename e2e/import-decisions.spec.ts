import type { Page } from '@playwright/test';
import { button, input, link, saved, showOnePage } from './support/actions';
import { expect, test } from './support/app';
import { expectSoundPage } from './support/sound-page';
import { confirmImport, dropTables, manyVillages, officeFiles, preview, villageTable } from './support/tables';

async function addProject(page: Page, year: string) {
  await link(page, '项目').first().click();
  await button(page, '新建项目').click();
  await page.getByRole('dialog').getByLabel('核算年度').fill(year);
  await button(page, '保存').click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

test('uncertain rows wait, and are settled in the preview or afterwards', async ({ page }) => {
  await dropTables(page, officeFiles('佛堂镇.xlsx'));
  await confirmImport(page, 5);
  await dropTables(page, officeFiles('苏溪镇串码.xlsx', '佛堂镇改码.xlsx', '佛堂镇2024.xlsx'));
  await expect(preview(page)).toContainText(/5 条为新增.*7 行等待决定/);
  await expectSoundPage(page, '导入：等待决定的行', ['Sheet1']);
  await button(page, '全部：放弃该行').click();
  await expect(preview(page)).toContainText('2 行等待决定');
  await confirmImport(page, 7);

  await link(page, '去决定').click();
  await page.reload();
  await expect(page.getByRole('table', { name: '名称相同，代码不同' })).toContainText(/330782101202.*330782101212/);
  await expectSoundPage(page, '等待决定的行', ['Sheet1']);
  await button(page, '胡宅村：是另一个单位').click();
  await expect(button(page, '胡宅村：是另一个单位')).toBeHidden();
  await button(page, '倍磊村：是同一个单位，更新它').click();
  await link(page, '查看汇总').click();
  await expect(page.getByRole('main')).toContainText(/169\.530(?!\*)/);

  await dropTables(page, officeFiles('苏溪镇串码.xlsx', '佛堂镇改码.xlsx', '佛堂镇2024.xlsx'));
  await expect(button(page, '没有要导入的记录')).toBeVisible();
});

test('a row that an unread column puts in doubt waits, even if the user only confirms', async ({ page }) => {
  const lines = [
    '区划代码,村名,常住户数,常住人口,综合利用或填埋的户数,直排入农田的户数,备注',
    '330782101201,东村,100,300,100,100,已核实',
    '330782101202,西村,100,300,100,100,已撤并',
    ',合计,300,900,300,300,',
  ];
  await dropTables(page, [{ name: '村.csv', mimeType: 'text/csv', buffer: Buffer.from(`${lines.join('\n')}\n`) }]);
  await expect(preview(page)).toContainText(/1 条为新增.*1 行等待决定.*1 处数字未读入/);
  await expectSoundPage(page, '导入：未读入的列', ['csv']);
  await confirmImport(page, 2);
  await link(page, '去决定').click();
  await expect(page.getByRole('table', { name: '有的列可能影响结果' })).toContainText('G 列“备注”写着“已撤并”');
  await expectSoundPage(page, '等待决定：未读入的列', ['csv']);
  await button(page, '西村：照此计入').click();
  await link(page, '记录').first().click();
  await expect(page.getByRole('row', { name: /西村/ })).toContainText('已完成');
});

test(
  'an import keeps its project, and is finished before a link is followed',
  { tag: '@slow' },
  async ({ page, context }) => {
    await addProject(page, '2023');
    await dropTables(page, villageTable('全市.csv', manyVillages(3000)));
    const other = await context.newPage();
    await other.goto(page.url());
    await addProject(other, '2024');
    await expect(page.getByLabel('当前项目').locator('option:checked')).toHaveText('2024 年度核算');
    await button(page, '导入 3,000 条到“2023 年度核算”').click();
    await link(page, '首页').click();
    await expect(page.getByRole('heading', { name: '导入表格' })).toBeHidden({ timeout: 60_000 });
    await link(page, '导入').click();
    await expect(page.getByRole('table', { name: '导入过的文件' })).toContainText('2023 年度核算3,000 条');
  },
);

test(
  "a name that is corrected in a new year's form is last year's only when asked",
  { tag: '@slow' },
  async ({ page }) => {
    await dropTables(page, officeFiles('佛堂镇.xlsx'));
    await confirmImport(page, 5);
    await link(page, '项目').first().click();
    await page.getByRole('button', { name: /开始新年度/ }).click();
    await page.getByRole('dialog').locator('.button-primary').click();
    await expect(page.getByLabel('当前项目').locator('option:checked')).toHaveText(/2024/);
    await link(page, '记录').click();
    await link(page, '田心村').click();
    await showOnePage(page);
    await input(page, '@subject.name').fill('');
    await input(page, '@subject.name').pressSequentially('田芯村');
    await saved(page);
    await expect(page.getByText(/其他年度仍是.*田心村/)).toBeVisible();
    await button(page, '同步到其他年度').click();
    await expect(page.getByText('已同步到其他年度')).toBeVisible();
    await link(page, '记录').click();
    await page.getByLabel('当前项目').selectOption({ label: '2023 年度核算' });
    await expect(link(page, '田芯村')).toBeVisible();
  },
);
