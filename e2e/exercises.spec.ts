import type { Page } from '@playwright/test';
import { extractText } from 'unpdf';
import { fold } from '../src/engine/calc/text';
import { button, fill, lacking, link, saved, start } from './support/actions';
import { expect, SINGLE_FILE, test } from './support/app';
import { downloadBy } from './support/backups';

const go = (page: Page, route: string) => page.goto(`${SINGLE_FILE}#/training/${route}`);
const lastMark = (page: Page) => page.locator('.question:not(.question-open)').last();

async function pick(page: Page, option: string | RegExp) {
  await page.getByRole('radio', { name: option, exact: true }).check();
  await button(page, '提交答案').click();
}

async function enter(page: Page, figure: string) {
  await expect(page.locator('.question-figure input')).toBeFocused();
  await page.keyboard.type(figure);
  await page.keyboard.press('Enter');
}

async function printed(page: Page, title: string) {
  await expect(page.getByRole('article').getByRole('heading', { name: title, exact: true })).toBeVisible();
  const { text } = await extractText(new Uint8Array(await page.pdf({ preferCSSPageSize: true })), { mergePages: true });
  return { text: fold(text) };
}

test('a learner works a code from the board, is told her slip, loses one point for it, and prints her score', async ({
  page,
}) => {
  await go(page, 'exercises');
  await page.getByLabel('题号').fill('A4U-26C');
  await button(page, '开始做题').click();
  await expect(page.getByRole('alert')).toContainText('抄错');
  await page.getByLabel('题号').fill('a4u62c');
  await page.keyboard.press('Enter');

  await pick(page, '自来水厂');
  await pick(page, '≤5万吨/日');
  await pick(page, /≤5万吨\/日”：0\.330/);
  await pick(page, /曝气.*>5万吨\/日，沉淀分离/);
  await enter(page, '两千');
  await expect(page.getByRole('alert')).toContainText('不是数字');
  await page.locator('.question-figure input').fill('');
  // 0.330 克/吨 × 7,821,000 吨, given in 千克.
  await enter(page, '2581');
  await expect(lastMark(page)).toContainText('小了 1000 倍');
  await enter(page, '0.79');
  await button(page, '查看提示').click();
  await button(page, '下一条提示').click();
  await expect(page.locator('.question-hint').last()).toContainText('2,581 × 50% × 0.79');
  await link(page, '返回练习').click();
  await link(page, 'A4U-62C').click();
  await enter(page, '1020');
  await expect(lastMark(page)).toContainText('方法正确');
  await enter(page, '1561');
  await enter(page, '1.56');
  await expect(page.getByRole('region', { name: '成绩' })).toContainText('得 8 分，满分 9 分');

  await link(page, '成绩单').click();
  await page.reload();
  await page.getByLabel('姓名').fill('学员甲');
  const texts = ['学员甲', 'A4U-62C', '2,580,930', '小了 1000 倍'];
  expect(lacking(await printed(page, '产排污核算练习成绩单'), texts)).toEqual([]);
});

test('a set is printed apart from its key @slow', async ({ page }) => {
  await go(page, 'exercises');
  await button(page, '加入题组：行政村').click();
  await button(page, '加入题组：自来水厂').click();
  await expect(page.locator('.board-code')).toHaveCount(2);
  const codes = await page.locator('.board-code').allTextContents();
  await link(page, '打印试卷').click();
  expect(lacking(await printed(page, '产排污核算练习题'), [...codes, '常住户数', '得数', '='])).toEqual(['=']);
  await page.getByRole('radio', { name: '答案' }).click();
  expect(lacking(await printed(page, '产排污核算练习题答案'), [...codes, '每户平均人口', '='])).toEqual([]);
});

test('a trainer turns her record into a file, which a learner opens @slow', async ({ page }) => {
  await start(page, '垃圾填埋场', '城北填埋场', '441400');
  await fill(page, { type: '简易填埋', waste: 60_000 });
  await saved(page);
  await go(page, 'exercises');
  await page.getByLabel('记录', { exact: true }).click();
  await page.getByTitle('城北填埋场（垃圾填埋场）').click();
  await page.getByLabel('题目名称').fill('<b>第一题');
  const { buffer } = await downloadBy(button(page, '导出题目文件'));
  expect(buffer.toString()).not.toContain('城北');

  const open = (content: Buffer) =>
    page.locator('input[type=file]').setInputFiles({ name: '题.json', mimeType: 'application/json', buffer: content });
  await open(buffer.subarray(0, 50));
  await expect(page.getByRole('alert')).toContainText('不是练习题文件');
  await open(buffer);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('练习 <b>第一题');
  await expect(page.getByRole('region', { name: '题目' })).toContainText('60,000');
  await pick(page, '垃圾填埋场');
  await expect(lastMark(page)).toContainText('正确');
});

test('exercises are marked when nothing can be stored @slow', async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('无法保存');
  await go(page, 'exercises');
  await button(page, '做一道：垃圾堆肥厂').click();
  await pick(page, '垃圾堆肥厂');
  await link(page, '返回练习').click();
  await link(page, '打印成绩单').click();
  await expect(page.getByRole('article')).toContainText('合计 1 道');
});

test('a blank form has its conditional fields, each with its condition @slow', async ({ page }) => {
  await go(page, 'blank-forms');
  await link(page, '垃圾焚烧厂').click();
  const texts = ['单位名称', '流化床', '收到基硫分', '“辅助燃料”选“掺烧煤”时填', '供校核'];
  expect(lacking(await printed(page, '垃圾焚烧厂数据采集表'), texts)).toEqual([]);
});
