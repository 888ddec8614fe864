import {
  answer,
  button,
  enterVillage,
  field,
  fill,
  form,
  goToStep,
  input,
  lacking,
  link,
  openNewForm,
  paste,
  print,
  saved,
  start,
  working,
} from './support/actions';
import { expect, test } from './support/app';
import { expectAccessible } from './support/sound-page';

// Ways in which products like this one have failed the people typing into them.

const codRow = (page) =>
  working(page)
    .getByRole('row', { name: /^化学需氧量/ })
    .first();

test('a cleared field is 待填, on screen and on paper, and never 0 @slow', async ({ page }) => {
  await enterVillage(page, '东升村');
  await expect(codRow(page)).toContainText('2,824.248');
  await input(page, 'population').fill('');
  await expect(codRow(page)).toHaveText(/千克待填$/);
  const sheet = await print(page);
  expect(lacking(sheet, ['草稿：数据不完整', '02 常住人口 待填', '化学需氧量 千克 待填'])).toEqual([]);
});

test('an untouched field is no error until it has been left @slow', async ({ page }) => {
  await start(page, '行政村', '东升村', '632802');
  await answer(page, '');
  await expect(field(page, 'households')).toContainText('尚未填写');
  await expect(form(page).locator('.finding')).toHaveCount(1);
});

test('a list of suggestions shows only under the cursor, and names an option only when one is active', async ({
  page,
}) => {
  await start(page, '自来水厂', '甲厂', '330100');
  await fill(page, {
    'stages.0.material': '地表水',
    'stages.0.process': '混凝沉淀（或澄清）过滤消毒工艺',
    'stages.0.capacity': 100_000,
  });
  const outlet = input(page, 'stages.0.outlets.化学需氧量');
  // Read in the first frame that the user would see.
  const isOpenAfterEnter = await outlet.evaluateHandle((element) => ({
    seen: new Promise((done) =>
      element.addEventListener('keydown', () => requestAnimationFrame(() => done(element.ariaExpanded))),
    ),
  }));
  await outlet.press('Enter');
  expect(await isOpenAfterEnter.evaluate(({ seen }) => seen)).toBe('false');

  await outlet.click();
  await expect(outlet).toHaveAttribute('aria-expanded', 'true');
  await expectAccessible(page);
  await outlet.press('ArrowDown');
  await expect(outlet).toHaveAttribute('aria-activedescendant', /_0$/);
  await outlet.press('Enter');
  await expect(outlet).not.toHaveValue('');
});

test('answers that no longer apply, and a deleted middle row, leave the totals of a fresh entry @slow', async ({
  page,
}) => {
  const stage = (index, output) => ({
    [`stages.${index}.material`]: '地表水',
    [`stages.${index}.process`]: '混凝沉淀（或澄清）过滤消毒工艺',
    [`stages.${index}.capacity`]: 100_000,
    [`stages.${index}.output`]: output,
  });
  const results = working(page).locator('.results');
  await start(page, '自来水厂', '甲厂', '330100');
  await fill(page, stage(0, 2e7));
  await button(page, '添加核算环节').click();
  await fill(page, stage(1, 3e7));
  await expect(results).toContainText('2,180,000');
  const fresh = await results.innerText();

  await start(page, '自来水厂', '乙厂', '330100');
  await fill(page, { ...stage(0, 2e7), 'stages.0.treatment': '沉淀分离', 'stages.0.facilityTime': 300 });
  await fill(page, { 'stages.0.productionTime': 365, 'stages.0.reuseBy': '按回用率', 'stages.0.reuseRate': 50 });
  await fill(page, { 'stages.0.treatment': '直排', 'stages.0.reuseBy': '没有回用' });
  await button(page, '添加核算环节').click();
  await fill(page, stage(1, 1e7));
  await button(page, '添加核算环节').click();
  await fill(page, stage(2, 3e7));
  await button(page, '删除核算环节 2').click();
  await expect(input(page, 'stages.1.output')).toHaveValue('30000000');
  await expect(results).toHaveText(fresh, { useInnerText: true });
});

