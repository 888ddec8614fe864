import { answer, button, enterVillage, field, goToStep, input, link, paste, saved, start } from './support/actions';
import { expect } from './support/app';
import { backUp, change, expectValue, mergeFile, said, test } from './support/backups';
import { AREAS, doubleClick, pasteAt } from './support/editing';
import { rowsOf } from './support/stored';

test('undo and redo step through the edits of the record, and say what they changed', async ({ page }) => {
  await start(page, '城镇生活污水（普查）', '邯郸市', '130400');
  await answer(page, '甲县', '2', 12_000);
  await pasteAt(page, 'areas.1.district', AREAS.slice(1));
  await expect(input(page, 'areas.2.district')).toHaveValue('丙县');

  await page.keyboard.press('Control+z');
  await said(page, '已撤销：粘贴 2 行');
  await expect(input(page, 'areas.1.district')).toHaveValue('');
  await expect(input(page, 'areas.0.waterUse')).toHaveValue('12000');
  await page.keyboard.press('Control+z');
  await said(page, /已撤销：.*用水量.*清除了“12,000 万立方米”/);
  await expect(input(page, 'areas.0.waterUse')).toHaveValue('');
  await expect(input(page, 'areas.0.waterUse')).toBeFocused();
  await page.keyboard.press('Control+y');
  await page.keyboard.press('Control+Shift+Z');
  await expect(input(page, 'areas.2.district')).toHaveValue('丙县');
  await expect(button(page, '重做')).toBeDisabled();

  await doubleClick(button(page, '删除第 2 行'), () => expect(input(page, 'areas.1.district')).toHaveValue('丙县'));
  await link(page, '分步填写').click();
  await goToStep(page, '基本信息');
  await doubleClick(button(page, '撤销'), () => said(page, '已撤销：删除城镇 2'));
  await expect(input(page, 'areas.1.district')).toBeFocused();

  await saved(page);
  await page.reload();
  await expect(input(page, 'areas.0.waterUse')).toHaveValue('12000');
  await expect(input(page, 'areas.1.district')).toHaveValue('乙县');
  await expect(input(page, 'areas.2.district')).toHaveValue('丙县');
});

test(
  'undo leaves a composition, a dialog and another window’s work alone',
  { tag: '@slow' },
  async ({ page, context }) => {
    await enterVillage(page, '东升');
    const name = input(page, '@subject.name');
    await name.press('End');
    const ime = await context.newCDPSession(page);
    await ime.send('Input.imeSetComposition', { text: 'cun', selectionStart: 3, selectionEnd: 3 });
    await ime.send('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      key: 'z',
      modifiers: 2,
      windowsVirtualKeyCode: 229,
    });
    await ime.send('Input.insertText', { text: '村' });
    await expect(name).toHaveValue('东升村');
    await page.keyboard.press('Control+z');
    await expect(name).toHaveValue('东升');

    await input(page, 'population').fill('');
    await page.keyboard.type('300');
    await button(page, '批注').click();
    const note = page.getByLabel('批注内容');
    await note.pressSequentially('abc');
    for (let times = 0; times < 6; times++) await page.keyboard.press('Control+z');
    await expect(note).toHaveValue('');
    await expect(input(page, 'population')).toHaveValue('300');
    await note.fill('人口请再核对');
    await page.keyboard.press('Escape');
    await said(page, '尚未保存');
    await expect(note).toHaveValue('人口请再核对');
    await button(page, '取消').click();

    const second = await context.newPage();
    await second.goto(page.url());
    await input(second, 'households').fill('76');
    await expect(input(page, 'households')).toHaveValue('76');
    await expect(button(page, '撤销')).toBeDisabled();
  },
);

