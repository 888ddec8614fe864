import { extractText } from 'unpdf';
import { fold } from '../src/engine/calc/text';
import { computeChecksum } from '../src/engine/records/final-checksum';
import { button, enterVillage, fill, input, lacking, link, print, saved, start, working } from './support/actions';
import { expect, test } from './support/app';
import { dialog, finalise, reopen, sign, view } from './support/final';
import { expectAccessible } from './support/sound-page';
import { putRows, rowsOf, visit } from './support/stored';

async function verify(page, typed) {
  await visit(page, '/verify');
  await page.getByLabel('校验码').fill(typed);
  await page.keyboard.press('Enter');
  return page.getByRole('main').getByRole('alert');
}

test('finalising says what is lacking, and leads to it @slow', async ({ page }) => {
  await start(page, '行政村', '东升村', '632802');
  await saved(page);
  await button(page, '定稿').click();
  await expect(dialog(page)).toContainText('还不能定稿');
  await expectAccessible(page);
  await dialog(page).getByRole('listitem').filter({ hasText: '常住人口' }).getByRole('link').click();
  await expect(dialog(page)).toBeHidden();
  await expect(input(page, 'population')).toBeFocused();
});

test('a finalised record is read-only in every window, and keeps its year', async ({ page, context }, info) => {
  await enterVillage(page, '东升村', '632802', { '@subject.township': '尕海镇' });
  const other = await context.newPage();
  await other.goto(page.url());
  await expect(input(other, 'population')).toBeEnabled();

  await button(page, '定稿').click();
  await button(page, '确认定稿').click();
  await expect(dialog(page)).toContainText('请填写姓名');
  await expectAccessible(page);
  await sign(page, '确认定稿');
  const fingerprint = await page.locator('.fingerprint').innerText();
  for (const each of [page, other]) await expect(input(each, 'population')).not.toBeEditable();
  await expectAccessible(page);
  await working(page).getByRole('button', { name: '36.2' }).first().click();
  await expect(dialog(page)).toContainText('计算依据');
  await expect(dialog(page).getByRole('button', { name: /改用/ })).toHaveCount(0);
  await page.keyboard.press('Escape');

  const [project] = await rowsOf(page, 'project');
  await putRows(page, { project: [{ ...project, body: { ...project.body, year: '2099' } }] });
  const sheet = await print(page, info.outputPath('final.pdf'));
  const texts = [`校验码 ${fingerprint}`, '尕海镇', `核算年度 ${project.body.year}`, '不是签名', '= 2,824.248 千克'];
  expect(lacking(sheet, texts)).toEqual([]);
});

test('a fingerprint tells whether paper and file agree, before and after reopening', async ({ page }) => {
  await enterVillage(page, '东升村');
  const address = page.url();
  const fingerprint = await finalise(page);
  await expect(await verify(page, fingerprint.toLowerCase().replaceAll('-', ''))).toHaveText(/^一致/);
  await expect(page.getByRole('main')).toContainText('2,824.248');
  await expect(await verify(page, '1234-5678-9AB1')).toContainText('抄错');
  await expect(await verify(page, '1234-5678-9ABA')).toContainText('没有校验码为');

  await page.goto(address);
  await button(page, '撤销定稿').click();
  await button(page, '确认撤销').click();
  await expect(dialog(page)).toContainText('请写明撤销定稿的理由');
  await sign(page, '确认撤销', '人口抄错了');
  await fill(page, { population: 287 });
  await saved(page);
  await expect(await verify(page, fingerprint)).toContainText('已撤销定稿');
  await expect(page.getByRole('row', { name: /常住人口/ })).toContainText('278 人287 人');
  await expectAccessible(page);

  await page.goto(address);
  const second = await finalise(page);
  await expect(await verify(page, fingerprint)).toContainText('重新定稿');
  const [row] = await rowsOf(page, 'record');
  await putRows(page, { record: [{ ...row, body: { ...row.body, input: { ...row.body.input, population: '1' } } }] });
  await expect(await verify(page, second)).toContainText('与其校验码不符');
  await link(page, '打开核算表').click();
  await expect(page.getByRole('article')).toContainText('草稿');
  await expect(page.getByRole('article')).not.toContainText(second);
});

