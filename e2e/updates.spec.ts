import { type Page, expect, test } from '@playwright/test';
import { appendFileSync, cpSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { button, enterVillage, form, input, link, saved } from './support/actions';
import { serve } from './support/app';

/** Turns a copy of the build into a later one: every script has another name, and the old ones are gone. */
function rebuild(folder: string) {
  const assets = readdirSync(join(folder, 'assets')).filter((name) => name.endsWith('.js'));
  const renamed = (text: string) => assets.reduce((all, name) => all.replaceAll(name, `b-${name}`), text);
  for (const file of ['index.html', 'sw.js', ...assets.map((name) => join('assets', name))]) {
    writeFileSync(join(folder, file), renamed(readFileSync(join(folder, file), 'utf8')));
  }
  for (const name of assets) renameSync(join(folder, 'assets', name), join(folder, 'assets', `b-${name}`));
  appendFileSync(join(folder, 'index.html'), '<meta name="build" content="B">');
  const worker = join(folder, 'sw.js');
  writeFileSync(worker, readFileSync(worker, 'utf8').replace(/(url:"index\.html",revision:")/, '$1b'));
}

const isBuildB = async (page: Page) => (await page.locator('meta[name=build]').count()) === 1;

async function installed(page: Page, folder: string) {
  rmSync(folder, { recursive: true, force: true });
  cpSync('dist', folder, { recursive: true });
  const server = await serve(folder);
  await page.goto(server.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
  return server;
}

async function publish(page: Page, folder: string) {
  rebuild(folder);
  await page.evaluate(async () => {
    await (await navigator.serviceWorker.ready).update();
  });
  await expect(page.getByText('本软件有新版本')).toBeVisible();
}

test('an update waits until every tab has saved, and reloads only the tab that asked @slow', async ({
  page,
  context,
}, info) => {
  const folder = info.outputPath('site');
  const server = await installed(page, folder);
  const other = await context.newPage();
  await other.goto(server.url);
  await enterVillage(other, '东升村');
  const idle = await context.newPage();
  await idle.goto(server.url);
  await publish(page, folder);

  await other.evaluate(() => {
    const { put } = IDBObjectStore.prototype as { put: unknown };
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
    addEventListener('mended', () => Object.assign(IDBObjectStore.prototype, { put }));
  });
  await input(other, 'population').fill('301');
  await expect(other.getByTestId('save-status')).toHaveText('无法保存');
  await button(page, '保存并更新').click();
  await expect(page.getByText('未更新')).toBeVisible({ timeout: 30_000 });
  expect(await isBuildB(page)).toBe(false);

  await other.evaluate(() => dispatchEvent(new Event('mended')));
  await button(other, '重试').click();
  await saved(other);
  await button(page, '保存并更新').click();
  await expect(page.locator('meta[name=build]')).toBeAttached();
  await expect(other.getByText('已在另一个窗口更新')).toBeVisible();
  expect(await isBuildB(other)).toBe(false);
  // The old build's files are gone, and a tab that had shown only the home page still opens the others.
  await link(idle, '系数库').click();
  await expect(link(idle, '系数包')).toBeVisible();

  await input(other, 'households').fill('76');
  await button(other, '重新打开').click();
  await expect(other.locator('meta[name=build]')).toBeAttached();
  await expect(input(other, 'population')).toHaveValue('301');
  await expect(input(other, 'households')).toHaveValue('76');
  server.stop();
});

test('after going from one build to the next, every method opens offline @slow', async ({ page, context }, info) => {
  test.slow();
  const folder = info.outputPath('site');
  const server = await installed(page, folder);
  await publish(page, folder);
  await button(page, '保存并更新').click();
  await expect(page.locator('meta[name=build]')).toBeAttached();
  server.stop();
  await context.setOffline(true);
  await page.reload();

  for (const job of ['年度统计表单', '普查复核表单']) {
    await link(page, job).click();
    await expect(link(page, job)).toHaveAttribute('aria-current', 'page');
    const forms = await page.locator('.topic-start').evaluateAll((all) => all.map((each) => each.getAttribute('href')));
    expect(forms.length).toBeGreaterThanOrEqual(20);
    for (const address of forms) {
      await page.evaluate((hash) => location.assign(hash), `${address}/form`);
      await expect(form(page)).toBeVisible();
      await link(page, '首页').first().click();
      await expect(link(page, job)).toBeVisible();
    }
  }
});

test('served to a classroom over plain http, it runs, and says that it will not be there offline @slow', async ({
  page,
}) => {
  await page.route('http://classroom.test/**', (route) =>
    route.fulfill({ path: join('dist', new URL(route.request().url()).pathname.replace(/\/$/, '/index.html')) }),
  );
  await page.goto('http://classroom.test/');
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
  await expect(page.getByText('断开网络或那台电脑关机后即无法打开')).toBeVisible();
  await enterVillage(page, '东升村');
  await page.reload();
  await expect(input(page, 'population')).toHaveValue('278');
  await link(page, '记录').click();
  await expect(link(page, '东升村')).toBeVisible();
});
