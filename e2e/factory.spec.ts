import { answer, field, fill, form, input, lacking, link, paste, print, saved, start } from './support/actions';
import { expect, test } from './support/app';
import { openGuide } from './support/guide';
import { expectSoundPage } from './support/sound-page';

const stage = (page, name) => page.getByRole('rowgroup', { name, exact: true });
const totals = (page) => page.getByRole('region', { name: '全年合计' });
const focused = (page) => page.evaluate(() => document.activeElement.closest('[data-field]')?.dataset.field);

/** Presses Enter until the cursor is in a field. */
async function moveTo(page, name) {
  for (let presses = 0; presses < 12 && (await focused(page)) !== name; presses++) await page.keyboard.press('Enter');
  expect(await focused(page)).toBe(name);
}

async function type(page, answers) {
  for (const [name, text] of Object.entries(answers)) {
    await moveTo(page, name);
    await answer(page, text);
  }
}

async function startFromTrade(page, query, name) {
  await page.getByRole('searchbox').fill(query);
  await expect(page.getByRole('link', { name: new RegExp(query) }).first()).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(input(page, '@subject.name')).toBeFocused();
  await answer(page, name, '330282');
}

test('a plastics works with two stages and a typed gas boiler takes 20 fields and one page', async ({ page }) => {
  await page.evaluate(() => {
    window.answered = new Set();
    // The search on the home page counts as one field.
    const note = ({ key, target, ctrlKey, type: kind }) =>
      (kind === 'input' || (key?.length === 1 && !ctrlKey)) &&
      window.answered.add(target.closest('[data-field]')?.dataset.field ?? 'search');
    for (const kind of ['input', 'keydown']) document.addEventListener(kind, note, true);
  });
  await startFromTrade(page, '塑料薄膜', '示例塑业有限公司');
  await type(page, {
    'stages.0.output': 3000,
    'stages.0.treatments.挥发性有机物': 2,
    'stages.0.facilityTime': 6480,
    'stages.0.productionTime': 7200,
  });
  await page.getByRole('button', { name: '复制塑料薄膜' }).press('Enter');
  await expect(input(page, 'stages.1.name')).toBeFocused();
  await type(page, { 'stages.1.industry': 2927, 'stages.1.output': 500, 'stages.2.name': '燃气锅炉' });
  await type(page, {
    'stages.2.lines.0.substance': '二氧化硫',
    'stages.2.lines.0.coefficient': '0.02S',
    'stages.2.lines.0.unit': 'kg/万m3-天然气',
    'stages.2.lines.0.amount': 50,
  });
  for (const [index, substance, coefficient] of [
    [1, '氮氧化物', 15],
    [2, '颗粒物', 1.2],
  ]) {
    await moveTo(page, `stages.2.lines.${index}.substance`);
    await page.keyboard.press('Control+d');
    await answer(page, substance, coefficient);
  }
  await type(page, { 'stages.2.source': '编造的示例' });
  await moveTo(page, 'stages.2.parameters.S');
  await expect(form(page)).toContainText('燃气的含硫量，按毫克/立方米填');
  await answer(page, 100);
  await saved(page);
  expect(await page.evaluate(() => window.answered.size)).toBeLessThanOrEqual(20);
  await expect(form(page)).not.toContainText('回用');

  // VOCs: (2.5 × 3000 + 2.7 × 500) × (1 − 21% × 0.9) = 7,177.35 kg.
  await expect(totals(page).getByRole('row', { name: /挥发性有机物/ })).toContainText(/8,850.*1,672\.65.*7,177\.35/);
  const sheet = await print(page, test.info().outputPath('plastics.pdf'));
  expect(lacking(sheet, ['日用塑料制品', '燃气锅炉', '天然气用量', '7,177.35', '750', '单位负责人'])).toEqual([]);
  expect(sheet.pages).toBe(1);
});

