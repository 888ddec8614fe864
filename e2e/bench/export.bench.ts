import { statSync } from 'node:fs';
import { button, enterVillage } from '../support/actions';
import { expect, SINGLE_FILE, test } from '../support/app';
import { copyOnlyRecord } from '../support/copy-records';

const PATIENCE = 900_000;

for (const count of [2000, 50_000]) {
  test(`exporting ${count} villages`, async ({ page }) => {
    test.setTimeout(3 * PATIENCE);
    await enterVillage(page, '甲村');
    await page.goto(`${SINGLE_FILE}#/export`);
    await copyOnlyRecord(page, count - 1);
    const start = button(page, `导出 ${count.toLocaleString('en')} 条记录`);
    await expect(start).toBeVisible({ timeout: PATIENCE });

    for (const format of ['工作簿', '结果', '输入']) {
      await page.getByRole('radio', { name: new RegExp(`^${format}`) }).check();
      const began = performance.now();
      const [file] = await Promise.all([page.waitForEvent('download', { timeout: PATIENCE }), start.click()]);
      const seconds = ((performance.now() - began) / 1000).toFixed(1);
      const megabytes = (statSync(await file.path()).size / 1e6).toFixed(1);
      console.log(`${count} villages, ${file.suggestedFilename()}: ${seconds} s, ${megabytes} MB`);
    }
  });
}
