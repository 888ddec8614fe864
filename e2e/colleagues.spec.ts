import { button, enterVillage, form, input, link, saved, showOnePage } from './support/actions';
import { expect } from './support/app';
import { backUp, confirmMerge, expectListed, mergeFile, openFile, said, signAs, test } from './support/backups';
import { dialog, finalise, sign } from './support/final';
import { expectAccessible } from './support/sound-page';
import { rowsOf } from './support/stored';

const WITH_OVERRIDE = 'src/files/import/fixtures/office/sender-with-project-override.cpwbak';

test("a colleague's file joins the project of its year and area with her figures, and a twin is folded", async ({
  page,
}) => {
  await page.context().clock.setSystemTime(new Date('2026-03-01'));
  await enterVillage(page, '西河村', '330782');
  await openFile(page, WITH_OVERRIDE);
  await expect(page.getByRole('radio', { name: /各自不变/ })).toBeChecked();
  await expectAccessible(page);
  await confirmMerge(page);
  await expect(page.getByLabel('当前项目').locator('option')).toHaveCount(1);
  await expectListed(page, ['东村', '西河村']);
  const hers = page.getByRole('row', { name: /东村/ });
  await expect(hers).toContainText('1.752');

  const own = await page.getByLabel('当前项目').inputValue();
  await openFile(page, WITH_OVERRIDE);
  await page.getByLabel(/^接收“/).selectOption('new');
  await confirmMerge(page);
  await expect(page.getByLabel('当前项目')).not.toHaveValue(own);
  await page.getByLabel('当前项目').selectOption(own);
  // The two have one name, so nothing on the page shows when it has followed the switch.
  await expect.poll(() => rowsOf(page, 'settings')).toContainEqual({ key: 'project', value: own });
  await page.reload();
  await button(page, '并入当前项目').click();
  await expect(dialog(page)).toContainText('1 条记录');
  await button(page, '并入').click();
  await expect(page.getByLabel('当前项目').locator('option')).toHaveCount(1);
  await expectListed(page, ['东村', '西河村']);
  await expect(hers).toContainText('1.752');
  await link(page, '东村').click();
  await button(page, '改按本项目').click();
  await saved(page);
  await link(page, '记录').click();
  await expect(hers).toContainText('3.515');
});

test("a settled note shows until it is read, and a finalised record keeps its unit's details and asks before it goes @slow", async ({
  page,
  other,
}) => {
  await signAs(page, '审核员乙');
  await enterVillage(page, '东升村');
  await button(page, '批注').click();
  await sign(page, '保存批注', '请核对人口');
  await openFile(other, await backUp(page));
  await other.getByRole('checkbox', { name: /这是我自己的备份/ }).uncheck();
  await confirmMerge(other);
  await expect(other.getByLabel('本机使用人')).toHaveValue('');
  await link(other, '记录').click();
  await link(other, '东升村').click();
  await showOnePage(other);
  await button(other, '标为已处理').click();
  await sign(other, '保存', '已按台账核对');
  await input(other, '@subject.name').fill('东昇村');
  await saved(other);

  await link(page, '记录').click();
  await link(page, '东升村').click();
  // The record's address first leads on to a step, which would close the dialog.
  await expect(form(page)).toBeVisible();
  await finalise(page);
  await mergeFile(page, await backUp(other));
  await said(page, '本机已定稿的记录仍用定稿时的信息');
  await link(page, '记录').click();
  await link(page, '批注 1').click();
  await said(page, '名称由“东升村”改为“东昇村”');
  const notes = page.getByRole('region', { name: '待处理的批注' });
  await expect(notes).toContainText('已按台账核对');
  await button(page, '标为已读').click();
  await expect(notes).toBeHidden();

  await link(page, '记录').click();
  await button(page, '删除东升村').click();
  await expect(link(page, '批注 1')).toBeHidden();
  await dialog(page).getByRole('button', { name: '删除' }).click();
  await said(page, '请写明原因');
  await dialog(page).getByLabel('原因').fill('已撤村');
  await dialog(page).getByRole('button', { name: '删除' }).click();
  await link(page, '回收站').click();
  await expect(page.getByText('删除原因：已撤村')).toBeVisible();
});
