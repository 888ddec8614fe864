import { button, input, link, showOnePage } from './support/actions';
import { expect, test } from './support/app';
import { fillProject, villageInput } from './support/fill-project';
import { expectAccessible } from './support/sound-page';

const table = (page) => page.getByRole('table', { name: '记录', exact: true });
const rows = (page) => table(page).locator('tbody tr[aria-rowindex]');
const row = (page, name) => rows(page).filter({ has: page.getByLabel(`选中${name}`, { exact: true }) });
const cell = (page, name) => page.getByLabel(name, { exact: true });
const pick = (page, label, value) => page.getByRole('combobox', { name: label, exact: true }).selectOption(value);

const USUAL = Array.from({ length: 8 }, (_, at) => ({
  name: `第${at + 1}村`,
  township: '上溪镇',
  input: villageInput(100, 280 + at * 5),
}));
const COUNTY = [
  { name: '东升村', township: '佛堂镇', input: villageInput(100, 790) },
  { name: '西河村', township: '佛堂镇', input: villageInput(100, '') },
  { name: '新村', township: '佛堂镇', input: villageInput(50, 150) },
  { name: '新村', township: '佛堂镇', input: villageInput(50, 150) },
  ...USUAL,
  { name: '城南填埋场', region: '441402', method: 'facility.landfill', input: { type: '简易填埋', waste: '60000' } },
];

async function open(page, units = COUNTY, project = {}) {
  await fillProject(page, units, project);
  await link(page, '记录').click();
  await expect(rows(page).first()).toBeVisible();
}

test('filters narrow the list, lead to the field at fault, and are still there on coming back', async ({ page }) => {
  await open(page);
  await expect(row(page, '东升村')).toContainText('户均人口为 7.9 人，远高于');
  await expectAccessible(page);
  await pick(page, '问题', 'duplicate');
  await expect(rows(page)).toHaveText([/新村.*疑似重复/, /新村.*疑似重复/]);
  await button(page, '清除筛选').click();

  await pick(page, '省份', '330000');
  await pick(page, '乡镇', '佛堂镇');
  await pick(page, '核算对象', 'village');
  await button(page, '常住人口 人').click();
  await expect(rows(page)).toHaveText([/新村/, /新村/, /东升村.*790/, /西河村/]);
  await page.getByText('未完成 1').click();
  await rows(page).getByRole('link', { name: '常住人口' }).click();
  await expect(input(page, 'population')).toBeFocused();
  await page.goBack();
  await expect(rows(page)).toHaveText([/西河村/]);

  await page.goto(`${page.url().split('#')[0]}#/records?region=441400&state=complete`);
  await expect(rows(page)).toHaveText([/城南填埋场/]);
});

test('cells are edited in place, and a row that is mended stays in sight', async ({ page }) => {
  await open(page);
  await pick(page, '核算对象', 'village');
  await page.getByText('未完成 1').click();
  await page.getByLabel('在表中修改').check();
  await expect(cell(page, '西河村的常住人口')).toHaveAttribute('aria-invalid', 'true');
  await expectAccessible(page);
  await cell(page, '西河村的常住人口').fill('300');
  await page.keyboard.press('Enter');
  await expect(rows(page)).toHaveText([/\d\.\d.*已完成/]);

  await page.getByText('全部 12').click();
  await cell(page, '东升村的常住人口').fill('290');
  await page.keyboard.press('Enter');
  await expect(cell(page, '西河村的常住人口')).toBeFocused();
  await page.keyboard.type('9');
  await page.keyboard.press('Escape');
  await expect(cell(page, '西河村的常住人口')).toHaveValue('300');
  await cell(page, '西河村的所在地区').fill('dongyangshi');
  await page.keyboard.press('Enter');
  await cell(page, '东升村的名称').fill('东兴村');
  await page.getByLabel('在表中修改').uncheck();
  await page.getByText('全部 12').click();
  await expect(row(page, '东兴村')).toContainText('290');
  await page.reload();
  await expect(row(page, '东兴村')).not.toContainText('远高于');
  await expect(row(page, '西河村')).toContainText(/东阳市.*300/);
});

test('a figure too long for its cell is marked as cut off, except while it is edited @slow', async ({ page }) => {
  await open(page, USUAL);
  await page.getByLabel('在表中修改').check();
  const people = cell(page, '第1村的常住人口');
  await people.fill('123456789012345');
  await expect(people).toHaveCSS('text-overflow', 'clip');
  await page.keyboard.press('Enter');
  await expect(people).not.toBeFocused();
  expect(await people.evaluate((box) => box.scrollWidth > box.clientWidth)).toBe(true);
  await expect(people).toHaveCSS('text-overflow', 'ellipsis');
});

