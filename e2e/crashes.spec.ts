import { soak } from './soak/soak';
import { enterVillage, input, saved, showOnePage } from './support/actions';
import { expect, test } from './support/app';

test('after the browser is killed, all that was shown as saved is there @slow', async () => {
  test.setTimeout(600_000);
  const { typing, importing } = await soak(3, 1);
  expect([typing.kills, importing.kills]).toEqual([1, 2]);
  // Without a report from the page, there would have been nothing to look for.
  expect(typing['had shown a save']).toBe(1);
  expect(importing['had shown a save']).toBeGreaterThan(0);
});

test('a window that has missed a save does not overwrite it, and both versions are kept', async ({ page, context }) => {
  await enterVillage(page, '东升村');
  const address = page.url();
  const stale = await context.newPage();
  // As in a tab that the browser has put to sleep, no word of other windows' saves arrives.
  await stale.addInitScript(() => Object.defineProperty(window, 'BroadcastChannel', { value: undefined }));
  await stale.goto(address);
  await expect(input(stale, 'population')).toHaveValue('278');

  await input(page, 'population').fill('300');
  await saved(page);
  await expect(input(stale, 'population')).toHaveValue('278');
  await input(stale, 'population').fill('310');
  await expect(stale.getByRole('alert')).toContainText('其版本没有被覆盖');
  await saved(stale);
  await stale.close();

  await page.reload();
  await expect(input(page, 'population')).toHaveValue('300');
  await page.getByRole('navigation', { name: '主导航' }).getByRole('link', { name: '记录' }).click();
  const rows = page.getByRole('table', { name: '记录' }).getByRole('row', { name: '东升村' });
  await expect(rows).toHaveCount(2);
  await rows.filter({ hasText: '冲突副本' }).getByRole('link', { name: '东升村' }).first().click();
  await showOnePage(page);
  await expect(input(page, 'population')).toHaveValue('310');
});
