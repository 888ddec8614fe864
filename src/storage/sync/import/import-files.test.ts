import 'fake-indexeddb/auto';
import { beforeEach, describe, expect, test } from 'vitest';
import { officeFile } from '../../../files/import/fixtures/office';
import { editCell } from '../../records/edit-cell';
import { finaliseRecords } from '../../records/final';
import {
  COUNTY,
  decide,
  inputOf,
  importInSequence,
  kinds,
  findNamed,
  openOffice,
  records,
  setProject,
  table,
  importTogether,
  total,
} from './testing';

const discharged = (substance = 'cod') => total(`discharged.${substance}`);

async function mend(name, path, was, value) {
  expect(await editCell((await findNamed(name)).id, { path, value }, was)).toBeUndefined();
}

beforeEach(openOffice);

const LINE = '污染物|产污系数|系数单位|系数来源';
const line = (substance, coefficient = 1) => `${substance}|${coefficient}|千克/吨-产品|手册`;

describe('a file changes only what it states', () => {
  test.each(['factory-no-reuse-columns.csv', 'factory-no-treatment-columns.csv', 'factory-air.csv'])(
    '%s',
    async (file) => {
      await importInSequence('factory-full.csv', file);
      expect([await discharged(), (await records()).length]).toEqual(['10.000', 1]);
    },
  );

  test('a further stage is added, and only once', async () => {
    await importInSequence('factory-full.csv', 'factory-air.csv', 'factory-air.csv', 'factory-full.csv');
    expect([await discharged(), await discharged('so2')]).toEqual(['10.000', '20.000']);
  });

  test('a filed figure stays', async () => {
    await setProject({ region: '441400' });
    await importInSequence('landfill-filed.csv', 'landfill-no-filed-column.csv');
    expect((await inputOf('城北填埋场')).reported).toEqual({ 'discharged.cod': '200' });
  });

  test('a table of two columns corrects those two', async () => {
    await importInSequence('佛堂镇.xlsx', '佛堂镇人口更正.xlsx');
    expect(await inputOf('田心村')).toMatchObject({ population: '1280', excreta: { reused: '42' } });
    expect((await records()).map(({ state }) => state)).toEqual(Array(5).fill('complete'));
  });

  test('running times replace a stored k, and a k replaces them', async () => {
    await importInSequence(
      'factory-full.csv',
      table('时间', '单位名称|行业代码|治理设施运行时间|企业正常生产时间', '甲厂|1310|1200|2400'),
    );
    expect(await discharged()).toBe('30.000');
    expect((await inputOf('甲厂')).stages[0].k).toBeUndefined();
    await importTogether(table('k', '单位名称|行业代码|治理设施实际运行率', '甲厂|1310|0.25'));
    expect(await discharged()).toBe('40.000');
  });

  test('a blank cell clears an answer only when the user says so', async () => {
    const blank = table('空', '单位名称|行业代码|全年产品产量（吨）|废水回用|废水回用率（%）', '甲厂|1310|200000||');
    await importInSequence('factory-full.csv', blank, blank);
    expect([await discharged(), await kinds()]).toEqual(['20.000*', ['blanks']]);
    await decide('清空');
    expect([await discharged(), (await records()).length]).toEqual(['40.000', 1]);
  });

  test.each([
    ['是另外增加的', '160.000'],
    ['替换', '60.000'],
  ])('a stage of the same number and another kind waits: %s', async (label, expected) => {
    await importInSequence(
      'factory-full.csv',
      table(
        '另',
        `单位名称|核算环节序号|行业代码|${LINE}|全年产品产量（吨）`,
        `甲厂|1|1320|${line('化学需氧量')}|60000`,
      ),
    );
    expect([await total(), await kinds()]).toEqual(['100.000*', ['items']]);
    await decide(label);
    expect(await total()).toBe(expected);
  });

  test('a row that names no outlet is not counted beside the one that does', async () => {
    const head = `单位名称|${LINE}|全年产品产量（吨）`;
    const cells = `甲厂|${line('化学需氧量')}|1000`;
    await importInSequence(table('一', `${head}|设施或分项名称`, `${cells}|DW001`), table('二', head, `${cells}0`));
    expect([await total(), await kinds()]).toEqual([expect.stringMatching(/\*$/), ['outlet']]);
    await decide('是同一条');
    expect([await total(), (await findNamed('甲厂')).outlet]).toEqual(['10.000', 'DW001']);
  });
});

describe('files of one unit', () => {
  const STAGES = ['yi-stage1.csv', 'yi-stage2.csv'];

  test.each(
    [importTogether, importInSequence].flatMap((how) => [
      [how, STAGES],
      [how, STAGES.toReversed()],
    ]),
  )('each give their stage %#', async (how, files) => {
    await how(...files);
    await how(...files);
    expect([await discharged(), (await records()).length]).toEqual(['100.000', 1]);
  });

  test('update in turn, but an old one that comes again asks', async () => {
    await importInSequence('dup-a.csv', 'dup-b-corrected.csv');
    expect([(await inputOf('新村')).population, await kinds()]).toEqual(['3000', []]);
    await importTogether('dup-a.csv');
    expect([(await inputOf('新村')).population, await kinds()]).toEqual(['3000', ['outdated']]);
  });

  test.each([
    ['以该行为准', '3000'],
    ['以另一行为准', '300'],
  ])('that disagree ask once: %s', async (label, population) => {
    await importTogether('dup-a.csv', 'dup-b-corrected.csv');
    await importTogether('dup-a.csv', 'dup-b-corrected.csv');
    expect([await total(), await kinds()]).toEqual([expect.stringMatching(/\*$/), ['disagreement']]);
    await decide(label);
    await importTogether('dup-a.csv', 'dup-b-corrected.csv');
    expect([(await inputOf('新村')).population, (await records()).length]).toEqual([population, 1]);
  });
});

describe('what was mended in the list', () => {
  beforeEach(async () => {
    await importInSequence('佛堂镇.xlsx', '苏溪镇.xlsx');
    await mend('苏溪村', ['population'], '约1900', '1900');
    await mend('东湖门村', ['population'], '14000', '1400');
    await mend('邢宅村', ['@subject', 'censusCode'], '3.30782E+11', '330782104204');
    const [key] = Object.entries((await inputOf('胡宅村')).excreta).find(([, text]) => text === '-78');
    await mend('胡宅村', ['excreta', key], '-78', '78');
    const { id } = (await records()).find(({ censusCode }) => censusCode === '330782104202');
    await editCell(id, { path: ['households'], value: '330' }, '');
  });

  test('stays when the file comes again', async () => {
    await importTogether('苏溪镇.xlsx');
    expect([await total(), (await records()).length]).toEqual([COUNTY, 11]);
  });

  test('is asked about if another file has the old figure', async () => {
    await importTogether({ ...officeFile('苏溪镇.xlsx'), name: '重报.xlsx' });
    expect([await total(), await kinds()]).toEqual([`${COUNTY}*`, ['corrected']]);
  });
});

test('other figures for a finalised record wait, and cannot be put into it', async () => {
  await importTogether('dup-a.csv');
  await finaliseRecords([(await findNamed('新村')).id], 'A');
  await importTogether('dup-b-corrected.csv');
  expect([await total(), await kinds()]).toEqual([expect.stringMatching(/\*$/), ['locked']]);
  expect(await decide('改用')).toMatchObject({ locked: 1, settled: 0 });
  await decide('保留');
  expect([(await inputOf('新村')).population, await total()]).toEqual(['300', expect.stringMatching(/\d$/)]);
});
