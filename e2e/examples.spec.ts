import type { Page } from '@playwright/test';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extractText } from 'unpdf';
import { fold } from '../src/engine/calc/text';
import { button, input, lacking, link, saved } from './support/actions';
import { expect, test } from './support/app';

const CASES = readdirSync('src/engine/methods')
  .map((family) => `src/engine/methods/${family}/examples.cases.json`)
  .flatMap((file) => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : []));
const ROUNDS = CASES.filter(({ place }) => place);
const MADE_UP = CASES.filter(({ place }) => !place);
const countOf = (rounds: typeof CASES) => new Set(rounds.map(({ id }) => id)).size;
const VERDICTS = { same: '一致', rounding: '手册修约', coefficient: '系数与表不同', misprint: '手册印错' };
const CHECKS = { within: '在范围内', below: '低于下限', above: '高于上限' };
/** How many of each unit make a tonne or a cubic metre. */
const PER_UNIT = { 克: 1e6, 千克: 1e3, 吨: 1, 立方米: 1, 万立方米: 1e-4, 万标立方米: 1e-4 };

const stage = (page: Page) => page.getByRole('complementary', { name: '讲解' });
const view = (page: Page, name: string) => page.getByRole('navigation', { name: '视图' }).getByRole('link', { name });
const amount = (figure: string, unit: string) => Number(figure.replace(/,/g, '')) / PER_UNIT[unit];

async function open(page: Page, title: string, name = '逐步讲解') {
  await link(page, '培训').click();
  await page.getByRole('listitem').filter({ hasText: title }).getByRole('link', { name }).click();
}

/** Yields the rounds of each example in the course's order, with that example open. */
async function* eachExample(page: Page, rounds: typeof CASES) {
  await link(page, '培训').click();
  const cards = page.getByRole('heading', { level: 3 });
  await expect(cards).toHaveCount(countOf(CASES));
  const course = (await cards.allTextContents())
    .map((heading) => /^例 (\d+)\s(.*)$/.exec(heading))
    .map(([, number, title]) => ({ number: Number(number), first: rounds.find((each) => each.title === title) }))
    .filter(({ first }) => first)
    .sort((a, b) => a.number - b.number);
  for (const [at, { number, first }] of course.entries()) {
    if (number === 1) await link(page, '开始学习：例 1').click();
    else if (course[at - 1]?.number === number - 1)
      await stage(page)
        .getByRole('link', { name: /下一例/ })
        .click();
    else await open(page, first.title);
    yield rounds.filter(({ id }) => id === first.id);
  }
  await link(page, '‹ 目录').click();
  await page.reload();
  await expect(page.getByText(`已学完 ${countOf(rounds)} / ${countOf(CASES)}`)).toBeVisible();
}

