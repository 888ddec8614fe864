import { button, enterVillage, link } from './support/actions';
import { expect } from './support/app';
import { backUp, change, expectValue, mergeFile, openForm, test } from './support/backups';
import { dialog, finalise } from './support/final';

test('ticked records are deleted only with a reason if one is finalised', { tag: '@slow' }, async ({ page }) => {
  await enterVillage(page, '西河村');
  await enterVillage(page, '东升村');
  await finalise(page);
  await link(page, '记录').click();
  await page.getByLabel('选中筛选出的全部 2 条').check();
  await button(page, '删除').click();
  await expect(dialog(page)).toContainText('其中 1 条已定稿');
  const confirm = dialog(page).getByRole('button', { name: '删除' });
  await confirm.click();
  await expect(dialog(page)).toContainText('请写明原因');
  await dialog(page).getByLabel('原因').fill('已撤村');
  await confirm.click();
  await link(page, '回收站 2').click();
  await expect(page.getByRole('row', { name: /东升村/ })).toContainText('删除原因：已撤村');
});

test('a finalised version is given up in a conflict only with a reason', { tag: '@slow' }, async ({ page, other }) => {
  await enterVillage(page, '东升村');
  await mergeFile(other, await backUp(page));
  await change(other, '东升村', { population: '310' });
  await openForm(page, '东升村');
  await finalise(page);
  await mergeFile(page, await backUp(other));
  await link(page, '处理冲突').click();
  await button(page, '全部采用另一版本').click();
  const confirm = dialog(page).locator('.button-danger');
  await confirm.click();
  await expect(dialog(page)).toContainText('请写明原因');
  await dialog(page).getByLabel('原因').fill('台账有误');
  await confirm.click();
  await expect(button(page, '全部采用另一版本')).toHaveCount(0);
  await expectValue(page, '东升村', 'population', '310');
});

test('a project that holds a finalised record is deleted only with a reason', { tag: '@slow' }, async ({ page }) => {
  await enterVillage(page, '东升村');
  await finalise(page);
  await link(page, '项目').first().click();
  await button(page, '删除').click();
  await expect(dialog(page)).toContainText('1 条已定稿的记录');
  await dialog(page).getByLabel('原因').fill('年度建错');
  await dialog(page).getByRole('button', { name: '删除' }).click();
  await expect(button(page, '恢复')).toBeVisible();
});