test('an edit never overwrites what another window has saved meanwhile @slow', async ({ page, context }) => {
  await open(page, USUAL);
  await page.getByLabel('在表中修改').check();
  await cell(page, '第1村的常住人口').fill('111');
  await page.evaluate(() => window.addEventListener('focusout', (event) => event.stopPropagation(), true));
  const other = await context.newPage();
  await other.goto(page.url());
  await cell(other, '第1村的常住人口').fill('222');
  await other.keyboard.press('Enter');
  await cell(other, '第1村的常住户数').fill('101');
  await other.keyboard.press('Enter');
  await expect(cell(page, '第1村的常住户数')).toHaveValue('101');
  await cell(page, '第1村的常住人口').press('Enter');
  await expect(page.getByText('刚在其他窗口改成了“222”，因此未存入“111”')).toBeVisible();
  await expect(cell(page, '第1村的常住人口')).toHaveValue('222');
});

test('chosen rows are finalised, deleted with undo, and handed on to print @slow', async ({ page }) => {
  await open(page);
  await pick(page, '省份', '330000');
  await pick(page, '乡镇', '佛堂镇');
  await page.getByLabel('选中筛选出的全部 4 条').check();
  await button(page, '定稿').click();
  await page.getByLabel('您的姓名').fill('审核员甲');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toContainText(/已定稿 3 条.*西河村.*常住人口/);
  await button(page, '知道了').click();
  const fingerprint = await row(page, '东升村').getByTitle('校验码').getAttribute('title');

  await button(page, '删除').click();
  await page.getByRole('dialog').getByLabel('原因').fill('录到了其他项目');
  await page.getByRole('dialog').getByRole('button', { name: '删除' }).click();
  await expect(link(page, '回收站 4')).toBeVisible();
  await button(page, '撤销').click();
  await expect(rows(page)).toHaveCount(4);

  await page.getByLabel('搜索记录').fill(fingerprint.slice(3));
  await expect(rows(page)).toHaveText([/东升村.*已定稿/]);
  await page.getByLabel('在表中修改').check();
  await cell(page, '东升村的名称').fill('别村');
  await page.keyboard.press('Enter');
  await expect(page.getByText('已定稿，未改动')).toBeVisible();
  await expect(cell(page, '东升村的名称')).toHaveValue('东升村');

  await cell(page, '选中东升村').check();
  await button(page, '打印核算表').click();
  await expect(page).toHaveURL(/#\/print$/);
  expect(await page.evaluate(() => history.state.usr.ids)).toHaveLength(1);
  await page.goBack();
  await expect(page.getByText('已选 1 条')).toBeVisible();
});

test('a new year starts blank from the old one’s units, and is compared with it @slow', async ({ page }) => {
  await fillProject(page, [USUAL[0], COUNTY[12]]);
  await link(page, '项目').click();
  await button(page, '开始新年度').click();
  await expect(page.getByLabel('核算年度')).toHaveValue('2024');
  await button(page, '建立项目').click();
  await expect(rows(page)).toHaveText([/第1村.*上溪镇.*未完成/, /城南填埋场.*未完成/]);

  await pick(page, '核算对象', 'landfill');
  await page.getByLabel('在表中修改').check();
  await expect(cell(page, '城南填埋场的填埋方式')).toHaveValue('简易填埋');
  await expect(cell(page, '城南填埋场的全年垃圾处理量')).toHaveValue('');
  await cell(page, '城南填埋场的全年垃圾处理量').fill('9万');
  await page.keyboard.press('Enter');
  await expect(rows(page)).toContainText('由 2023 年的 60,000 吨变为 90,000 吨，增加 50%');
  await pick(page, '对比的项目', 'none');
  await expect(rows(page)).not.toContainText('增加');
});

test('a long list draws few rows, keeps its place, and a county loads its own villages @slow', async ({ page }) => {
  const villages = Array.from({ length: 400 }, (_, at) => ({
    name: `第${at}村`,
    region: at < 200 ? '330782' : '330783',
    input: villageInput(100, 300),
  }));
  const county = {
    name: '某区',
    region: villages[0].region,
    method: 'census.county',
    input: { source: '汇总本项目的行政村记录' },
  };
  await open(page, [...villages, county]);
  await expect(table(page)).toHaveAttribute('aria-rowcount', '402');
  expect(await rows(page).count()).toBeLessThan(40);
  await table(page)
    .locator('..')
    .evaluate((frame) => frame.scrollTo(0, 1e6));
  await link(page, '某区 · 区县农村汇总').click();
  await showOnePage(page);
  await expect(page.getByRole('region', { name: '行政村记录' })).toContainText(/已计入 200 个.*还有 200 条/);
  await page.goBack();
  await page.goBack();
  await expect(link(page, '某区 · 区县农村汇总')).toBeInViewport();
});