async function playRound(page: Page) {
  const beat = page.getByTestId('beat');
  await expect(beat).toHaveText(/^1 \//);
  const count = Number((await beat.innerText()).split('/')[1]);
  for (let at = 2; at <= count; at++) {
    await page.keyboard.press('ArrowRight');
    // Polled at each frame: an assertion's slower retries would add a minute over some 450 beats.
    await page.waitForFunction(
      (text) => document.querySelector('[data-testid=beat]')?.textContent === text,
      `${at} / ${count}`,
    );
  }
}

/** Checks the last beat against the round's case: every result that the manual prints or the case asks for, and every check. */
async function expectOutcomes(page: Page, { expect: { results, checks = {} }, printed = [], asks = [], name, record }) {
  const shown = await stage(page)
    .locator('[data-result]')
    .evaluateAll((all) =>
      all.map((each) => [each.dataset.result, ...each.querySelector('strong').innerText.split(' ')]),
    );
  // A case has the factory's totals, which are a stage's too if it is the only one.
  const keyOf = (id: string) => (record.input.stages?.length > 1 ? id : id.replace('stages.0.', ''));
  const totals = shown.filter(([id]) => !keyOf(id).startsWith('stages.'));
  const wanted = new Set([...printed.map(({ line }) => keyOf(line)).filter((key) => key in results), ...asks]);
  expect(new Set(totals.map(([id]) => keyOf(id))), name).toEqual(wanted);
  const pairs = totals.map(([id, figure, unit]) => [amount(figure, unit), results[keyOf(id)]]);

  for (const [key, { low, high, verdict }] of Object.entries<Record<string, never>>(checks)) {
    const cells = await stage(page).locator(`[data-check="${key}"] > *`).allInnerTexts();
    const unit = /（(.+)）/.exec(cells[0])[1];
    expect(cells[4], name).toBe(CHECKS[verdict]);
    pairs.push([amount(cells[1], unit), low], [amount(cells[3], unit), high]);
  }
  expect(pairs.length, name).toBeGreaterThan(0);
  expect(
    pairs.filter(([actual, exact]) => !(Math.abs(actual - exact) <= exact * 5e-4)),
    name,
  ).toEqual([]);
}

test("the manuals' examples play to their results, and each printed figure has its verdict @slow", async ({ page }) => {
  test.slow();
  for await (const rounds of eachExample(page, ROUNDS)) {
    for (const [index, round] of rounds.entries()) {
      if (index > 0) await page.keyboard.press('ArrowRight');
      await expect(stage(page)).toContainText(round.story);
      await playRound(page);
      await expectOutcomes(page, round);
    }

    await view(page, '对照手册').click();
    const rows = page.locator('[data-line]');
    const printed = rounds.flatMap((round) => round.printed);
    await expect(rows).toHaveCount(printed.length);
    const judged = await rows.evaluateAll((all) =>
      all.map((row) =>
        [
          row.dataset.line,
          /[\d.]+/.exec(row.querySelector('q').textContent)[0],
          row.querySelector('.tag').textContent,
        ].join(),
      ),
    );
    expect(judged.sort()).toEqual(
      printed.map(({ line, figure, verdict }) => [line, figure.split(' ')[0], VERDICTS[verdict]].join()).sort(),
    );
    await page.goBack();
  }
});

test('each made-up example plays to its results, marked in every view, and cannot be copied @slow', async ({
  page,
}) => {
  test.slow();
  await link(page, '培训').click();
  await expect(page.getByRole('listitem').filter({ hasText: '虚构，含系数' })).toHaveCount(MADE_UP.length);
  await expect(link(page, '对照手册')).toHaveCount(countOf(ROUNDS));
  for await (const [round] of eachExample(page, MADE_UP)) {
    await expect(stage(page)).toContainText(round.story);
    await playRound(page);
    await expectOutcomes(page, round);
    for (const name of ['改数试算', '讲义']) {
      await view(page, name).click();
      await expect(view(page, name)).toHaveAttribute('aria-current', 'page');
      await expect(page.getByText('数据和系数均为教学编写')).toBeVisible();
      await expect(page.getByText(/对照手册|按手册取值|复制到|存为系数包/)).toHaveCount(0);
    }
    await page.goBack();
    await page.goBack();
  }
});

test('made-up hourly data can be changed, and no address leads to a manual @slow', async ({ page }) => {
  await open(page, '缺了 10 个小时', '改数试算');
  await page.locator('[name="readings.1.concentrations.so2"]').fill('60');
  await expect(page.getByRole('complementary', { name: '变化' })).toContainText(/26\.55.*27\.56/);
  await page.goto(page.url().replace('what-if', 'compare'));
  await expect(view(page, '逐步讲解')).toHaveAttribute('aria-current', 'page');
  await page.getByRole('switch', { name: '投影' }).click();
  await expect(page.getByText('虚构，含系数')).toBeInViewport({ ratio: 1 });
});

test("按手册取值 reaches the manual's figures, or points at the step that slips @slow", async ({ page }) => {
  await open(page, '自来水厂的氨氮', '对照手册');
  await page.getByRole('switch', { name: '按手册取值' }).click();
  await expect(page.locator('[data-line="stages.0.discharged.nh3n"]')).toContainText(/1,735\.89.*1,749\.28.*相符/);

  await open(page, '一个行政村', '对照手册');
  await page.getByRole('switch', { name: '按手册取值' }).click();
  await expect(page.getByRole('region', { name: '不相符的步骤' })).toContainText(
    /2,820\.017.*365 × 3\.71.*手册印作 2294\.198/,
  );
  await expect(page.locator('[data-line="generated.wastewater.farmland"]')).toContainText('前步有误');
});

test('a change moves the results and is reset, and only a copy becomes a record', async ({ page }) => {
  await open(page, '简易填埋场的渗滤液', '改数试算');
  const leachate = page.getByRole('row', { name: /^渗滤液产生量/ });
  await input(page, 'waste').fill('30000');
  await expect(leachate).toContainText(/45,000.*22,500.*−50%/);
  await input(page, 'waste').fill('很多');
  await expect(leachate).toContainText('待更正');
  await button(page, '恢复原例').click();
  await expect(input(page, 'waste')).toHaveValue('60000');
  await expect(leachate).toContainText('不变');
  await link(page, '记录').click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('记录');
  await expect(page.getByText('简易填埋场')).toHaveCount(0);

  await open(page, '简易填埋场的渗滤液', '改数试算');
  await input(page, 'waste').fill('30000');
  await link(page, '复制到当前项目').click();
  await expect(input(page, '@subject.name')).toHaveValue('');
  await input(page, '@subject.name').fill('东郊填埋场');
  await saved(page);
  await view(page, '核算表').click();
  await expect(page.getByRole('article')).toContainText(/东郊填埋场.*梅州.*22,500/);
});

test('the projector mode has large type, and keeps its buttons on the screen @slow', async ({ page }) => {
  await open(page, '一个行政村');
  await page.getByRole('switch', { name: '投影' }).click();
  for (const [width, height, least] of [
    [1024, 768, 24],
    [1920, 1080, 36],
  ]) {
    await page.setViewportSize({ width, height });
    await expect(link(page, '下一页')).toBeInViewport({ ratio: 1 });
    const letter = await page.locator('.stage-story').evaluate((story) => {
      const range = document.createRange();
      range.setStart(story.firstChild, 0);
      range.setEnd(story.firstChild, 1);
      return range.getBoundingClientRect().width;
    });
    expect(letter).toBeGreaterThan(least);
  }
  await page.keyboard.press('PageDown');
  await expect(page.getByTestId('beat')).toHaveText(/^2 \//);
  await expect(link(page, '首页')).toBeHidden();
  await link(page, '‹ 目录').click();
  await expect(link(page, '首页')).toBeVisible();
});

test('a handout prints both rounds @slow', async ({ page }, info) => {
  await open(page, '先不通过', '讲义');
  await expect(page.getByRole('article')).toBeVisible();
  const pdf = await page.pdf({ preferCSSPageSize: true, path: info.outputPath('handout.pdf') });
  const { text } = await extractText(new Uint8Array(pdf), { mergePages: true });
  const wanted = ['培训讲义', '12,912.24', '低于下限', '核查之后', '8,751.24', '在范围内', '手册修约'];
  expect(lacking({ text: fold(text) }, wanted)).toEqual([]);
});

test('an example plays where nothing can be stored @slow', async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
  await page.reload();
  await open(page, '例 12');
  await playRound(page);
  await expect(stage(page)).toContainText('1,288.34');
  await link(page, '‹ 目录').click();
  await expect(page.getByText('学习进度现在无法保存')).toBeVisible();
});
