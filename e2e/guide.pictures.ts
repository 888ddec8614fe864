import type { Locator, Page } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { button, enterVillage, fill, form, link, saved, start } from './support/actions';
import { expect, test } from './support/app';
import { fillProject, villageInput } from './support/fill-project';
import { isStill, nextDrawing } from './support/moments';
import { OLD_LAPTOP } from './support/sound-page';

// Takes the pictures of the user guide and the README from the built single file: `npm run pictures`.

test.use({ viewport: OLD_LAPTOP });
test.beforeEach(async ({ page }) => {
  await page.clock.install();
  await page.reload();
});

/** Keeps the rectangle that just holds these parts, down to `height` at most. */
async function take(page: Page, name: string, parts: Locator[], { height = Infinity, margin = 0 } = {}) {
  await parts[0].scrollIntoViewIfNeeded();
  await page.mouse.move(0, 0);
  // The working and the findings wait for a pause in the typing.
  await page.clock.runFor(1000);
  await page.evaluate(nextDrawing);
  await page.waitForFunction(isStill);
  const boxes = await Promise.all(parts.map((part) => part.boundingBox()));
  const x = Math.min(...boxes.map((box) => box.x)) - margin;
  const y = Math.min(...boxes.map((box) => box.y)) - margin;
  const right = Math.max(...boxes.map((box) => box.x + box.width)) + margin;
  const bottom = Math.max(...boxes.map((box) => box.y + box.height)) + margin;
  const clip = { x, y, width: right - x, height: Math.min(bottom - y, height), scale: 1 };
  const session = await page.context().newCDPSession(page);
  const { data } = await session.send('Page.captureScreenshot', { format: 'webp', quality: 60, clip });
  writeFileSync(`src/features/help/pictures/${name}.webp`, data, 'base64');
}

test('the enumerator and her backup', async ({ page }) => {
  await enterVillage(page, '东升村');
  await page.setViewportSize({ width: 1366, height: 768 });
  await page.reload();
  await expect(page.locator('.working-body')).toContainText('2,824.248');
  await page.screenshot({ path: 'docs/screenshot.png' });
  await page.setViewportSize(OLD_LAPTOP);
  await take(page, 'village', [page.locator('.record-bar'), form(page)], { height: 350 });

  await start(page, '垃圾填埋场', '龙丰填埋场', '441400');
  await fill(page, { type: '简易填埋', waste: 60_000, 'reported.generated.leachate': 90_000 });
  await page.locator('.review').scrollIntoViewIfNeeded();
  await take(page, 'check', [page.locator('.check').first()], { margin: 6 });
  await saved(page);

  await link(page, '备份').click();
  await take(page, 'backup', [page.getByRole('region', { name: '备份', exact: true })]);
});

test('the reviewer', async ({ page }) => {
  await fillProject(page, [
    { name: '东升村', township: '上溪镇', input: villageInput(75, 278) },
    { name: '西河村', township: '上溪镇', input: villageInput(120, '') },
    { name: '南山村', township: '佛堂镇', input: villageInput(96, 3100) },
  ]);
  await link(page, '记录').click();
  await page.getByLabel('选中东升村').check();
  const rows = page.getByRole('table', { name: '记录', exact: true }).getByRole('row');
  await take(page, 'list', [rows.first(), rows.last(), button(page, '打印核算表')], { margin: 6 });
});

test('the trainer', async ({ page }) => {
  await link(page, '培训').click();
  await page.getByRole('listitem').filter({ hasText: '一个行政村' }).getByRole('link', { name: '对照手册' }).click();
  await page.getByRole('switch', { name: '按手册取值' }).click();
  await take(page, 'misprint', [page.locator('.slips > h3 + *')]);

  await page.goto(page.url().replace(/#.*/, '#/training/exercises?set=A4U-62C'));
  await take(page, 'board', [page.getByRole('region', { name: '题组' })]);
});
