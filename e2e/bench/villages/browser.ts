import { chromium, type LaunchOptions, type Page } from '@playwright/test';
import { rmSync } from 'node:fs';
import { link } from '../../support/actions';
import { SINGLE_FILE } from '../../support/app';
import { timer } from '../../support/stopwatch';
import { VILLAGES_IN_COUNTY } from './made-up';

/** Seconds to write the stored units, records and revisions to a new database of the same stores and indexes. */
const bareWrite = (page: Page) =>
  page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const names = ['subject', 'record', 'revisions'];
    const app = await done(indexedDB.open('chanpaiwu'));
    const rows = await Promise.all(names.map((name) => done(app.transaction(name).objectStore(name).getAll())));
    const opening = indexedDB.open('bare');
    opening.addEventListener('upgradeneeded', () => {
      for (const name of names) {
        const model = app.transaction(name).objectStore(name);
        const store = opening.result.createObjectStore(name, { keyPath: model.keyPath });
        for (const index of [...model.indexNames].map((each) => model.index(each)))
          store.createIndex(index.name, index.keyPath, { multiEntry: index.multiEntry });
      }
    });
    const bare = await done(opening);
    const start = performance.now();
    const writing = bare.transaction(names, 'readwrite', { durability: 'strict' });
    names.forEach((name, at) => {
      const store = writing.objectStore(name);
      for (const row of rows[at]) store.add(row);
    });
    await new Promise((resolve, reject) => {
      writing.addEventListener('complete', resolve);
      writing.addEventListener('abort', () => reject(writing.error));
    });
    return (performance.now() - start) / 1000;
  });

export interface Scene {
  readonly csv: string;
  readonly villages: number;
  /** The code of one of the file's counties. */
  readonly county: string;
  /** A folder for the browser, which keeps its database on the disk, as a user's does. It is deleted afterwards. */
  readonly profile: string;
}

/** Takes a file of villages to the totals in a new profile, and then opens a county's record in a fresh page. */
export async function inBrowser(options: LaunchOptions, { csv, villages, county: code, profile }: Scene) {
  const context = await chromium.launchPersistentContext(profile, {
    ...options,
    viewport: { width: 1366, height: 768 },
  });
  context.setDefaultTimeout(900_000);
  const page = await context.newPage();
  const click = (selector: string) => () =>
    page.evaluate((each) => document.querySelector<HTMLElement>(each)?.click(), selector);
  try {
    await page.goto(SINGLE_FILE);
    await link(page, '导入').click();
    await page.locator('.import-drop').waitFor();
    let timed = await timer(page);
    const preview = await timed(() => page.setInputFiles('.import-drop input', csv), {
      selector: '.import-preview[aria-busy=false]',
    });
    const storing = await timed(click('.import-preview .button-primary'), {
      selector: '.ant-alert-success',
      text: `已导入 ${villages.toLocaleString('en')} 条记录`,
    });
    const totals = await timed(() => page.evaluate(() => (location.hash = '#/totals?substance=cod&flow=generated')), {
      selector: '.totals table',
    });
    const headline = await page.locator('.totals-headline').innerText();

    await page.goto('about:blank');
    await page.goto(`${SINGLE_FILE}#/training`);
    await link(page, '记录').waitFor();
    timed = await timer(page);
    const county = await timed(
      () => page.evaluate((hash) => (location.hash = hash), `#/new/county/form?region=${code}`),
      { selector: '.linked h3', text: `已计入 ${VILLAGES_IN_COUNTY} 个` },
    );

    await page.goto('about:blank');
    await page.goto(`${SINGLE_FILE}#/training`);
    return { preview, storing, totals, headline, county, bareWrite: await bareWrite(page) };
  } finally {
    await context.close();
    rmSync(profile, { recursive: true, force: true });
  }
}
