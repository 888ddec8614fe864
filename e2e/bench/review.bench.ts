import { chromium, type Page, test } from '@playwright/test';
import { link } from '../support/actions';
import { SINGLE_FILE } from '../support/app';
import { importVillages } from '../support/fill-project';
import { median } from '../support/median';

// Prints timings, and asserts none. The browser keeps its database on the disk, as a user's does.

const VILLAGES = Number(process.env.VILLAGES ?? 50_000);
const ROUNDS = Number(process.env.ROUNDS ?? 5);

const ROWS = '.record-table tr[aria-rowindex]';
const SETTLED = '.records[aria-busy=false]';
const TOTALS = '.totals table';

/** A click, a choice, or a text typed and entered, on the element with this selector. Or else an address to go to. */
interface Act {
  readonly hash?: string;
  readonly on?: string;
  readonly value?: string;
}

/** By the page's own clock: the time from the act until each selector in turn is on show, and the longest task. */
function timed(page: Page, act: Act, ...selectors: string[]) {
  return page.evaluate(
    async ([{ hash, on, value }, awaited]) => {
      let longest = 0;
      const observer = new PerformanceObserver((list) => {
        longest = Math.max(longest, ...list.getEntries().map(({ duration }) => duration));
      });
      observer.observe({ entryTypes: ['longtask'] });
      const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
      const start = performance.now();
      const element = document.querySelector<HTMLElement>(on ?? 'body');
      if (hash) location.hash = hash;
      else if (value === undefined) element?.click();
      else {
        // React hears a value only if it is set past its own property.
        Reflect.set(Object.getPrototypeOf(element), 'value', value, element);
        element?.dispatchEvent(new Event('change', { bubbles: true }));
        element?.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }));
      }
      const times: number[] = [];
      for (const selector of awaited) {
        do await frame();
        while (!document.querySelector(selector));
        times.push(performance.now() - start);
      }
      await new Promise((done) => setTimeout(done, 300));
      observer.disconnect();
      return { times, longest };
    },
    [act, selectors] as const,
  );
}

const bareGetAll = (page: Page) =>
  page.evaluate(async () => {
    const opening = indexedDB.open('chanpaiwu');
    await new Promise((done) => opening.addEventListener('success', done));
    const start = performance.now();
    const reading = opening.result.transaction('record').objectStore('record').getAll();
    // The rows are unpacked only when they are first asked for.
    await new Promise((done) => reading.addEventListener('success', () => done(reading.result.length)));
    opening.result.close();
    return performance.now() - start;
  });

const ms = (time: number) => `${Math.round(time)} ms`;
const longestText = (longest: number) => `longest task ${longest ? ms(longest) : 'under 50 ms'}`;

test('opening and working in a large project', async ({ launchOptions }, info) => {
  test.setTimeout(3_600_000);
  const profile = process.env.PROFILE ?? info.outputPath('profile');
  const context = await chromium.launchPersistentContext(profile, {
    ...launchOptions,
    viewport: { width: 1366, height: 768 },
  });
  context.setDefaultTimeout(1_800_000);
  const page = await context.newPage();
  /** A fresh page holds nothing in memory, so only the stored cache is warm. */
  const afresh = async () => {
    await page.goto('about:blank');
    await page.goto(`${SINGLE_FILE}#/training`);
    await link(page, '记录').waitFor();
    await page.waitForTimeout(1000);
  };
  const report = async (title: string, act: Act, ...selectors: string[]) => {
    const { times, longest } = await timed(page, act, ...selectors);
    console.log(`${title}: ${ms(times[times.length - 1])}, ${longestText(longest)}`);
  };

  await afresh();
  if ((await page.getByLabel('当前项目').count()) === 0)
    await importVillages(page, VILLAGES, info.outputPath('全省.csv'));
  await afresh();
  await report('first list, working out what the cache lacks', { hash: '#/records' }, SETTLED);

  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    await afresh();
    const bare = await bareGetAll(page);
    await afresh();
    const list = await timed(page, { hash: '#/records' }, ROWS, SETTLED);
    await afresh();
    rounds.push({ bare, list, totals: await timed(page, { hash: '#/totals' }, TOTALS) });
  }
  const bare = median(rounds.map((each) => each.bare));
  console.log(`bare getAll of ${VILLAGES} records: ${ms(bare)} (medians of ${ROUNDS})`);
  for (const [title, key, at] of [
    ['list, rows on show', 'list', 0],
    ['list, with duplicates and outliers found', 'list', 1],
    ['totals', 'totals', 0],
  ] as const) {
    const [time, longest] = [
      median(rounds.map((each) => each[key].times[at])),
      median(rounds.map((each) => each[key].longest)),
    ];
    console.log(`${title}: ${ms(time)}, ${(time / bare).toFixed(2)} × getAll, ${longestText(longest)}`);
  }

  await report('list again, from the totals', { hash: '#/records' }, ROWS);
  await page.locator(SETTLED).waitFor();
  await report('sort by name', { on: 'th.column-name button' }, SETTLED);
  await report('filter by state', { on: '.records input[value=complete]' }, SETTLED);
  await report('first search in pinyin', { on: '.search', value: 'shili77' }, SETTLED);
  await report('second search', { on: '.search', value: '' }, SETTLED);
  await report('choose all', { on: 'th.column-tick input' }, '.chosen-bar strong');
  await report('start editing', { on: '.filters-end input' }, '.cell-input');
  await report(
    'an edit, until its row shows the new state',
    { on: 'td.number input', value: '多' },
    `${ROWS} .tag-incomplete`,
  );
  await report(
    'mend it',
    { on: 'td.number input', value: '500' },
    '[aria-rowindex="2"] .tag:not(.tag-incomplete):not(.tag-pending)',
  );
  await report('who has reported', { hash: '#/roster' }, '.roster[aria-busy=false]');
  await context.close();
});
