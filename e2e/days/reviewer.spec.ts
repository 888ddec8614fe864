import { read, utils } from '@e965/xlsx';
import type { Browser, Page } from '@playwright/test';
import { extractText } from 'unpdf';
import { fold } from '../../src/engine/calc/text';
import { HEAD } from '../bench/villages/made-up';
import { button, fill, input, lacking, link, otherFormat, paste, saved, showOnePage, start } from '../support/actions';
import { expect, SINGLE_FILE, test } from '../support/app';
import { backUp, change, confirmMerge, downloadBy, mergeFile, openFile, signAs } from '../support/backups';
import { fillProject, type Unit, villageInput } from '../support/fill-project';
import { expectSoundPage, OLD_LAPTOP } from '../support/sound-page';
import { confirmImport, csv, dropTables, preview, villageRow } from '../support/tables';

// Every village has dry toilets only, so that its COD is its people × 22.6 g a day × 365. The factory's coefficient is
// made up.

test.use({ viewport: OLD_LAPTOP });
test.describe.configure({ timeout: 600_000 });

const COUNTY = '330782';
const village = (name: string, township: string, people: number) => ({
  name,
  township,
  input: villageInput(100, people),
});
const brewed = { substance: 'cod', coefficient: 0.4, unit: '千克/千升-产品', source: '编造的示例' };
const LAST_YEAR = [
  village('东升村', '佛堂镇', 300),
  village('北坡村', '上溪镇', 300),
  { name: '青山啤酒厂', method: 'industry.coefficient', input: { stages: [{ output: 100_000, lines: [brewed] }] } },
];

const table = (township: string, rows: [code: string, name: string, people: number | string][]) =>
  csv(`${township}.csv`, [
    [...HEAD, '乡镇'],
    ...rows.map(([code, name, people]) => [...villageRow(code, name, 100, people), township]),
  ]);
const ROSTER = csv('名录.csv', [
  ['乡镇', '村名'],
  ...Object.entries({
    佛堂镇: ['东升村', '西河村'],
    上溪镇: ['北坡村'],
    赤岸镇: ['南山村', '溪头村'],
    义亭镇: ['石塔村', '后宅村', '前店村'],
  }).flatMap(([township, names]) => names.map((name) => [township, name])),
]);
const PACK = csv('啤酒.csv', [
  '工段名称 产品名称 原料名称 工艺名称 规模等级 污染物指标 单位 产污系数 末端治理技术 平均去除效率（%）'.split(' '),
  ['酿造', '啤酒', '麦芽', '回收酵母', '所有规模', '化学需氧量', '克/千升-产品', 8000, '厌氧+好氧', 95],
]);

const breakdown = (page: Page) => page.getByRole('region', { name: '构成' });
const headline = (page: Page) => page.locator('.totals-headline');
const rowsIn = (bytes: Buffer, name?: string) => {
  const { Sheets, SheetNames } = read(bytes);
  return utils.sheet_to_json<unknown[]>(Sheets[name ?? SheetNames[0]], { header: 1, defval: '' });
};

async function printed(page: Page, name: string) {
  const pdf = await page.pdf({ preferCSSPageSize: true, path: test.info().outputPath(`${name}.pdf`) });
  return { text: fold((await extractText(new Uint8Array(pdf), { mergePages: true })).text) };
}

/** The second colleague starts from the first one's backup, and both then change one village. */
async function colleaguesBackups(browser: Browser) {
  async function laptop(author: string, units?: Unit[]) {
    const page = await (await browser.newContext({ offline: true })).newPage();
    await page.goto(SINGLE_FILE);
    if (units) await fillProject(page, units, { year: '2023', region: COUNTY });
    await signAs(page, author);
    return page;
  }
  async function handIn(page: Page) {
    const file = await backUp(page);
    await page.context().close();
    return file;
  }
  const first = await laptop('普查员甲', [village('东升村', '佛堂镇', 300), village('西河村', '佛堂镇', 400)]);
  const second = await laptop('普查员乙');
  await mergeFile(second, await backUp(first));
  await change(first, '东升村', { population: '310' });
  await change(second, '东升村', { population: '320' });
  return [
    await handIn(first),
    await handIn(second),
    await handIn(await laptop('普查员丙', [village('北坡村', '上溪镇', 380)])),
  ];
}

async function openProject(page: Page) {
  await fillProject(page, LAST_YEAR, { year: '2022', region: COUNTY });
  await link(page, '项目').click();
  await button(page, '新建项目').click();
  await page.getByLabel('核算年度').fill('2023');
  await page.getByRole('dialog').getByLabel('地区').fill(COUNTY);
  await page.getByLabel('核算年度').focus();
  await expectSoundPage(page, '01 新建项目');
  await button(page, '保存').click();
  await expect(page.getByRole('region', { name: /^2023/ })).toContainText(/当前项目.*义乌市/);
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expectSoundPage(page, '02 项目');
}

