import { expect, type Page } from '@playwright/test';
import { input, link, openNewForm } from '../support/actions';
import { SINGLE_FILE } from '../support/app';
import { rowsOf } from '../support/stored';
import { dropTables, villageTable } from '../support/tables';
import type { Shown } from './witness';

export async function readStores(page: Page) {
  const [records, subjects, revisions, listed, brought] = await Promise.all(
    ['record', 'subject', 'revisions', 'batches', 'brought'].map((store) => rowsOf(page, store)),
  );
  const byId = (rows) => new Map<string, (typeof records)[number]>(rows.map((row) => [row.id, row]));
  expect(
    brought.map(({ id }) => id),
    'what each batch brought',
  ).toEqual(listed.map(({ id }) => id));
  const batches = listed.map((batch, index) => ({ ...batch, revisions: brought[index].revisions }));
  return { records, batches, subjects: byId(subjects), revisions: byId(revisions) };
}

type Stores = Awaited<ReturnType<typeof readStores>>;

/** Nothing lacks a part, and no part is left over. */
export function checkWhole({ records, subjects, revisions, batches }: Stores): void {
  const rows = [...records, ...subjects.values()];
  const ids = new Set(rows.map(({ id }) => id));
  const named = [...rows.flatMap(({ heads }) => heads), ...batches.flatMap((batch) => batch.revisions)];
  expect({
    withoutUnit: records.filter(({ body }) => !subjects.has(body.subjectId)).length,
    unitsLeftOver: subjects.size - records.length,
    revisionsLacking: named.filter((id) => !revisions.has(id)).length,
    revisionsLeftOver: [...revisions.values()].filter(({ kind, entity }) => kind !== 'project' && !ids.has(entity))
      .length,
  }).toEqual({ withoutUnit: 0, unitsLeftOver: 0, revisionsLacking: 0, revisionsLeftOver: 0 });
}

/** The work during which one kill falls. */
export interface Job {
  prepare(page: Page): Promise<void>;
  work(page: Page): Promise<void>;
  /** Checks what a restart finds against what was shown. Says whether there is more than was shown. */
  check(page: Page, stores: Stores, shown: Shown): Promise<boolean>;
}

/** Types a new village, key by key. `pause` gives the time between two keys. */
export function typing(number: number, earlier: Stores, pause: () => number): Job {
  const answers = Object.entries({
    '@subject.name': `village-${number}`,
    households: `75${number}`,
    population: `2780${number}`,
    'excreta.reused': `25${number}`,
    'drainage.sewer': `50${number}`,
  });
  const known = new Set(earlier.records.map(({ id }) => id));
  return {
    async prepare(page) {
      await page.goto(`${SINGLE_FILE}#/`);
      await openNewForm(page, '行政村');
    },
    async work(page) {
      for (const [name, text] of answers) {
        await input(page, name).focus();
        for (const key of text) await page.keyboard.press(key, { delay: pause() });
      }
    },
    async check(page, { records }, { values }) {
      const fresh = records.filter(({ id }) => !known.has(id));
      expect(values ? [1] : [0, 1], 'records made by typing').toContain(fresh.length);
      if (fresh.length === 0) return false;
      await page.goto(`${SINGLE_FILE}#/records/${fresh[0].id}/form`);
      let hasMore = false;
      for (const [name, text] of answers) {
        const [found, shown] = [await input(page, name).inputValue(), values?.[name] ?? ''];
        expect(found.slice(0, shown.length), `${name}, which was shown as saved`).toBe(shown);
        expect(found, `${name}, as far as it was typed`).toBe(text.slice(0, found.length));
        hasMore ||= found !== shown;
      }
      return hasMore;
    },
  };
}

export function importing(number: number, rows: readonly (readonly (string | number)[])[]): Job {
  const file = `第${number}批.csv`;
  return {
    async prepare(page) {
      await dropTables(page, villageTable(file, rows));
    },
    work: (page) => page.getByRole('button', { name: `导入 ${rows.length} 条到` }).click(),
    async check(page, { records, subjects, revisions, batches }, { imported }) {
      const own = records.filter(({ body }) => body.source?.file === file);
      const isThere = imported !== undefined || own.length > 0;
      const found = own
        .sort((a, b) => a.body.source.row - b.body.source.row)
        .map(({ body }) => [subjects.get(body.subjectId)?.body.name, body.input.households, body.input.population]);
      expect(found, file).toEqual(isThere ? rows.map((row) => row.slice(1, 4).map(String)) : []);
      // A revision for each record, and one for each unit.
      const logged = batches
        .filter(({ title }) => title === file)
        .map((batch) => batch.revisions.filter((id) => revisions.get(id)?.kind !== 'project').length);
      expect(logged, `the entry of ${file}`).toEqual(isThere ? [2 * rows.length] : []);
      if (isThere) {
        await link(page, '导入').click();
        await expect(page.getByRole('row', { name: file })).toContainText(`${rows.length} 条`);
      }
      return isThere && imported === undefined;
    },
  };
}

/** What a later restart must find again. Leaving a record seals it, which changes its heads and not its contents. */
export const contentsOf = ({ records, subjects, batches }: Stores): Map<string, string> =>
  new Map([...records, ...subjects.values(), ...batches].map((row) => [row.id, JSON.stringify(row.body ?? row)]));
