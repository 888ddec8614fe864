import type { Collection, Table } from 'dexie';

/** Processes a long list one chunk at a time, in order. */
export async function inChunks<T>(
  items: readonly T[],
  size: number,
  work: (chunk: T[], start: number) => PromiseLike<unknown>,
): Promise<void> {
  for (let start = 0; start < items.length; start += size) {
    // oxlint-disable-next-line no-await-in-loop -- one part in memory at a time
    await work(items.slice(start, start + size), start);
  }
}

export async function inSequence<T>(items: Iterable<T>, work: (item: T) => PromiseLike<unknown>): Promise<void> {
  // oxlint-disable-next-line no-await-in-loop -- each waits for the one before
  for (const item of items) await work(item);
}

/** Reads a query's rows a page at a time. `after` selects the rows that follow an id, ordered by id. */
export async function inPages<T extends { readonly id: string }>(
  size: number,
  after: (id: string) => Collection<T, string>,
  visit: (page: T[]) => unknown,
): Promise<void> {
  const read = (id: string) => after(id).limit(size).toArray();
  let next: PromiseLike<T[]> | undefined = read('');
  while (next) {
    // oxlint-disable-next-line no-await-in-loop -- each page starts where the last ended
    const page: T[] = await next;
    const last = page[size - 1];
    // The database fetches the next page while this one is visited.
    next = last && read(last.id);
    // oxlint-disable-next-line no-await-in-loop -- two pages in memory at a time
    await visit(page);
  }
}

/** Ends the task, so that the page can respond. Never call it inside a transaction, which would end too. */
function yieldToPage(): Promise<void> {
  // A timer would wait a second while the window is hidden.
  const { port1, port2 } = new MessageChannel();
  return new Promise((resume) => {
    port1.addEventListener('message', () => {
      port1.close();
      resume();
    });
    port1.start();
    port2.postMessage(0, []);
  });
}

/** Visits each item, and yields now and then if they are many. */
export function forEachYielding<T>(items: readonly T[], visit: (item: T) => unknown, perTask = 2000): Promise<void> {
  return inChunks(items, perTask, async (chunk) => {
    if (items.length > perTask) await yieldToPage();
    for (const item of chunk) visit(item);
  });
}

const SCAN_PAGE_SIZE = 2000;

/** Filters a table by a test that has no index. Reading pages is several times faster than a cursor. */
export async function scan<T extends { readonly id: string }>(
  table: Table<T, string>,
  predicate: (row: T) => boolean,
): Promise<T[]> {
  const found: T[] = [];
  await inPages(
    SCAN_PAGE_SIZE,
    (id) => table.where(':id').above(id),
    (page) => found.push(...page.filter(predicate)),
  );
  return found;
}