async function mergeBackups(page: Page, [first, second, third]: Awaited<ReturnType<typeof colleaguesBackups>>) {
  for (const file of [first, third]) {
    await openFile(page, file);
    await expect(page.getByLabel(/^接收“/).locator('option:checked')).toContainText('2023');
    if (file === first) await expectSoundPage(page, '03 接收项目');
    await confirmMerge(page);
  }
  await openFile(page, second);
  await expect(page.getByText('冲突 1')).toBeVisible();
  await expectSoundPage(page, '03 合并前的预览');
  await confirmMerge(page);
  await expectSoundPage(page, '04 已合并');
  await link(page, '处理冲突').click();
  await expect(page.getByRole('region', { name: '东升村' })).toContainText(/普查员甲.*普查员乙.*310 人320 人/);
  await expectSoundPage(page, '05 冲突');
  await button(page, '全部采用另一版本').click();
  await expect(page.getByText('没有冲突。')).toBeVisible();
  await expect(page.getByLabel('当前项目').locator('option')).toHaveCount(2);
}

async function importTables(page: Page) {
  await dropTables(page, [
    table('赤岸镇', [
      ['330782101200', '南山村', 200],
      ['330782101201', '溪头村', '#REF!'],
    ]),
    table('义亭镇', [
      ['330782102200', '石塔村', 350],
      ['330782102201', '后宅村', '三百'],
    ]),
  ]);
  await expect(preview(page)).toContainText(/4 条为新增.*2 条有误/);
  await expect(page.getByRole('table', { name: '各行的问题' })).toContainText(/D3溪头村.*D3后宅村/);
  await expectSoundPage(page, '06 导入的预览');
  await confirmImport(page, 4);
  await expectSoundPage(page, '07 已导入');

  await link(page, '审核记录').click();
  await expect(page.locator('.records')).toHaveAttribute('aria-busy', 'false');
  await expect(page.getByRole('row', { name: /北坡村/ })).toContainText('比上年');
  await expectSoundPage(page, '08 记录');
  await page.getByText('未完成 2').click();
  await page.getByLabel('在表中修改').check();
  await page.getByLabel('溪头村的常住人口', { exact: true }).fill('250');
  await page.keyboard.press('Enter');
  await expect(page.getByText('未完成 1')).toBeVisible();
  await expectSoundPage(page, '09 在表中修改');
}

async function sendBack(page: Page) {
  await link(page, '上报情况和退回').click();
  await link(page, '导入名录').click();
  await page.locator('input[type=file]').setInputFiles(ROSTER);
  await expect(page.getByRole('region', { name: '预览' })).toContainText('读到 8 个单位');
  await expectSoundPage(page, '10 导入名录');
  await button(page, '导入名录').click();
  await button(page, '义亭镇').click();
  await expectSoundPage(page, '11 上报情况');
  expect((await printed(page, '上报情况表')).text).toMatch(/义亭镇321.*前店村.*合计871/);
  const list = await downloadBy(button(page, '导出义亭镇的退回清单'));
  expect(
    rowsIn(list.buffer)
      .map((row) => row.join(' '))
      .slice(3),
  ).toEqual([expect.stringMatching(/前店村.*未报/), expect.stringMatching(/后宅村.*义亭镇\.csv D3.*三百 错误/)]);

  await dropTables(
    page,
    table('义亭镇', [
      ['330782102200', '石塔村', 350],
      ['330782102201', '后宅村', 300],
      ['330782102202', '前店村', 300],
    ]),
  );
  await expect(preview(page)).toContainText(/1 条为新增1 条已有，内容有变化1 条已有，内容相同/);
  await expectSoundPage(page, '12 重报的预览');
  await confirmImport(page, 2);
}

