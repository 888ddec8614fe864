import type { Page } from '@playwright/test';
import { button, enterVillage, fill, form, input, paste, saved, start } from '../support/actions';
import { expect, test } from '../support/app';

// Prints timings, and asserts none.

/** From a keystroke to the next frame, at the median and the 95th percentile. */
async function timeTyping(page: Page, name: string, title: string) {
  await saved(page);
  await input(page, name).focus();
  const times = await input(page, name).evaluate(async (element: HTMLInputElement) => {
    const taken: number[] = [];
    for (let stroke = 0; stroke < 40; stroke++) {
      element.select();
      const before = performance.now();
      // oxlint-disable-next-line typescript/no-deprecated -- it types as a key does, with nothing in between to time
      element.ownerDocument.execCommand('insertText', false, String(100 + stroke));
      await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
      taken.push(performance.now() - before);
      await new Promise((done) => setTimeout(done, 200));
    }
    return taken.sort((a, b) => a - b).map(Math.round);
  });
  await expect(input(page, name)).toHaveValue('139');
  console.log(`keystroke, ${title}: median ${times[20]} ms, 95th percentile ${times[37]} ms`);
}

test('typing into a village', async ({ page }) => {
  await enterVillage(page, '东升村');
  await timeTyping(page, 'population', 'a village');
});

test('typing into a grid of 200 rows', async ({ page }) => {
  await start(page, '城镇生活污水', '邯郸市', '130400');
  await fill(page, { 'areas.0.district': '市辖区', 'areas.0.type': '市区', 'areas.0.population': 130 });
  await input(page, 'plants.0.name').focus();
  await paste(
    page,
    Array.from({ length: 200 }, (_, row) => [`厂 ${row}`, '市区', 500 + row, 400, 200, 40, 50, 5, 5]),
  );
  await timeTyping(page, 'plants.100.volume', '200 rows');
});

test('typing beside a year of hourly data', async ({ page }) => {
  await start(page, '废气自动监测', '示例热电厂', '330100');
  await fill(page, { '@project.year': 2023 });
  await form(page).locator('input[type=file]').setInputFiles('src/files/hourly/fixtures/stack-hourly-2023.csv');
  await button(page, '导入').click();
  await timeTyping(page, '@record.outlet', '8,760 hours');
});
