import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { previewPlan } from '../../../files/import/preview';
import { rowsIn } from '../../../files/import/tables/testing';
import { addProject, resetLaptops } from '../backup/testing';
import { importFiles, planFiles } from './import-files';

const HEAD = '单位名称|行政区划代码|行业代码|污染物|产污系数|系数单位|系数来源|全年产品产量（吨）';
const ROW = '甲厂|330782|1310|化学需氧量|1|千克/吨-产品|手册|1000';
const file = (head, row) => [{ name: '甲.csv', sheets: [{ name: '', rows: rowsIn([HEAD + head, ROW + row]) }] }];

async function warnedCells(files) {
  const { plan, target } = await planFiles(files, 'p');
  return previewPlan(plan, target.existing).remarks.map(({ level, cell }) => `${level} ${cell}`);
}

test('a preview names the cell of an answer that does not apply, in a new row and in an update', async () => {
  await resetLaptops();
  await addProject('p');
  // Nothing is removed, so no k is asked for.
  const withRate = file('|治理设施实际运行率', '|0.9');
  expect(await warnedCells(withRate)).toEqual(['warning I2']);
  await importFiles(file('', ''), 'p');
  expect(await warnedCells(withRate)).toEqual(['warning I2']);
});