test('a machine shop keeps an amount for each row, and a measurement replaces only its stack', async ({ page }) => {
  await startFromTrade(page, '金属结构', '示例机械厂');
  const year = await input(page, '@project.year').inputValue();
  const stages = [
    ['焊接', '颗粒物', 9, '焊丝用量', 5, '移动式净化器', 80, 95, '无组织'],
    ['抛丸', '颗粒物', 2, '钢材用量', 600, '袋式除尘', 90, 95, 'DA001'],
    ['喷漆', '挥发性有机物', 400, '油漆用量', 4, '活性炭吸附', 90, 50, 'DA002'],
  ];
  for (const [index, [name, substance, coefficient, ...rest]] of stages.entries()) {
    await type(page, { [`stages.${index}.name`]: name, [`stages.${index}.lines.0.substance`]: substance });
    await answer(page, coefficient, 'kg/t', ...rest);
    // The source is typed once, and then picked.
    await moveTo(page, `stages.${index}.source`);
    // The first press opens the list.
    for (const key of index > 0 ? ['ArrowDown', 'ArrowDown'] : []) await page.keyboard.press(key);
    await answer(page, index > 0 ? '' : '编造的示例');
    await expect(input(page, `stages.${index}.source`)).toHaveValue('编造的示例');
    await type(page, {
      [`stages.${index}.facilityTime`]: 2400,
      [`stages.${index}.productionTime`]: 2400,
    });
  }
  await saved(page);
  await expect(stage(page, '喷漆')).toContainText('1.6');

  await link(page, '本单位').press('Enter');
  await link(page, '为 DA001 新建废气手工监测').press('Enter');
  await expect(input(page, '@record.outlet')).toHaveValue('DA001');
  await link(page, '单页填写').press('Enter');
  await field(page, 'pollutants').locator('input[value="颗粒物"]').press('Space');
  await input(page, 'samples.0.date').focus();
  for (const month of [2, 5, 8, 11]) await answer(page, `${year}-${month}-10`, 2000, 10);
  await type(page, { hours: 2000 });
  await saved(page);
  await link(page, '本单位').press('Enter');
  // Measured 0.04 t, with 0.12 t that the blasting's hood misses and 0.0108 t from welding.
  await expect(page.getByRole('region', { name: '单位合计' }).getByRole('row', { name: /^颗粒物/ })).toContainText(
    '0.1708',
  );
  await page.goBack();
  const sheet = await print(page, test.info().outputPath('shop.pdf'));
  expect(lacking(sheet, ['焊丝用量', '油漆用量', 'DA001 手工监测', '0.1708', '0.88', '单位负责人'])).toEqual([]);
  expect([sheet.pages, sheet.text.includes('草稿')]).toEqual([1, false]);
});

test('pasted rows go to their stages, and deleting a row hands its amount down', async ({ page }) => {
  await link(page, '工业企业').click();
  await expect(input(page, '@subject.name')).toBeFocused();
  await answer(page, '示例铸造厂', '330282');
  await moveTo(page, 'stages.0.name');
  const block = [
    ['工段', '污染物', '系数', '系数单位', '用量', '去除效率（%）', 'k', '来源'],
    ['熔炼', '颗粒物', 0.5, '千克/吨-产品', 1000, '99%', 1, '编造的示例'],
    ['锅炉', '颗粒物', 1, '千克/吨-原料', 900, '', '', '同上'],
    ['', '二氧化硫', 8, '同上', 200, '/', '', '同上'],
    ['', '氮氧化物', 3, '同上', '同上', '', '', '同上'],
  ];
  await paste(page, block);
  await expect(totals(page).getByRole('row', { name: /氮氧化物/ })).toContainText('0.6');
  await stage(page, '锅炉').getByRole('button', { name: '删除第 2 行' }).click();
  await expect(input(page, 'stages.1.lines.1.amount')).toHaveValue('200');
  await expect(totals(page).getByRole('row', { name: /氮氧化物/ })).toContainText('0.6');

  await input(page, 'stages.0.name').focus();
  await paste(page, block);
  await page.getByRole('button', { name: '不粘贴' }).click();
  await expect(field(page, 'stages.0.lines.1.coefficient')).toHaveCount(0);
});

