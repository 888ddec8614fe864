import { expect, type Locator, type Page } from '@playwright/test';
import { link } from './actions';

const CONTROL_ROLES = ['link', 'button', 'checkbox', 'radio', 'switch'] as const;

/** A mark or a step's number may stand before a name, and a count or a hint after it. A longer word is another name. */
const wholeName = (name: string) => new RegExp(`^[^一-龥]*${name}([^一-龥][^]*)?$`);

/** Reads the names that a page of the guide marks. Each call on the result must meet the next of them in the app. */
export async function openGuide(page: Page, title: string) {
  await link(page, '帮助').click();
  await link(page, title).click();
  await expect(page.getByRole('heading', { level: 2 })).toHaveText(`使用说明：${title}`);
  const marked = await page.getByRole('article').getByRole('strong').allInnerTexts();
  const unmet = marked.map((text) => text.replace(/[“”]/g, ''));
  await link(page, '首页').click();

  async function meet(name: string, candidates: Locator[]) {
    expect(name, 'the next name in the guide').toBe(unmet.shift());
    const found = candidates.reduce((all, each) => all.or(each)).filter({ visible: true });
    await expect(found.first(), name).toBeVisible();
    return found.first();
  }
  const control = (name: string, within: Page | Locator = page) =>
    meet(
      name,
      CONTROL_ROLES.flatMap((role) => [
        within.getByRole(role, { name: wholeName(name) }),
        within.getByRole(role).filter({ hasText: wholeName(name) }),
      ]),
    );
  return {
    unmet,
    control,
    click: async (name: string, within?: Locator) => (await control(name, within)).click(),
    /** A heading, a field's label or a status. */
    text: (name: string) => meet(name, [page.getByText(wholeName(name)), page.getByLabel(name, { exact: true })]),
  };
}
