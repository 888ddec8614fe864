import type { Page } from '@playwright/test';
import { button, fill, lacking, link, openSummaryWithAnnex, printed, saved, start } from './support/actions';
import { expect, test } from './support/app';
import { expectSoundPage } from './support/sound-page';
import { dropTables, officeFiles } from './support/tables';

const headline = (page: Page) => page.locator('.totals-headline');
const tab = (page: Page, name: string) =>
  page.getByRole('navigation', { name: '汇总的页面' }).getByRole('link', { name });

/** Presses the blue button, whatever the preview says. */
async function importFiles(page: Page, ...names: string[]) {
  await dropTables(page, officeFiles(...names));
  await page.getByRole('button', { name: /^导入 \d+ 条到/ }).click();
  await expect(page.getByText(/已导入 \d+ 条记录/)).toBeVisible();
}

async function expectCod(page: Page, text: RegExp) {
  await page.goto(`${page.url().split('#')[0]}#/totals?substance=cod&flow=generated`);
  await expect(headline(page)).toHaveText(text);
}

test("a county's untidy files give a starred total until all is settled, and then the true one on paper", async ({
  page,
}, info) => {
  test.setTimeout(180_000);
  await link(page, '项目').first().click();
  await button(page, '新建项目').click();
  await page.getByLabel('核算年度').fill('2023');
  await page.getByRole('dialog').getByLabel('地区').fill('330782');
  await page.getByLabel('核算年度').focus();
  await button(page, '保存').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);

  await importFiles(page, '佛堂镇.xlsx', '苏溪镇.xlsx');
  await expectCod(page, /^部分合计/);
  await tab(page, '待处理').click();
  await expectSoundPage(page, '有错的行', ['3.30782E+11']);
  await page.goto(`${page.url().split('#')[0]}#/roster/import`);
  await page.locator('input[type=file]').setInputFiles(officeFiles('名录.xlsx'));
  await page
    .getByRole('button', { name: /保存|导入/ })
    .last()
    .click();
  await expect(page.getByRole('row', { name: /苏溪镇/ })).toHaveCount(1);
  await expectSoundPage(page, '上报情况');

  await importFiles(page, '苏溪镇好.xlsx');
  await expectCod(page, /^合计 169\.530 吨$/);
  await dropTables(page, officeFiles('苏溪镇全毁.xlsx'));
  await expect(button(page, '没有要导入的记录')).toBeVisible();
  await page.reload();
  await importFiles(page, '佛堂镇改码.xlsx', '苏溪镇错县.xlsx', '佛堂镇2024.xlsx');
  await expectCod(page, /^部分合计 169\.530 吨/);
  await link(headline(page), '去处理').click();
  await expectSoundPage(page, '等待的行', ['Sheet1']);
  await link(page, '去决定').first().click();
  await button(page, '全部：放弃该行').click();
  await button(page, '倍磊村：是同一个单位，更新它').click();
  await button(page, '胡宅村：属于义乌市').click();
  await expect(link(page, '查看汇总')).toBeVisible();
  await expectCod(page, /^合计 169\.530 吨$/);

  await importFiles(page, 'yi-stage1.csv', 'yi-stage2.csv');
  await expectCod(page, /^合计 1,169\.530 吨$/);
  await link(page, '首页').click();
  await start(page, '区县农村汇总', '义乌市', '330782');
  await fill(page, { source: '汇总本项目的行政村记录' });
  // Made-up rates of removal.
  const rates = {
    villagePlantRemoval: 60,
    'townPlant.influent': 100,
    'townPlant.effluent': 10,
  };
  for (const [group, rate] of Object.entries(rates)) {
    for (const key of ['cod', 'bod5', 'nh3n', 'tn', 'tp', 'oil']) await fill(page, { [`${group}.${key}`]: rate });
  }
  await saved(page);
  await page.goto(`${page.url().split('#')[0]}#/totals`);
  await expectSoundPage(page, '总览');
  await openSummaryWithAnnex(page);
  const sheet = await printed(page, info.outputPath('totals.pdf'));
  expect(lacking(sheet, ['义乌市', '1,169.530', '169.530', '佛堂镇', '苏溪镇', '有的记录所在地不详'])).toEqual([]);
  expect(sheet.text).not.toContain('待处理');
});
