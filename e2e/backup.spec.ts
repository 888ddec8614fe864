import type { Page } from '@playwright/test';
import { button, enterVillage, input, link, saved } from './support/actions';
import { expect } from './support/app';
import {
  backUp,
  change,
  confirmMerge,
  expectListed,
  expectValue,
  mergeFile,
  openFile,
  said,
  signAs,
  status,
  test,
} from './support/backups';
import { catchSight } from './support/moments';
import { expectAccessible } from './support/sound-page';
import { mockFolderPicker } from './support/stored';

test('the app shows what no backup holds, and a backup restores into a fresh profile', async ({ page, other }) => {
  await signAs(page, '普查员甲');
  await expect(page.getByText('浏览器没有同意长期保留记录')).toBeVisible();
  await enterVillage(page, '东升村');
  await enterVillage(page, '西河村');
  await expect(status(page)).toHaveText('2 条未备份');
  const first = await backUp(page, '备份当前项目');
  expect(first.name).toMatch(/^\d{4} 年度核算_普查员甲_\d{8}-\d{6}\.cpwbak$/);
  await expect(status(page)).toHaveText('都已备份');

  await change(page, '东升村', { population: '3,0' });
  await expect(status(page)).toHaveText('1 条未备份');
  await page.reload();
  await expect(status(page)).toHaveText('1 条未备份');
  const file = await backUp(page);
  await expectAccessible(page);

  await mergeFile(other, file);
  await expect(status(other)).toHaveText('都已备份');
  await expectValue(other, '东升村', 'population', '3,0');
  await expectListed(other, ['东升村', '西河村']);
});

test('two units may share a name, and a backup opened twice adds and loses nothing @slow', async ({ page, other }) => {
  await enterVillage(page, '新村');
  await enterVillage(page, '新村', '330782');
  const file = await backUp(page);
  await mergeFile(other, file);
  await enterVillage(other, '后来的村');
  for (const laptop of [page, other]) {
    await openFile(laptop, file);
    await said(laptop, '不需要合并');
    await expect(laptop.getByText('相同 2')).toBeVisible();
    await expect(button(laptop, '确认合并')).toBeDisabled();
  }
  await expectListed(other, ['新村', '新村', '后来的村']);
});

test('a cut-off, damaged, newer or foreign file is refused with its cause @slow', async ({ page, other }) => {
  await enterVillage(page, '东升村');
  const file = await backUp(page);
  const text = file.buffer.toString('latin1');
  for (const [name, content, cause] of [
    [file.name, text.slice(0, -40), '不完整'],
    [file.name, text.slice(0, -40) + '\0'.repeat(40), '校验码不符'],
    [file.name, text.replace(/"formatVersion":\d+/, '"formatVersion":99'), '较新的版本'],
    ['包.json', '{"format":"chanpaiwu-pack"}', '“系数包”页'],
    ['乡镇.csv', 'a,b', '“导入”页'],
  ]) {
    await openFile(other, { ...file, name, buffer: Buffer.from(content, 'latin1') });
    await said(other, cause);
  }
  await expect(other.getByText('本机尚无记录')).toBeVisible();
  await openFile(other, file);
  await confirmMerge(other);
});

test('it says so if the browser agrees to keep the records, or cannot write to a folder @slow', async ({ page }) => {
  await page.addInitScript(() => {
    navigator.storage.persist = async () => true;
    Object.defineProperty(window, 'showDirectoryPicker', { value: undefined });
  });
  await page.reload();
  await link(page, '备份').click();
  await expect(page.getByText('浏览器已同意长期保留记录')).toBeVisible();
  await expect(page.getByRole('region', { name: '自动备份' })).toContainText('不允许网页写文件夹');
});

test.describe('a folder', () => {
  test.use({ build: 'PWA' });

  test.beforeEach(({ page }) => mockFolderPicker(page));

  const filesIn = (page: Page) =>
    page.evaluate(async () => {
      const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('U盘');
      return (await Array.fromAsync<string>(folder.keys())).filter((name) => !name.endsWith('.crswap')).sort();
    });

  async function backUpBy(page: Page, name: string) {
    await catchSight(page, '[aria-labelledby=folder-title] progress', () => button(page, name).click());
    await expect(button(page, '立即备份')).toBeEnabled();
  }

  test('takes backups by itself, keeps the last five, and leaves other files alone @slow', async ({ page, other }) => {
    await link(page, '备份').click();
    await backUpBy(page, '选择文件夹');
    expect(await filesIn(page)).toEqual([]);
    // As a database that has since been wiped left it.
    const earlier = '产排污核算自动备份_20200101-000000_abcdef.cpwbak';
    await page.evaluate(
      async (name) => (await window.showDirectoryPicker()).getFileHandle(name, { create: true }).then(() => 0),
      earlier,
    );

    await enterVillage(page, '东升村');
    await expect(status(page)).toHaveText('1 条未备份');
    await page.clock.setSystemTime(Date.now() + 3_600_000);
    await input(page, 'population').fill('300');
    await saved(page);
    await expect(status(page)).toHaveText('都已备份');
    await link(page, '备份').click();
    for (let count = 0; count < 5; count++) await backUpBy(page, '立即备份');
    const names = await filesIn(page);
    expect([names.length, names[0]]).toEqual([6, earlier]);

    const bytes = await page.evaluate(async (name) => {
      const file = await (await (await window.showDirectoryPicker()).getFileHandle(name)).getFile();
      return [...new Uint8Array(await file.arrayBuffer())];
    }, names[5]);
    await mergeFile(other, { name: names[5], mimeType: '', buffer: Buffer.from(bytes) });
    await expectValue(other, '东升村', 'population', '300');
  });

  test('says when it has stopped: after a restart, and when the folder is gone @slow', async ({ page }) => {
    await enterVillage(page, '东升村');
    await link(page, '备份').click();
    await backUpBy(page, '选择文件夹');
    await page.reload();
    await expect(status(page)).toContainText('自动备份已停');
    await said(page, '再次授权');
    await expectAccessible(page);
    await backUpBy(page, '继续自动备份');
    await expect(status(page)).toHaveText('都已备份');
    expect(await filesIn(page)).toHaveLength(2);

    await page.evaluate(async () => (await navigator.storage.getDirectory()).removeEntry('U盘', { recursive: true }));
    await button(page, '立即备份').click();
    await said(page, '自动备份已停：未找到该文件夹');
    await expect(status(page)).toContainText('自动备份已停');
  });
});
