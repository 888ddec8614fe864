import { readFileSync, writeFileSync } from 'node:fs';
import { button, link } from '../support/actions';
import { expect, test } from '../support/app';
import { stopwatch } from '../support/stopwatch';

// Prints timings, and asserts none. PACK_TABLE names a real table to use in place of the made-up one.

const ROWS = 16_585;
const HEAD =
  '行业代码,工段名称,产品名称,原料名称,工艺名称,规模等级,污染物类别,污染物指标,单位,产污系数,末端治理技术,去除效率,备注';
const POLLUTANTS = ['废水,化学需氧量', '废水,氨氮', '废水,总磷', '废气,颗粒物', '废气,二氧化硫'];
const QUERIES = ['水泥', 'shuini', 'hxxyl', '3212 二氧化硫', 'dianjie qian', '袋式除尘', '没有这个词'];

/** A made-up name of some length, different for each number. */
const nameFor = (number: number, length: number) =>
  Array.from({ length }, (_, at) => String.fromCodePoint(0x4e00 + ((number * 31 + at * 977) % 3500))).join('');

function madeUpTable() {
  const rows = Array.from({ length: ROWS }, (_, row) => {
    const combination = Math.floor(row / 15);
    const keys = [
      1310 + (combination % 240) * 10,
      '/',
      nameFor(combination, 6),
      nameFor(combination + 1, 10),
      nameFor(combination + 2, 12),
    ];
    const treatment = row % 3 === 0 ? '/,0' : `${nameFor(row % 600, 14)},${10 + (row % 89)}`;
    const coefficient = (Math.floor(row / 3) % 977) / 8 + 1;
    return `${keys.join()},所有规模,${POLLUTANTS[Math.floor(row / 3) % 5]},千克/吨-产品,${coefficient},${treatment},${nameFor(row % 40, 40)}`;
  });
  return Buffer.from([HEAD, ...rows].join('\n'));
}

test('import and search of a large pack', async ({ page }, info) => {
  const file = info.outputPath('大表.csv');
  writeFileSync(file, process.env.PACK_TABLE ? readFileSync(process.env.PACK_TABLE) : madeUpTable());
  await link(page, '系数库').click();
  await link(page, '系数包').click();
  await link(page, '导入系数包').click();
  const timed = await stopwatch(page);

  const choose = () => page.locator('input[type=file]').setInputFiles(file);
  await timed('file to preview', choose, { selector: '.preview' });
  console.log((await page.getByRole('radiogroup').allInnerTexts()).join().replace(/\n/g, '; '));
  await page.getByLabel('来源').fill('基准测试');
  await timed('save', () => button(page, '保存系数包').click(), { selector: '[aria-label=系数包] a' });

  await link(page, '系数表').click();
  await expect(link(page, '大表（第 1 版）')).toBeAttached();
  // As long as she takes to reach the search box.
  await page.waitForTimeout(2000);
  const times: number[] = [];
  for (const query of QUERIES) {
    const box = page.getByLabel('搜索系数表');
    await box.evaluate((input, text) => {
      delete document.body.dataset.took;
      const time = () => {
        const start = performance.now();
        const browser = input.closest('.table-browser');
        const observer = new MutationObserver(() => {
          if (browser?.getAttribute('data-query') !== text) return;
          observer.disconnect();
          requestAnimationFrame(() => (document.body.dataset.took = String(performance.now() - start)));
        });
        if (browser) observer.observe(browser, { attributes: true });
      };
      input.addEventListener('input', time, { once: true });
    }, query);
    await box.fill(query);
    times.push(Math.round(Number(await (await page.waitForFunction(() => document.body.dataset.took)).jsonValue())));
  }
  console.log(`search, keystroke to results: ${times.join(', ')} ms`);
});
