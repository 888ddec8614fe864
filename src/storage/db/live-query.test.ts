import 'fake-indexeddb/auto';
import { expect, test, vi } from 'vitest';
import { database } from './database';
import { invalidateQueries, onStorageChange, subscribe } from './live-query';

const setting = async (key) => (await database.settings.get(key))?.value;
const nested = async (key, depth) => (depth === 0 ? await setting(key) : await nested(key, depth - 1));

async function both() {
  return [await nested('project', 3), await nested('author', 3)];
}

test('a query that is no async function still follows what it reads after an await', async () => {
  await database.settings.put({ key: 'project', value: 'p' });
  const seen = [];
  const unsubscribe = subscribe(
    () => both(),
    (value) => seen.push(value),
    expect.unreachable,
  );
  await expect.poll(() => seen, { timeout: 4000 }).toEqual([['p', undefined]]);
  await database.settings.put({ key: 'author', value: '普查员甲' });
  await expect.poll(() => seen[1], { timeout: 4000 }).toEqual(['p', '普查员甲']);
  unsubscribe();
}, 15_000);

test('a listener hears of writes to its own tables, and of an invalidation, until it unsubscribes', async () => {
  const [ofSettings, ofRecords] = [vi.fn<() => void>(), vi.fn<() => void>()];
  const stops = [onStorageChange(ofSettings, ['settings']), onStorageChange(ofRecords, ['record'])];
  await database.settings.put({ key: 'author', value: '普查员乙' });
  await expect.poll(() => ofSettings).toHaveBeenCalled();
  expect(ofRecords).not.toHaveBeenCalled();
  invalidateQueries();
  expect(ofRecords).toHaveBeenCalledTimes(1);
  for (const stop of stops) stop();
  invalidateQueries();
  expect(ofRecords).toHaveBeenCalledTimes(1);
});