test('a row keeps its amount, its details and its long figures, and the cursor stays in the grid', async ({ page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await link(page, '工业企业').click();
  await expect(input(page, '@subject.name')).toBeFocused();
  await answer(page, '示例铸造厂', '330282');
  await moveTo(page, 'stages.0.lines.0.substance');
  await paste(page, [
    ['颗粒物', 2, 'kg/t', '', 600, '旋风+布袋', '', 80],
    ['非甲烷总烃', 400, 'kg/t', '', 4],
    ['二氧化硫', '0.0001234', 'kg/t', '', 123_456_789],
  ]);
  await fill(page, { 'stages.0.lines.0.laterEfficiencies.0': 90, 'stages.0.kBy': '直接填 k', 'stages.0.k': 1 });
  await expect(totals(page).getByRole('row', { name: /颗粒物/ })).toContainText('0.024');
  const isCut = (name) => input(page, name).evaluate((cell) => cell.scrollWidth > cell.clientWidth);
  expect([await isCut('stages.0.lines.2.coefficient'), await isCut('stages.0.lines.2.amount')]).toEqual([false, false]);
  await expect(field(page, 'stages.0.lines.1.collection')).toBeVisible();
  await expectSoundPage(page, 'factory grid');

  // As in a spreadsheet, Ctrl+D copies the cell above.
  await input(page, 'stages.0.lines.1.efficiency').press('Control+d');
  await expect(input(page, 'stages.0.lines.1.efficiency')).toHaveValue('80');
  await expect(input(page, 'stages.0.lines.1.amount')).toHaveValue('4');

  await page.getByRole('button', { name: '第 2 行 更多' }).click();
  await page.getByRole('button', { name: '删除第 1 行' }).click();
  await expect(input(page, 'stages.0.lines.0.substance')).toBeFocused();
  await expect(page.getByRole('button', { name: '第 2 行 更多' })).toHaveAttribute('aria-expanded', 'false');
  await page.getByRole('button', { name: '添加一行，数量同上' }).click();
  await expect(input(page, 'stages.0.lines.2.substance')).toBeFocused();

  await answer(page, '氮氧化物');
  await page.getByRole('button', { name: '123,456,789', exact: true }).click();
  await link(page, '去修改').click();
  await expect(page.locator('.ant-drawer')).toHaveCount(0);
  await expect(input(page, 'stages.0.lines.1.amount')).toBeFocused();
});

test('a pasted cell that is merged over two rows counts for both, and a blank one for neither', async ({ page }) => {
  await start(page, '工业企业', '示例机械厂', '330282');
  await input(page, 'stages.0.lines.0.substance').focus();
  const block = [
    ['颗粒物', 1, 'kg/t', '钢材', 1000, '袋式除尘', 80, 50, 1],
    ['颗粒物', 1, 'kg/t', '钢丸', 2000, '', '', '', ''],
    ['颗粒物', 1, 'kg/t', '焊丝', 4000, '', '', '', ''],
  ];
  const rowOf = (cells, span = () => 1) =>
    `<tr>${cells.map((cell, column) => `<td rowspan=${span(column)}>${cell}</td>`).join('')}</tr>`;
  const rows = [rowOf(block[0], (column) => (column < 5 ? 1 : 2)), rowOf(block[1].slice(0, 5)), rowOf(block[2])];
  await paste(page, block, `<table>${rows.join('')}</table>`);
  // (1 + 2) × 80% × 50% = 1.2 t are removed.
  await expect(totals(page).getByRole('row', { name: /颗粒物/ })).toHaveText('颗粒物71.25.8');
});

test('an override that would change two stages names them, and is not the default', async ({ page }) => {
  await startFromTrade(page, '塑料薄膜', '示例塑业有限公司');
  await fill(page, { 'stages.0.name': '一车间', 'stages.0.output': 1000 });
  await page.getByRole('button', { name: '复制一车间' }).click();
  await fill(page, { 'stages.1.name': '二车间', 'stages.1.output': 1000 });
  await stage(page, '二车间').getByRole('button', { name: '2.50' }).click();
  await page.getByRole('button', { name: '改用其他数值' }).click();
  await answer(page, 3);
  await page.getByLabel('理由和依据').fill('验收监测');
  await page.getByRole('button', { name: '改用该数值' }).click();
  await expect(page.getByRole('dialog')).toContainText('请选择用于哪里');
  await page.getByRole('radio', { name: '本条记录的一车间、二车间' }).check();
  await page.getByRole('button', { name: '改用该数值' }).click();
  await expect(page.locator('.factory-totals tr', { hasText: '挥发性有机物' })).toHaveText('挥发性有机物吨606');

  // The way that the form gives for one stage alone.
  await page.keyboard.press('Escape');
  const line = { substance: 'VOCs', coefficient: 1, unit: '千克/吨-产品' };
  for (const [key, value] of Object.entries(line)) await fill(page, { [`stages.1.lines.0.${key}`]: value });
  await stage(page, '二车间').getByRole('button', { name: '第 1 行 更多' }).click();
  await fill(page, { 'stages.1.lines.0.amountFrom': '同本环节' });
  await expect(totals(page).getByRole('row', { name: /挥发性有机物/ })).toHaveText('挥发性有机物吨404');
});

test("the guide's page on factories @slow", async ({ page }) => {
  const { click, control, text, unmet } = await openGuide(page, '工业企业');
  await click('首页');
  await startFromTrade(page, '塑料薄膜', '示例塑业有限公司');
  await text('全年产品产量');
  await text('治理技术');
  await click('复制');
  await text('工段名称');
  await fill(page, { 'stages.2.name': '印刷', 'stages.2.lines.0.substance': 'VOCs' });
  await text('核算量');
  await control('添加一行，数量同上');
  await text('本环节的系数来源');
  await control('更多');
  await text('排放口');
  expect(unmet).toEqual([]);
});
