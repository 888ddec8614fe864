import { pathToFileURL } from 'node:url';
import {
  answer,
  button,
  enterVillage,
  fill,
  form,
  input,
  lacking,
  link,
  print,
  printed,
  saved,
  start,
  working,
} from './support/actions';
import { expect, SINGLE_FILE, test } from './support/app';

const rows = (page) => page.getByRole('table', { name: '记录' }).locator('tbody tr');

test('records are listed with their state, found, copied, deleted and restored', async ({ page }) => {
  await link(page, '自来水厂').click();
  await enterVillage(page, '吕家村');
  await enterVillage(page, '西河村', '632802', { 'drainage.sewer': 5 });
  await start(page, '自来水厂', '城北水厂', '330100');
  await link(page, '记录').click();
  await expect(rows(page)).toHaveText([/城北水厂.*未完成/, /西河村.*有提醒/, /吕家村.*已完成/]);

  await page.getByLabel('搜索记录').fill('lvjia');
  await button(page, '复制吕家村').click();
  await expect(rows(page)).toHaveText([/吕家村（副本）.*未完成/, /吕家村/]);
  await button(page, '删除吕家村').click();
  await expect(rows(page)).toHaveCount(1);
  await expect(link(page, '回收站 1')).toBeVisible();
  await button(page, '撤销').click();
  await expect(page.getByText('全部 2')).toBeVisible();
});

test('a new project has its own records, year and region @slow', async ({ page }) => {
  await enterVillage(page, '东升村');
  await link(page, '项目').click();
  await button(page, '新建项目').click();
  await page.getByLabel('核算年度').fill('17');
  await button(page, '保存').click();
  await expect(page.getByRole('alert')).toContainText('不是年份');
  await page.getByLabel('核算年度').fill('2017');
  await page.getByLabel('地区').click();
  await answer(page, 'yiwu');
  await expect(page.getByLabel('地区')).toHaveValue('浙江省金华市义乌市');
  await button(page, '保存').click();
  await expect(page.getByRole('region', { name: '2017 年度核算' })).toContainText('当前项目');

  await link(page, '首页').click();
  await expect(link(page, '东升村')).toHaveCount(0);
  await link(page, '新增：行政村').click();
  await expect(input(page, '@subject.region')).toHaveValue('浙江省金华市义乌市');
});

test('a click leads down to the table row, where a project can override it', async ({ page }) => {
  await enterVillage(page, '西河村');
  await enterVillage(page, '东升村');
  await working(page).getByRole('button', { name: '2,824.248' }).first().click();
  const trace = page.getByRole('dialog');
  await trace.getByRole('button', { name: '31.5' }).first().click();
  await expect(trace.locator('tr[aria-current]')).toHaveText(/二类化学需氧量.*有水冲式厕所36\.231\.5/);
  await expect(trace.locator('mark')).toBeInViewport();

  await button(page, '改用其他数值').click();
  await answer(page, '30');
  await expect(trace.getByRole('alert')).toContainText('请写明理由');
  await trace.getByLabel('理由和依据').fill('州局 2019 年实测');
  await trace.getByText('本项目所有').click();
  await button(page, '改用该数值').click();
  await expect(trace).toContainText('原值 31.5');
  await page.keyboard.press('Escape');

  await link(page, '记录').click();
  await link(page, '西河村').click();
  // 365 × 278/75 × (50 × 30 + 25 × 20.5) g
  const printed = ['31.5 克/(人·天) 30 克/(人·天) 州局 2019 年实测', '化学需氧量 千克 2,722.778'];
  expect(lacking(await print(page), printed)).toEqual([]);
});