/** 1,600 t generated and 80 t discharged by the pack; 30 t discharged by the samples, which come first. */
async function accountFactory(page: Page) {
  await link(page, '系数库').click();
  await link(page, '系数包').click();
  await link(page, '导入系数包').click();
  await page.getByLabel('行业代码').fill('1513');
  await page.keyboard.press('Enter');
  await page.locator('input[type=file]').setInputFiles(PACK);
  await page.getByLabel('来源').fill('编造的示例');
  await button(page, '保存系数包').click();
  await expect(page.getByRole('table', { name: '系数包' })).toBeVisible();

  await start(page, '工业企业', '青山啤酒厂', COUNTY);
  await fill(page, { 'stages.0.industry': '1513', 'stages.0.output': 200_000 });
  await fill(page, { 'stages.0.treatments.化学需氧量': '厌氧+好氧' });
  await fill(page, { 'stages.0.facilityTime': 300, 'stages.0.productionTime': 300 });
  await saved(page);
  await link(page, '分步填写').click();
  await button(page, '为本单位再核算一项').click();
  await link(page, '废水手工监测').click();
  await expect(input(page, '@subject.name')).toHaveValue('青山啤酒厂');
  await showOnePage(page);
  await fill(page, { unitClass: '工业企业', pollutants: ['化学需氧量'] });
  await input(page, 'unitClass').scrollIntoViewIfNeeded();
  await expectSoundPage(page, '13 手工监测');
  await input(page, 'samples.0.date').focus();
  await paste(
    page,
    [2, 5, 8, 11].map((month) => [`2023-${month}-10`, 100, 30]),
  );
  await fill(page, { volume: 1_000_000 });
  await saved(page);
}

async function checkTotals(page: Page) {
  await link(page, '汇总').click();
  await link(headline(page), '去处理').click();
  await page.getByText('是，取监测值').click();
  await button(page, '确定').click();
  await expect(page.getByRole('region', { name: '监测代替哪些排放' })).toHaveCount(0);
  await link(page, '总览').click();
  await page.getByRole('link', { name: /^化学需氧量排放量/ }).click();
  await expect(headline(page)).toContainText('部分合计 30.000 吨');
  await expectSoundPage(page, '14 汇总');
  await link(page, '去新建').click();
  await saved(page);
  await link(page, '汇总').click();
  // The villages drain straight to water, so all that they generate is discharged.
  await expect(headline(page)).toHaveText(/^合计 50\.622 吨/);
  await page.getByRole('link', { name: /^化学需氧量产生量/ }).click();
  // 2,500 people, and the factory.
  await expect(headline(page)).toContainText('合计 1,620.622 吨');
  await link(page, '查看明细').click();
  await expect(page.getByRole('heading', { name: '计入的 9 条记录' })).toBeVisible();
  await expectSoundPage(page, '15 明细');

  await link(page, '两年对比').click();
  // The brewery names no township, and may be this one's.
  await expect(breakdown(page).getByRole('row', { name: /上溪镇/ })).toContainText('2.475*3.135*+26.7%');
  await expectSoundPage(page, '16 两年对比');
  await page.getByRole('link', { name: /^上溪镇 2022 年的明细/ }).click();
  await expect(page.getByRole('table', { name: '计入的记录', exact: true }).locator('tbody tr')).toHaveText([
    /北坡村.*2.475/,
  ]);
  await expectSoundPage(page, '17 上年的明细');
  await link(page, '北坡村的计算过程').click();
  await expect(page.getByRole('article')).toContainText('2022');
  await page.goBack();
  await link(page, '返回两年对比').click();
  await expect(page.getByRole('heading', { name: '2023 年比 2022 年' })).toBeVisible();

  await link(page, '汇总').click();
  await link(page, '打印汇总表').click();
  await page.getByLabel('打印附表').check();
  await expectSoundPage(page, '18 汇总表');
  expect(lacking(await printed(page, '汇总表'), ['义乌市', '2023', '1,620.622', '汇总人'])).toEqual([]);
  await page.goBack();
}

async function sendUp(page: Page) {
  await (await otherFormat(page, '带公式的工作簿')).click();
  const workbook = await downloadBy(button(page, '导出 11 条记录'));
  await expectSoundPage(page, '19 导出');
  expect(rowsIn(workbook.buffer, '汇总').find((row) => row.includes('化学需氧量'))).toEqual(
    expect.arrayContaining([expect.closeTo(1620.6225, 6), expect.closeTo(50.6225, 6)]),
  );

  await dropTables(page, workbook);
  // The villages and their county. The factory's two records fit no table.
  await expect(page.getByRole('list', { name: '概况' })).toHaveText('9 条已有，内容相同');
  await expectSoundPage(page, '20 工作簿再导入');

  await page.reload();
  await page.getByLabel('当前项目').selectOption({ label: '2022 年度核算' });
  await dropTables(page, { ...workbook, name: '上报.xlsx' });
  await expect(page.getByRole('list', { name: '概况' })).toHaveText(/^9 行等待决定/);
}

test("a reviewer's day, from his colleagues' backups to the workbook that he sends up @slow", async ({
  page,
  browser,
}) => {
  const backups = await colleaguesBackups(browser);
  await openProject(page);
  await mergeBackups(page, backups);
  await importTables(page);
  await sendBack(page);
  await accountFactory(page);
  await checkTotals(page);
  await sendUp(page);
});
