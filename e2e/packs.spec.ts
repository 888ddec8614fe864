import { utils, write } from '@e965/xlsx';
import {
  answer,
  button,
  field,
  fill,
  form,
  goToStep,
  input,
  lacking,
  link,
  paste,
  print,
  saved,
  showOnePage,
  start,
} from './support/actions';
import { expect, test } from './support/app';

// The coefficients in this file are made up.

function workbook() {
  const sheet = utils.aoa_to_sheet([
    ['1513 啤酒制造行业系数表'],
    [
      '工段名称',
      '产品名称',
      '原料名称',
      '工艺名称',
      '规模等级',
      '污染物指标',
      '',
      '单位',
      '产污系数',
      '末端治理技术',
      '平均去除效率（%）',
    ],
    ['酿造', '啤酒', '麦芽', '回收酵母', '≥10万千升', '废水', '化学需氧量', '克/千升-产品', '8.0×10³①', '/', 0],
    ['', '', '', '', '', '', '', '', '', '厌氧+好氧', 95],
    ['', '', '', '', '', '', '氨氮', '克/千升-产品', 600, '厌氧+好氧', 80],
    ['', '', '', '', '<10万千升', '废水', '化学需氧量', '克/千升-产品', 9000, '厌氧+好氧', 90],
    ['供热', '蒸汽', '烟煤', '层燃炉', '所有规模', '废气', '二氧化硫', '千克/吨-原料', '16S', '双碱法', 90],
    ['', '', '', '', '', '', '颗粒物', '千克/吨-原料', '一点二', '袋式除尘', 99],
  ]);
  sheet['!merges'] = ['F2:G2', 'A3:A6', 'B3:B6', 'C3:C6'].map((range) => utils.decode_range(range));
  const buffer = write({ SheetNames: ['表'], Sheets: { 表: sheet } }, { type: 'buffer', bookType: 'xlsx' });
  return { name: '啤酒.xlsx', mimeType: 'application/octet-stream', buffer };
}

async function openPacks(page) {
  await link(page, '系数库').click();
  await link(page, '系数包').click();
}

async function savePack(page, name?) {
  if (name) await page.getByLabel('名称').fill(name);
  await page.getByLabel('来源').fill('编造的示例');
  await button(page, '保存系数包').click();
  await expect(page.getByRole('table', { name: '系数包' })).toBeVisible();
}

async function addBeerPack(page) {
  await openPacks(page);
  await link(page, '导入系数包').click();
  await page.getByLabel('行业代码').fill('1513');
  await page.keyboard.press('Enter');
  await page.locator('input[type=file]').setInputFiles(workbook());
  const preview = page.getByRole('region', { name: '预览' });
  await expect(preview).toContainText('可用 5 行');
  await expect(preview.locator('tbody tr')).toHaveText([/^第 8 行产污系数：“一点二”不是数字/]);
  await savePack(page);
}

test('a pack by province previews its regions by name, with a gap for an unreadable figure @slow', async ({ page }) => {
  await openPacks(page);
  await link(page, '导入系数包').click();
  await page.getByLabel('种类').selectOption('aquaculture');
  await page.getByLabel('粘贴表格').focus();
  await paste(page, [
    ['地区', '项目', '污染物指标', '单位', '系数'],
    ['全国', '水产养殖', '总氮', 'kg/t', 20],
    ['安徽', '水产养殖', '总氮', 'kg/t', '7.5.'],
  ]);
  const preview = page.getByRole('region', { name: '预览' });
  await expect(preview).toContainText('无法识别 1 行');
  await preview.getByText('可用 1 行').click();
  await expect(preview.locator('tbody tr')).toHaveText(['全国水产养殖总氮千克/吨20', '安徽省水产养殖总氮千克/吨']);
});

for (const build of ['single file', 'PWA'] as const) {
  test.describe(build, { tag: build === 'PWA' ? '@slow' : [] }, () => {
    test.use({ build });

    test('a two-stage factory is accounted with a pack, and prints the same once the pack is gone', async ({
      page,
    }, info) => {
      await addBeerPack(page);
      await start(page, '工业企业', '青山啤酒厂', '330100');
      await fill(page, { 'stages.0.industry': '1513', 'stages.0.section': '酿造' });
      await expect(field(page, 'stages.0.process')).toContainText('回收酵母');
      await expect(field(page, 'stages.0.scale').locator('option:not([value=""])')).toHaveCount(2);
      await fill(page, { 'stages.0.scale': '≥10万千升', 'stages.0.output': 200_000 });
      await fill(page, { 'stages.0.treatments.化学需氧量': '厌氧+好氧' });
      await fill(page, { 'stages.0.facilityTime': 300, 'stages.0.productionTime': 300 });

      await fill(page, { 'stages.1.name': '锅炉房', 'stages.1.industry': '1513', 'stages.1.section': '供热' });
      await fill(page, { 'stages.1.parameters.S': 0.5, 'stages.1.materialUsed': 5000 });
      await fill(page, { 'stages.1.treatments.二氧化硫': '双碱法' });
      await fill(page, { 'stages.1.kBy': '直接填 k', 'stages.1.k': 1 });
      await expect(form(page)).toContainText('系数包没有颗粒物的产污系数');
      await fill(page, { 'stages.1.treatments.颗粒物': '本环节没有，不核算' });
      await saved(page);

      const before = await print(page, info.outputPath('sheet.pdf'));
      const printed = [
        '用户系数包“啤酒（第 1 版）”，来源：编造的示例',
        '化学需氧量 1,600 1,520 80',
        '氨氮 120 96 24',
        '二氧化硫 40 36 4',
      ];
      expect(lacking(before, printed)).toEqual([]);
      expect(before.text).not.toContain('草稿');

      await openPacks(page);
      await button(page, '删除啤酒（第 1 版）').click();
      await expect(button(page, '恢复啤酒（第 1 版）')).toBeVisible();
      await link(page, '记录').click();
      await link(page, '青山啤酒厂').click();
      expect((await print(page)).text).toBe(before.text);
    });
  });
}

