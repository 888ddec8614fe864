import { button, lacking, link, openSummaryWithAnnex, print, printed } from './support/actions';
import { expect, test } from './support/app';
import { fillProject, villageInput } from './support/fill-project';
import { expectSoundPage } from './support/sound-page';

const stage = (output, substance, unit = '吨/吨-产品') => ({
  output,
  lines: [{ substance, medium: substance === '化学需氧量' ? '废水' : '废气', coefficient: 1, unit, source: '示例' }],
});
const factory = (name, stages, record = {}) => ({ name, method: 'industry.coefficient', input: { stages }, record });
const sampled = (name, medium, concentrations, record = {}) => {
  const samples = ['02', '05', '08', '11'].map((month) => ({ date: `2023-${month}-10`, concentrations }));
  return { name, method: 'monitoring.manual', input: { medium, volume: 1e6, samples }, record };
};
const village = (name, population) => ({ name, township: '佛堂镇', input: villageInput(1000, population) });

const headline = (page) => page.locator('.totals-headline');
const group = (page, name) => page.getByRole('region', { name, exact: true });
const tab = (page, name) => page.getByRole('navigation', { name: '汇总的页面' }).getByRole('link', { name });

async function open(page, units, choices = '') {
  await fillProject(page, units);
  await page.goto(`${page.url().split('#')[0]}#/totals${choices}`);
}

test('a partial total leads to what is unsettled, and each act there brings it nearer to the true one', async ({
  page,
}, info) => {
  await open(page, [
    sampled('某污水处理设备制造有限公司', '废水', { cod: 30 }),
    factory('乙厂', [stage(10, '化学需氧量')]),
    factory('乙厂', [stage(90, '化学需氧量')]),
    factory('丙厂', [stage(1, '化学需氧量')]),
    factory('丙厂', [stage(2, '化学需氧量')]),
    factory('丁厂', [stage(4, '化学需氧量')]),
  ]);
  await expect(headline(page)).toContainText('部分合计 4.000 吨　5 条记录待处理');
  await openSummaryWithAnnex(page);
  const draft = await printed(page, info.outputPath('partial.pdf'));
  expect(lacking(draft, ['部分合计：尚有 3 项待处理', '某污水处理设备制造有限公司', '乙厂、乙厂、丙厂、丙厂'])).toEqual(
    [],
  );
  await link(page, '返回汇总').click();
  await link(headline(page), '去处理').click();
  await expect(group(page, '疑似重复')).toContainText('2 项');
  await expectSoundPage(page, '待处理');

  await button(page, '工业企业').click();
  await expect(group(page, '单位类别未定')).toHaveCount(0);
  await button(page, '对照并合并').first().click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('还有 2 处要选');
  await expect(button(page, '合并为一条')).toBeDisabled();
  for (const side of ['记录一', '记录二']) {
    await dialog
      .getByRole('group', { name: `${side}的核算环节 1` })
      .getByLabel('保留', { exact: true })
      .check();
  }
  await expectSoundPage(page, '对照并合并');
  await button(page, '合并为一条').click();
  await expect(group(page, '疑似重复')).toContainText('1 项');
  await button(page, '不是同一单位').click();
  await expect(page.getByText('没有待处理的事项')).toBeVisible();
  await tab(page, '总览').click();
  await expect(headline(page)).toHaveText('合计 137.000 吨');

  await tab(page, '待处理').click();
  await page.getByText('已确认的事项（1）').click();
  await button(page, '撤回').click();
  await expect(group(page, '疑似重复')).toContainText('丙厂');
});