test('after an update a finalised record keeps its figures, and recalculating is explicit @slow', async ({
  page,
}, info) => {
  await enterVillage(page, '东升村');
  await finalise(page);
  const [row] = await rowsOf(page, 'record');
  const { coefficients, results } = row.body.final;
  const final = {
    ...row.body.final,
    coefficients: coefficients.map((each) => (each[2] === '63/2' ? each.with(2, '35') : each)),
    results: results.map((each) => (each[0] === 'generated.cod' ? each.with(1, '30611/10') : each)),
  };
  const body = { ...row.body, final: { ...final, fingerprint: computeChecksum(row.body, final) } };
  await putRows(page, { record: [{ ...row, body }] });

  const sheet = await print(page, info.outputPath('kept.pdf'));
  expect(lacking(sheet, ['3,061.1', '不印计算过程', body.final.fingerprint])).toEqual([]);
  expect(sheet.text).not.toContain('2,824.248');
  await button(page, '对照并选择').click();
  await expect(dialog(page).getByRole('row', { name: /^化学需氧量产生量/ })).toContainText(
    '3,061.1 千克2,824.248 千克',
  );
  await expectAccessible(page);
  await button(page, '保留定稿数').click();
  await expect(page.getByRole('alert')).toContainText('已选择保留定稿数');
  await expect(page.getByRole('article')).toContainText('3,061.1');

  await button(page, '对照并选择').click();
  await button(page, '按本版本重算').click();
  await sign(page, '确认撤销');
  await expect(page.getByRole('article')).toContainText('2,824.248');
  await expect(page.getByRole('article')).not.toContainText('3,061.1');
});

test('a finalised county keeps its villages until it is reopened @slow', async ({ page }) => {
  await enterVillage(page, '东升村', '632802', { 'drainage.farmland': 75, 'drainage.sewer': 0 });
  await visit(page, '/new/county/form?region=632802');
  await fill(page, { source: '汇总本项目的行政村记录' });
  await saved(page);
  await finalise(page);
  await view(page, '核算表');
  const county = page.url();
  await enterVillage(page, '西升村');
  await page.goto(county);
  await expect(page.getByRole('article')).toContainText('东升村');
  await expect(page.getByRole('article')).not.toContainText('西升村');
  await reopen(page, '补入一个村');
  await expect(page.getByRole('article')).toContainText('西升村');
});

test('chosen sheets print in one go, each unit on its own pages under its own header', async ({ page }, info) => {
  await enterVillage(page, '东升村');
  const fingerprint = await finalise(page);
  await enterVillage(page, '"}西</style>村');
  await start(page, '行政村', '南升村', '632802');
  await saved(page);
  const ids = (await rowsOf(page, 'record')).sort((a, b) => a.createdAt - b.createdAt).map(({ id }) => id);
  await visit(page, '/print', { ids: [...ids, 'gone'] });
  await expect(page.getByRole('status').filter({ hasText: '份' })).toContainText('共 3 份，其中 1 份未填写完整');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('1 条已删除');
  expect((await rowsOf(page, 'record')).filter(({ isDraft }) => isDraft)).toEqual([]);
  await expectAccessible(page);

  const pdf = await page.pdf({ preferCSSPageSize: true, path: info.outputPath('many.pdf') });
  const pages = (await extractText(new Uint8Array(pdf))).text.map(fold);
  const marks = [fingerprint, '"}西</style>村', '【草稿】南升村'].map(fold);
  const owners = pages.map((text) => marks.flatMap((mark, at) => (text.includes(mark) ? at : [])).join('+'));
  expect(owners.join(' ')).toMatch(/^0( 0)+( 1)+( 2)+$/);
  expect(pages.filter((text) => text.includes('本单位第1页'))).toHaveLength(3);
});

test('more sheets than one go takes come in batches @slow', async ({ page }) => {
  await enterVillage(page, '东升村');
  const [[record], [subject]] = [await rowsOf(page, 'record'), await rowsOf(page, 'subject')];
  const ids = Array.from({ length: 102 }, (_, at) => `r${at}`);
  const sealed = { isDraft: false, sealAs: undefined };
  await putRows(page, {
    record: ids.map((id) => ({ ...record, ...sealed, id, body: { ...record.body, subjectId: `s${id}` } })),
    subject: ids.map((id, at) => ({
      ...subject,
      ...sealed,
      id: `s${id}`,
      body: { ...subject.body, name: `${at} 村` },
    })),
  });
  await visit(page, '/print', { ids });
  await page.getByRole('button', { name: '下一页' }).click();
  await expect(page.locator('output')).toContainText('共 102 个单位，这是第 2 批的 2 份');
  await expect(page.locator('article')).toHaveText([/100 村/, /101 村/]);
});