test('what a Chinese keyboard types is read or refused, never misread', async ({ page }) => {
  await start(page, '垃圾填埋场', '某场', '441400');
  const waste = field(page, 'waste');
  for (const [typed, read] of [
    ['１２。５', '即 12.5'],
    ['1，200', '即 1,200'],
    ['3.5万', '即 35,000'],
    ['1.2×10⁴', '即 12,000'],
    ['1,2', '逗号不是千位分隔符'],
  ]) {
    await input(page, 'waste').fill(typed);
    await expect(waste).toContainText(read);
    await expect(input(page, 'waste')).toHaveValue(typed);
  }
});

test('saving leaves pinyin composition alone, and Enter on a candidate does not move on @slow', async ({
  page,
  context,
}) => {
  await openNewForm(page, '行政村');
  const ime = await context.newCDPSession(page);
  for (const [name, pinyin, word] of [
    ['@subject.name', 'dongsheng', '东升村'],
    ['@subject.region', 'haixi', '海西'],
  ]) {
    await expect(input(page, name)).toBeFocused();
    for (let length = 1; length <= pinyin.length; length++) {
      await ime.send('Input.imeSetComposition', {
        text: pinyin.slice(0, length),
        selectionStart: length,
        selectionEnd: length,
      });
      await saved(page);
    }
    await ime.send('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      key: 'Enter',
      code: 'Enter',
      windowsVirtualKeyCode: 229,
    });
    await ime.send('Input.insertText', { text: word });
    await ime.send('Input.dispatchKeyEvent', { type: 'keyUp', key: 'Enter', code: 'Enter', windowsVirtualKeyCode: 13 });
    await expect(input(page, name)).toHaveValue(word);
    await expect(input(page, name)).toBeFocused();
    await page.keyboard.press('Enter');
  }
  await expect(input(page, '@subject.region')).toHaveValue('青海省海西蒙古族藏族自治州');
});

test('the working opens at the step that she is on @slow', async ({ page }) => {
  await enterVillage(page, '东升村');
  await link(page, '分步填写').click();
  await goToStep(page, '按去向核算');
  await expect(working(page).getByRole('heading', { level: 3 }).first()).not.toBeInViewport();
  await expect(working(page).locator('[data-step]').last().getByRole('heading').first()).toBeInViewport();
});

test('the mouse wheel changes no number @slow', async ({ page }) => {
  await enterVillage(page, '东升村');
  await input(page, 'households').click();
  await page.mouse.wheel(0, -120);
  await page.mouse.wheel(0, 240);
  await page.keyboard.press('ArrowUp');
  await expect(input(page, 'households')).toHaveValue('75');
});

test('partial and invalid input survives navigation and a reload @slow', async ({ page }) => {
  await start(page, '城镇生活污水（普查）', '邯郸市', '130400', 'steps');
  await goToStep(page, '人均用水量');
  await fill(page, { 'areas.0.district': '甲县', 'areas.0.waterUse': '4,4', 'areas.1.population': '约三十' });
  await link(page, '首页').click();
  await page.reload();
  await link(page, '邯郸市 · 城镇生活污水（普查）').click();
  await expect(input(page, 'areas.0.waterUse')).toHaveValue('4,4');
  await expect(input(page, 'areas.1.population')).toHaveValue('约三十');
});

test('a slip is asked about, and mended only when asked @slow', async ({ page }) => {
  await start(page, '自来水厂', '甲厂', '330100');
  await fill(page, { 'stages.0.reuseBy': '按回用率', 'stages.0.reuseRate': '0.85' });
  await expect(field(page, 'stages.0.reuseRate')).toContainText('是否填成了小数');
  await expect(input(page, 'stages.0.reuseRate')).toHaveValue('0.85');
  await button(page, '改为 85%').click();
  await expect(input(page, 'stages.0.reuseRate')).toHaveValue('85');
});

