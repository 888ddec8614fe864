import type { Page } from '@playwright/test';
import { button, field, fill, input, lacking, link, paste, print, saved, start } from './support/actions';
import { expect, test } from './support/app';
import { dialog, finalise } from './support/final';
import { expectSoundPage } from './support/sound-page';
import { confirmImport, dropTables, officeFiles } from './support/tables';

async function importPack(page: Page, file: string, action: string) {
  await link(page, '系数库').click();
  await link(page, '系数包').click();
  await link(page, '导入系数包').click();
  await page.locator('input[type=file]').setInputFiles(officeFiles(file));
  await page.getByLabel('来源').fill('编造的示例');
  await button(page, action).click();
  await expect(page.getByRole('heading', { name: '导入系数包' })).toBeHidden();
}

async function expectState(page: Page, state: string) {
  await link(page, '记录').click();
  await expect(page.getByRole('table', { name: '记录' })).toContainText(state);
}

test('a corrected pack is offered to its records, which warn until they are refreshed', async ({ page }, info) => {
  await importPack(page, 'pack-typo.csv', '保存系数包');
  await dropTables(page, officeFiles('brewery.csv'));
  await confirmImport(page, 1);
  await expectState(page, '已完成');

  await importPack(page, 'pack-corrected.csv', '保存系数包');
  const table = page.getByRole('table', { name: '系数已变的记录' });
  await expect(table).toContainText(/甲啤酒厂.*80 千克\/吨-产品 → 8 千克\/吨-产品.*排放量：80 吨 → 8 吨/);
  await expectSoundPage(page, '按系数包更新记录', ['pack-typo', 'pack-corrected']);
  await expectState(page, '有提醒');

  await link(page, '甲啤酒厂').click();
  await expect(link(page, '对照并选择')).toBeVisible();
  await link(page, '对照并选择').click();
  await button(page, '更新这 1 条记录').click();
  await expect(page.getByText('本项目没有需要按系数包更新的记录')).toBeVisible();
  await expectState(page, '已完成');
  await link(page, '甲啤酒厂').click();
  expect(lacking(await print(page, info.outputPath('sheet.pdf')), ['化学需氧量 8 0 8'])).toEqual([]);
});

test(
  'a city waits for word of its plants, and once finalised holds its project to its year',
  { tag: '@slow' },
  async ({ page }) => {
    await start(page, '城镇生活污水', '杭州市', '330100');
    await fill(page, { waterUse: 20_000, sewageRatio: 0.85, 'concentrations.cod': 300, source: '编造的示例' });
    await saved(page);
    await expectState(page, '未完成');
    await link(page, '杭州市 · 城镇生活污水').click();
    await expect(field(page, 'noPlants')).toContainText('生活污水的污水处理厂记录');
    await fill(page, { noPlants: '是' });
    await saved(page);
    await finalise(page);

    await page.goto(`${page.url().split('#')[0]}#/projects`);
    await button(page, '修改').click();
    await dialog(page).getByLabel('核算年度').fill('2019');
    await button(page, '保存').click();
    await expect(dialog(page).getByRole('alert')).toContainText(/1 条记录已按 \d{4} 年度定稿，不能改年度/);
  },
);

test(
  'water below the detection limit counts as zero, and the sheet says so',
  { tag: '@slow' },
  async ({ page }, info) => {
    await start(page, '废水手工监测', '某印染厂', '330100');
    await fill(page, { '@project.year': 2023, pollutants: ['化学需氧量'], volume: 100_000 });
    await input(page, 'samples.0.date').focus();
    await paste(page, [
      ['2023-2-10', '', 40],
      ['2023-5-10', '', 'ND'],
      ['2023-8-10', '', '4L'],
      ['2023-11-10', '', 20],
    ]);
    await saved(page);
    expect(
      lacking(await print(page, info.outputPath('sheet.pdf')), [
        '低于检出限的浓度计为 零',
        'ND',
        '<4',
        '化学需氧量 吨 1.5',
      ]),
    ).toEqual([]);
  },
);
