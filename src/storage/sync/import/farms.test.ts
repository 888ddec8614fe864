import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { findTableForm } from '../../../files/spreadsheet/columns/form';
import { buildTemplate } from '../../../files/spreadsheet/columns/template';
import { savePack } from '../../records/packs';
import { importTogether, inputOf, kinds, openOffice, records, table, total } from './testing';

// Every coefficient here is made up.
const addPack = () =>
  savePack({
    name: '畜禽',
    version: '1',
    source: '自编',
    kind: 'livestock',
    rows: [
      ['330000', '生猪（规模化）排放系数', '化学需氧量', '千克/头（羽）（出栏）', '5'],
      ['330000', '奶牛（养殖户）排放系数', '化学需氧量', '千克/头（羽）（存栏）', '200'],
    ],
  });

const farms = (pigs = 2000, more = '') =>
  table(
    '养殖场.xlsx',
    `养殖场名称|所在乡镇|畜禽种类|养殖方式|养殖量${more}`,
    `甲养殖场|佛堂镇|生猪|规模化|${pigs}`,
    '甲养殖场|佛堂镇|奶牛|养殖户|10',
    '乙养殖场|苏溪镇|生猪|规模化养殖场|600',
  );

beforeEach(openOffice);

test("a list of farms takes the pack's coefficients, and may be imported again", async () => {
  await addPack();
  await importTogether(farms());
  expect((await records()).map(({ method, state }) => `${method} ${state}`)).toEqual(
    Array(2).fill('agriculture.farm complete'),
  );
  expect((await inputOf('甲养殖场')).herds).toMatchObject([{ basis: '出栏' }, { basis: '存栏' }]);
  expect(await total('discharged.cod')).toBe('15.000');

  expect(await importTogether(farms(2000, '|统计口径'))).toMatchObject({ records: 0, waiting: 0 });
  await importTogether(farms(3000));
  expect([await total('discharged.cod'), await kinds()]).toEqual(['20.000', []]);
});

test('farms that were imported before the pack take it when they are imported again', async () => {
  await importTogether(farms());
  expect((await records()).map(({ state }) => state)).toEqual(['incomplete', 'incomplete']);
  await addPack();
  await importTogether(farms());
  expect(await total('discharged.cod')).toBe('15.000');
});

test("the templates of a farm and of an area are told apart, and a count on another basis is not taken for the pack's", async () => {
  await addPack();
  const filled = (method, name, basis) => {
    const form = findTableForm(method);
    const cells = { name, region: '330782', animal: '生猪', scale: '规模化', count: '2000', basis };
    const line = form.columns.map(({ path }) => cells[path[path.length - 1]] ?? '');
    return table(`${name}.xlsx`, buildTemplate(form).header[0].join('|'), line.join('|'));
  };
  await importTogether(filled('agriculture.farm', '甲养殖场', '存栏'), filled('agriculture.livestock', '义乌市', ''));
  expect((await records()).map(({ method, state }) => `${method} ${state}`).sort()).toEqual([
    'agriculture.farm incomplete',
    'agriculture.livestock complete',
  ]);
  expect(await importTogether(filled('agriculture.livestock', '义乌市', ''))).toMatchObject({ records: 0, waiting: 0 });
});

test.each([
  ['养殖场（户）名称|乡镇|畜种|养殖方式|年出栏量（头）', 'complete'],
  ['单位名称|乡镇|畜禽种类|养殖方式|存（出）栏量', 'complete'],
  ['场名|乡镇|畜禽种类|养殖方式|存栏量', 'incomplete'],
])("an office's own header %s says what its counts are", async (header, state) => {
  await addPack();
  await importTogether(table('养殖场.xlsx', header, '甲养殖场|佛堂镇|生猪|规模化|2000'));
  expect(await records()).toMatchObject([{ method: 'agriculture.farm', name: '甲养殖场', state }]);
});
