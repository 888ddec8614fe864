import type { Table } from 'dexie';
import { inPages } from './chunks';

const PAGE = 2000;

/** The rows that pass a test for which there is no index. A page at a time is several times quicker than a cursor. */
export async function scan<T extends { readonly id: string }>(
  table: Table<T, string>,
  passes: (row: T) => boolean,
): Promise<T[]> {
  const found: T[] = [];
  await inPages(
    PAGE,
    (id) => table.where(':id').above(id),
    (page) => found.push(...page.filter(passes)),
  );
  return found;
}
