import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { database } from './database';
import { invalidateQueries, onStorageChange, subscribeToQuery } from './live-query';

const setting = async (key) => (await database.settings.get(key))?.value;
const nested = async (key, depth) => (depth === 0 ? await setting(key) : await nested(key, depth - 1));

async function both() {
  return [await nested('project', 3), await nested('author', 3)];
}

test('a query that is no async function still follows what it reads after an await', async () => {
  await database.settings.put({ key: 'project', value: 'p' });
  const seen = [];
  const unsubscribe = subscribeToQuery(
    () => both(),
    (value) => seen.push(value),
    expect.unreachable,
  );
  await expect.poll(() => seen, { timeout: 4000 }).toEqual([['p', undefined]]);
  await database.settings.put({ key: 'author', value: '普查员甲' });
  await expect.poll(() => seen[1], { timeout: 4000 }).toEqual(['p', '普查员甲']);
  unsubscribe();
}, 15_000);

test('a listener hears which keys were written, and of an invalidation, until it unsubscribes', async () => {
  const heard = [];
  const stop = onStorageChange((changedIn) => heard.push([changedIn('settings'), changedIn('record')]));
  await database.settings.put({ key: 'author', value: '普查员乙' });
  await expect.poll(() => heard).toEqual([[['author'], []]]);
  invalidateQueries();
  stop();
  invalidateQueries();
  expect(heard.slice(1)).toEqual([['all', 'all']]);
});
