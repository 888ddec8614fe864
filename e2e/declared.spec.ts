import { read, utils } from '@e965/xlsx';
import { button, lacking, link, print } from './support/actions';
import { expect, test } from './support/app';
import { downloadBy } from './support/backups';
import { fillProject } from './support/fill-project';
import { finalise } from './support/final';
import { expectSoundPage } from './support/sound-page';
import { csv, dropTables } from './support/tables';

const factory = (name: string, output: string) => {
  const lines = [{ substance: '化学需氧量', coefficient: '1', unit: '千克/吨-产品', source: '示例' }];
  return { name, township: '佛堂镇', method: 'industry.coefficient', input: { stages: [{ output, lines }] } };
};

test('declared figures are imported, reviewed and retyped, and reach the sheet and the 退回清单', async ({ page }) => {
  await fillProject(page, [factory('东升公司', '1000'), factory('西岭公司', '2000')], { region: '330782' });
  const table = [
    ['企业名称', 'COD排放量'],
    ['东升公司', 1.1],
    ['西岭公司', 3],
    ['南山公司', 1],
  ];
  await dropTables(page, csv('填报.csv', table));
  await link(page, '导入企业填报值').click();
  await expect(page.getByRole('table', { name: '未导入的数据' })).toContainText('南山公司');
  await page.getByLabel('未注明计量单位').selectOption('吨');
  await button(page, '导入 2 项填报值').click();
  const rows = page.getByRole('table', { name: '偏差' }).locator('tbody tr');
  await expect(rows).toHaveText([/西岭公司.*\+50% 超过阈值/, /东升公司.*\+10%\s*$/]);
  await expectSoundPage(page, '填报值审核');

  await page.getByLabel('审核状态').selectOption('awaiting');
  await expect(rows).toHaveCount(1);
  await page.getByLabel('西岭公司化学需氧量排放量审核意见').pressSequentially('=请核实产量');
  await expect(page.getByLabel('审核状态')).toContainText('待审核（0）');
  await expect(rows).toHaveCount(1);
  await link(page, '返回记录').click();
  await link(page, '上报情况和退回').click();
  const { buffer } = await downloadBy(button(page, '导出各乡镇的退回清单'));
  const sent = utils.sheet_to_csv(Object.values(read(buffer).Sheets)[0]);
  expect(sent).toContain('企业填报 3 吨，核算值 2 吨，偏差 +50%（阈值 20%）。审核意见：=请核实产量');

  await link(page, '返回记录').click();
  await link(page, '西岭公司').click();
  await expect(page.getByLabel('化学需氧量排放量企业填报值')).toHaveValue('3');
  const checksum = await finalise(page);
  await page.getByLabel('化学需氧量排放量企业填报值').fill('2000');
  await expect(page.getByRole('table', { name: '企业填报值' })).toContainText('请核实计量单位');
  await button(page, '沿用原意见').click();
  await expect(button(page, '沿用原意见')).toBeHidden();
  const sheet = await print(page);
  expect(lacking(sheet, [checksum, '化学需氧量排放量 吨 2 2000 +99900% =请核实产量'])).toEqual([]);
  expect(sheet.pages).toBe(1);

  await link(page, '记录').click();
  await link(page, '填报值审核').click();
  await page.getByLabel('偏差阈值').fill('5');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('审核状态')).toContainText('待审核（1）');
  await link(page, '返回记录').click();
  await expect(page.getByRole('row', { name: /东升公司/ })).toContainText('填报值审核：化学需氧量排放量');
});
