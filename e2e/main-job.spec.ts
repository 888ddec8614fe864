import { answer, atStep, form, input, lacking, link, print, printed, saved, working } from './support/actions';
import { expect, test } from './support/app';

for (const build of ['single file', 'PWA'] as const) {
  test.describe(`${build}, offline, by keyboard`, () => {
    test.use({ build });

    test('the 4610 example, from the first keystroke to the sheet', async ({ page }, info) => {
      await link(page, '自来水厂').press('Enter');
      await atStep(page, '基本信息');
      await answer(page, '城北水厂', 'hangzhou', '', '', '', '2017', '');
      await atStep(page, '查找系数');
      await answer(page, '', '', '1', '1', '10万');
      await expect(form(page)).toContainText('(5~30)万吨/日');
      await answer(page, '');
      await atStep(page, '计算产生量');
      await page.keyboard.type('800');
      await saved(page);

      await page.reload();
      await atStep(page, '计算产生量');
      await expect(input(page, 'stages.0.output')).toHaveValue('800');
      await answer(page, '80000', '', '');
      await atStep(page, '计算去除量');
      await answer(page, '2', '300', '365', '');
      await atStep(page, '计算排放量');
      await answer(page, '', 'DW001', '');
      await atStep(page, '填报');
      await expect(form(page).getByRole('row', { name: /^氨氮/ })).toHaveText(/千克2\.3040\.56811\.736$/);

      expect((await print(page, undefined, 'Enter')).pages).toBe(1);
      await page.getByLabel('打印附页').press('Space');
      const sheet = await printed(page, info.outputPath('sheet.pdf'));
      expect(
        lacking(sheet, [
          '城北水厂',
          '核算年度 2017',
          '浙江省杭州市（330100）',
          '《4610 自来水生产和供应行业系数手册》（初稿，2019 年 4 月）',
          '地表水，混凝沉淀（或澄清）过滤消毒工艺，(5~30)万吨/日',
          '氨氮 = 0.0288 × 80,000 × 10−3 = 2.304 千克',
          '氨氮 = 2.304 × 30% × 0.821918 = 0.5681 千克',
          '氨氮 = 2.304 − 0.5681 = 1.736 千克',
          '所填是否为一天的产量？',
          '填表人：',
          '审核人：',
          '单位（盖章）',
        ]),
      ).toEqual([]);
      expect(sheet.text).not.toContain('草稿');
    });

    test('the Haixi village, from the first keystroke to the sheet', async ({ page }, info) => {
      await link(page, '普查复核表单').press('Enter');
      await link(page, '行政村').press('Enter');
      await atStep(page, '基本信息');
      await answer(page, '东升村', '海西', '尕海镇', '', '', '', '');
      await atStep(page, '查找系数');
      await answer(page, '');
      await atStep(page, '计算产生量');
      await answer(page, 75, 278, 50, 25);
      await saved(page);

      await page.reload();
      await atStep(page, '计算产生量');
      await answer(page, '', '', '', '', 25, '', '', '', 50, '');
      await expect(working(page)).toContainText('2,824.248');
      await answer(page, '');
      await atStep(page, '按去向核算');
      await answer(page, 25, '', '', '', 50, '', '');
      await atStep(page, '填报');

      await page.goBack();
      await atStep(page, '按去向核算');
      const sheet = await print(page, info.outputPath('sheet.pdf'), 'Enter');
      expect(
        lacking(sheet, [
          '青海省海西蒙古族藏族自治州（632800）',
          '（试用版，2019 年 4 月）',
          '01 常住户数 75 户',
          '第二分册表 6-3',
          '表中的行：二类',
          '365 × 3.70667 × (50 × 31.5 + 25 × 20.5) × 10−3 = 2,824.248 千克',
          '生活污水 立方米 2,817.484',
          '进入市政管网 1,878.322 1,882.832',
        ]),
      ).toEqual([]);
      expect(sheet.pages).toBe(2);
    });
  });
}
