import { defineConfig } from '@playwright/test';

export default defineConfig({
  testMatch: 'kills.ts',
  outputDir: '../../test-results/soak',
  timeout: 0,
  expect: { timeout: 60_000 },
  reporter: 'list',
});
