import type { Page } from '@playwright/test';
import { extractText } from 'unpdf';
import { fold } from '../src/engine/calc/text';
import { lacking } from './support/actions';
import { expect, test } from './support/app';
import { fillProject, type Unit, villageInput } from './support/fill-project';
import { EXAMPLE_UNITS, MACHINE_SHOP, MEASURED_STACK, OTHER_TOPICS, PLASTICS_WORKS } from './support/sheets';
import { putRows, rowsOf, visit } from './support/stored';

const SIGNATURES = ['单位负责人', '统计负责人', '填表人', '审核人', '联系电话', '日期', '单位（盖章）'];

/** Stores the units, and gives their records in the same order. */
async function store(page: Page, units: Unit[]) {
  await fillProject(page, units);
  return (await rowsOf(page, 'record')).sort((a, b) => a.createdAt - b.createdAt);
}

async function openSheet(page: Page, id: string) {
  await visit(page, `/records/${id}/sheet`);
  await expect(page.getByRole('article')).toBeVisible();
}

async function printPages(page: Page, name: string) {
  const pdf = await page.pdf({ preferCSSPageSize: true, path: test.info().outputPath(`${name}.pdf`) });
  return (await extractText(new Uint8Array(pdf))).text.map((text) => ({ text: fold(text) }));
}

