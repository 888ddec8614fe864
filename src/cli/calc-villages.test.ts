import { expect, test } from 'vitest';
import { assessed, CASES, exported } from '../../e2e/support/workbooks';
import { calcVillages } from './calc-villages';

const villageInput = { households: 10, population: 30, excreta: { reused: 10 }, drainage: { sewer: 10 } };

const sound = (method) =>
  CASES.filter(({ record }) => record.method === method)
    .slice(0, 3)
    .map(({ record }, at) => assessed(`${method} 第${at}号`, record));

test('an exported workbook gives its villages, whatever else it holds', async () => {
  const villages = [assessed('东升村', { method: 'census.village', input: { ...villageInput, region: '330782' } })];
  const others = ['census.county', 'census.urban', 'census.vocs'].flatMap(sound);
  const [alone, mixed] = await Promise.all(
    [villages, [...villages, ...others]].map(async (records) =>
      calcVillages('工作簿.xlsx', (await exported(records)).bytes),
    ),
  );
  expect(alone.counties).toHaveLength(1);
  expect(mixed.counties).toEqual(alone.counties);
  expect(mixed.remarks.join()).not.toContain('输入·城镇');
});
