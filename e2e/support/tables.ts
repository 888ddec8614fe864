import { expect, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { HEAD, madeUpVillages, VILLAGES_IN_COUNTY } from '../bench/villages/made-up';
import { link } from './actions';

type Cell = string | number;

export const csv = (name: string, rows: readonly (readonly Cell[])[]) => ({
  name,
  mimeType: 'text/csv',
  buffer: Buffer.from(rows.map((row) => `${row.join()}\n`).join('')),
});

/** A row of form S102 in which every household has a dry toilet and drains to water. */
export function villageRow(code: Cell, name: string, households: Cell, population: Cell): Cell[] {
  const only = (at: number, length: number) => Array.from({ length }, (_, each) => (each === at ? households : 0));
  return [code, name, households, population, ...only(1, 2), ...only(0, 6), ...only(1, 6)];
}

export const villageTable = (name: string, rows: readonly (readonly Cell[])[]) => csv(name, [HEAD, ...rows]);

/** Seeded villages, in counties that the manual classifies. */
export function manyVillages(count: number) {
  const codes =
    readFileSync('coefficients/regions/divisions.csv', 'utf8').match(
      /^(?!4403|500103|[78]|\d\d90)\d{4}(?!00)\d\d(?=,)/gm,
    ) ?? [];
  const counties = codes.slice(0, Math.ceil(count / VILLAGES_IN_COUNTY)).map((code) => ({ code, coefficients: [] }));
  return madeUpVillages(counties).slice(0, count);
}

export const preview = (page: Page) => page.getByRole('group', { name: '预览' });

export async function dropTables(page: Page, files: Parameters<Page['setInputFiles']>[1]) {
  await link(page, '导入').click();
  await page.locator('.import-drop input[type=file]').setInputFiles(files);
  await expect(preview(page)).toHaveAttribute('aria-busy', 'false');
}

export async function confirmImport(page: Page, count: number) {
  await page.getByRole('button', { name: `导入 ${count.toLocaleString('en')} 条到` }).click();
  await expect(page.getByText(`已导入 ${count.toLocaleString('en')} 条记录`)).toBeVisible();
}

export const officeFiles = (...names: string[]) => names.map((name) => `src/files/import/fixtures/office/${name}`);
