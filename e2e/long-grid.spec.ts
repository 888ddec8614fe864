import { button, field, fill, form, goToStep, input, link, paste, saved, start, working } from './support/actions';
import { expect, test } from './support/app';

// A long grid draws only the rows in sight. It must behave as if all were there.

const grid = (page) => page.getByRole('table', { name: '城镇污水处理厂' });

test.beforeEach(async ({ page }) => {
  await start(page, '城镇生活污水（普查）', '邯郸市', '130400');
  await fill(page, { 'areas.0.district': '市辖区', 'areas.0.type': '市区', 'areas.0.population': 130 });
  await input(page, 'plants.0.name').focus();
  await paste(
    page,
    Array.from({ length: 200 }, (_, row) => [`厂 ${row + 1}`, '市区', row === 120 ? '五百' : 500, 400]),
  );
  await expect(grid(page)).toHaveAttribute('aria-rowcount', '202');
});

test('the keyboard reaches every row, and the cursor survives scrolling away', async ({ page, context }) => {
  expect(await grid(page).getByRole('row').count()).toBeLessThan(40);
  for (let row = 0; row < 45; row++) await page.keyboard.press('ArrowDown');
  await expect(input(page, 'plants.45.name')).toBeFocused();
  await expect(input(page, 'plants.45.name')).toBeInViewport();
  await page.keyboard.press('Shift+Enter');
  await expect(form(page).locator('[data-row="44"] :focus')).toHaveCount(1);
  await page.keyboard.press('Enter');

  const ime = await context.newCDPSession(page);
  await ime.send('Input.imeSetComposition', { text: 'dong', selectionStart: 4, selectionEnd: 4 });
  await grid(page).evaluate((table) => table.parentElement?.scrollTo(0, 5200));
  await expect(input(page, 'plants.180.name')).toHaveValue('厂 181');
  await ime.send('Input.insertText', { text: '东郊厂' });
  await expect(input(page, 'plants.45.name')).toHaveValue('东郊厂');

  await input(page, 'outfalls.0.name').focus();
  await page.keyboard.press('Shift+Enter');
  await expect(input(page, 'plants.200.name')).toBeFocused();
  await page.keyboard.type('新厂');
  await expect(grid(page)).toHaveAttribute('aria-rowcount', '203');
  await expect(input(page, 'plants.200.name')).toHaveValue('新厂');
});

test('a finding in a row out of sight is listed, and leads to its cell @slow', async ({ page }) => {
  await expect(field(page, 'plants.120.volume')).toHaveCount(0);
  await expect(form(page)).toContainText('污水处理厂 121：“处理水量”');
  await saved(page);
  await link(page, '分步填写').click();
  await goToStep(page, '填报');
  await form(page).locator('.finding', { hasText: '污水处理厂 121' }).getByRole('link').click();
  await expect(input(page, 'plants.120.volume')).toBeFocused();
  await expect(input(page, 'plants.120.volume')).toBeInViewport();
  await expect(input(page, 'plants.120.volume')).toHaveAttribute('aria-invalid', 'true');

  await button(page, '删除第 121 行').click();
  await expect(input(page, 'plants.120.name')).toHaveValue('厂 122');
  await expect(form(page).locator('.finding-error')).toHaveCount(0);
});

test('the working out of sight catches up with the typing @slow', async ({ page }) => {
  const last = working(page).locator('section').last();
  await expect(last).not.toBeInViewport();
  await expect(last).toContainText('4,972.76');
  await input(page, 'areas.0.population').fill('260');
  await expect(last).toContainText('9,945.52');
});

test('a figure looks the same whether its input paints it or its cell does @slow', async ({ page }) => {
  await input(page, 'plants.1.volume').fill('1234.56');
  await input(page, 'plants.2.volume').fill('123456789012');
  await input(page, 'plants.3.volume').fill('8888888');
  await input(page, 'plants.5.name').focus();
  // Messages come after a pause, and move the grid as they do.
  await expect(field(page, 'plants.3.volume')).toHaveClass('grid-warning');
  await page.mouse.move(0, 0);
  await expect(input(page, 'plants.1.volume')).toHaveCSS('font-size', '0px');
  const rows = async () => ({ ...(await field(page, 'plants.0.volume').boundingBox()), width: 160, height: 120 });
  const byCells = await page.screenshot({ clip: await rows() });
  await page.addStyleTag({
    content: 'td input { font-size: inherit !important } td::before { content: none !important }',
  });
  await expect(input(page, 'plants.1.volume')).toHaveCSS('font-size', '14px');
  expect(byCells.equals(await page.screenshot({ clip: await rows() }))).toBe(true);
});

test('a figure too long for its cell does not pass for a shorter one @slow', async ({ page }) => {
  await input(page, 'plants.2.volume').fill('123456789012');
  await input(page, 'plants.5.name').focus();
  await expect
    .poll(() => input(page, 'plants.2.volume').evaluate((cell) => cell.scrollWidth - cell.clientWidth))
    .toBe(0);
  // A column grows only so far, and then shows that it cuts.
  await expect(input(page, 'plants.2.volume')).toHaveCSS('text-overflow', 'ellipsis');
});
