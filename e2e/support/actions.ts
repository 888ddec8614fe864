import { expect, type Page } from '@playwright/test';
import { extractText } from 'unpdf';
import { fold } from '../../src/engine/calc/text';
import { nextDrawing } from './moments';

export const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true });
export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const field = (page: Page, name: string) => page.locator(`[data-field="${name}"]`);
export const input = (page: Page, name: string) => field(page, name).locator('input').first();
export const form = (page: Page) => page.getByRole('region', { name: '填写' });
export const working = (page: Page) => page.getByRole('complementary', { name: '计算过程' });

export const saved = (page: Page) => expect(page.getByTestId('save-status')).toHaveText('已保存');

/** Types each answer and presses Enter. An empty one only moves on. */
export async function answer(page: Page, ...answers: (string | number)[]) {
  for (const each of answers) {
    await page.keyboard.type(String(each));
    await page.keyboard.press('Enter');
  }
}

/** Waits for a step of the wizard, and for the cursor to be in it. */
export async function atStep(page: Page, title: string) {
  await expect(form(page).getByRole('heading', { level: 2 })).toHaveText(title);
  await expect(form(page).locator(':focus')).toHaveCount(1);
}

/** Waits until the record has opened in its remembered layout, and then until the one-page form has the cursor. */
export async function showOnePage(page: Page) {
  await expect(page.locator('.record-bar nav [aria-current]')).toBeVisible();
  await link(page, '单页填写').click();
  await expect(link(page, '单页填写')).toHaveAttribute('aria-current', 'page');
  await page.evaluate(nextDrawing);
}

export async function goToStep(page: Page, title: string) {
  await page.getByRole('navigation', { name: '步骤' }).getByRole('link', { name: title }).click();
  await atStep(page, title);
}

/** Finds a form's link on the home page, under its job's forms. 城镇生活污水（普查） is the census's namesake. */
async function formLink(page: Page, topic: string) {
  await link(page, '首页').first().click();
  const card = page.locator('.topic').getByRole('link', { name: topic.replace('（普查）', ''), exact: true });
  for (const job of topic.includes('（普查）') ? ['普查复核表单'] : ['年度统计表单', '普查复核表单']) {
    await link(page, job).click();
    await expect(link(page, job)).toHaveAttribute('aria-current', 'page');
    if ((await card.count()) > 0) break;
  }
  return card;
}

/** Opens a new record by its layout's own address, which leaves the remembered layout alone. */
export async function openNewForm(page: Page, topic: string, layout: 'steps' | 'form' = 'form') {
  const address = await (await formLink(page, topic)).getAttribute('href');
  await page.evaluate((hash) => {
    // With the router's index, which it needs to hold back a later step in the history.
    history.pushState({ key: String(Math.random()), idx: history.state.idx + 1 }, '', hash);
    dispatchEvent(new PopStateEvent('popstate'));
  }, `${address}/${layout}`);
  await expect(form(page).locator(':focus')).toHaveCount(1);
  // An area's record asks for no name.
  if ((await field(page, '@subject.name').count()) > 0) await expect(input(page, '@subject.name')).toBeFocused();
}

/** Starts a record from the home page, and gives it a unit. An area takes only the region. */
export async function start(
  page: Page,
  topic: string,
  name: string,
  region: string,
  layout: 'steps' | 'form' = 'form',
) {
  await openNewForm(page, topic, layout);
  if ((await field(page, '@subject.name').count()) > 0) await answer(page, name, region);
  else {
    if (layout === 'steps') await goToStep(page, '基本信息');
    await input(page, '@subject.region').fill('');
    await answer(page, region);
    await expect(page.locator('.record-bar h1')).toContainText(' · ');
  }
  // The form follows a key by a frame, and a region moves the fields below it. No hand clicks that fast.
  await page.evaluate(nextDrawing);
}

/** Fills in fields by their names: a text is typed, and an option or a list of options is picked. */
export async function fill(page: Page, answers: Record<string, string | number | string[]>) {
  for (const [name, value] of Object.entries(answers)) {
    const control = field(page, name).locator('input, select').first();
    const kind = await control.evaluate((element: HTMLInputElement) => element.type);
    if (kind === 'select-one') await control.selectOption(String(value));
    else if (kind === 'radio' || kind === 'checkbox') {
      for (const option of [value].flat()) await field(page, name).locator(`input[value="${option}"]`).check();
    } else await control.fill(String(value));
  }
}

export const HAIXI_VILLAGE = {
  households: 75,
  population: 278,
  'excreta.reused': 25,
  'excreta.septicTank': 50,
  'drainage.farmland': 25,
  'drainage.sewer': 50,
};

export async function enterVillage(page: Page, name: string, region = '632802', answers = {}) {
  await start(page, '行政村', name, region);
  await fill(page, { ...HAIXI_VILLAGE, ...answers });
  await saved(page);
}

/** Pastes through the clipboard, as from a spreadsheet. */
export async function paste(page: Page, rows: (string | number)[][], html?: string) {
  await page.evaluate(
    ({ text, markup }) => {
      const copy = (event: ClipboardEvent) => {
        event.clipboardData?.setData('text/plain', text);
        if (markup) event.clipboardData?.setData('text/html', markup);
        event.preventDefault();
      };
      document.addEventListener('copy', copy, { once: true });
    },
    { text: rows.map((row) => `${row.join('\t')}\r\n`).join(''), markup: html },
  );
  await page.keyboard.press('ControlOrMeta+C');
  await page.keyboard.press('ControlOrMeta+V');
}

/** Prints the page, and gives the PDF's text and its number of pages. */
export async function printed(page: Page, path?: string) {
  const pdf = await page.pdf({ preferCSSPageSize: true, path });
  const { text, totalPages } = await extractText(new Uint8Array(pdf), { mergePages: true });
  return { text: fold(text), pages: totalPages };
}

/** Opens the record's sheet, and prints it. Before a key, wait for the form: it takes the cursor as it opens. */
export async function print(page: Page, path?: string, key?: 'Enter') {
  const sheet = page.getByRole('navigation', { name: '视图' }).getByRole('link', { name: '核算表' });
  await (key ? sheet.press(key) : sheet.click());
  await expect(page.getByRole('article')).toBeVisible();
  return printed(page, path);
}

/** Those of the texts that the sheet lacks. Both are folded, since a PDF has its own spaces and look-alikes. */
export const lacking = (sheet: { text: string }, texts: string[]) =>
  texts.filter((each) => !sheet.text.includes(fold(each)));

/** Opens the totals' other formats, and gives the choice of this name. */
export async function otherFormat(page: Page, name: string) {
  await button(page, '其他导出格式').click();
  return page.getByRole('menuitem', { name });
}

/** Opens the totals' summary sheet with its annex. */
export async function openSummaryWithAnnex(page: Page) {
  await link(page, '打印汇总表').click();
  await page.getByLabel('打印附表').check();
  await expect(page.getByRole('heading', { name: '附表', exact: true })).toBeVisible();
}
