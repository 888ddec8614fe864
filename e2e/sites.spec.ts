import {
  button,
  enterVillage,
  field,
  fill,
  form,
  goToStep,
  input,
  lacking,
  link,
  print,
  saved,
  showOnePage,
  start,
} from './support/actions';
import { expect, test } from './support/app';

const LEACHATE = 'reported.generated.leachate';

test('a figure out of range is reviewed, later steps follow the decision, and a new figure ends it @slow', async ({
  page,
}, info) => {
  const check = form(page).locator('.check').first();
  const codEstimate = form(page).locator('.check').nth(1);
  await start(page, '垃圾填埋场', '龙丰填埋场', '441400');
  await fill(page, { type: '简易填埋', waste: 60_000, [LEACHATE]: 4.5 });
  await button(page, '改为 45,000 立方米').click();
  await expect(check).toContainText('在范围内');

  await fill(page, { [LEACHATE]: 90_000 });
  await expect(check).toContainText('高于上限');
  await expect(check).toContainText('手册要求');
  await expect(codEstimate).toContainText('核算值 585 吨');
  await check.getByText('改用核算值 45,000').click();
  await expect(codEstimate).toContainText('核算值 292.5 吨');

  await fill(page, { [LEACHATE]: 80_000 });
  await expect(check).toContainText('原来的核查结论不再有效');
  await expect(codEstimate).toContainText('核算值 520 吨');
  await check.getByText('保留填报值', { exact: true }).click();
  await page.getByLabel('渗滤液产生量的核查理由').fill('流量计记录完整');

  await field(page, 'reported.generated.cod').locator('select').selectOption('毫克/升');
  await fill(page, { 'reported.generated.cod': 5000 });
  const sheet = await print(page, info.outputPath('sheet.pdf'));
  const printed = [
    '9,000 75,000 45,000 80,000 高于上限 保留填报值',
    '理由：流量计记录完整',
    '400 在范围内',
    '所填为 5,000 毫克/升',
  ];
  expect(lacking(sheet, printed)).toEqual([]);
});

test('a county adds up its villages once each, names those left out, and follows their changes @slow', async ({
  page,
}, info) => {
  await enterVillage(page, '东升村');
  await enterVillage(page, '东升村');
  await enterVillage(page, '西河村', '632802', { population: '' });
  await enterVillage(page, '外县村', '632801');
  await start(page, '区县农村汇总', '德令哈市', '632802', 'steps');
  await goToStep(page, '获取数据');
  const villages = page.getByRole('region', { name: '行政村记录' });
  await expect(villages.locator('tbody tr')).toHaveText([/西河村.*尚未填写完整/, /东升村.*只计一次/, /东升村.*已计入/]);
  await expect(villages).toContainText('1 条行政村记录属于其他地区');
  const partial = await print(page, info.outputPath('sheet.pdf'));
  expect(lacking(partial, ['产生量（部分合计）', '另有 1 条行政村记录未计入', '化学需氧量 吨 2.824'])).toEqual([]);

  await page.goBack();
  await villages.getByRole('link', { name: '西河村' }).click();
  await input(page, 'population').fill('556');
  await saved(page);
  await link(page, '记录').click();
  await button(page, '删除东升村').first().click();
  await expect(button(page, '删除东升村')).toHaveCount(1);
  await link(page, '德令哈市 · 区县农村汇总').click();
  const whole = await print(page);
  expect(lacking(whole, ['已计入（2 条）', '化学需氧量 吨 8.473'])).toEqual([]);
  expect(whole.text).not.toContain('部分合计');
});

test('a park with a landfill and an incinerator prints as one sheet with a total', async ({ page }, info) => {
  await start(page, '垃圾填埋场', '静脉产业园', '441400');
  await fill(page, { type: '简易填埋', waste: 60_000 });
  await link(page, '分步填写').click();
  await button(page, '为本单位再核算一项').click();
  await link(page, '垃圾焚烧厂').click();
  await expect(input(page, '@record.outlet')).toBeVisible();
  await expect(input(page, '@subject.name')).toHaveValue('静脉产业园');
  await showOnePage(page);
  await fill(page, { '@record.outlet': '1 号炉', furnace: '炉排炉', waste: 100_000, [LEACHATE]: 20_000 });

  const sheet = await print(page, info.outputPath('sheet.pdf'));
  const total = { text: sheet.text.slice(sheet.text.indexOf('单位合计')) };
  expect(lacking(sheet, ['第 1 部分 垃圾填埋场', '第 2 部分 1 号炉'])).toEqual([]);
  expect(lacking(total, ['1 号炉（垃圾焚烧厂） 20,000', '垃圾填埋场 45,000', '渗滤液 立方米 65,000 65,000'])).toEqual(
    [],
  );
});

test('a record joins a unit of its name, and leaves it again @slow', async ({ page }) => {
  await start(page, '垃圾填埋场', '静脉产业园', '441400');
  await saved(page);
  await start(page, '垃圾堆肥厂', '静脉产业园', '441400');
  await button(page, '是同一单位的另一项').click();
  await expect(form(page)).toContainText('本单位有 2 条记录');
  await button(page, '本记录属于其他单位').click();
  await expect(form(page)).toContainText('已有同名单位');
  await fill(page, { '@subject.name': '堆肥厂' });
  await link(page, '记录').first().click();
  await expect(page.locator('tbody tr')).toHaveText([/^\s*堆肥厂/, /^\s*静脉产业园/]);
});
