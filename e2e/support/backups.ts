import type { Locator, Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { button, input, link, saved, showOnePage } from './actions';
import { expect, SINGLE_FILE, test as base } from './app';

/** `other` is a second laptop: a fresh profile, whose clock is years behind. */
export const test = base.extend<{ other: Page }>({
  other: async ({ browser }, run) => {
    const context = await browser.newContext({ offline: true });
    const faults: string[] = [];
    context.on('weberror', (error) => faults.push(String(error.error())));
    await context.clock.setSystemTime(new Date('2009-01-01'));
    const page = await context.newPage();
    await page.goto(SINGLE_FILE);
    await run(page);
    await context.close();
    expect(faults).toEqual([]);
  },
});

export const status = (page: Page) => page.getByTestId('backup-status');
export const said = (page: Page, text: string | RegExp) =>
  expect(page.getByRole('alert').filter({ hasText: text })).toBeVisible();

export async function downloadBy(control: Locator, key?: string) {
  const downloading = control.page().waitForEvent('download');
  await (key ? control.press(key) : control.click());
  const file = await downloading;
  return {
    name: file.suggestedFilename(),
    mimeType: 'application/octet-stream',
    buffer: await readFile(await file.path()),
  };
}

export type File = Awaited<ReturnType<typeof downloadBy>>;

export async function backUp(page: Page, which = '备份全部') {
  await link(page, '备份').click();
  const file = await downloadBy(button(page, which));
  await said(page, file.name);
  return file;
}

export async function signAs(page: Page, author: string) {
  await link(page, '备份').click();
  await page.getByLabel('本机使用人').fill(author);
}

export async function openFile(page: Page, file: File | string) {
  await link(page, '备份').click();
  await page.locator('.backup input[type=file]').setInputFiles(file);
}

export async function confirmMerge(page: Page) {
  await button(page, '确认合并').click();
  await said(page, '已合并');
}

export async function mergeFile(page: Page, file: File | string) {
  await openFile(page, file);
  await confirmMerge(page);
}

export async function openForm(page: Page, name: string) {
  await link(page, '记录').click();
  await link(page, name).click();
  await showOnePage(page);
}

export async function change(page: Page, name: string, answers: Record<string, string>) {
  await openForm(page, name);
  for (const [field, value] of Object.entries(answers)) await input(page, field).fill(value);
  await saved(page);
}

export async function expectValue(page: Page, name: string, field: string, value: string) {
  await openForm(page, name);
  await expect(input(page, field)).toHaveValue(value);
}

export async function expectListed(page: Page, names: string[]) {
  await link(page, '记录').click();
  const rows = page.getByRole('table', { name: '记录', exact: true }).locator('tbody tr');
  await expect(rows).toHaveCount(names.length);
  for (const name of names) await expect(link(page, name).first()).toBeVisible();
}
