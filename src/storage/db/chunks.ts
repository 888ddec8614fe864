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

/**
 * Visits all that a query finds, a page at a time. `read` gives up to `size` items that follow the last one read.
 * A visit that gives false ends it, and then it gives false too.
 */
export async function inPages<T>(
  size: number,
  read: (last: T | undefined) => PromiseLike<readonly T[]>,
  visit: (item: T) => unknown,
): Promise<boolean> {
  let last: T | undefined;
  do {
    // oxlint-disable-next-line no-await-in-loop -- each page starts where the last ended
    const page = await read(last);
    if (page.some((item) => visit(item) === false)) return false;
    last = page[size - 1];
  } while (last !== undefined);
  return true;
}

/** Ends the task, so that the page can answer the user. Not within a transaction, which would end too. */
function breathe(): Promise<void> {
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

/** Visits each item, and breathes now and then if they are many. */
export function inBreaths<T>(items: readonly T[], visit: (item: T) => void): Promise<void> {
  return inChunks(items, VISITS, async (chunk) => {
    if (items.length > VISITS) await breathe();
    for (const item of chunk) visit(item);
  });
}
