import 'fake-indexeddb/auto';
import { liveQuery } from 'dexie';
import { expect, test, vi } from 'vitest';
import { database } from './database';
import { useLiveQuery } from './live-query';

// The hook without React: it gives the observable that a component would subscribe to.
vi.mock('dexie-react-hooks', () => ({ useLiveQuery: (query) => liveQuery(query) }));

const setting = async (key) => (await database.settings.get(key))?.value;
const nested = async (key, depth) => (depth === 0 ? await setting(key) : await nested(key, depth - 1));

async function both() {
  return [await nested('project', 3), await nested('author', 3)];
}

test('a query that is no async function still follows what it reads after an await', async () => {
  await database.settings.put({ key: 'project', value: 'p' });
  const seen = [];
  const subscription = useLiveQuery(() => both()).subscribe((value) => seen.push(value));
  await expect.poll(() => seen, { timeout: 4000 }).toEqual([['p', undefined]]);
  await database.settings.put({ key: 'author', value: '普查员甲' });
  await expect.poll(() => seen[1], { timeout: 4000 }).toEqual(['p', '普查员甲']);
  subscription.unsubscribe();
}, 15_000);
