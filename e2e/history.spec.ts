import { button, enterVillage, fill, input, link, saved } from './support/actions';
import { expect, test } from './support/app';
import { dialog, finalise, reopen, sign, view } from './support/final';
import { expectAccessible } from './support/sound-page';
import { putRows, rowsOf, visit } from './support/stored';

const versions = (page, name = '记录的历史') => page.getByRole('region', { name }).getByRole('listitem');

async function restore(page, number) {
  await page
    .getByRole('region', { name: '记录的历史' })
    .getByRole('button', { name: `恢复第 ${number} 版` })
    .click();
  await dialog(page).getByRole('button', { name: '恢复' }).click();
  await expect(dialog(page)).toBeHidden();
}

test('the history says what changed and under which name, and restores it', async ({ page }) => {
  await enterVillage(page, '东升村');
  await finalise(page);
  await view(page, '历史');
  await expect(versions(page).getByRole('heading')).toHaveText([/2 版\s定稿/, /1 版\s新建/]);
  await expect(page.getByRole('button', { name: /^恢复/ })).toHaveCount(0);

  await reopen(page, '人口抄错了');
  await view(page, '单页填写');
  await fill(page, { population: '2,780', '@subject.name': '东胜村' });
  await view(page, '历史');
  await expect(versions(page).first()).toContainText(/修改当前审核员甲.*常住人口（第 02 项）278 人2,780 人/);
  await expect(versions(page).nth(1)).toContainText(/撤销定稿.*人口抄错了/);
  await expect(versions(page, '单位信息的历史').first()).toContainText('东升村东胜村');
  await expectAccessible(page);

  await restore(page, 3);
  await expect(versions(page)).toHaveCount(5);
  await view(page, '单页填写');
  await expect(input(page, 'population')).toHaveValue('278');
});

test("a project's history opens from its card, and restores its year @slow", async ({ page }) => {
  await enterVillage(page, '东升村');
  await visit(page, '/projects');
  const [{ body }] = await rowsOf(page, 'project');
  await button(page, '修改').click();
  await dialog(page).getByLabel('核算年度').fill('2017');
  await dialog(page).getByRole('button', { name: '保存' }).click();
  await expect(dialog(page)).toBeHidden();
  await link(page, '历史').click();
  await expect(versions(page, '项目的历史').first()).toContainText(`核算年度${body.year}2017`);
  await expectAccessible(page);

  await button(page, '恢复第 1 版').click();
  await dialog(page).getByRole('button', { name: '恢复' }).click();
  await expect(versions(page, '项目的历史')).toHaveCount(3);
  expect(await rowsOf(page, 'project')).toMatchObject([{ body }]);
});

const DAMAGE = {
  'of an unknown method': (body) => ({ ...body, method: 'later.method' }),
  'with a damaged finalisation': (body) => ({ ...body, final: { results: 1 } }),
  'without its outlet': (body) => ({ ...body, outlet: null }),
  'without its project': (body) => ({ ...body, projectId: undefined }),
};

for (const [name, damage] of Object.entries(DAMAGE)) {
  test(`a record ${name} is restored from its history, and blocks no other @slow`, async ({ page }) => {
    await enterVillage(page, '东升村');
    const [{ id }] = await rowsOf(page, 'record');
    await enterVillage(page, '西升村');
    const row = (await rowsOf(page, 'record')).find((each) => each.id === id);
    await putRows(page, { record: [{ ...row, body: damage(row.body) }] });
    await expect(input(page, 'population')).toHaveValue('278');
    await link(page, '记录').click();
    await expect(link(page, '西升村')).toBeVisible();

    await visit(page, `/records/${id}/form`);
    await link(page, '从历史恢复').click();
    await restore(page, 1);
    await view(page, '单页填写');
    await fill(page, { population: 279 });
    await saved(page);
    expect(await rowsOf(page, 'record')).toHaveLength(2);
  });
}

test('a note shows on a finalised record until it is dealt with, and changes nothing in it @slow', async ({ page }) => {
  await enterVillage(page, '东升村');
  await finalise(page);
  const before = await rowsOf(page, 'record');
  await button(page, '批注').click();
  await expect(dialog(page).getByLabel('您的姓名')).toHaveValue('审核员甲');
  await expect(dialog(page).getByLabel('批注内容')).toBeFocused();
  await sign(page, '保存批注', '请核对<b>常住人口</b>');
  const notes = page.getByRole('region', { name: '待处理的批注' });
  await button(page, '答复').click();
  await sign(page, '保存', '已问过村委会');
  await page.reload();
  await expect(notes).toContainText(/请核对<b>常住人口<\/b>.*答复 已问过村委会/);
  await page.setViewportSize({ width: 1093, height: 614 });
  await expectAccessible(page);

  await button(page, '标为已处理').click();
  await sign(page, '保存');
  await expect(notes).toBeHidden();
  await button(page, '批注').click();
  await dialog(page).getByText('已处理的批注（1 条）').click();
  await expect(dialog(page).getByText('已问过村委会')).toBeVisible();
  expect(await rowsOf(page, 'record')).toEqual(before);
});

test('the bin finds one record among thousands, and brings its project back with it @slow', async ({ page }) => {
  await visit(page, '/bin');
  await expect(page.getByRole('main')).toContainText('回收站为空');
  await enterVillage(page, '东升村');
  await link(page, '首页').click();
  const [[project], [record], [subject]] = await Promise.all(
    ['project', 'record', 'subject'].map((store) => rowsOf(page, store)),
  );
  const ids = Array.from({ length: 2000 }, (_, at) => `r${at}`);
  const deleted = { heads: ['deletion'], isDraft: false, sealAs: undefined, isDeleted: true };
  await putRows(page, {
    project: [{ ...project, ...deleted }],
    record: ids.map((id) => ({ ...record, ...deleted, id, body: { ...record.body, subjectId: `s${id}` } })),
    subject: ids.map((id, at) => ({ ...subject, id: `s${id}`, body: { ...subject.body, name: `第${at}村` } })),
    revisions: [
      { id: 'deletion', kind: 'record', entity: 'r0', parents: [], author: '普查员乙', time: 1e9, body: null },
    ],
  });
  await visit(page, '/bin');
  await expect(page.getByRole('main')).toContainText('共 2001 项。回收站永不清空', { timeout: 20_000 });
  await expectAccessible(page);
  await page.getByLabel('搜索回收站').fill('第1234村');
  await expect(page.getByRole('row')).toHaveText([/名称/, /第1234村.*项目也已删除.*普查员乙.*1970/]);
  await button(page, '恢复第1234村').click();
  await expect(page.getByText('也一并恢复了')).toBeVisible();
  await page.getByLabel('搜索回收站').fill('第77');
  await button(page, '恢复搜到的 11 项').click();
  await expect(page.getByRole('main')).toContainText('共 1988 项');
  await link(page, '记录').click();
  await expect(link(page, '第770村')).toBeVisible({ timeout: 30_000 });
});
