import { readFileSync } from 'node:fs';
import { button, enterVillage, link, otherFormat } from './support/actions';
import { expect, test } from './support/app';
import { view } from './support/final';
import { visit } from './support/stored';

async function downloaded(page, control) {
  const [file] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') };
}

for (const [name, inFileName] of [
  ['<img src=x onerror=alert(1)>', '_img src=x onerror=alert(1)_'],
  ['__proto__', '__proto__'],
  ['=1+1', '=1+1'],
]) {
  test(`${name} stays text as the name of a unit, a township and a project @slow`, async ({ page }) => {
    const dialogs = [];
    page.on('dialog', (dialog) => void dialogs.push(dialog.message()));
    const sharedKeys = () => page.evaluate(() => Object.getOwnPropertyNames(Object.prototype));
    const before = await sharedKeys();
    async function expectText(where, times) {
      await expect.poll(async () => (await where.innerText()).split(name).length - 1).toBeGreaterThanOrEqual(times);
      await expect(page.locator('img[src=x]')).toHaveCount(0);
    }
    const main = page.getByRole('main');

    await link(page, '项目').click();
    await button(page, '新建项目').click();
    await page.getByLabel('项目名称').fill(name);
    await button(page, '保存').click();
    await expect(page.getByRole('region', { name })).toContainText('当前项目');
    await enterVillage(page, name, '632802', { '@subject.township': name });

    await view(page, '核算表');
    await expectText(page.getByRole('article'), 2);
    // The browser names a saved PDF after the title.
    expect(await page.title()).toContain(name);
    await view(page, '历史');
    await expectText(main, 2);
    await link(page, '记录').click();
    await expectText(page.getByRole('table', { name: '记录' }), 2);

    await link(page, '汇总').click();
    const parts = page.getByRole('region', { name: '构成' });
    await expectText(parts, 1);
    const { text } = await downloaded(page, await otherFormat(page, 'CSV'));
    expect(text).toContain(name);
    expect(text).not.toMatch(/(^|,)"?=1/m);
    await parts.getByRole('link', { name }).first().click();
    await expect(page.getByRole('navigation', { name: '地区' })).toContainText(name);
    await expect(main).toContainText('2,817.484');
    expect((await downloaded(page, button(page, '导出汇总表'))).name).toContain(inFileName);
    expect([dialogs, await sharedKeys()]).toEqual([[], before]);

    await visit(page, '/backup');
    const backup = await downloaded(page, button(page, '备份当前项目'));
    expect(backup.name.replace(/_[\d-]+\.cpwbak$/, '')).toBe(inFileName);
  });
}