test('a long sheet with long names prints whole, and as text @slow', async ({ page }) => {
  const name = `<b>=1+1</b>${'海西蒙古族藏族自治州供水有限责任公司'.repeat(5)}末尾`;
  await start(page, '自来水厂', name, '632802');
  for (let index = 0; index < 6; index++) {
    if (index > 0) await button(page, '添加核算环节').click();
    await fill(page, {
      [`stages.${index}.material`]: '地下水',
      [`stages.${index}.process`]: '曝气沉淀过滤消毒工艺',
      [`stages.${index}.capacity`]: 20_000,
      [`stages.${index}.output`]: 5_000_001 + index,
    });
  }
  await print(page);
  await page.getByLabel('打印附页').check();
  const sheet = await printed(page);
  expect(sheet.pages).toBeGreaterThan(2);
  expect(lacking(sheet, [name, '5,000,001', '5,000,006', '核算环节 6：计算排放量', '单位（盖章）'])).toEqual([]);
  await expect(page.getByRole('article').locator('input, textarea, select, button, b')).toHaveCount(0);
});

test('a second window follows the first, and never overwrites it @slow', async ({ page, context }) => {
  await enterVillage(page, '东升村');
  const other = await context.newPage();
  await other.goto(page.url());
  await input(other, 'population').fill('300');
  await saved(other);
  await expect(input(page, 'population')).toHaveValue('300');
  await input(page, 'households').fill('76');
  await saved(page);
  await other.reload();
  await expect(input(other, 'population')).toHaveValue('300');
  await expect(input(other, 'households')).toHaveValue('76');
});

test('without storage the home page says so, and a record can still be printed and taken as a file @slow', async ({
  page,
}) => {
  await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('无法保存');
  await start(page, '垃圾填埋场', '某场/../x', '441400');
  await fill(page, { type: '简易填埋', waste: 60_000 });
  await expect(page.getByTestId('save-status')).toHaveText('无法保存');
  await expect(form(page)).toBeVisible();
  expect(lacking(await print(page), ['45,000'])).toEqual([]);

  await link(page, '首页').click();
  const downloading = page.waitForEvent('download');
  await page.getByRole('dialog').getByRole('button', { name: '另存为文件' }).click();
  const file = await downloading;
  expect(file.suggestedFilename()).toMatch(/^某场_\.\._x_[\d-]+\.cpwbak$/);
});

test('the served build, double-clicked, points to the single file @slow', async ({ browser }) => {
  const page = await browser.newPage();
  await page.goto(pathToFileURL('dist/index.html').href);
  await link(page, 'chanpaiwu.html').click();
  await expect(page).toHaveURL(SINGLE_FILE);
  await expect(link(page, '自来水厂')).toBeVisible();
  await page.close();
});

test.describe('the PWA', () => {
  test.use({ build: 'PWA' });

  test('opens pages offline that were never opened before, and has its manifest and icons', async ({ page }) => {
    const home = page.url();
    for (const [route, heading] of [
      ['projects', '项目'],
      ['records', '记录'],
      ['new/incinerator/form', '垃圾焚烧厂'],
    ]) {
      await page.goto('about:blank');
      await page.goto(`${home}#/${route}`);
      await expect(page.getByRole('heading', { level: 1 })).toHaveText(heading);
    }
    const icons = await page.evaluate(async () => {
      const manifest = await (await fetch('manifest.webmanifest')).json();
      return Promise.all(manifest.icons.map(async ({ src, sizes }) => [sizes, (await fetch(src)).ok]));
    });
    expect(icons).toEqual([
      ['192x192', true],
      ['512x512', true],
    ]);
  });
});

test('a view chosen the moment that a record opens is not taken back by its way to the first step @slow', async ({
  page,
}) => {
  await enterVillage(page, '吕家村');
  await link(page, '记录').click();
  await expect(rows(page)).toHaveCount(1);
  await page.evaluate(() => {
    const observer = new MutationObserver(() => {
      const sheet = document.querySelector<HTMLElement>('nav[aria-label="视图"] a[href$="/sheet"]');
      if (!sheet) return;
      observer.disconnect();
      sheet.click();
    });
    observer.observe(document.body, { childList: true, subtree: true });
  });
  await link(page, '吕家村').click();
  await expect(page.getByRole('article')).toContainText('吕家村');
  await expect(page).toHaveURL(/\/sheet$/);
});
