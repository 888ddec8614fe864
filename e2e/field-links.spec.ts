import { enterVillage, field, fill, form, input, link, saved, start } from './support/actions';
import { expect, test } from './support/app';

/** Leaves the open record, and comes back as a link from a list of findings does. */
async function follow(page, state) {
  await saved(page);
  const address = /#\/records\/[^/?]+/.exec(page.url())?.[0];
  await link(page, '首页').click();
  await page.evaluate(
    ([hash, usr]) => {
      history.pushState({ usr, key: String(history.length), idx: history.state.idx + 1 }, '', hash);
      dispatchEvent(new PopStateEvent('popstate'));
    },
    [address, state],
  );
}

test('a link to a record opens the field that it names, with its finding @slow', async ({ page }) => {
  await enterVillage(page, '东升村', '632802', { 'excreta.reused': '二十五', population: '' });
  await follow(page, { field: 'excreta.reused' });
  await expect(input(page, 'excreta.reused')).toBeFocused();
  await expect(field(page, 'excreta.reused').locator('.finding')).toContainText('二十五');

  await follow(page, { field: 'population' });
  await expect(input(page, 'population')).toBeFocused();
  await expect(field(page, 'population')).toContainText('尚未填写');

  await follow(page, { field: '@subject.region' });
  await expect(input(page, '@subject.region')).toBeFocused();

  await follow(page, { field: 'gone' });
  await expect(form(page).getByRole('heading', { level: 2 })).toHaveText('填报');
});

test('a link to a record opens a field of a row, or a coefficient @slow', async ({ page }) => {
  await start(page, '自来水厂', '甲厂', '330100');
  await fill(page, {
    'stages.0.material': '地表水',
    'stages.0.process': '混凝沉淀（或澄清）过滤消毒工艺',
    'stages.0.capacity': 100_000,
  });
  await follow(page, { field: 'stages.0.output' });
  await expect(input(page, 'stages.0.output')).toBeFocused();
  await expect(field(page, 'stages.0.output')).toContainText('尚未填写');

  await enterVillage(page, '东升村');
  const id = await page.locator('[data-line*="|"]').first().getAttribute('data-line');
  await follow(page, { id });
  await expect(form(page).locator(':focus')).toHaveAttribute('data-line', id ?? '');
});