test(
  'a double click settles one conflict, deletes one record, and leaves its dialog open',
  { tag: '@slow' },
  async ({ page, other }) => {
    const names = ['东升村', '西河村'];
    for (const name of names) await enterVillage(page, name);
    await doubleClick(button(page, '批注'), () => expect(page.getByRole('dialog')).toBeVisible());
    await button(page, '取消').click();
    await input(page, 'population').dblclick({ position: { x: 170, y: 15 } });
    await page.keyboard.type('5');
    await expect(input(page, 'population')).toHaveValue('5');

    await mergeFile(other, await backUp(page));
    for (const name of names) {
      await change(page, name, { population: '300' });
      await change(other, name, { population: '310' });
    }
    await mergeFile(page, await backUp(other));
    await link(page, '处理冲突').click();
    const theirs = button(page, '全部采用另一版本');
    await expect(theirs).toHaveCount(2);
    await doubleClick(theirs.first(), () => expect(theirs).toHaveCount(1));
    await link(page, '记录').click();
    const removers = page.getByRole('button', { name: /^删除..村$/ });
    await doubleClick(removers.first(), () => expect(removers).toHaveCount(1));

    const [offer, main] = await Promise.all([
      page.locator('.undo-offer').boundingBox(),
      page.locator('main').boundingBox(),
    ]);
    expect(offer.y, 'the offer covers nothing').toBeGreaterThanOrEqual(main.y + main.height);
    await button(page, '撤销').click();
    await expect(removers).toHaveCount(2);
    expect((await rowsOf(page, 'record')).filter(({ rivals }) => rivals?.length)).toHaveLength(1);
  },
);

test('two cells are refused by a name, a list’s cell and a dialog', { tag: '@slow' }, async ({ page }) => {
  await enterVillage(page, '东升村');
  await pasteAt(page, '@subject.name', [['西河村', '南山村']]);
  await said(page, '有 2 格');
  await expect(input(page, '@subject.name')).toHaveValue('东升村');
  await input(page, '@subject.township').focus();
  await paste(page, [['佛堂镇']]);
  await expect(input(page, '@subject.township')).toHaveValue(/^佛堂镇/);

  await link(page, '记录').click();
  await page.getByLabel('在表中修改').check();
  await page.getByLabel('东升村的常住人口').focus();
  await paste(page, [[585], [450], [300]]);
  await said(page, '有 3 格');
  await expectValue(page, '东升村', 'population', '278');

  await link(page, '项目').click();
  await button(page, '新建项目').click();
  await page.getByLabel('核算年度').fill('');
  await paste(page, [[2], [0], [2], [4]]);
  await said(page, '有 4 格');
  await expect(page.getByLabel('核算年度')).toHaveValue('');
});

test(
  'a pasted block has its blanks marked, is asked about if repeated, and may say COD',
  { tag: '@slow' },
  async ({ page }) => {
    await start(page, '城镇生活污水（普查）', '邯郸市', '130400');
    const merged = [AREAS[0], ['甲县', '镇区', '1200.555', 15, 16], ['', '', 120, 8, 9]];
    await pasteAt(page, 'areas.0.district', merged);
    await expect(field(page, 'areas.2.district')).toHaveClass('grid-error');
    await expect(field(page, 'areas.3.district')).not.toHaveClass('grid-error');
    expect(await input(page, 'areas.1.waterUse').evaluate((cell) => cell.scrollWidth - cell.clientWidth)).toBe(0);

    await pasteAt(page, 'areas.3.district', merged);
    await expect(page.getByRole('dialog')).toContainText('与表中的第 1、2、3 行相同');
    await expect(button(page, '不粘贴')).toBeFocused();
    await page.keyboard.press('Enter');
    await expect(page.getByRole('dialog')).toHaveCount(0);
    await expect(input(page, 'areas.3.district')).toHaveValue('');
    await pasteAt(page, 'areas.3.district', merged);
    await button(page, '仍然粘贴').click();
    await expect(input(page, 'areas.3.district')).toHaveValue('甲县');

    for (const [heading, figure] of [
      ['化学需氧量（mg/L）', '1200.555'],
      ['COD', '1300.555'],
    ]) {
      await pasteAt(page, 'plants.0.name', [
        ['名称', heading],
        ['一厂', figure],
      ]);
      await expect(input(page, 'plants.0.concentrations.cod')).toHaveValue(figure);
    }
    expect(
      await input(page, 'plants.0.concentrations.cod').evaluate((cell) => cell.scrollWidth - cell.clientWidth),
    ).toBe(0);
  },
);

test('two cells are spread over a form’s fields, and undone as one edit', { tag: '@slow' }, async ({ page }) => {
  await enterVillage(page, '东升村');
  await pasteAt(page, 'households', [[585, 450]]);
  await expect(input(page, 'households')).toHaveValue('585');
  await expect(input(page, 'population')).toHaveValue('450');
  await page.keyboard.press('Control+z');
  await expect(input(page, 'households')).toHaveValue('75');
  await expect(input(page, 'population')).toHaveValue('278');
});
