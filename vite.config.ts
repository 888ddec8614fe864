import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import type { Plugin, UserConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { viteSingleFile } from 'vite-plugin-singlefile';
import { defineConfig } from 'vitest/config';

const SINGLE_FILE = 'chanpaiwu.html';

/** Changes whenever a formula or a table does, so that cached results can never outlive them. */
function engineVersion(): string {
  const hash = createHash('sha256');
  for (const folder of ['src/engine', 'coefficients']) {
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
      /(?<!\.test|\.cases)\.(ts|csv|json)$/.test(file),
    );
    for (const file of files.sort()) hash.update(readFileSync(join(folder, file)));
  }
  return hash.digest('hex').slice(0, 12);
}

/** Names the one-file build, and puts its icon inside it. */
function singleFilePage(): Plugin {
  const icon = `data:image/svg+xml,${encodeURIComponent(readFileSync('public/icon.svg', 'utf8'))}`;
  return {
    name: 'single-file-page',
    enforce: 'post',
    transformIndexHtml: (html) => html.replace(/href="\.?\/icon\.svg"/, `href="${icon}"`),
    generateBundle(_, bundle) {
      const page = bundle['index.html'];
      if (page?.type !== 'asset') throw new Error('The build made no page');
      this.emitFile({ type: 'asset', fileName: SINGLE_FILE, source: page.source });
      delete bundle['index.html'];
    },
  };
}

function pwa(disable: boolean): Plugin[] {
  return VitePWA({
    disable,
    // A new build waits until every tab of the old one is closed: nothing is reloaded under a user.
    registerType: 'prompt',
    injectRegister: false,
    workbox: {
      globPatterns: ['**/*.{js,css,html,svg,png}'],
      globIgnores: [SINGLE_FILE],
      navigateFallbackDenylist: [/chanpaiwu\.html/],
      clientsClaim: true,
      maximumFileSizeToCacheInBytes: 4 * 1024 * 1024,
    },
    manifest: {
      name: '产排污核算',
      short_name: '产排污核算',
      description: '按官方系数手册核算污染物产生量和排放量，不联网也能用。',
      lang: 'zh-CN',
      theme_color: '#14587a',
      background_color: '#f4f5f6',
      icons: [192, 512].map((size) => ({ src: `icon-${size}.png`, sizes: `${size}x${size}`, type: 'image/png' })),
    },
  });
}

const commandLine: UserConfig = {
  publicDir: false,
  ssr: { noExternal: true },
  build: { ssr: 'src/cli/main.ts', outDir: 'lib', target: 'node20' },
};

// `vite build` makes the PWA; `--mode single` adds the one-file build to it; `--mode cli` bundles `calc`.
export default defineConfig(({ mode }) => {
  if (mode === 'cli') return commandLine;
  const isSingle = mode === 'single';
  return {
    base: './',
    publicDir: isSingle ? false : 'public',
    define: { ENGINE_VERSION: JSON.stringify(engineVersion()) },
    plugins: [react(), pwa(isSingle), isSingle && [viteSingleFile(), singleFilePage()]],
    build: { target: 'chrome86', emptyOutDir: !isSingle, chunkSizeWarningLimit: 4000 },
    // Drafts belong to an address, so another port would look like an empty database.
    preview: { port: 4610, strictPort: true },
    test: { include: ['src/**/*.test.ts'], testTimeout: 60_000 },
  };
});
