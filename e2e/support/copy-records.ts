import type { Page } from '@playwright/test';

/** Stores so many copies of the only record, each with a unit of its own, far quicker than any import could. */
export async function copyOnlyRecord(page: Page, copies: number) {
  await page.evaluate(async (count) => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const database = await done(indexedDB.open('chanpaiwu'));
    const transaction = database.transaction(['record', 'subject'], 'readwrite');
    const [records, subjects] = ['record', 'subject'].map((name) => transaction.objectStore(name));
    const [[record], [subject]] = await Promise.all([done(records.getAll()), done(subjects.getAll())]);
    for (let at = 0; at < count; at++) {
      const id = String(at).padStart(6, '0');
      const body = { ...subject.body, name: `第${at}村`, censusCode: `${subject.body.region}1${id.slice(1)}` };
      subjects.add({ ...subject, id: `unit${id}`, body });
      const input = { ...record.body.input, population: String(150 + (at % 211)) };
      records.add({ ...record, id: `record${id}`, body: { ...record.body, subjectId: `unit${id}`, input } });
    }
    await new Promise((resolve) => transaction.addEventListener('complete', resolve));
    database.close();
  }, copies);
  await page.reload();
}
