import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { previewPlan } from '../../../files/import/preview';
import { reviseRecord } from '../../records/record-edits';
import { planFiles } from './import-files';
import { findNamed, importInSequence, inputOf, kinds, openOffice, records, setProject, table, total } from './testing';

const water = (treated: number) =>
  table(
    '污水处理厂的水污染物.csv',
    '单位名称|所在地区|污水处理厂类型|污水实际处理量（万立方米）|再生水利用量（万立方米）|生活污水处理量（万立方米）|服务范围|进口浓度：化学需氧量（毫克/升）|排口浓度：化学需氧量（毫克/升）',
    `城东厂|330783|城镇污水处理厂|${treated}|200|800|义乌市|300|40`,
  );
const SLUDGE = table(
  '污水处理厂的污泥.csv',
  '单位名称|所在地区|污水处理级别|污水处理工艺|设有初沉池|污泥消化',
  '城东厂|330783|二级处理|SBR|否|无',
);
const URBAN = table(
  '城镇生活污水.csv',
  '所在地区|城镇生活用水量（万立方米）|折污系数|产污浓度系数：化学需氧量（毫克/升）|系数来源',
  '330782|2500|0.8|350|示例',
);

beforeEach(() => openOffice().then(() => setProject({ region: '330700' })));

test.each([
  ['water first', [water(1000), SLUDGE, URBAN]],
  ['water last', [URBAN, SLUDGE, water(1000)]],
])('a plant’s tables reach one unit, and its figures are shared and followed: %s', async (_, files) => {
  await importInSequence(...files, ...files);
  const plant = (await records()).filter(({ name }) => name === '城东厂');
  expect([plant.length, new Set(plant.map(({ subjectId }) => subjectId)).size, await kinds()]).toEqual([2, 1, []]);
  expect([await total('generated.sludge'), await total('discharged.cod')]).toEqual(['4394.000', '4296.000']);

  // 1.69 × 1,600 × 2.6, and (2,000 − 100) × 3.5 − (2,400 − 700 × 0.4)
  await importInSequence(water(1600));
  expect([await total('generated.sludge'), await total('discharged.cod')]).toEqual(['7030.400', '4530.000']);
});

test('the preview misses nothing that the water record has', async () => {
  await importInSequence(water(1000));
  const { plan, target } = await planFiles([SLUDGE, URBAN], 'p');
  expect(previewPlan(plan, target.existing)).toMatchObject({ counts: { new: 2 }, remarks: [] });
});

test('an update does not make a stored record draw on others', async () => {
  await importInSequence(SLUDGE);
  const { id } = await findNamed('城东厂');
  await reviseRecord(id, (record) => ({ ...record, input: { plantType: '城镇污水处理厂', treated: '10' } }));
  await importInSequence(SLUDGE);
  expect(await inputOf('城东厂')).not.toHaveProperty('figuresFrom');
});

test('nor anything that a waiting row may yet draw', async () => {
  await setProject({ region: '330100' });
  const { plan, target } = await planFiles([water(1000), SLUDGE, URBAN], 'p');
  expect(previewPlan(plan, target.existing)).toMatchObject({ counts: { waiting: 3 }, remarks: [] });
});

test('a figure that a decimal comma elsewhere makes ambiguous is not taken', async () => {
  const header = '单位名称|所在地区|污水实际处理量（万立方米）|排口浓度：化学需氧量（毫克/升）';
  const file = table('污水处理厂的水污染物.csv', header, '城东厂|330783|1.350|40', '城西厂|330783|900|32,5');
  await importInSequence(file);
  expect((await records()).map(({ state }) => state)).toEqual(['incomplete', 'incomplete']);
});
