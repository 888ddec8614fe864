import { field, fill, form, lacking, link, print, saved, start } from './support/actions';
import { expect, test } from './support/app';

// The coefficients are made up.

test('生活及其他废气 deducts the coal that a factory has typed once, and names it on the sheet', async ({ page }) => {
  await start(page, '工业企业', '示例纸业', '330782');
  await fill(page, {
    'stages.0.name': '锅炉',
    'stages.0.lines.0.substance': '二氧化硫',
    'stages.0.lines.0.coefficient': 2,
    'stages.0.lines.0.unit': '千克/吨-煤',
    'stages.0.lines.0.amount': 2000,
    'stages.0.source': '编造的示例',
    gasUsed: 40,
  });
  await expect(field(page, 'stages.0.lines.0.fuel').locator('select')).toHaveValue('煤炭');
  await expect(page.getByRole('note', { name: '燃料消费量' })).toContainText(/煤炭消费量\s*2,000\s*吨/);
  await saved(page);

  await link(page, '首页').click();
  await start(page, '生活及其他废气', '义乌市', '330782');
  await fill(page, {
    'coal.total': 1,
    'gas.total': 100,
    'coefficients.coal.so2': 1,
    'coefficients.gas.so2': 1,
    source: '编造的示例',
  });
  const listed = form(page).getByRole('region', { name: '重点调查单位记录' });
  await expect(listed.getByRole('row', { name: /示例纸业/ })).toContainText(/2,000.*40.*已计入/);
  await saved(page);
  // (10,000 − 2,000) t × 1 kg + (100 − 40) × 1 kg
  expect(lacking(await print(page), ['8.06', '示例纸业'])).toEqual([]);
});
