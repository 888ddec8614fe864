import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import app from './vite.config.ts';

const files = ['src', 'lint'].flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.test.ts'))
    .map((file) => `${folder}/${file.replaceAll('\\', '/')}`),
);

/** Loading the engine takes longer than most files' tests do, so those with no database and no mock share one copy. */
const canShare = (file: string): boolean =>
  /^src\/(engine|files|cli)\//.test(file) && !/indexeddb|\/storage\/|\bvi\./.test(readFileSync(file, 'utf8'));

export default defineConfig((environment) => ({
  ...app(environment),
  test: {
    testTimeout: 60_000,
    expect: { requireAssertions: true },
    projects: [
      { extends: true, test: { name: 'shared', include: files.filter(canShare), isolate: false } },
      { extends: true, test: { name: 'isolated', include: files.filter((file) => !canShare(file)) } },
    ],
  },
}));
