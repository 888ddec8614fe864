import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Plugin, PluginOption } from 'vite';
import { viteSingleFile } from 'vite-plugin-singlefile';

export const SINGLE_FILE = 'chanpaiwu.html';

/** Reuses the page's only script as its worker, so that the file contains the engine only once. */
const ownScriptWorker: Plugin = {
  name: 'own-script-worker',
  enforce: 'pre',
  config: () => ({
    define: { 'import.meta': '{}' },
    // On file:// a worker cannot be a module.
    build: { modulePreload: false, rolldownOptions: { output: { format: 'iife' } } },
  }),
  transformIndexHtml: { order: 'pre', handler: (html) => html.replace('/app/main.tsx', '/app/single-file.ts') },
  resolveId: (id) => (id === './tasks?worker' ? resolve('src/worker/own-script.ts') : undefined),
};

/** Renames the page to `SINGLE_FILE`, and inlines its icon. */
const singleFilePage: Plugin = {
  name: 'single-file-page',
  enforce: 'post',
  transformIndexHtml(html) {
    const icon = `data:image/svg+xml,${encodeURIComponent(readFileSync('public/icon.svg', 'utf8'))}`;
    return html.replace(/href="\.?\/icon\.svg"/, `href="${icon}"`);
  },
  generateBundle(_, bundle) {
    const page = bundle['index.html'];
    if (page?.type !== 'asset') throw new Error('The build made no page');
    this.emitFile({ type: 'asset', fileName: SINGLE_FILE, source: page.source });
    delete bundle['index.html'];
  },
};

export const singleFile = (): PluginOption => [ownScriptWorker, viteSingleFile(), singleFilePage];
