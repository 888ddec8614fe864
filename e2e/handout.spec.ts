import type { Page } from '@playwright/test';
import { button, fill, link, openNewForm, saved, start } from './support/actions';
import { expect } from './support/app';
import { backUp, downloadBy, expectListed, mergeFile, openForm, status, test } from './support/backups';
import { openGuide } from './support/guide';
import { builtPage, sampleHandout, saveHandout, withoutData } from './support/handouts';
import { rowsOf } from './support/stored';

const MANUAL = 'src/files/import/packs/manual/fixtures/manual-writer.pdf';
const PROJECT = `${new Date().getFullYear() - 1} 年度核算`;

const cod = (page: Page) => page.locator('.factory-totals').getByRole('row', { name: '化学需氧量' }).getByRole('cell');
const notice = (page: Page) => page.locator('.banner');

async function makeHandout(page: Page, project: string) {
  await link(page, '备份').click();
  await link(page, '生成分发版').click();
  await page.getByLabel('项目和名录').selectOption({ label: project });
  const { name, buffer } = await downloadBy(button(page, '生成分发版'));
  expect(name).toBe('chanpaiwu.html');
  // Not `toBe`, which would print megabytes.
  expect(withoutData(buffer.toString()) === builtPage(), 'it is the built file, and its data').toBe(true);
  return buffer;
}

/** Gives the cell of the first combination's COD, which is 3.37 g for a tonne of material. */
async function dropManual(page: Page) {
  await link(page, '系数库').click();
  await link(page, '系数包').click();
  await link(page, '导入系数包').click();
  await page.locator('input[type=file]').setInputFiles(MANUAL);
  const cell = page.getByRole('gridcell', { name: '3.37', exact: true }).first();
  await expect(cell).toBeVisible({ timeout: 60_000 });
  return cell;
}

/** Chemical coagulation removes 13 % of it. */
async function accountFactory(page: Page, name: string, tonnes: number) {
  await start(page, '工业企业', name, '330782');
  await fill(page, { 'stages.0.industry': '1461', 'stages.0.section': '/' });
  await fill(page, { 'stages.0.materialUsed': tonnes, 'stages.0.treatments.化学需氧量': '化学混凝法' });
  await fill(page, { 'stages.0.facilityTime': 300, 'stages.0.productionTime': 300 });
  await saved(page);
}

test('a PDF becomes a hand-out, which a fresh laptop uses offline and a newer one corrects', async ({
  page,
  other,
}, info) => {
  test.slow();
  await dropManual(page);
  await button(page, '保存系数包').click();
  await expect(page.getByRole('table', { name: '系数包' })).toBeVisible();
  await accountFactory(page, '县中的厂', 1_000_000);
  await expect(cod(page)).toHaveText(['吨', '3.37', '0.4381', '2.932']);
  const first = await makeHandout(page, PROJECT);

  await other.goto(saveHandout(info, first));
  await expect(notice(other)).toContainText(`已放入 1 个系数包，放入项目“${PROJECT}”。以前填过记录？可以从备份恢复`);
  await accountFactory(other, '乡下的厂', 2_000_000);
  await expect(cod(other)).toHaveText(['吨', '6.74', '0.8762', '5.864']);
  await expectListed(other, ['乡下的厂']);
  // A hand-out makes hand-outs too.
  await makeHandout(other, PROJECT);

  const cell = await dropManual(page);
  await cell.click();
  await cell.press('Enter');
  await page.keyboard.type('4');
  await page.keyboard.press('Enter');
  await button(page, '替换原来的系数包').click();
  await page.getByRole('dialog').getByRole('button', { name: '替换', exact: true }).click();
  await expect(page.getByRole('table', { name: '系数已变的记录' })).toBeVisible();

  await other.goto(saveHandout(info, await makeHandout(page, PROJECT)));
  await expect(notice(other)).toContainText('已更新 1 个系数包。有记录用的还是原来的系数');
  await link(other, '对照后更新').click();
  await button(other, '更新这 1 条记录').click();
  await expect(other.getByRole('table', { name: '系数已变的记录' })).toBeHidden();
  await other.goto(saveHandout(info, first));
  await expect(notice(other)).toContainText('没有变动');
  await other.reload();
  await expect(link(other, '乡下的厂')).toBeVisible();
  await expect(notice(other)).toHaveCount(0);

  await mergeFile(page, await backUp(other));
  await expectListed(page, ['县中的厂', '乡下的厂']);
  await expect(status(page)).not.toContainText('冲突');
  await openForm(page, '乡下的厂');
  await expect(cod(page)).toHaveText(['吨', '8', '1.04', '6.96']);
});

test('the guide names what a maker and an enumerator see @slow', async ({ page }, info) => {
  const { click, control, text, unmet } = await openGuide(page, '分发版');
  await click('备份', page.getByRole('banner'));
  await click('生成分发版');
  await text('项目和名录');
  await click('生成分发版');
  await expect(page.getByRole('alert')).toContainText('请至少选一个系数包或一个项目');
  await page.goto(saveHandout(info, sampleHandout()));
  await control('知道了');
  await click('从备份恢复', notice(page));
  expect(unmet).toEqual([]);
});

test('a hand-out that is cut off, or cannot be stored, says so and is taken once all is well', async ({
  page,
}, info) => {
  const whole = sampleHandout();
  await page.goto(saveHandout(info, whole.slice(0, 500_000)));
  expect(await page.evaluate(() => getComputedStyle(document.body, '::before').content)).toContain('该文件不完整');
  for (const end of [whole.indexOf('id="handout-data">') - 1000, -500]) {
    await page.goto(saveHandout(info, whole.slice(0, end)));
    await expect(notice(page)).toContainText('该分发版不完整或已损坏');
  }

  const address = saveHandout(info, whole);
  for (const [fault, message] of [
    [`IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError'); }`, '可能是磁盘已满'],
    [`IDBFactory.prototype.open = () => { throw new DOMException('', 'SecurityError'); }`, '因为现在无法保存'],
  ]) {
    const tab = await page.context().newPage();
    await tab.addInitScript(fault);
    await tab.goto(address);
    await expect(notice(tab).last()).toContainText(message);
    await tab.close();
  }
  expect(await rowsOf(page, 'revisions')).toEqual([]);

  const second = await page.context().newPage();
  await Promise.all([page.goto(address), second.goto(address)]);
  for (const tab of [page, second]) await expect(tab.getByLabel('当前项目')).toHaveValue('p');
  expect(await rowsOf(page, 'pack')).toHaveLength(2);
});

test.describe('PWA', () => {
  test.use({ build: 'PWA' });

  test('the served app makes a hand-out offline @slow', async ({ page }) => {
    await openNewForm(page, '行政村', 'steps');
    await expect(page.getByRole('region', { name: '填写' })).toBeVisible();
    await makeHandout(page, PROJECT);
  });
});
