import { expect, test } from '@playwright/test';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { serve } from './support/app';

// The build lowers syntax only, and the compiler lets `.at` and all the DOM's newest through. So the built file,
// which holds our libraries too, is searched for what came after Chromium 87.

const NEWER_METHODS =
  'findLast findLastIndex toSorted toReversed toSpliced isWellFormed toWellFormed randomUUID throwIfAborted ' +
  'showPicker checkVisibility isSubsetOf isSupersetOf isDisjointFrom symmetricDifference';
const NEWER_GLOBALS =
  'structuredClone Object.hasOwn Object.groupBy Map.groupBy Array.fromAsync Iterator.from Promise.withResolvers ' +
  'Promise.try RegExp.escape URL.parse AbortSignal.timeout AbortSignal.any AbortSignal.abort';
const anyOf = (names: string) => `(?:${names.replaceAll('.', '\\.').replaceAll(' ', '|')})`;
// Some of our own classes have an `at` too, so the built-in is told by its index.
const NEWER_SCRIPT = new RegExp(
  `\\.at\\((?:-|\\d+\\))|\\.${anyOf(NEWER_METHODS)}\\(|\\b${anyOf(NEWER_GLOBALS)}\\b`,
  'g',
);
const NEWER_STYLE =
  /:(?:has|is|where)\(|@(?:layer|container)|aspect-ratio|scrollbar-gutter|color-mix|[{;]overflow[-xy]*:clip|\d[dsl]v[hw]/g;

const uses = (code: string, pattern: RegExp) =>
  Array.from(code.matchAll(pattern), ({ index }) => code.slice(Math.max(0, index - 40), index + 40));

test('the built file uses nothing that Chromium 87 lacks', () => {
  const page = readFileSync('dist/chanpaiwu.html', 'utf8');
  const styles = /<style rel="stylesheet".*?<\/style>/s.exec(page)?.[0] ?? '';
  expect(styles).toContain('--accent');
  expect(uses(page, NEWER_SCRIPT)).toEqual([]);
  expect(uses(styles, NEWER_STYLE)).toEqual([]);
});

for (const [build, file] of [
  ['single file', 'chanpaiwu.html'],
  ['PWA', 'index.html'],
]) {
  for (const lacking of ['window.BigInt', 'Promise.any', 'window.Promise']) {
    test(`the ${build} tells a browser without ${lacking} that it is too old @slow`, async ({ page }, info) => {
      // Such a browser cannot parse the app either, so here it is not run. The page's own check is.
      const copy = info.outputPath(file);
      cpSync('dist', info.outputDir, { recursive: true });
      const html = readFileSync(copy, 'utf8')
        .replace('<script type="module"', '<script type="text/plain"')
        .replace('</title>', `</title><script>var kept = ${lacking}; ${lacking} = undefined</script>`)
        .replace(/<\/body>\s*<\/html>\s*$/, `<script>${lacking} = kept</script>$&`);
      writeFileSync(copy, html);
      const server = await serve(info.outputDir);
      await page.goto(build === 'PWA' ? server.url : pathToFileURL(copy).href);
      server.stop();
      await expect(page.locator('p:visible')).toHaveText([/当前浏览器太旧.*请换用 Chrome 87.*Firefox 96/s]);
    });
  }
}

test('without locks, as before Firefox 96, the served app opens and only offers no updates @slow', async ({ page }) => {
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  await page.addInitScript('delete Navigator.prototype.locks');
  const server = await serve('dist');
  await page.goto(server.url);
  await page.getByRole('link', { name: '帮助' }).click();
  await expect(page).toHaveTitle(/帮助|使用说明/);
  server.stop();
  expect(errors).toEqual([]);
});
