import { expect, type Page } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { link } from './actions';
import { manyVillages, villageTable } from './tables';

export interface Unit {
  readonly name: string;
  readonly region?: string;
  readonly township?: string;
  readonly censusCode?: string;
  readonly method?: string;
  readonly input: object;
  /** Anything else that its record holds. */
  readonly record?: object;
}

const CHUNK = 5000;

/** Runs in the page. */
async function store([projectId, project, units, start, total]: readonly [
  string,
  object | undefined,
  Unit[],
  number,
  number,
]) {
  const opening = indexedDB.open('chanpaiwu');
  await new Promise((done) => opening.addEventListener('success', done));
  const transaction = opening.result.transaction(
    ['project', 'subject', 'record', 'revisions', 'settings'],
    'readwrite',
  );
  const newId = () =>
    Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(16).padStart(8, '0')).join('');
  const time = 1_700_000_000_000;
  const put = (kind: string, id: string, body: object, createdAt = time) => {
    const head = newId();
    transaction.objectStore('revisions').put({ id: head, kind, entity: id, parents: [], author: '', time, body });
    const row = { id, body, version: 1, heads: [head], isDraft: false, isDeleted: false, createdAt, updatedAt: time };
    transaction.objectStore(kind).put(row);
    return id;
  };
  if (project) {
    put('project', projectId, project, Date.now());
    transaction.objectStore('settings').put({ key: 'project', value: projectId });
  }
  units.forEach(({ method = 'census.village', input, record, ...unit }, at) => {
    const subjectId = put('subject', newId(), { region: '330782', censusCode: '', creditCode: '', ...unit });
    const body = { projectId, subjectId, outlet: '', method, input, overrides: {}, ...record };
    put('record', newId(), body, time + (start + at) / total);
  });
  await new Promise((done, fail) => {
    transaction.addEventListener('complete', done);
    transaction.addEventListener('abort', () => fail(transaction.error));
  });
  opening.result.close();
}

/** Puts a project straight into the database, as an import would leave it, and makes it the current one. */
export async function fillProject(page: Page, units: Unit[], { year = '2023', region = '', name = '' } = {}) {
  await expect(page.getByRole('navigation', { name: '主导航' })).toBeVisible();
  const projectId = Math.random().toString(16).slice(2).padEnd(32, '0');
  for (let start = 0; start === 0 || start < units.length; start += CHUNK) {
    const project = start === 0 ? { name, year, region, overrides: {} } : undefined;
    // As text, which crosses to the page many times faster.
    const given = JSON.stringify([projectId, project, units.slice(start, start + CHUNK), start, units.length]);
    await page.evaluate(`(${store.toString()})(JSON.parse(${JSON.stringify(given)}))`);
  }
  await page.reload();
  return projectId;
}

export const villageInput = (households: number, population: number | string) => ({
  households: `${households}`,
  population: `${population}`,
  excreta: { reused: `${households}` },
  drainage: { water: `${households}` },
});

/** Fills the current project with made-up villages through the import page, by way of a CSV written to `file`. */
export async function importVillages(page: Page, count: number, file: string) {
  writeFileSync(file, villageTable('', manyVillages(count)).buffer);
  await link(page, '导入').click();
  await page.setInputFiles('.import-drop input', file);
  await page.locator('.import-preview[aria-busy=false] .button-primary').click();
  await page.locator('.ant-alert-success').waitFor();
}
