import { button, field, fill, input, lacking, link, paste, print, saved, showOnePage } from './support/actions';
import { expect, test } from './support/app';
import { fillProject } from './support/fill-project';
import { expectSoundPage } from './support/sound-page';

const stage = (name, substance, amountName, amount, coefficient, more) => ({
  name,
  source: '编造的示例',
  kBy: '直接填 k',
  k: 1,
  lines: [{ substance, amountName, amount, coefficient, unit: '千克/吨-原料', ...more }],
});

const STAGES = [
  stage('焊接', '颗粒物', '焊丝用量', 10, 9, {}),
  stage('抛丸', '颗粒物', '钢材用量', 600, 2, { technology: '袋式除尘', efficiency: 95, outlet: 'DA001' }),
  stage('喷漆', '挥发性有机物', '油漆用量', 4, 400, {
    technology: '活性炭吸附',
    collection: 80,
    efficiency: 50,
    outlet: 'DA002',
  }),
];

test("a unit's page starts a stack's monitoring, settles what it replaces, and renames the stack", async ({ page }) => {
  const region = (name: string) => page.getByRole('region', { name, exact: true });
  const dust = region('单位合计').getByRole('row', { name: /颗粒物/ });
  await fillProject(page, [{ name: '甲机械厂', method: 'industry.coefficient', input: { stages: STAGES } }]);
  await link(page, '记录').click();
  await link(page, '甲机械厂').click();
  await link(page, '本单位').click();
  await expect(region('排放口').locator('tbody tr')).toHaveText([/DA001废气抛丸（颗粒物）/, /DA002废气喷漆/]);

  await link(page, '为 DA001 新建废气手工监测').click();
  await expect(input(page, '@record.outlet')).toHaveValue('DA001');
  await input(page, '@record.outlet').click();
  await expect(page.locator('.ant-select-dropdown:visible .ant-select-item')).toHaveText(['DA001', 'DA002']);
  await page.keyboard.press('Escape');
  await showOnePage(page);
  await expect(field(page, 'unitClass').getByRole('radio', { name: /工业企业/ })).toBeChecked();
  await fill(page, { pollutants: ['颗粒物'] });
  await input(page, 'samples.0.date').focus();
  await paste(
    page,
    [2, 5, 8, 11].map((month) => [`2023-${month}-10`, 2000, 10]),
  );
  await fill(page, { hours: 2000 });
  await saved(page);

  await link(page, '本单位').click();
  const [welding, blasting] = [/焊接/, /抛丸/].map((name) => region('监测代替哪些排放').getByRole('row', { name }));
  await welding.getByText('无组织', { exact: true }).click();
  await expect(button(page, '确定')).toBeDisabled();
  await blasting.getByText('有，填收集效率').click();
  await page.getByLabel('抛丸的颗粒物的收集效率').fill('950');
  await expect(blasting).toContainText('请填写 0 到 100 的数');
  await page.getByLabel('抛丸的颗粒物的收集效率').fill('95');
  await expectSoundPage(page, '单位的问题');
  await button(page, '确定').click();
  await expect(dust).toHaveText('颗粒物吨1.29不计0.19DA001 手工监测 0.04 ＋ 无组织 系数法 0.15');
  await expect(region('工段').getByRole('row', { name: /抛丸/ })).toContainText('DA001 0.057 ＋ 无组织 0.06');
  await expectSoundPage(page, '单位');

  await button(page, '给 DA001 改名').click();
  await page.getByLabel('新名称').fill('抛丸排气筒');
  await button(page, '保存').click();
  await expect(dust).toHaveText('颗粒物吨1.29不计0.19抛丸排气筒 手工监测 0.04 ＋ 无组织 系数法 0.15');
  await link(page, '核算表').click();
  const sheet = await print(page, test.info().outputPath('sheet.pdf'));
  expect(lacking(sheet, ['未取用：抛丸排气筒 系数法的颗粒物 0.057 吨'])).toEqual([]);
  expect(sheet.text).not.toContain('草稿');
  expect(sheet.pages).toBe(1);
});
