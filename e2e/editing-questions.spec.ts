import {
  answer,
  button,
  enterVillage,
  field,
  fill,
  form,
  goToStep,
  HAIXI_VILLAGE,
  input,
  lacking,
  link,
  openNewForm,
  print,
  saved,
  start,
  working,
} from './support/actions';
import { expect } from './support/app';
import { openForm, said, status, test } from './support/backups';
import { enterCity, pasteAt } from './support/editing';
import { sign } from './support/final';
import { expectAccessible } from './support/sound-page';
import { rowsOf, visit } from './support/stored';

test('a 校核 asks at once, is unfinished until decided, and takes neither two cells nor an old reason', async ({
  page,
}) => {
  await page.clock.install();
  await page.reload();
  await start(page, '垃圾填埋场', '某场', '441400');
  await fill(page, { type: '简易填埋', waste: '6万' });
  const filed = input(page, 'reported.generated.leachate');
  await pasteAt(page, 'reported.generated.leachate', [[585], [450]]);
  await said(page, '此处只能填一格');
  await expect(filed).toHaveValue('');

  // No message's pause can pass.
  await page.clock.pauseAt(Date.now() + 60_000);
  await answer(page, 9_000_000);
  await page.keyboard.type('1');
  await page.clock.resume();
  await expect(page.getByLabel('保留填报值')).toBeChecked();
  await expect(input(page, 'reported.generated.cod')).toHaveValue('');
  await page.getByLabel(/的核查理由/).fill('查过流量计');
  await page.getByLabel(/^改用核算值/).check();
  await expect(page.getByLabel(/的核查理由/)).toHaveValue('');
  await expect(page.locator('.record-bar')).not.toContainText('未完成');

  await filed.fill('8000000');
  await expect(page.locator('.record-bar')).toContainText('未完成');
  await link(page, '分步填写').click();
  await expect(form(page).getByRole('heading', { level: 2 })).toHaveText('校核');
  await goToStep(page, '填报');
  await expect(page.getByRole('navigation', { name: '步骤' }).getByRole('link', { name: '校核' })).toContainText('!');
  expect(lacking(await print(page), ['草稿，请勿签字'])).toEqual([]);
});

test(
  'a project’s override is narrowed to one record, or that record made an exception',
  { tag: '@slow' },
  async ({ page }) => {
    const cod = working(page)
      .getByRole('row', { name: /^化学需氧量/ })
      .first();
    async function override(reach: string, value: string) {
      await cod.getByRole('button').first().click();
      await page
        .getByRole('dialog')
        .getByRole('button', { name: /^(31\.5|2[01])\b/ })
        .first()
        .click();
      await page.getByRole('button', { name: /改用其他数值|修改改用的数值/ }).click();
      await page.getByLabel('改用的数值', { exact: true }).fill(value);
      await page.getByLabel('理由和依据').fill('县中的文件');
      await page.getByLabel(reach).check();
      await button(page, '改用该数值').click();
      await saved(page);
    }
    const overrides = async (store: string) =>
      (await rowsOf(page, store)).flatMap(({ body }) => Object.values(body.overrides).map(({ value }) => value));

    await enterVillage(page, '东升村');
    await enterVillage(page, '西河村');
    const manual = await cod.innerText();
    await override('本项目所有', '20');
    await page.keyboard.press('Escape');
    await override('这一条例外', '21');
    await page.keyboard.press('Escape');
    expect([await overrides('project'), await overrides('record')]).toEqual([['20'], ['21']]);
    await override('仅本条记录', '22');
    expect([await overrides('project'), await overrides('record')]).toEqual([[], ['22']]);
    await button(page, '取消改用').click();
    await expect(cod).toHaveText(manual, { useInnerText: true });
    await page.keyboard.press('Escape');
    await openForm(page, '东升村');
    await expect(cod).toHaveText(manual, { useInnerText: true });
  },
);

test('a namesake in a run of villages is asked about before the next', { tag: '@slow' }, async ({ page }) => {
  const next = button(page, '保存并录入下一个');
  async function enterNext(name: string) {
    await expect(input(page, '@subject.name')).toHaveValue('');
    await fill(page, { '@subject.name': name, ...HAIXI_VILLAGE });
    await next.click();
  }
  await enterVillage(page, '新村');
  await next.click();
  await enterNext('新村');
  const dialog = page.getByRole('dialog', { name: '是否为已录入的村？' });
  await expect(dialog.getByRole('link', { name: '是同一个村，去合并' })).toHaveAttribute('href', /unsettled\?project=/);
  await expectAccessible(page);
  await button(page, '是另一个村').click();

  await enterNext('新 村');
  await expect(dialog.getByRole('link', { name: '新村' })).toHaveCount(2);
  await dialog.getByLabel('所在乡镇').fill('柯鲁柯镇');
  await button(page, '是另一个村').click();
  await expect(input(page, '@subject.name')).toHaveValue('');
  const units = (await rowsOf(page, 'subject')).sort((a, b) => a.createdAt - b.createdAt);
  expect(units.map(({ body }) => body.distinctFrom?.length)).toEqual([undefined, 1, 2]);
  expect(units[1].body.distinctFrom).toEqual([units[0].id]);
  expect(units[2].body.township).toBe('柯鲁柯镇');
});

test(
  'a blank form needs no backup, stays still as its region is entered, and stores a plain year',
  { tag: '@slow' },
  async ({ page }) => {
    await visit(page, '/new/county/form');
    await expect(input(page, '@subject.region')).toBeFocused();
    expect(await rowsOf(page, 'unbacked')).toEqual([]);
    await expect(status(page)).toHaveCount(0);
    await expectAccessible(page);

    await visit(page, '/new/village/form');
    await expect(input(page, '@subject.name')).toBeFocused();
    const top = async () => (await input(page, 'households').boundingBox()).y;
    const before = await top();
    await answer(page, '东升村', '632802');
    await input(page, '@project.year').fill('２０２４');
    await saved(page);
    expect(await top()).toBe(before);
    expect((await rowsOf(page, 'project'))[0].body.year).toBe('2024');

    await openNewForm(page, '行政村');
    const withoutYear = await top();
    await answer(page, '东升村', '632802');
    await expect(form(page)).toContainText('已有同名单位');
    expect(await top()).toBe(withoutYear);

    await link(page, '项目').click();
    await button(page, '新建项目').click();
    await page.getByLabel('核算年度').fill('２０２１');
    await button(page, '保存').click();
    await expect(page.getByRole('heading', { name: '2021 年度核算' })).toBeVisible();
  },
);

test(
  'a finalised grid looks locked, and undoing a new year says that its project goes',
  { tag: '@slow' },
  async ({ page }) => {
    await enterCity(page);
    await button(page, '定稿').click();
    await sign(page, '确认定稿');
    await expect(input(page, 'areas.0.waterUse')).toBeDisabled();
    await expect(field(page, 'areas.3.district')).toHaveCount(0);
    await expect(button(page, '删除第 1 行')).toHaveCount(0);
    await expectAccessible(page);

    await link(page, '项目').click();
    await page.getByRole('button', { name: '开始新年度' }).click();
    await page.getByLabel('核算年度').fill('2030');
    await page.keyboard.press('Enter');
    await said(page, '已建好');
    await link(page, '导入').click();
    await page.getByRole('button', { name: /^撤销导入沿用/ }).click();
    await expect(page.getByRole('dialog')).toContainText('删除项目“2030 年度核算”');
  },
);
