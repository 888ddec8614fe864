import type { Table } from 'dexie';
import { inChunks } from './chunks';

const PAGE = 2000;

/** The rows that pass a test for which there is no index. A page at a time is several times quicker than a cursor. */
export async function scan<T>(table: Table<T, string>, passes: (row: T) => boolean): Promise<T[]> {
  const found: T[] = [];
  await inChunks(await table.toCollection().primaryKeys(), PAGE, async (keys) => {
    const page = table.where(':id').between(keys[0], keys[keys.length - 1], true, true);
    found.push(...(await page.toArray()).filter(passes));
  });
  return found;
}
