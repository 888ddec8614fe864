import type { Page } from '@playwright/test';
import { button, enterVillage, fill, input, link, saved, start } from './support/actions';
import { expect } from './support/app';
import {
  backUp,
  confirmMerge,
  downloadBy,
  expectListed,
  expectValue,
  mergeFile,
  openFile,
  said,
  status,
  test,
} from './support/backups';
import { expectAccessible } from './support/sound-page';
import { fillDisk, putRows, rowsOf, visit } from './support/stored';

/** Does what a later build would: it raises the version, and adds a store. Gives the version and the stores. */
const openAs = (page: Page, version?: number) =>
  page.evaluate(
    (wanted) =>
      new Promise((resolve) => {
        const request = indexedDB.open('chanpaiwu', wanted);
        request.addEventListener('upgradeneeded', () => {
          request.result.createObjectStore('future', { keyPath: 'id' });
          request.result.deleteObjectStore('summaries');
        });
        request.addEventListener('success', () => {
          resolve([request.result.version, ...request.result.objectStoreNames]);
          request.result.close();
        });
      }),
    version,
  );

test('on a full disk the input stays on screen, and its file later follows the stored record', async ({ page }) => {
  await enterVillage(page, '东升村');
  await fillDisk(page);
  await input(page, 'population').fill('300');
  await expect(page.getByTestId('save-status')).toHaveText('无法保存');
  await said(page, '磁盘空间不足');
  await input(page, 'households').fill('76');
  await expect(input(page, 'population')).toHaveValue('300');
  const file = await downloadBy(button(page, '另存为文件'));

  page.on('dialog', (dialog) => void dialog.accept());
  await page.reload();
  await expect(input(page, 'population')).toHaveValue('278');
  await openFile(page, file);
  await expect(page.getByText('文件较新 1')).toBeVisible();
  await confirmMerge(page);
  await expectValue(page, '东升村', 'population', '300');
  await expect(input(page, 'households')).toHaveValue('76');
});

test('a cell that cannot be saved keeps its text and holds the window, until it is saved @slow', async ({ page }) => {
  const isHeld = () => page.evaluate(() => !window.dispatchEvent(new Event('beforeunload', { cancelable: true })));
  await enterVillage(page, '东升村');
  await visit(page, '/records?topic=village&edit=1');
  const cell = page.getByLabel('东升村的常住人口', { exact: true });
  await expect(cell).toHaveValue('278');
  const sound = await page.evaluateHandle(() => Object.getOwnPropertyDescriptors(IDBObjectStore.prototype));
  await fillDisk(page);
  await cell.fill('300');
  await cell.press('Enter');
  await expect(cell).toHaveAttribute('title', /尚未保存/);
  await link(page, '首页').click();
  await page.goBack();
  await expect(cell).toHaveValue('300');
  expect(await isHeld()).toBe(true);
  await expect(cell).toHaveAttribute('title', /尚未保存/);

  await sound.evaluate((methods) => void Object.defineProperties(IDBObjectStore.prototype, methods));
  await cell.press('Enter');
  await expect.poll(isHeld).toBe(false);
  expect(await rowsOf(page, 'record')).toMatchObject([{ body: { input: { population: '300' } } }]);
});

test.describe('with its quota used up', () => {
  test.use({ build: 'PWA' });

  test('nothing is called saved, a backup still holds the drafts, and a merge is all or nothing @slow', async ({
    page,
    context,
    other,
  }) => {
    const devtools = await context.newCDPSession(page);
    const { origin } = new URL(page.url());
    await enterVillage(other, '西河村');
    await enterVillage(page, '东升村');
    await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
    // The browser trusts its last look at the quota for a while.
    let population = 300;
    await expect(async () => {
      await input(page, 'population').fill(String((population += 1)));
      await expect(page.getByTestId('save-status')).toHaveText(/已保存|无法保存/);
      expect(await page.getByTestId('save-status').textContent()).toContain('无法保存');
    }).toPass({ timeout: 60_000 });
    await said(page, '磁盘空间不足');
    await link(page, '备份').click();
    await button(page, '仍然离开').click();

    await openFile(page, await backUp(other));
    await button(page, '确认合并').click();
    await said(page, '合并失败');
    await expectListed(page, ['东升村']);
    await mergeFile(other, await backUp(page));
    await expectValue(other, '东升村', 'population', population > 301 ? String(population - 1) : '278');
  });
});

test('without storage a record is saved as a file that another browser opens @slow', async ({ page, other }) => {
  await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
  await page.reload();
  await link(page, '备份').click();
  await expect(page.getByText('没有可备份的内容')).toBeVisible();
  await start(page, '垃圾填埋场', '某场', '441400');
  await fill(page, { type: '简易填埋', waste: 60_000 });
  await mergeFile(other, await downloadBy(button(page, '另存为文件')));
  await expectValue(other, '某场', 'waste', '60000');
});

test('an old build refuses to write to a newer database, and exports it unchanged @slow', async ({ page, other }) => {
  await enterVillage(page, '东升村');
  const upgraded = await openAs(page, 990);
  await said(page, /^较新的版本已接管/);
  await input(page, 'population').fill('300');
  await said(page, /无法保存：.*较新的版本/);
  await expect(page.getByText('磁盘')).toHaveCount(0);
  await expectAccessible(page);
  const typed = await downloadBy(button(page, '另存为文件'));

  page.on('dialog', (dialog) => void dialog.accept());
  await page.reload();
  await link(page, '备份').click();
  await said(page, '较新的版本存的');
  const all = await downloadBy(button(page, '导出全部数据'));
  await expectAccessible(page);
  expect(await openAs(page)).toEqual(upgraded);

  await openFile(other, all);
  await said(other, '较新的版本存的');
  await confirmMerge(other);
  await expectValue(other, '东升村', 'population', '278');
  await mergeFile(other, typed);
  await expect(status(other)).not.toContainText('冲突');
  await expectValue(other, '东升村', 'population', '300');
});

for (const [title, damage] of [
  ['with garbled contents', { method: 7, input: null }],
  ['without a body', null],
] as const) {
  test(`one record ${title} blocks neither the rest nor their backup, and a backup mends it @slow`, async ({
    page,
    other,
  }) => {
    await enterVillage(page, '东升村');
    const id = /records\/(\w+)/.exec(page.url())?.[1] ?? '';
    await enterVillage(page, '西河村');
    await backUp(page);
    const row = (await rowsOf(page, 'record')).find((each) => each.id === id);
    await putRows(page, { record: [{ ...row, body: damage && { ...row.body, ...damage } }] });
    await expectValue(page, '西河村', 'population', '278');
    await input(page, 'population').fill('300');
    await saved(page);
    await page.goto(page.url().replace(/#.*/, `#/records/${id}`));
    await expect(page.getByText('无法打开该记录')).toBeVisible();

    const file = await backUp(page);
    await said(page, '1 处数据已损坏');
    await mergeFile(other, file);
    await expectListed(other, ['东升村', '西河村']);
    await openFile(page, file);
    await expect(page.getByText('将一并修复')).toBeVisible();
    await confirmMerge(page);
    await expectValue(page, '东升村', 'population', '278');
  });
}
