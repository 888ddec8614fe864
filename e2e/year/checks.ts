import { read, utils } from '@e965/xlsx';
import { expect, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { getDocumentProxy } from 'unpdf';
import { lacking, link, printed } from '../support/actions';
import type { County } from './county';
import { dischargesOf, GAS, SEWAGE, sludgeOf } from './expected';

// What goes up, against `expected.ts`.

const CLASSES = {
  工业源: ['重点调查单位', '非重点调查单位'],
  农业源: ['种植业', '畜禽养殖业', '水产养殖业'],
  生活源: ['城镇生活污水', '农村生活污水', '生活及其他废气'],
  集中式污染治理设施: ['垃圾和危险废物处理厂', '污水处理厂'],
  移动源: ['机动车'],
};
const ALL_PARTS = Object.values(CLASSES).flat();
/** The summary's rows, each with the parts that it adds up. */
const ROWS: [string, string[]][] = [
  ...Object.entries(CLASSES).flatMap(([name, parts]) => [[name, parts], ...parts.map((part) => [part, [part]])]),
  ['合计', ALL_PARTS],
];
const SUBSTANCES = [
  '化学需氧量',
  '氨氮',
  '总氮',
  '总磷',
  '二氧化硫',
  '氮氧化物',
  '颗粒物',
  '挥发性有机物',
  SEWAGE,
  GAS,
  '氨',
];

function total(county: County, parts: string[], substance: string): number | undefined {
  const all = dischargesOf(county);
  const figures = parts.flatMap((part) => all[part]?.[substance] ?? []);
  return figures.length > 0 ? figures.reduce((sum, each) => sum + each) : undefined;
}

const SCALES = { 吨: 1, 万立方米: 1e-4, 万标立方米: 1e-4 };

/** A shown figure is the expected one to three decimals, and has no star. */
function expectShown(text: string, expected: number | undefined, unit: string, what: string) {
  if (expected === undefined) return expect(text, what).toBe('—');
  const shown = Number(text.replace(/[,※\s]/g, ''));
  return expect(Math.abs(shown - expected * SCALES[unit]), `${what}: ${text} ${unit}`).toBeLessThan(0.000_501);
}

const cellsOf = (page: Page, table: string) =>
  page
    .locator(`${table} tr`)
    .evaluateAll((rows: HTMLTableRowElement[]) =>
      rows.map((row) => [...row.cells].map((cell) => cell.innerText.trim())),
    );

export async function expectAllDone(page: Page) {
  await link(page, '首页').click();
  const statuses = ALL_PARTS.map((part) => (part === '水产养殖业' ? '不涉及' : '已完成'));
  await expect(page.getByRole('table', { name: '填报清单' }).locator('.tag')).toHaveText(statuses);
  await expect(page.getByText('已完成 10/10 项')).toBeVisible();
}

export async function expectOverview(page: Page, county: County) {
  await expect(page.getByRole('region', { name: '各污染物' })).toContainText('共 33 条记录');
  const rows = new Map((await cellsOf(page, '.totals-pollutants')).map((row) => [row[0], row]));
  for (const substance of SUBSTANCES) {
    const [, unit, , , discharged] = rows.get(substance) ?? [];
    expectShown(discharged, total(county, ALL_PARTS, substance), unit, substance);
  }
  expectShown(rows.get('污泥')[2], sludgeOf(county), '吨', '污泥');
}

/** Its figures are unrounded. */
export function expectWorkbook(file: Buffer, county: County) {
  const [[title], , head, ...rows] = utils.sheet_to_json<never[]>(read(file).Sheets.汇总表, { header: 1 });
  expect(title).toContain(`${county.year} 年度`);
  const substances = head.slice(1, -1).map((each) => each.split('（')[0]);
  expect(new Set(substances)).toEqual(new Set(SUBSTANCES));
  for (const [at, [name, parts]] of ROWS.entries()) {
    const [label, ...cells] = rows[at];
    expect(label.trim()).toMatch(new RegExp(`^${name}`));
    for (const [column, substance] of substances.entries()) {
      const expected = total(county, parts, substance);
      if (expected === undefined) expect(cells[column], name + substance).toBe('—');
      else expect(cells[column] / expected, name + substance).toBeCloseTo(1, 10);
    }
  }
}

/** Each cell of the sheet is right, and the PDF has each of its rows. */
export async function expectSummary(page: Page, county: County, path: string) {
  await expect(page.getByRole('article')).toContainText(`核算年度：${county.year}`);
  const [head, ...rows] = await cellsOf(page, '.totals-cross');
  const columns = head.slice(1).map((each) => each.split(/\s+/));
  expect(columns.map(([substance]) => substance).sort()).toEqual([...SUBSTANCES].sort());
  expect(rows.map(([label]) => label.split('（')[0])).toEqual(ROWS.map(([name]) => name));
  for (const [at, [name, parts]] of ROWS.entries()) {
    for (const [column, [substance, unit]] of columns.entries()) {
      expectShown(rows[at][column + 1], total(county, parts, substance), unit, name + substance);
    }
  }
  const sheet = await printed(page, path);
  const signatures = ['单位负责人', '汇总人', '审核人', '盖章'];
  expect(lacking(sheet, [...rows.map((row) => row.join(' ')), ...signatures])).toEqual([]);
  expect(sheet.text).not.toContain('部分合计');
  const pdf = await getDocumentProxy(new Uint8Array(readFileSync(path)));
  const { width, height } = (await pdf.getPage(1)).getViewport({ scale: 1 });
  expect([sheet.pages, width > height]).toEqual([1, true]);
}
