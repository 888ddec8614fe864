import type { Page } from '@playwright/test';
import { EventEmitter } from 'node:events';
import { createServer } from 'node:http';

/** The form's values beside 已保存, by their fields, or the count beside 已导入. */
export interface Shown {
  readonly values?: Readonly<Record<string, string>>;
  readonly imported?: number;
}

/** In the page. The request blocks it, so nothing is painted that the witness has not heard of. */
function reportShown(address: string): void {
  let last = '';
  function shown(): Shown | undefined {
    const imported = /已导入 (\d+) 条/.exec(document.querySelector('.ant-alert-success')?.textContent ?? '');
    if (imported) return { imported: Number(imported[1]) };
    if (!document.querySelector('[data-testid=save-status]')?.textContent?.includes('已保存')) return undefined;
    const fields = [...document.querySelectorAll<HTMLElement>('[data-field]')];
    return { values: Object.fromEntries(fields.map((at) => [at.dataset.field, at.querySelector('input')?.value])) };
  }
  new MutationObserver(() => {
    const report = JSON.stringify(shown());
    if (!report || report === last) return;
    last = report;
    const request = new XMLHttpRequest();
    request.open('POST', address, false);
    request.send(report);
  }).observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
}

/** In the page or a worker. It blocks nothing, so that a write runs as it does for a user. */
function reportWrites(): void {
  const writing = new WeakSet<IDBTransaction>();
  for (const name of ['put', 'add'] as const) {
    const original = IDBObjectStore.prototype[name];
    IDBObjectStore.prototype[name] = function (...parameters) {
      if (['record', 'subject', 'revisions'].includes(this.name) && !writing.has(this.transaction)) {
        writing.add(this.transaction);
        console.debug('write began');
        for (const end of ['complete', 'abort']) {
          this.transaction.addEventListener(end, () => console.debug('write ended'), { capture: true });
        }
      }
      return original.apply(this, parameters);
    };
  }
}

/** Hears what a page shows and writes, as it happens. It emits `shown`, `began` and `ended`. */
export class Witness extends EventEmitter {
  shown: Shown = {};
  isWriting = false;
  private readonly server = createServer((request, response) => {
    const pieces: Buffer[] = [];
    request.on('data', (piece) => pieces.push(piece));
    request.on('end', () => {
      this.shown = JSON.parse(Buffer.concat(pieces).toString());
      // A blocked page may not yet have said that the write has ended.
      this.isWriting = false;
      this.emit('shown');
      response.writeHead(204, { 'Access-Control-Allow-Origin': '*' }).end();
    });
  });

  async watch(page: Page): Promise<void> {
    await new Promise<void>((done) => this.server.listen(0, '127.0.0.1', done));
    const address = this.server.address();
    page.on('console', (message) => {
      const [, event] = /^write (began|ended)$/.exec(message.text()) ?? [];
      if (!event) return;
      this.isWriting = event === 'began';
      this.emit(event);
    });
    await page.evaluate(reportShown, `http://127.0.0.1:${typeof address === 'object' && address?.port}/`);
    await page.evaluate(reportWrites);
    await Promise.all(page.workers().map((worker) => worker.evaluate(reportWrites)));
  }

  close(): void {
    this.server.closeAllConnections();
    this.server.close();
  }
}
