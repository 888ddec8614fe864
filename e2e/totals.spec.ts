import { read, utils } from '@e965/xlsx';
import { button, fill, lacking, link, openSummaryWithAnnex, otherFormat, printed, saved } from './support/actions';
import { expect, test } from './support/app';
import { downloadBy } from './support/backups';
import { fillProject, villageInput } from './support/fill-project';
import { expectAccessible } from './support/sound-page';

const factory = (name, tonnes, more = {}) => ({
  name,
  method: 'industry.coefficient',
  input: {
    stages: [
      {
        output: tonnes,
        lines: [
          { substance: 'cod', coefficient: 1, unit: '吨/吨-产品', efficiency: 50, k: 1, source: '示例' },
          { substance: '汞', coefficient: 0.023, unit: '克/吨-产品', medium: '废气', source: '示例' },
        ],
      },
    ],
  },
  ...more,
});
const village = (name, township, population) => ({ name, township, input: villageInput(100, population) });

const UNITS = [
  village('东升村', '佛堂镇', 300),
  village('西河村', '佛堂镇', 400),
  village('东升村', '佛堂镇', 300),
  village('溪头村', '上溪镇', 300),
  village('北坡村', '上溪镇', ''),
  { name: '义乌市', method: 'census.county', input: { source: '汇总本项目的行政村记录' } },
  factory('甲印染厂', 60, { township: '佛堂镇' }),
  factory('=1+1', 40, { region: '330783' }),
  { name: '金华市', region: '330700', method: 'industry.non-key', input: { discharged: { cod: 25 }, source: '示例' } },
  {
    name: '城东污水处理厂',
    method: 'central.sewage-plant',
    input: { treated: 100, influent: { cod: 300 }, effluent: { cod: 40 } },
  },
];

async function open(page, units = UNITS) {
  await fillProject(page, units, { year: '2017' });
  await link(page, '汇总').click();
}
const breakdown = (page) => page.getByRole('region', { name: '构成' });
const rowsOf = (area) => area.locator('tbody tr');

// Checking each page with axe takes longer than using it.
test.slow();

test('an empty project says what to do @slow', async ({ page }) => {
  await link(page, '汇总').click();
  await expect(page.getByText('该项目尚无记录')).toBeVisible();
  await expectAccessible(page);
});

test('a total opens down to its townships and records, and follows a record that is mended', async ({ page }) => {
  await open(page);
  await expect(breakdown(page)).toContainText(/部分合计 \S+ 吨.*1 条记录未完成/);
  await expect(rowsOf(breakdown(page))).toHaveText([/义乌市/, /东阳市20\.000/, /金华市整体（不能分到区县）25\.000/]);
  await expect(page.getByRole('row', { name: /汞（废气）/ })).toContainText('克2.300');
  await expectAccessible(page);

  await link(breakdown(page), '义乌市').press('Enter');
  await expect(page.getByRole('navigation', { name: '地区' }).locator(':focus')).toHaveText('义乌市');
  await expect(breakdown(page)).toContainText('非重点调查单位只有上级地区整体的数');
  await expect(rowsOf(breakdown(page)).filter({ hasText: '佛堂镇' })).toContainText('30.000*');
  await page.getByRole('link', { name: /^化学需氧量产生量/ }).click();
  await page.reload();
  await expect(breakdown(page).getByRole('heading')).toHaveText('化学需氧量产生量');
  await expectAccessible(page);

  await link(page, '查看明细').click();
  const counted = page.getByRole('table', { name: '计入的记录', exact: true });
  const leftOut = page.getByRole('region', { name: '未计入的记录' });
  await expect(rowsOf(counted)).toHaveText([/甲印染厂.*60\.000\d+\.\d%/, /西河村/, /村/, /村/]);
  await expect(leftOut).toContainText(/未完成 1 条.*北坡村.*重复 1 条.*东升村.*按规定不计入 1 条.*城东污水处理厂/);
  await expectAccessible(page);
  await link(page, '西河村的计算过程').click();
  await expect(page.getByRole('article')).toContainText('西河村');
  await page.goBack();

  await link(leftOut, '北坡村').click();
  await fill(page, { population: 500 });
  await saved(page);
  await link(page, '汇总').click();
  await expect(breakdown(page).locator('.totals-headline')).toHaveText(/^合计 .*1 条完全相同的记录只计一次/);
});

test('sources are shown by class and part, and a lacking part is named @slow', async ({ page }) => {
  await open(page);
  await link(page, '按源类别').click();
  await expect(breakdown(page)).toContainText('生活源缺城镇生活污水');
  await expectAccessible(page);
  await link(breakdown(page), '工业源').click();
  await expect(rowsOf(breakdown(page))).toHaveText([/^重点调查单位50\.00066\.7%/, /非重点调查单位25\.00033\.3%/]);
  await page.getByLabel('源类别').selectOption('移动源');
  await expect(page.getByText('该地区没有这类记录')).toBeVisible();
  await page.goto(`${page.url().split('#')[0]}#/totals/nowhere?area=__proto__&source=x&substance=x&flow=x&edition=x`);
  await expect(breakdown(page).getByRole('heading')).toHaveText('化学需氧量排放量');
});

