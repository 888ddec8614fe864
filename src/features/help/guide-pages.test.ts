import { readdirSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';

test('the pictures add at most 130 KB to the app', () => {
  const folder = 'src/features/help/pictures';
  const sizes = readdirSync(folder).map((name) => statSync(`${folder}/${name}`).size);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(130_000);
});
