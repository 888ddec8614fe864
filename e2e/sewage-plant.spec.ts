import {
  field,
  fill,
  form,
  input,
  lacking,
  link,
  openNewForm,
  print,
  saved,
  showOnePage,
  start,
  working,
} from './support/actions';
import { expect, test } from './support/app';

test('a plant is typed once, and its sludge and urban sewage follow a correction', async ({ page }) => {
  await start(page, '污水处理厂的水污染物', '城东厂', '330782', 'steps');
  await showOnePage(page);
  await fill(page, {
    plantType: '城镇污水处理厂',
    treated: 1000,
    reclaimed: 200,
    'influent.cod': 300,
    'effluent.cod': 40,
  });
  await saved(page);

  await link(page, '填报本厂污泥').click();
  await expect(field(page, 'level')).toBeVisible();
  await expect(input(page, '@subject.name')).toHaveValue('城东厂');
  await expect(field(page, 'treated')).toHaveCount(0);
  await fill(page, { level: '二级处理', processes: ['SBR类工艺'] });
  await saved(page);
  await expect(working(page)).toContainText('4,394');

  await openNewForm(page, '城镇生活污水', 'form');
  await fill(page, {
    '@subject.region': '330782',
    waterUse: 2500,
    sewageRatio: 0.8,
    'concentrations.cod': 350,
    source: '示例',
  });
  await saved(page);
  const urban = page.url();
  await form(page).getByRole('link', { name: '前往补填' }).click();
  await expect(input(page, 'domesticTreated')).toBeFocused();
  await fill(page, { domesticTreated: 800, 'influent.cod': 320 });
  await saved(page);

  // 1.69 × 1,000 × 2.8, and 6,440 − (800 × 3.2 − 640 × 0.4)
  await link(page, '查看本厂污泥').click();
  await expect(working(page)).toContainText('4,732');
  expect(lacking(await print(page), ['第 1 部分', '第 2 部分', '3,200', '4,732'])).toEqual([]);
  await page.goto(urban);
  await expect(working(page)).toContainText('4,136');
});
