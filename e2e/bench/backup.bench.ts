import { chromium, test } from '@playwright/test';
import { statSync, writeFileSync } from 'node:fs';
import { button, link } from '../support/actions';
import { SINGLE_FILE } from '../support/app';
import { stopwatch } from '../support/stopwatch';
import { manyVillages, villageTable } from '../support/tables';

// Prints timings, and asserts none. Each browser keeps its database on the disk, as a user's does.

const VILLAGES = Number(process.env.VILLAGES ?? 50_000);

test('a large project is backed up, restored and merged again', async ({ launchOptions }, info) => {
  test.setTimeout(1_800_000);
  async function open(profile: string) {
    const context = await chromium.launchPersistentContext(info.outputPath(profile), launchOptions);
    context.setDefaultTimeout(900_000);
    const page = await context.newPage();
    await page.goto(SINGLE_FILE);
    return [page, await stopwatch(page)] as const;
  }
  const [table, file] = [info.outputPath('全省.csv'), info.outputPath('全省.cpwbak')];
  writeFileSync(table, villageTable('', manyVillages(VILLAGES)).buffer);

  const [first, timeFirst] = await open('first');
  await link(first, '导入').click();
  await first.setInputFiles('.import-drop input', table);
  const store = first.locator('.import-preview[aria-busy=false] .button-primary');
  await store.waitFor();
  await timeFirst('storing the import, to compare', () => store.click(), {
    text: `${VILLAGES.toLocaleString('en')} 条未备份`,
  });
  await link(first, '备份').first().click();
  const downloading = first.waitForEvent('download');
  await timeFirst('backup', () => button(first, '备份全部').click(), { text: '交给浏览器下载' });
  await (await downloading).saveAs(file);
  console.log(`its file: ${(statSync(file).size / 2 ** 20).toFixed(1)} MB`);
  await first.context().close();

  const [second, timeSecond] = await open('second');
  await link(second, '备份').click();
  const drop = () => second.setInputFiles('.backup input[type=file]', file);
  await timeSecond('file to preview', drop, { text: '合并前的预览' });
  await timeSecond('restoring', () => button(second, '确认合并').click(), { text: '已合并' });
  await timeSecond('the same file to preview again', drop, { text: '不需要合并' });
  await second.context().close();
});
