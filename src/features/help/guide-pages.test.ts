import { readdirSync, readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { GUIDE_PAGES } from './guide-pages';

test('each button or field that the guide names is still in the app', () => {
  const source = readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.tsx?$/.test(path) && !/\.test\.|guide-pages/.test(path))
    .map((path) => readFileSync(`src/${path}`, 'utf8'))
    .join();
  const names = JSON.stringify(GUIDE_PAGES).match(/(?<=【).*?(?=】)/g);
  expect(names.length).toBeGreaterThan(50);
  expect(names.filter((name) => !source.includes(name))).toEqual([]);
});

test('the pictures add at most 130 KB to the app', () => {
  const folder = 'src/features/help/pictures';
  const sizes = readdirSync(folder).map((name) => statSync(`${folder}/${name}`).size);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(130_000);
});