test('of two editions, the one that the user chooses counts @slow', async ({ page }) => {
  const rural = { population: 10, perCapitaSewage: 50, intensity: { cod: 20 }, removal: { cod: 60 }, source: '示例' };
  await open(page, [
    { name: '义乌市', method: 'census.county', input: { totals: { cod: { farmland: 9 } } } },
    { name: '义乌市', method: 'domestic.rural', input: { ...rural, villagesTreated: 0, villages: 9 } },
  ]);
  await expect(breakdown(page)).toContainText('合计 9.000 吨');
  await page.getByLabel('优先采用').selectOption('2021 年手册');
  await expect(breakdown(page)).toContainText('合计 730.000 吨');
});

test('two years are compared, with a word on what only one of them covers @slow', async ({ page }) => {
  await fillProject(page, [factory('甲印染厂', 50, { township: '佛堂镇' }), factory('乙造纸厂', 50)], { year: '2016' });
  await link(page, '汇总').click();
  await link(page, '两年对比').click();
  await expect(page.getByText('对比要有另一个年度的项目')).toBeVisible();
  await open(page);
  await page.getByLabel('源类别').selectOption('工业源');
  await expect(link(page, '两年对比')).toHaveAttribute('href', /source=/);
  await link(page, '两年对比').click();
  await expect(page.getByRole('row', { name: /化学需氧量/ })).toContainText('50.00075.000+50.0%†');
  await expect(page.getByRole('list', { name: '说明' })).toContainText(/乙造纸厂.*只在 2016 年计入/);
  await link(breakdown(page), '义乌市').click();
  // The paper mill names no township, and may be this one's.
  await expect(rowsOf(breakdown(page)).first()).toHaveText('佛堂镇25.000*30.000+20.0%†');
  await expectAccessible(page);
});

test('the summary prints for signing, and goes out as xlsx and CSV', async ({ page }, info) => {
  await open(page, [...UNITS, factory('=1+1', '', { region: '330784' })]);
  const { Sheets, SheetNames } = read((await downloadBy(button(page, '导出汇总表'))).buffer);
  expect(SheetNames.slice(0, 6)).toEqual(['汇总表', '分地区', '分源', '分行业', '单位排序', '明细']);
  const rows = (name) => utils.sheet_to_json(Sheets[name]);
  const industry = { 源类别: '工业源', 组成部分: '重点调查单位', 污染物: '化学需氧量', 产生量: 100, 排放量: 50 };
  expect(rows('分源')).toContainEqual(
    expect.objectContaining({ ...industry, 说明: expect.stringMatching('部分合计') }),
  );
  expect(rows('未计入的记录')).toContainEqual(expect.objectContaining({ 名称: '=1+1', 情况: '未完成' }));
  expect(String((await downloadBy(await otherFormat(page, 'CSV'))).buffer)).toContain(
    '东阳市,330783,各类源合计,合计,废气,汞（废气）,吨,0.00000092,',
  );

  await openSummaryWithAnnex(page);
  await expectAccessible(page);
  const texts = ['浙江省金华市', '部分合计：2 条记录未完成', '非重点调查单位', '北坡村', '汇总人'];
  expect(lacking(await printed(page, info.outputPath('totals.pdf')), texts)).toEqual([]);
});

test('a unit is given its trade and its rank, a figure is copied, and 30 substances fit one page', async ({ page }) => {
  const line = (substance) => ({ substance, coefficient: 1, unit: '吨/吨-产品', medium: '废水', source: '示例' });
  const stage = (industry, output, more = []) => ({ industry, output, lines: ['cod', ...more].map(line) });
  const others = Array.from({ length: 29 }, (_, at) => `特征污染物${at}`);
  await open(page, [
    factory('甲厂', 0, { input: { stages: [stage('1713', 50, others), stage('4430', 10.125)] } }),
    factory('乙厂', 0, { input: { stages: [stage('4430', 20)] } }),
  ]);
  await link(page, '分行业').click();
  const trades = rowsOf(page.getByRole('region', { name: '各行业' }));
  await expect(trades).toHaveText([/^17 纺织业60\.125/, /^未填行业20\.000/]);
  await button(page, '指定主行业').click();
  await page.getByLabel('主行业代码').fill('1711');
  await button(page, '保存').click();
  await expect(trades).toHaveText([/^17 纺织业80\.125/, /^1711 .*20\.000/, /^1713 .*60\.125/]);

  await link(page, '单位排序').click();
  await expect(rowsOf(page.getByRole('table', { name: '单位排序' }))).toHaveText([
    /^1甲厂.*75\.0%$/,
    /^2乙厂.*100\.0%$/,
  ]);
  await button(page, '复制数据').click();
  await page.getByLabel('小数位数').selectOption('2');
  await button(page, '60.12').click();
  await expect(page.getByRole('dialog')).toContainText('已复制：60.12');
  await button(page, '复制整表').click();
  await page.evaluate(() => {
    document.addEventListener(
      'paste',
      ({ clipboardData }) => (document.title = JSON.stringify(clipboardData.getData('text'))),
    );
  });
  await page.keyboard.press('ControlOrMeta+V');
  await expect.poll(async () => page.title()).toContain(String.raw`1\t甲厂\t义乌市\t60.12\t75.0%\t75.0%`);
  await button(page, '关闭').last().click();

  await link(page, '打印汇总表').click();
  await expect(page.getByRole('article')).toContainText(/其余 \d+ 项.*见附表/);
  const sheet = await printed(page);
  expect([sheet.pages, lacking(sheet, ['80.125', '汇总人'])]).toEqual([1, []]);
  await button(page, '复制数据').click();
  await expect(page.getByLabel('小数位数')).toHaveValue('2');
});
