import { chromium, test } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { link } from '../support/actions';
import { SINGLE_FILE } from '../support/app';
import { stopwatch } from '../support/stopwatch';
import { manyVillages, villageTable } from '../support/tables';

// Prints timings, and asserts none. The browser keeps its database on the disk, as a user's does.

const VILLAGES = Number(process.env.VILLAGES ?? 50_000);

test('villages from a CSV to totals, stored', async ({ launchOptions }, info) => {
  test.setTimeout(1_800_000);
  const file = info.outputPath('全省.csv');
  writeFileSync(file, villageTable('', manyVillages(VILLAGES)).buffer);
  const context = await chromium.launchPersistentContext(info.outputPath('profile'), launchOptions);
  context.setDefaultTimeout(900_000);
  const page = await context.newPage();
  await page.goto(SINGLE_FILE);
  await link(page, '导入').click();
  await page.locator('.import-drop').waitFor();
  const timed = await stopwatch(page);
  const click = (selector: string) => () =>
    page.evaluate((each) => document.querySelector<HTMLElement>(each)?.click(), selector);

  await timed('file to preview', () => page.setInputFiles('.import-drop input', file), {
    selector: '.import-preview[aria-busy=false]',
  });
  await timed('storing', click('.import-preview .button-primary'), { selector: '.ant-alert-success' });
  await timed('first totals, working out every record', click('a[href="#/totals"]'), { selector: '.totals table' });
  await context.close();
});
