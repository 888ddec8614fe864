import { answer, field, form, input, link, saved } from './support/actions';
import { expect, test } from './support/app';

test('a factory is started from its trade, and its trade changed, by keyboard', async ({ page }) => {
  await expect(page.locator('.topic-start').first()).toHaveText('工业企业');
  const search = page.getByRole('searchbox');
  await search.fill('养猪');
  await expect(page.locator('.topic-start')).toHaveText(['畜禽养殖业', '畜禽养殖场']);

  await search.fill('电镀厂');
  await expect(page.getByRole('region', { name: '找到的行业' }).getByRole('link')).toHaveText([
    /^3360 金属表面处理及热处理加工.*自填 《电镀行业系数手册》$/,
  ]);
  await search.press('Enter');
  await expect(input(page, '@subject.name')).toBeFocused();
  await answer(page, '某五金厂', '330100');
  const trade = input(page, 'stages.0.industry');
  await expect(trade).toHaveValue('3360');
  await expect(field(page, 'stages.0.industry')).toContainText('金属表面处理及热处理加工');

  for (const [typed, code] of [
    ['机加工', '3484'],
    ['34', '34'],
    ['7820', '7820'],
    ['sllj', '2929'],
  ] as const) {
    await trade.focus();
    await page.keyboard.type(typed);
    await page.keyboard.press('Enter');
    await expect(trade).not.toBeFocused();
    await expect(trade).toHaveValue(code);
  }
  await trade.fill('292');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(trade).toHaveValue('2921');
  await saved(page);

  await trade.fill('没有的行业');
  await trade.blur();
  await expect(form(page)).toContainText('请从列表中选');

  await link(page, '首页').click();
  await search.fill('4610');
  await search.press('Enter');
  await expect(page).toHaveURL(/new=waterworks/);
});