test('the next village keeps the region, and takes a row pasted from a spreadsheet @slow', async ({ page }) => {
  await start(page, '行政村', '东升村', 'delingha');
  await answer(page, 75, 278, 50, 25, 25, '', '', '', 50, '', 25, '', '', '', 50, '');
  await expect(button(page, '保存并录入下一个')).toBeFocused();
  await page.keyboard.press('Enter');

  await expect(input(page, '@subject.name')).toHaveValue('');
  await expect(input(page, '@subject.region')).toHaveValue(/德令哈市$/);
  await answer(page, '西河村');
  await expect(input(page, 'households')).toBeFocused();
  await paste(page, [[150, 556, 100, 50, 50, '', '', '', 100, '', 50, '', '', '', 100, '']]);
  await expect(codRow(page)).toContainText('5,648.497');

  await input(page, 'drainage.sewer').fill('10');
  await button(page, '保存并录入下一个').click();
  await expect(page.getByRole('dialog')).toContainText('与常住户数 150 户不等');
  await button(page, '返回核对').click();
  await expect(input(page, 'drainage.farmland')).toBeFocused();
});

test('a grid is driven by the keyboard, and takes a block by its headings or refuses it', async ({ page }) => {
  await start(page, '城镇生活污水（普查）', '邯郸市', '130400');
  await expect(input(page, 'areas.0.district')).toBeFocused();
  await answer(page, '甲县', '2', 470, 30, 32);
  const type = field(page, 'areas.0.type').locator('select');
  await type.focus();
  await page.keyboard.press('ArrowDown');
  await expect(type).toHaveValue('县城');
  await expect(field(page, 'areas.1.type').locator('select')).toBeFocused();

  await paste(page, [
    ['常住人口（万人）', '区县', '城镇类型'],
    [16, '乙县', '镇区'],
  ]);
  await expect(input(page, 'areas.1.population')).toHaveValue('16');
  await paste(page, [
    ['常住人口（人）', '区县'],
    [160_000, '乙县'],
  ]);
  await expect(page.getByText('单位与此处的“万人”不同')).toBeVisible();
  await expect(input(page, 'areas.1.population')).toHaveValue('16');
  await button(page, '撤销').click();
  await expect(input(page, 'areas.1.population')).toHaveValue('');

  await input(page, 'areas.1.district').focus();
  await paste(page, [
    ['乙县', '镇区', 210, 15, 16],
    ['合 计', '', 680, 45, 48],
  ]);
  await expect(page.getByText('略去了 1 行合计')).toBeVisible();
  await expect(input(page, 'areas.2.population')).toHaveValue('');
});

test('on a laptop too slow to draw between keys, the caret stays and no act meets a stale form @slow', async ({
  page,
}) => {
  await page.clock.install();
  await page.reload();
  await start(page, '城镇生活污水（普查）', '邯郸市', '130400');
  await answer(page, '甲县', '2', 470, 30, 32, '乙县', '2', 210, 15, 16);
  await input(page, 'areas.0.waterUse').focus();
  await saved(page);
  const before = await codRow(page).textContent();

  await page.clock.pauseAt(Date.now() + 60_000);
  await page.keyboard.press('Home');
  await page.keyboard.type('12');
  await expect(input(page, 'areas.0.waterUse')).toHaveValue('12470');
  await page.keyboard.press('Enter');
  await page.keyboard.type('29');
  await input(page, 'areas.0.population').focus();
  await page.keyboard.press('End');
  await page.keyboard.type('5');
  await expect(codRow(page)).not.toHaveText(before ?? '');
  // This writes the whole list anew, from the rows that the form holds.
  await button(page, '删除第 2 行').click();
  await page.clock.resume();

  await saved(page);
  await page.reload();
  await expect(input(page, 'areas.0.waterUse')).toHaveValue('12470');
  await expect(input(page, 'areas.0.waterUsers')).toHaveValue('29');
  await expect(input(page, 'areas.0.population')).toHaveValue('325');
  await expect(input(page, 'areas.1.district')).toHaveValue('');
});