test('a pack is exported as one file, which a colleague imports @slow', async ({ page }) => {
  await addBeerPack(page);
  const downloading = page.waitForEvent('download');
  await button(page, '导出啤酒（第 1 版）').click();
  const file = await (await downloading).path();
  await button(page, '删除啤酒（第 1 版）').click();
  await link(page, '导入系数包').click();
  await page.locator('input[type=file]').setInputFiles(file);
  await expect(page.getByLabel('来源')).toHaveValue('编造的示例');
  await button(page, '保存系数包').click();

  await link(page, '啤酒（第 1 版）').click();
  await page.getByLabel('搜索系数表').fill('cengranlu eryang');
  await expect(page.getByRole('region', { name: '表的内容' }).locator('tbody tr')).toHaveText([/16S双碱法90/]);
  await button(page, '核算').click();
  await link(page, '分步填写').click();
  await goToStep(page, '查找系数');
  await expect(input(page, 'stages.0.parameters.S')).toBeVisible();
  await goToStep(page, '计算去除量');
  await expect(field(page, 'stages.0.treatments.二氧化硫')).toContainText('双碱法');
});

test('the library finds a row by pinyin, shows its erratum, and starts a calculation from it', async ({ page }) => {
  await link(page, '系数库').click();
  await page.getByLabel('搜索系数表').fill('tianmai 强降雨区 总磷 反渗透');
  const shelf = page.getByRole('region', { name: '表的内容' });
  await expect(shelf.locator('tbody tr')).toHaveCount(1);
  await expect(shelf).toContainText('存疑');
  await button(page, '核算').click();
  await showOnePage(page);
  await expect(field(page, 'type').locator(':checked')).toHaveValue('卫生填埋');
  await expect(field(page, 'treatment').locator(':checked')).toHaveValue('生化+物化+反渗透');
});

test("an industry's manual is found by its code, and her own lines are kept as a pack @slow", async ({ page }) => {
  await link(page, '系数库').click();
  await link(page, '行业手册目录').click();
  await page.getByLabel('查找行业手册').fill('3360');
  await expect(page.locator('tbody tr')).toHaveText([/电镀行业.*本机没有/, /机械行业/]);
  await link(page, '自填系数核算').first().click();
  await expect(input(page, '@subject.name')).toBeFocused();
  await answer(page, '某电镀厂', '330100');
  await expect(form(page)).toContainText('适用《电镀行业系数手册》');
  const line = { substance: '总铬', coefficient: 1.5, unit: '克/平方米-产品' };
  await fill(page, Object.fromEntries(Object.entries(line).map(([key, value]) => [`stages.0.lines.0.${key}`, value])));
  await fill(page, { 'stages.0.source': '手册表 1' });
  await link(page, '存为系数包').click();
  await expect(button(page, '保存系数包')).toBeVisible();
  await savePack(page, '电镀');
  await link(page, '行业手册目录').click();
  await page.getByLabel('查找行业手册').fill('diandu');
  await expect(page.locator('tbody tr')).toHaveText([/系数包：电镀（第 1 版）/]);
});

test("a pasted pack by province fills in a form, and its figures are marked as the user's @slow", async ({
  page,
}, info) => {
  await start(page, '水产养殖业', '浙江省', '330000');
  await fill(page, { marine: 1000 });
  await expect(form(page)).toContainText('《农业源产排污核算系数手册》');
  await link(page, '导入手册 PDF').click();
  await page.getByLabel('粘贴表格').focus();
  await paste(page, [
    ['地区', '项目', '污染物指标', '单位', '系数'],
    ['浙江', '水产养殖', '化学需氧量', '千克/吨', 12],
    ['', '', '总氮', '千克/吨', 2],
  ]);
  await page.getByLabel('名称').fill('水产');
  await page.getByLabel('来源').fill('编造的示例');
  await button(page, '保存系数包').click();
  await button(page, '从“水产（第 1 版）”填入').click();
  await expect(field(page, 'coefficients.cod')).toContainText('系数包');
  const sheet = await print(page, info.outputPath('sheet.pdf'));
  expect(
    lacking(sheet, [
      '※12 千克/吨',
      '※ 取自用户系数包“水产（第 1 版）”，来源：编造的示例（浙江省的取值）',
      '化学需氧量 12',
    ]),
  ).toEqual([]);
  expect(sheet.text).not.toMatch(/草稿|已填入/);
});
