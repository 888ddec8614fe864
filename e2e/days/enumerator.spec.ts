import type { Page } from '@playwright/test';
import { gunzipSync } from 'node:zlib';
import { answer, atStep, button, form, input, lacking, link, print, printed, saved, working } from '../support/actions';
import { expect } from '../support/app';
import { downloadBy, expectValue, mergeFile, status, test } from '../support/backups';
import { VILLAGE_COD, villageFigures, VILLAGES } from '../support/enumerator-day';
import { expectSoundPage, OLD_LAPTOP } from '../support/sound-page';

// The day follows the guide's page 普查员. Nothing in it is clicked: every control is worked by keys.

test.use({ viewport: OLD_LAPTOP });

const follow = (page: Page, name: string) => link(page, name).press('Enter');

async function begin(page: Page, topic: string, layout = '分步填写') {
  await follow(page, '首页');
  await follow(page, '普查复核表单');
  await follow(page, topic);
  await expect(input(page, '@subject.name')).toBeFocused();
  if ((await link(page, layout).getAttribute('aria-current')) === 'page') return;
  await follow(page, layout);
  await expect(link(page, layout)).toHaveAttribute('aria-current', 'page');
  await expect(input(page, '@subject.name')).toBeFocused();
}

/** The first is given Haidong for its region, by mistake, and the second puts that right for those after it. */
async function enterVillages(page: Page) {
  for (const [index, name] of VILLAGES.entries()) {
    if (index < 2) {
      await begin(page, '行政村', '单页填写');
      if (index === 0) await expectSoundPage(page, '空的行政村');
      await answer(page, name, index === 0 ? 'haidong' : 'delingha');
    } else {
      await expect(button(page, '保存并录入下一个')).toBeFocused();
      await page.keyboard.press('Enter');
      await expect(input(page, '@subject.name')).toBeFocused();
      await answer(page, name);
    }
    await expect(input(page, 'households')).toBeFocused();
    await answer(page, ...villageFigures(index), '');
    await expect(page.locator('.record-bar')).toContainText('已完成');
    if (index > 0) await expect(working(page)).toContainText(VILLAGE_COD[index]);
    else await expect(working(page)).not.toContainText(VILLAGE_COD[0]);
    await saved(page);
  }
  await expectSoundPage(page, '行政村');
}

async function enterWaterworks(page: Page) {
  await begin(page, '自来水厂');
  const steps = {
    基本信息: ['城北水厂', 'hangzhou', '', '', ''],
    查找系数: ['', '', '1', '1', '10万'],
    计算产生量: ['80000', ''],
    计算去除量: ['2', '300', '365'],
    计算排放量: ['', ''],
  };
  for (const [title, answers] of Object.entries(steps)) {
    await atStep(page, title);
    await answer(page, ...answers);
    await expectSoundPage(page, `自来水厂 ${title}`);
    await answer(page, '');
  }
  await atStep(page, '填报');
  const ammonia = form(page).getByRole('row', { name: /^氨氮/ });
  await expect(ammonia).toHaveText(/千克2\.3040\.56811\.736$/);
  await expectSoundPage(page, '自来水厂 填报');

  await ammonia.locator('.figure').last().press('Enter');
  await expect(page.getByRole('dialog')).toContainText('1,735.89 克');
  await expectSoundPage(page, '计算依据');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
}

async function enterLandfill(page: Page) {
  await begin(page, '垃圾填埋场', '单页填写');
  await answer(page, '龙丰填埋场', '441400');
  await form(page).getByRole('radio', { name: '简易填埋' }).press('Space');
  await input(page, 'waste').pressSequentially('6万');
  await input(page, 'reported.generated.leachate').pressSequentially('90000');
  const [leachate, cod] = [0, 1].map((at) => form(page).locator('.check').nth(at));
  await expect(leachate).toContainText('高于上限');
  await expect(cod).toContainText('核算值 585 吨');
  await expect(leachate).toContainText('核查要点');
  await answer(page, '');
  await expect(leachate.getByRole('radio', { name: '保留填报值' })).toBeFocused();
  await expectSoundPage(page, '超出范围');
  await answer(page, 2);
  await expect(cod).toContainText('核算值 292.5 吨');
  await saved(page);
  expect(lacking(await print(page, undefined, 'Enter'), ['9,000 75,000 45,000 90,000 高于上限', '292.5'])).toEqual([]);
  await expectSoundPage(page, '核算表');
}

async function correctRegion(page: Page) {
  await follow(page, '记录');
  await expect(page.getByRole('row', { name: VILLAGES[0] })).toContainText('海东市');
  await expectSoundPage(page, '记录');
  await follow(page, VILLAGES[0]);
  // It opens in the layout that she last switched to.
  await expect(link(page, '单页填写')).toHaveAttribute('aria-current', 'page');
  await expect(form(page).locator(':focus')).toHaveCount(1);
  await follow(page, '分步填写');
  await atStep(page, '填报');
  await page.getByRole('navigation', { name: '步骤' }).getByRole('link', { name: '基本信息' }).press('Enter');
  await atStep(page, '基本信息');
  await answer(page, '', 'delingha');
  await saved(page);
  await expectSoundPage(page, '改地区');
  await page.getByRole('navigation', { name: '步骤' }).getByRole('link', { name: '填报' }).press('Enter');
  await expect(form(page)).toContainText(VILLAGE_COD[0]);
}

test("an enumerator's day, by keyboard @slow", async ({ page, other }, info) => {
  test.setTimeout(600_000);
  await expect(page.getByText('尚无记录')).toBeVisible();
  await expect(page.getByText('未找到以前的记录？')).toContainText('那个浏览器、那个网址或文件');
  await expectSoundPage(page, '空的首页');
  await enterVillages(page);
  await enterWaterworks(page);
  await enterLandfill(page);
  await page.reload();
  await correctRegion(page);

  await follow(page, '记录');
  await page.getByLabel('选中筛选出的全部 7 条').press('Space');
  await button(page, '打印核算表').press('Enter');
  await expect(page.locator('output')).toContainText('共 7 份。');
  await expectSoundPage(page, '打印核算表');
  const sheets = await printed(page, info.outputPath('sheets.pdf'));
  expect(lacking(sheets, [...VILLAGES, ...VILLAGE_COD, '城北水厂', '1.736', '龙丰填埋场', '292.5'])).toEqual([]);
  expect(sheets.text).not.toMatch(/草稿|海东/);

  await expect(status(page)).toContainText('7 条未备份');
  await follow(page, '备份');
  await page.getByLabel('本机使用人').pressSequentially('普查员甲');
  const backup = await downloadBy(button(page, '备份全部'), 'Enter');
  await expect(status(page)).toContainText('都已备份');
  await expectSoundPage(page, '备份');
  expect(String(gunzipSync(backup.buffer.subarray(backup.buffer.indexOf('\n') + 1)))).toContain('普查员甲');

  await mergeFile(other, backup);
  await expectValue(other, VILLAGES[0], 'population', '278');
  await expect(working(other)).toContainText(VILLAGE_COD[0]);
});