test('a measurement replaces only the rows that the user names, on the sheet as in the totals @slow', async ({
  page,
}, info) => {
  const stages = [stage(2, 'vocs'), stage(3, '非甲烷总烃'), stage(500, 'flueGas', '标立方米/吨-产品')];
  const outlet = { outlet: 'DA001' };
  await open(
    page,
    [factory('甲塑料厂', stages, outlet), sampled('甲塑料厂', '废气', { 非甲烷总烃: 1500 }, outlet)],
    '/unsettled',
  );
  await button(page, '对照并合并').click();
  await button(page, '归为一个单位').click();
  const question = group(page, '监测代替哪些排放');
  await expect(question.locator('tbody tr')).toHaveText([
    /核算环节 1.*挥发性有机物/,
    /核算环节 2.*非甲烷总烃/,
    /核算环节 3.*废气量/,
  ]);
  await expectSoundPage(page, '监测代替哪些排放');
  await link(page, 'DA001：核算环节 1').click();
  expect(lacking(await print(page, info.outputPath('draft.pdf')), ['草稿', '无法判断监测代替的是哪些排放'])).toEqual(
    [],
  );

  await link(page, '去处理').first().click();
  const rows = question.locator('tbody tr');
  await rows.nth(0).getByRole('radio', { name: 'DA001' }).check();
  await rows.nth(0).getByText('没有，全部取监测值').click();
  await rows.nth(1).getByText('无组织').click();
  await rows.nth(2).getByText('其他排放口').click();
  await rows.nth(2).getByRole('textbox').fill('DA002');
  await button(page, '确定').click();
  await expect(page.getByText('没有待处理的事项')).toBeVisible();
  await tab(page, '总览').click();
  await expect(page.getByRole('row', { name: /挥发性有机物/ })).toHaveText('挥发性有机物吨5.000—4.500');
  await expect(page.getByRole('row', { name: /废气量/ })).toContainText('※');
  await expectSoundPage(page, '总览');
  await link(page, '记录').first().click();
  await link(page, '甲塑料厂 · DA001').first().click();
  const sheet = await print(page, info.outputPath('sheet.pdf'));
  expect(sheet.text).not.toContain('草稿');
  expect(lacking(sheet, ['挥发性有机物 吨 5 4.5', '含以非甲烷总烃计的数', '仅供校核参考'])).toEqual([]);
});

test('two versions of a village are joined field by field, and a warning in a counted record is told @slow', async ({
  page,
}) => {
  const county = { name: '义乌市', method: 'census.county', input: { source: '汇总本项目的行政村记录' } };
  await open(page, [
    village('东升村', 300),
    village('东升村', 3000),
    village('西河村', 985_775),
    village('西河村', 985_775),
    county,
  ]);
  await expect(headline(page)).toContainText('部分合计');
  await page.getByRole('link', { name: /已计入的有 \d 条带提醒/ }).click();
  await expect(page.getByRole('table', { name: '带提醒的记录' })).toContainText('西河村');
  await expectSoundPage(page, '带提醒的记录');

  await tab(page, '待处理').click();
  await expectSoundPage(page, '重复的村');
  await button(page, '对照并合并').click();
  await page.getByRole('radio', { name: /常住人口.*3,000/ }).check();
  await expectSoundPage(page, '合并两个村');
  await button(page, '合并为一条').click();
  await expect(group(page, '疑似重复')).toHaveCount(0);
  await button(page, '撤销').click();
  await button(page, '对照并合并').click();
  await button(page, '全选记录二').click();
  await button(page, '合并为一条').click();
  await button(page, '全部合并').click();
  await expect(group(page, '完全相同的记录')).toHaveCount(0);
  await tab(page, '总览').click();
  await expect(headline(page)).toHaveText(/^合计 [\d,.]+ 吨$/);
  await link(page, '记录').first().click();
  await expect(page.locator('tbody tr')).toHaveCount(3);
});

test("two of a unit's landfills add up once they are named @slow", async ({ page }) => {
  const landfill = (waste) => ({
    name: '龙丰填埋场',
    region: '441400',
    method: 'facility.landfill',
    input: { type: '简易填埋', waste },
  });
  await open(page, [landfill(60_000), landfill(30_000)], '/unsettled');
  await button(page, '写明排放口或设施名称').click();
  await button(page, '保存').click();
  await expect(page.getByRole('dialog')).toContainText('请写明是哪个排放口或设施');
  for (const [at, name] of ['一区', '二区'].entries()) await page.getByRole('textbox').nth(at).fill(name);
  await expectSoundPage(page, '写明设施名称');
  await button(page, '保存').click();
  await expect(page.getByText('没有待处理的事项')).toBeVisible();
  await tab(page, '总览').click();
  await expect(headline(page)).toHaveText('合计 438.750 吨');
});
