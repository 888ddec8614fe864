import { expect, test } from 'vitest';
import { METHODS, TOPICS } from '.';

const sources = Object.entries(
  import.meta.glob<string>(
    ['/src/**/*.{ts,tsx}', '!/src/engine/methods/**', '!**/*.test.ts', '!**/testing.ts', '!**/fixtures/**'],
    { eager: true, query: '?raw', import: 'default' },
  ),
);

test("no source outside this folder has a method's id as a string", () => {
  expect(sources.length).toBeGreaterThan(100);
  const found = sources.flatMap(([path, text]) =>
    METHODS.filter(({ id }) => ["'", '"', '`'].some((quote) => text.includes(quote + id + quote))).map(
      ({ id }) => `${path}: ${id}`,
    ),
  );
  expect(found).toEqual([]);
});

test('no two methods, and no two topics, share an id', () => {
  for (const ids of [METHODS.map(({ id }) => id), TOPICS.map(({ topic }) => topic.id)]) {
    expect(ids).toEqual([...new Set(ids)]);
  }
});
