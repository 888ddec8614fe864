import type { Page } from '@playwright/test';

/** All rows of one of the database's stores, read past the app. */
export async function rowsOf(page: Page, store: string) {
  const json = await page.evaluate(
    (name) =>
      new Promise<string>((done) => {
        const opening = indexedDB.open('chanpaiwu');
        opening.addEventListener('success', () => {
          const reading = opening.result.transaction(name).objectStore(name).getAll();
          reading.addEventListener('success', () => done(JSON.stringify(reading.result)));
          opening.result.close();
        });
      }),
    store,
  );
  return JSON.parse(json);
}

/** Writes rows past the app, as another version of it or a damaged disk would have. The page is then reloaded. */
export async function putRows(page: Page, stores: Record<string, unknown[]>) {
  await page.evaluate(
    (json) =>
      new Promise((done) => {
        const rows: Record<string, unknown[]> = JSON.parse(json);
        const opening = indexedDB.open('chanpaiwu');
        opening.addEventListener('success', () => {
          const writing = opening.result.transaction(Object.keys(rows), 'readwrite');
          for (const [name, each] of Object.entries(rows)) for (const row of each) writing.objectStore(name).put(row);
          writing.addEventListener('complete', done);
          opening.result.close();
        });
      }).then(() => undefined),
    JSON.stringify(stores),
  );
  await page.reload();
}

/** Goes to one of the app's addresses, with the state that a link would carry. */
export async function visit(page: Page, route: string, state?: unknown) {
  await page.evaluate(([hash, usr]) => history.pushState({ usr, key: 'visit', idx: 1 }, '', hash), [
    `#${route}`,
    state,
  ] as const);
  await page.reload();
}

/** From now until it reloads, the page's writes fail as they do on a full disk. */
export const fillDisk = (page: Page) =>
  page.evaluate(() => {
    const full = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
    Object.assign(IDBObjectStore.prototype, { put: full, add: full });
  });

/** The picker gives a folder of the origin's private file system. Its permission lapses with the page. */
export async function mockFolderPicker(page: Page) {
  await page.addInitScript(() => {
    let permission = 'prompt';
    const grant = async () => (permission = 'granted');
    Object.assign(FileSystemHandle.prototype, { queryPermission: async () => permission, requestPermission: grant });
    window.showDirectoryPicker = async () => {
      await grant();
      return (await navigator.storage.getDirectory()).getDirectoryHandle('U盘', { create: true });
    };
  });
  await page.reload();
}
