import { type BrowserContext, test } from '@playwright/test';
import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { viteSingleFile } from 'vite-plugin-singlefile';
import { enterVillage } from '../support/actions';
import { serve, SINGLE_FILE } from '../support/app';
import { median } from '../support/median';

// Prints timings, and asserts none.

const RUNS = 9;
const BARE = `<!doctype html><meta charset="utf-8"><html lang="zh-CN"><div id="root"></div><script type="module">
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
createRoot(document.getElementById('root')).render(createElement('h1', { id: 'bare' }, '请选择核算对象'));
</script>`;

/** From the start of navigation to the end of the first frame that holds the element, in a new tab. */
async function timeToShow(context: BrowserContext, url: string, selector: string) {
  const page = await context.newPage();
  await (await context.newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate: 4 });
  await page.addInitScript((wanted) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(wanted)) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => console.log(`shown ${performance.now()}`)));
    });
    observer.observe(document, { childList: true, subtree: true });
  }, selector);
  const shown = page.waitForEvent('console', { predicate: (said) => said.text().startsWith('shown'), timeout: 60_000 });
  await page.goto(url);
  const took = Number((await shown).text().split(' ')[1]);
  await page.close();
  return took;
}

test('start to a usable home page, with the CPU slowed four times', async ({ context }, info) => {
  test.setTimeout(600_000);
  const root = info.outputPath('bare');
  mkdirSync(root);
  writeFileSync(join(root, 'index.html'), BARE);
  const common = { root, base: './', configFile: false, logLevel: 'error' } as const;
  await build({ ...common, build: { outDir: 'served' } });
  await build({ ...common, plugins: [viteSingleFile()], build: { outDir: 'single' } });
  const [app, bare] = [await serve(), await serve(join(root, 'served'))];

  const builds = [
    ['PWA', app.url, bare.url],
    ['single file', SINGLE_FILE, pathToFileURL(join(root, 'single/index.html')).href],
  ] as const;
  for (const [name, ours, theirs] of builds) {
    const first = await context.newPage();
    await first.goto(ours);
    if (name === 'PWA') await first.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
    await enterVillage(first, '东升村');
    await first.close();
    const times = { ours: [] as number[], theirs: [] as number[] };
    for (let run = 0; run < RUNS; run++) {
      times.ours.push(await timeToShow(context, ours, '.topic-start'));
      times.theirs.push(await timeToShow(context, theirs, '#bare'));
    }
    const [a, b] = [median(times.ours), median(times.theirs)];
    console.log(`${name}: ${Math.round(a)} ms, a bare React page ${Math.round(b)} ms, ratio ${(a / b).toFixed(1)}`);
  }
  console.log(`the single file is ${(statSync('dist/chanpaiwu.html').size / 1e6).toFixed(2)} MB`);
  app.stop();
  bare.stop();
});
