import type { Collection } from 'dexie';

/** Works through a long list a part at a time, in order. */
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

/** Works through a list one item at a time, in order. */
export async function inTurn<T>(items: Iterable<T>, work: (item: T) => PromiseLike<unknown>): Promise<void> {
  // oxlint-disable-next-line no-await-in-loop -- each waits for the one before
  for (const item of items) await work(item);
}

/** Reads all that a query finds, a page at a time. `after` gives the rows that follow an id, in the order of their ids. */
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

/** Ends the task, so that the page can answer the user. Not within a transaction, which would end too. */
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

const VISITS = 5000;

/** Visits each item, and yields now and then if they are many. */
export function forEachYielding<T>(items: readonly T[], visit: (item: T) => void): Promise<void> {
  return inChunks(items, VISITS, async (chunk) => {
    if (items.length > VISITS) await yieldToPage();
    for (const item of chunk) visit(item);
  });
}
