import { defineConfig } from '@playwright/test';
import { findOrInstallBrowser, LEAN_FLAGS } from './e2e/support/browser';

export default defineConfig({
  testDir: 'e2e',
  projects: [
    { name: 'tests', testMatch: '*.spec.ts' },
    { name: 'bench', testMatch: '*.bench.ts', workers: 1 },
    { name: 'pictures', testMatch: '*.pictures.ts', workers: 1 },
  ],
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1366, height: 768 },
    locale: 'zh-CN',
    actionTimeout: 15_000,
    // Workers load this file again, and take the browser that the first load found.
    launchOptions: { executablePath: (process.env.CHROMIUM_PATH ??= findOrInstallBrowser()), args: LEAN_FLAGS },
  },
});
