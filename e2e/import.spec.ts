import { read, utils, write } from '@e965/xlsx';
import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { HEAD } from './bench/villages/made-up';
import { button, input, link, saved, showOnePage, working } from './support/actions';
import { expect, test } from './support/app';
import { confirmImport, csv, dropTables, manyVillages, preview, villageRow, villageTable } from './support/tables';

const SAMPLES = 'src/files/import/tables/fixtures';
const EAST = villageRow(330782100200, '东村', 100, 300);
const WEST = villageRow(330782100201, '西村', 80, 250);

async function openForm(page: Page, name: string) {
  await link(page, '记录').click();
  await link(page, name).click();
  await showOnePage(page);
}

async function undo(page: Page, file: string) {
  await link(page, '导入').click();
  await button(page, `撤销导入${file}`).click();
  await page.getByRole('dialog').getByRole('button', { name: '撤销导入' }).click();
}

for (const build of ['single file', 'PWA'] as const) {
  test.describe(build, { tag: build === 'PWA' ? '@slow' : [] }, () => {
    test.use({ build });
    test('one table saved in four ways is imported once', async ({ page }) => {
      const names = ['clean.csv', 'office-gbk.csv', 'merged-header.xls', 'merged-header.xlsx'];
      await dropTables(
        page,
        names.map((name) => `${SAMPLES}/villages-${name}`),
      );
      await expect(preview(page)).toContainText(/30 条为新增.*90 行重复/);
      await confirmImport(page, 30);
      await link(page, '审核记录').click();
      await expect(page.getByRole('table', { name: '记录' })).toHaveAttribute('aria-rowcount', '31');
    });
  });
}

test('faults are shown by cell before anything is stored, and a faulty row becomes a draft to mend', async ({
  page,
}) => {
  const table = villageTable('城关镇.csv', [
    EAST,
    villageRow('3.31E+11', '南村', 50, 150),
    villageRow(330782100203, '=1+1', 60, '#REF!'),
  ]);
  const cutOff = readFileSync(`${SAMPLES}/villages-merged-header.xlsx`).subarray(0, 3000);
  await dropTables(page, [table, { name: '河东乡.xlsx', mimeType: 'application/zip', buffer: cutOff }]);
  await expect(page.getByRole('table', { name: '各行的问题' })).toContainText(/A3南村.*3\.31E\+11.*D4=1\+1.*#REF!/);
  await expect(preview(page).getByRole('alert')).toContainText(/河东乡\.xlsx.*不完整/);
  expect(await page.getByLabel('当前项目').count()).toBe(0);
  await confirmImport(page, 3);

  await openForm(page, '=1+1');
  await expect(page.locator('.record-bar')).toContainText('未完成');
  await input(page, 'population').fill('180');
  await expect(page.locator('.record-bar')).toContainText('已完成');
});

test('a second import shows what changes, and undoing one keeps what was edited since @slow', async ({ page }) => {
  await dropTables(page, villageTable('初报.csv', [EAST, WEST]));
  await confirmImport(page, 2);
  const again = [
    villageRow(EAST[0], '东村', 100, 310),
    villageRow(WEST[0], '西村', 80, 260),
    villageRow(330782100202, '北村', 9, 30),
  ];
  await dropTables(page, villageTable('重报.csv', again));
  await expect(page.getByRole('table', { name: '东村的变化' })).toContainText(/常住人口.*300.*310/);
  await page.getByRole('checkbox', { name: '西村' }).uncheck();
  await confirmImport(page, 2);
  await openForm(page, '东村');
  await expect(input(page, 'population')).toHaveValue('310');

  await undo(page, '重报.csv');
  await expect(page.getByText('已撤销 2 条')).toBeVisible();
  await openForm(page, '东村');
  await expect(input(page, 'population')).toHaveValue('300');
  await openForm(page, '西村');
  await expect(input(page, 'population')).toHaveValue('250');
  await input(page, 'population').fill('251');
  await saved(page);

  await undo(page, '初报.csv');
  await expect(page.getByText('已撤销 1 条；1 条在导入后改过')).toBeVisible();
  await link(page, '记录').click();
  await expect(page.getByRole('table', { name: '记录' })).toHaveAttribute('aria-rowcount', '2');
  await expect(link(page, '西村')).toBeVisible();
});

test('a record that another window changes after the preview is not overwritten unseen @slow', async ({
  page,
  context,
}) => {
  await dropTables(page, villageTable('初报.csv', [EAST]));
  await confirmImport(page, 1);
  await dropTables(page, villageTable('重报.csv', [villageRow(EAST[0], '东村', 100, 310)]));
  const other = await context.newPage();
  await other.goto(page.url());
  await openForm(other, '东村');
  await input(other, 'population').fill('305');
  await saved(other);
  await page.getByRole('button', { name: '导入 1 条到' }).click();
  await expect(page.getByText('又有了改动')).toBeVisible();
  await expect(page.getByRole('table', { name: '东村的变化' })).toContainText(/305.*310/);
  await confirmImport(page, 1);
  await expect(input(other, 'population')).toHaveValue('310');
});

test('a column that was not recognised can be named @slow', async ({ page }) => {
  await dropTables(page, csv('自编.csv', [HEAD.map((title, at) => (at === 3 ? '口数' : title)), EAST]));
  await expect(preview(page)).toContainText(/1 条有误.*表中没有这些列：常住人口/s);
  await page.getByLabel('D 列读作').selectOption({ label: '常住人口' });
  await expect(preview(page)).not.toContainText('条有误');
  await confirmImport(page, 1);
});

test('a downloaded template, filled in, is read as its own kind of table @slow', async ({ page }) => {
  await link(page, '导入').click();
  await page.getByLabel('下载空白模板').selectOption('facility.landfill');
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, '下载模板').click()]);
  const book = read(readFileSync(await file.path()));
  const sheet = book.Sheets[book.SheetNames[0]];
  const cells = Object.entries({
    单位名称: '城北填埋场',
    行政区划代码: '441400',
    '填埋.*(类型|方式)': '简易填埋',
    垃圾: 60_000,
  });
  const [head] = utils.sheet_to_json<string[]>(sheet, { header: 1 });
  const row: (string | number)[] = [];
  for (const [title, value] of cells)
    row[head.findIndex((each, at) => !row[at] && new RegExp(title).test(each))] = value;
  utils.sheet_add_aoa(sheet, [row], { origin: 'A2' });
  await dropTables(page, {
    name: '填埋场.xlsx',
    mimeType: 'application/zip',
    buffer: write(book, { type: 'buffer', bookType: 'xlsx' }),
  });
  await confirmImport(page, 1);
  await openForm(page, '城北填埋场');
  await expect(working(page)).toContainText('292.5');
});

test('an import that is cancelled halfway stores nothing @slow', async ({ page }) => {
  await dropTables(page, villageTable('全市.csv', manyVillages(6000)));
  await page.getByRole('button', { name: '导入 6,000 条到' }).click();
  await page.evaluate(
    () =>
      new Promise<void>((resolve) => {
        const observer = new MutationObserver(() => {
          if (!document.querySelector('progress')?.value) return;
          observer.disconnect();
          document.querySelector<HTMLElement>('.progress-bar button')?.click();
          resolve();
        });
        observer.observe(document.body, { subtree: true, attributes: true });
      }),
  );
  await expect(page.getByText('已取消')).toBeVisible();
  await dropTables(page, villageTable('全市.csv', manyVillages(2)));
  await expect(preview(page)).toContainText('2 条为新增');
  expect(await page.getByLabel('当前项目').count()).toBe(0);
});
