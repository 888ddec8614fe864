import { expect, type Page } from '@playwright/test';
import { button } from './actions';

export const dialog = (page: Page) => page.getByRole('dialog');
export const view = (page: Page, name: string) =>
  page.getByRole('navigation', { name: '视图' }).getByRole('link', { name }).click();

/** Fills in the dialog that asks for a name, and confirms it. */
export async function sign(page: Page, okText: string, text?: string) {
  if (text !== undefined) await dialog(page).locator('textarea').fill(text);
  await dialog(page).getByLabel('您的姓名').fill('审核员甲');
  await button(page, okText).click();
  await expect(dialog(page)).toBeHidden();
}

/** Finalises the open record, and gives its fingerprint. */
export async function finalise(page: Page) {
  await button(page, '定稿').click();
  await sign(page, '确认定稿');
  return page.getByRole('note').locator('.fingerprint').innerText();
}

export async function reopen(page: Page, reason: string) {
  await button(page, '撤销定稿').click();
  await sign(page, '确认撤销', reason);
}
