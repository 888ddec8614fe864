import type { Page } from '@playwright/test';
import { button, enterVillage, input, link } from './support/actions';
import { expect } from './support/app';
import {
  backUp,
  change,
  confirmMerge,
  expectListed,
  expectValue,
  mergeFile,
  openFile,
  openForm,
  said,
  signAs,
  status,
  test,
} from './support/backups';
import { sign } from './support/final';
import { expectAccessible } from './support/sound-page';

async function share(page: Page, other: Page, names: string[]) {
  await signAs(page, '审核员乙');
  await signAs(other, '普查员甲');
  for (const name of names) await enterVillage(page, name);
  await mergeFile(other, await backUp(page));
}

async function remove(page: Page, name: string) {
  await link(page, '记录').click();
  await button(page, `删除${name}`).click();
  await expect(link(page, name)).toHaveCount(0);
}

test('the preview goes by ancestry, flags a village entered twice, and the merge can be undone', async ({
  page,
  other,
}) => {
  await share(page, other, ['东升村', '西河村', '南山村']);
  await change(other, '东升村', { population: '300' });
  await change(page, '西河村', { population: '400' });
  for (const laptop of [page, other]) await enterVillage(laptop, '<b>北坡村');
  const file = await backUp(other, '备份当前项目');

  await openFile(page, file);
  for (const count of ['新增 1', '文件较新 1', '冲突 0', '本机较新 1', '相同 1'])
    await expect(page.getByText(count)).toBeVisible();
  await expect(page.getByRole('table', { name: '疑似重复' })).toContainText(/<b>北坡村.*地区和名称相同/);
  await page.getByText('文件较新 1').click();
  await expect(page.getByRole('table', { name: '文件较新的记录' })).toContainText(/东升村.*普查员甲/);
  await expectAccessible(page);
  await button(page, '取消').click();
  await expectValue(page, '东升村', 'population', '278');

  await mergeFile(page, file);
  await expectAccessible(page);
  await expectValue(page, '东升村', 'population', '300');
  await expectValue(page, '西河村', 'population', '400');

  await link(page, '备份').click();
  await button(page, `撤销合并${file.name}`).click();
  await button(page, '撤销合并').click();
  await said(page, '2 条记录回到了合并之前');
  await expectValue(page, '东升村', 'population', '278');
  await expectListed(page, ['东升村', '西河村', '南山村', '<b>北坡村']);
});

test('conflicts keep both versions, are settled field by field, and the choices travel back', async ({
  page,
  other,
}) => {
  await share(page, other, ['东升村', '西河村']);
  await change(page, '东升村', { population: '300', 'drainage.sewer': '49' });
  await change(other, '东升村', { population: '310', households: '76' });
  await change(other, '西河村', { population: '400' });
  await remove(page, '西河村');
  await mergeFile(page, await backUp(other));
  await expect(status(page)).toContainText('2 处冲突待处理');

  await link(page, '处理冲突').click();
  const [edited, deleted] = ['东升村', '西河村'].map((name) => page.getByRole('region', { name }));
  await expect(edited).toContainText(/审核员乙.*普查员甲/);
  await expect(deleted).toContainText(/删除了它（审核员乙.*278 人400 人/);
  await expect(button(page, '按所选合并')).toBeDisabled();
  await page.setViewportSize({ width: 1093, height: 614 });
  await expectAccessible(page);
  await edited.getByRole('radio', { name: /310/ }).check();
  await button(page, '按所选合并').click();
  await button(page, '保留，不删除').click();
  await expect(page.getByText('没有冲突。')).toBeVisible();

  await mergeFile(other, await backUp(page));
  await expect(status(other)).not.toContainText('冲突');
  await expectValue(other, '东升村', 'population', '310');
  await expect(input(other, 'households')).toHaveValue('76');
  await expect(input(other, 'drainage.sewer')).toHaveValue('49');
  await expectValue(page, '西河村', 'population', '400');
});

test("a reviewer files a colleague's work under his own project, and it goes back to hers with his note @slow", async ({
  page,
  other,
}) => {
  await enterVillage(other, '东升村');
  await enterVillage(other, '填错的村');
  await enterVillage(page, '西河村');
  await openFile(page, await backUp(other));
  await page.getByLabel('接收“2008 年度核算”的项目').selectOption({ index: 0 });
  await said(page, /文件是 2008 年度的，合并后按本机项目的/);
  await page.setViewportSize({ width: 1093, height: 614 });
  await expectAccessible(page);
  await confirmMerge(page);
  await remove(page, '填错的村');
  await change(page, '东升村', { population: '300' });
  await button(page, '批注').click();
  await sign(page, '保存批注', '人口已按台账改正');

  await openFile(other, await backUp(page, '备份当前项目'));
  await said(other, '两边项目的年度不同');
  await expect(button(other, '确认合并')).toBeDisabled();
  await other.getByLabel(/^接收“/).selectOption({ label: '2008 年度核算' });
  await expect(other.getByText('文件中已删除 1')).toBeVisible();
  await expect(other.getByText('冲突 0')).toBeVisible();
  await expect(other.getByText('新到 1 条批注')).toBeVisible();
  await confirmMerge(other);
  await expect(other.getByLabel('当前项目').locator('option')).toHaveText(['2008 年度核算']);
  await expectListed(other, ['东升村', '西河村']);
  await expectValue(other, '东升村', 'population', '300');
  await expect(other.getByRole('region', { name: '待处理的批注' })).toContainText('人口已按台账改正');
});

test('a record that is open in another window follows a merge @slow', async ({ page, other, context }) => {
  await share(page, other, ['东升村']);
  await change(other, '东升村', { population: '300' });
  const second = await context.newPage();
  await second.goto(page.url());
  await openForm(second, '东升村');
  await mergeFile(page, await backUp(other));
  await expect(input(second, 'population')).toHaveValue('300');
});

test('records in the wrong project are moved when asked, and such merges are undone newest first @slow', async ({
  page,
  other,
}) => {
  await enterVillage(other, '东升村');
  await enterVillage(page, '西河村');
  const file = await backUp(other);
  await mergeFile(page, file);

  await openFile(page, { ...file, name: '再次.cpwbak' });
  const receiver = page.getByLabel('接收“2008 年度核算”的项目');
  await receiver.selectOption({ index: 0 });
  await said(page, '1 条记录现在在本机的其他项目中，将移到所选的项目');
  await confirmMerge(page);
  await said(page, '从其他项目移来 1 条');
  await expect(page.getByRole('row', { name: file.name })).toContainText('先撤销“再次.cpwbak”');
  await expectListed(page, ['东升村', '西河村']);

  await openFile(page, file);
  await said(page, '不需要合并');
  await expect(receiver.locator('option:checked')).not.toHaveText(/2008/);
  await expectAccessible(page);
  await button(page, '返回').click();

  await button(page, '撤销合并再次.cpwbak').click();
  await button(page, '撤销合并').click();
  await expect(button(page, `撤销合并${file.name}`)).toBeVisible();
  await expectListed(page, ['西河村']);
});