test("page one of every topic's sheet has its results and the lines to sign @slow", async ({ page }) => {
  const units = [...EXAMPLE_UNITS, ...OTHER_TOPICS];
  await visit(page, '/print', { ids: (await store(page, units)).map(({ id }) => id) });
  await expect(page.locator('output')).toContainText(`共 ${units.length} 份`, { timeout: 60_000 });
  await page.getByLabel('按工段核算的单位打印附页').check();
  const sheets = await page.getByRole('article').evaluateAll((articles) =>
    articles.map((article) => ({
      name: article.querySelector('.sheet-head td')?.textContent ?? '',
      result: article.querySelector('.sheet-signed .unbroken .matrix td.number')?.textContent ?? '',
    })),
  );
  const pages = await printPages(page, 'all');
  const firstPages = pages.filter(({ text }) => text.includes('本单位第1页'));
  expect(firstPages).toHaveLength(units.length);
  for (const [index, { name, result }] of sheets.entries()) {
    expect.soft(result, name).toMatch(/\d/);
    expect.soft(lacking(firstPages[index], [name, result, ...SIGNATURES]), name).toEqual([]);
    const isAnnexNext = pages[pages.indexOf(firstPages[index]) + 1]?.text.includes(fold('附页 系数和计算过程'));
    expect.soft(firstPages[index].text.includes('后有附页'), name).toBe(isAnnexNext);
  }

  await expect(page.locator('.sheet .table td:empty')).toHaveCount(0);
  const formulas = await page.locator('.sheet-figures').allTextContents();
  expect(formulas.filter((text) => /[−+×] 0%?(?![.\d])|[=(] ?0%? [+×]/.test(text))).toEqual([]);
  expect(pages.map(({ text }) => text).join()).not.toMatch(/软件没有|本机没有|未收录|undefined|nan/);
});

test('a plastics works prints on one page, and its annex is remembered and agrees in units', async ({ page }) => {
  const [{ id }] = await store(page, [PLASTICS_WORKS]);
  await openSheet(page, id);
  const alone = await printPages(page, 'plastics');
  expect(alone).toHaveLength(1);
  const row = '光催化+活性炭吸附 80% 24%* 1 DA001 3,240 777.6 2,462.4';
  const total = '挥发性有机物 千克 10,740 2,254.162 8,485.838 5,587.838 2,898';
  expect(lacking(alone[0], [row, total, '以非甲烷总烃计', '通行做法', '0.02 × 100', ...SIGNATURES])).toEqual([]);
  expect(alone[0].text).not.toMatch(/草稿|附页/);

  await page.getByLabel('打印附页').check();
  await expect.poll(() => rowsOf(page, 'settings')).toContainEqual({ key: 'factoryAnnex', value: 'true' });
  await page.reload();
  await expect(page.getByLabel('打印附页')).toBeChecked();
  const [first, ...annex] = await printPages(page, 'annex');
  expect(lacking(first, ['后有附页', total, ...SIGNATURES])).toEqual([]);
  const working = ['= 3,240 − 777.6 = 2,462.4 千克', '产生量 × (1 − 收集效率)'];
  expect(lacking({ text: annex.map(({ text }) => text).join() }, working)).toEqual([]);
});

test("ammonia has its own formula's symbols, and a list that is cut short keeps its main answers", async ({ page }) => {
  const fertiliser = { current: 180, base: 200 };
  const coefficients = { tn: { crop: 5, orchard: 4 }, nh3: { crop: 20, orchard: 10 } };
  const input = { sownArea: 1e6, orchardArea: 2e5, nitrogen: fertiliser, coefficients, source: '示例' };
  const vehicle = { count: 100, coefficients: { nox: 500, pm: 20, vocs: 300 } };
  const fleet = Array.from({ length: 25 }, (_, at) => ({ ...vehicle, type: `${at}` }));
  const [crops, vehicles] = await store(page, [
    { name: '浙江省', region: '330000', method: 'agriculture.crops', input },
    { name: '金华市', region: '330700', method: 'mobile.vehicles', input: { fleet, source: '示例' } },
  ]);
  await openSheet(page, crops.id);
  await expect(page.getByRole('row', { name: /^氨排放量/ })).toContainText('Q = (Ag × eg + Ay × ey)');
  await expect(page.getByRole('row', { name: /^总氮排放量/ })).toContainText('Qj = (Ag × egj + Ay × eyj)');
  await openSheet(page, vehicles.id);
  await page.getByLabel('打印附页').uncheck();
  const pages = await printPages(page, 'vehicles');
  expect(pages).toHaveLength(1);
  expect(lacking(pages[0], ['车型 24，保有量 100 辆。其余明细从略', ...SIGNATURES])).toEqual([]);
});

test('a machine shop with a measured stack prints on one page', async ({ page }) => {
  const [shop] = await store(page, [MACHINE_SHOP]);
  await putRows(page, { record: [{ ...shop, id: 'stack', body: { ...shop.body, ...MEASURED_STACK } }] });
  await openSheet(page, shop.id);
  const pages = await printPages(page, 'shop');
  expect(pages).toHaveLength(1);
  // The stack's 590.4 kg, and the 194.4 kg that the paint booth does not collect.
  const texts = ['焊丝用量 5 吨', '2023-11-15', '非甲烷总烃 吨 0.5904', '0.7848', ...SIGNATURES];
  expect(lacking(pages[0], texts)).toEqual([]);
  expect(pages[0].text).not.toContain('草稿');
});

test('long lists go to the annex, and a long grid is signed beside its totals @slow', async ({ page }) => {
  const fleet = Array.from({ length: 40 }, (_, at) => ({ type: `车型${at}`, count: 100, coefficients: { nox: 500 } }));
  const stages = Array.from({ length: 12 }, () => MACHINE_SHOP.input.stages).flat();
  const [vehicles, shop, county] = await store(page, [
    { name: '金华市', region: '330700', method: 'mobile.vehicles', input: { fleet, source: '示例' } },
    { ...MACHINE_SHOP, input: { stages } },
    { name: '义乌市', method: 'census.county', input: { source: '汇总本项目的行政村记录' } },
    ...Array.from({ length: 60 }, (_, at) => ({ name: `第${at}村`, input: villageInput(100 + at, 300 + at) })),
  ]);
  await openSheet(page, vehicles.id);
  const [first, second] = await printPages(page, 'vehicles');
  expect(lacking(first, ['机动车（40 项）：见附页', '氮氧化物 2', ...SIGNATURES])).toEqual([]);
  expect(lacking(second, ['车型0 100 500'])).toEqual([]);

  await openSheet(page, county.id);
  expect(lacking((await printPages(page, 'county'))[0], ['已计入（60 条）', '核算结果', ...SIGNATURES])).toEqual([]);

  await openSheet(page, shop.id);
  const pages = await printPages(page, 'shop');
  expect(pages).toHaveLength(2);
  expect(lacking(pages[1], ['挥发性有机物 23.328', ...SIGNATURES])).toEqual([]);
});
