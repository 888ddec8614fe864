import 'fake-indexeddb/auto';
import { beforeEach, describe, expect, test } from 'vitest';
import { read } from '../engine/aggregate/fixtures';
import { ledgerOf } from '../engine/aggregate/ledger';
import { officeFile } from '../files/imports/fixtures/office';
import { rowsIn } from '../files/tables/testing';
import { accepted, at, backUp, resetLaptops, take } from './backup/laptops';
import { batchesOf } from './batches';
import { database } from './database';
import { editCell } from './edit-cell';
import { importFiles, planFiles, storePlanned } from './import-files';
import { listRecords } from './listing';
import { revise } from './log';
import { undoBatch } from './undo-batch';
import { listWaitingRows, settleWaitingRows } from './waiting-rows';

// A county office's files, imported with every default accepted.

const fileOf = (file) => (typeof file === 'string' ? officeFile(file) : file);
const table = (name, ...lines) => ({ name, sheets: [{ name: '', rows: rowsIn(lines) }] });
const together = async (...files) => accepted(await importFiles(files.map(fileOf), 'p'));
const inTurn = (...files) => files.reduce((done, file) => done.then(() => together(file)), Promise.resolve());
const records = async () => (await listRecords('p')).filter(({ isDeleted }) => !isDeleted);
const named = async (name) => (await records()).find((each) => each.name === name && !each.waiting);
const inputOf = async (name) => (await database.record.get((await named(name)).id)).body.input;
const kinds = async () => (await listWaitingRows('p')).map(({ kind }) => kind);
const setProject = (change) => revise('project', 'p', (project) => ({ ...project, ...change }));

/** With a star if it is partial. */
async function total(key = 'generated.cod', edition = 'census') {
  const { value, isPartial } = read(ledgerOf(await listRecords('p'), edition), key);
  return `${value?.toFixed(3)}${isPartial ? '*' : ''}`;
}
const discharged = (substance = 'cod') => total(`discharged.${substance}`);

async function decide(label) {
  const rows = await listWaitingRows('p');
  const answers = rows.map(({ id, acts }) => [id, acts.find((act) => act.label.startsWith(label)).answers]);
  return accepted(await settleWaitingRows('p', Object.fromEntries(answers)));
}

async function mend(name, path, was, value) {
  expect(await editCell((await named(name)).id, { path, value }, was)).toBeUndefined();
}

beforeEach(async () => {
  await resetLaptops();
  await at('A');
  await setProject({ name: '', year: '2023', region: '330782', overrides: {} });
});

const COUNTY = '169.530';
const LINE = '污染物|产污系数|系数单位|系数来源';
const line = (substance, coefficient = 1) => `${substance}|${coefficient}|千克/吨-产品|手册`;

describe('a file changes only what it states', () => {
  test.each(['factory-no-reuse-columns.csv', 'factory-no-treatment-columns.csv', 'factory-air.csv'])(
    '%s',
    async (file) => {
      await inTurn('factory-full.csv', file);
      expect([await discharged(), (await records()).length]).toEqual(['10.000', 1]);
    },
  );

  test('a further stage is added, and only once', async () => {
    await inTurn('factory-full.csv', 'factory-air.csv', 'factory-air.csv', 'factory-full.csv');
    expect([await discharged(), await discharged('so2')]).toEqual(['10.000', '20.000']);
  });

  test('a filed figure stays', async () => {
    await setProject({ region: '441400' });
    await inTurn('landfill-filed.csv', 'landfill-no-filed-column.csv');
    expect((await inputOf('城北填埋场')).reported).toEqual({ 'discharged.cod': '200' });
  });

  test('a table of two columns corrects those two', async () => {
    await inTurn('佛堂镇.xlsx', '佛堂镇人口更正.xlsx');
    expect(await inputOf('田心村')).toMatchObject({ population: '1280', excreta: { reused: '42' } });
    expect((await records()).map(({ state }) => state)).toEqual(Array(5).fill('complete'));
  });

  test('running times replace a stored k, and a k replaces them', async () => {
    await inTurn(
      'factory-full.csv',
      table('时间', '单位名称|行业代码|治理设施运行时间|企业正常生产时间', '甲厂|1310|1200|2400'),
    );
    expect(await discharged()).toBe('30.000');
    expect((await inputOf('甲厂')).stages[0].k).toBeUndefined();
    await together(table('k', '单位名称|行业代码|治理设施实际运行率', '甲厂|1310|0.25'));
    expect(await discharged()).toBe('40.000');
  });

  test('a blank cell clears an answer only when the user says so', async () => {
    const blank = table('空', '单位名称|行业代码|全年产品产量（吨）|废水回用|废水回用率（%）', '甲厂|1310|200000||');
    await inTurn('factory-full.csv', blank, blank);
    expect([await discharged(), await kinds()]).toEqual(['20.000*', ['blanks']]);
    await decide('清空');
    expect([await discharged(), (await records()).length]).toEqual(['40.000', 1]);
  });

  test.each([
    ['是另外增加的', '160.000'],
    ['替换', '60.000'],
  ])('a stage of the same number and another kind waits: %s', async (label, expected) => {
    await inTurn(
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
    await inTurn(table('一', `${head}|排放口`, `${cells}|DW001`), table('二', head, `${cells}0`));
    expect([await total(), await kinds()]).toEqual([expect.stringMatching(/\*$/), ['outlet']]);
    await decide('是同一条');
    expect([await total(), (await named('甲厂')).outlet]).toEqual(['10.000', 'DW001']);
  });
});

describe('files of one unit', () => {
  const STAGES = ['yi-stage1.csv', 'yi-stage2.csv'];

  test.each(
    [together, inTurn].flatMap((how) => [
      [how, STAGES],
      [how, STAGES.toReversed()],
    ]),
  )('each give their stage %#', async (how, files) => {
    await how(...files);
    await how(...files);
    expect([await discharged(), (await records()).length]).toEqual(['100.000', 1]);
  });

  test('update in turn, but an old one that comes again asks', async () => {
    await inTurn('dup-a.csv', 'dup-b-corrected.csv');
    expect([(await inputOf('新村')).population, await kinds()]).toEqual(['3000', []]);
    await together('dup-a.csv');
    expect([(await inputOf('新村')).population, await kinds()]).toEqual(['3000', ['outdated']]);
  });

  test.each([
    ['以这一行为准', '3000'],
    ['以另一行为准', '300'],
  ])('that disagree ask once: %s', async (label, population) => {
    await together('dup-a.csv', 'dup-b-corrected.csv');
    await together('dup-a.csv', 'dup-b-corrected.csv');
    expect([await total(), await kinds()]).toEqual([expect.stringMatching(/\*$/), ['disagreement']]);
    await decide(label);
    await together('dup-a.csv', 'dup-b-corrected.csv');
    expect([(await inputOf('新村')).population, (await records()).length]).toEqual([population, 1]);
  });
});

describe('what was mended in the list', () => {
  beforeEach(async () => {
    await inTurn('佛堂镇.xlsx', '苏溪镇.xlsx');
    await mend('苏溪村', ['population'], '约1900', '1900');
    await mend('东湖门村', ['population'], '14000', '1400');
    await mend('邢宅村', ['@subject', 'censusCode'], '3.30782E+11', '330782104204');
    const [key] = Object.entries((await inputOf('胡宅村')).excreta).find(([, text]) => text === '-78');
    await mend('胡宅村', ['excreta', key], '-78', '78');
    const { id } = (await records()).find(({ censusCode }) => censusCode === '330782104202');
    await editCell(id, { path: ['households'], value: '330' }, '');
  });

  test('stays when the file comes again', async () => {
    await together('苏溪镇.xlsx');
    expect([await total(), (await records()).length]).toEqual([COUNTY, 11]);
  });

  test('is asked about if another file has the old figure', async () => {
    await together({ ...officeFile('苏溪镇.xlsx'), name: '重报.xlsx' });
    expect([await total(), await kinds()]).toEqual([`${COUNTY}*`, ['corrected']]);
  });
});

describe('a row whose unit is not certain', () => {
  test('waits if its code is new, and is then one village on every laptop', async () => {
    await inTurn('佛堂镇.xlsx', '苏溪镇好.xlsx', '佛堂镇改码.xlsx', '佛堂镇改码.xlsx');
    expect([await total(), await kinds()]).toEqual([`${COUNTY}*`, ['newCode']]);
    const shared = await backUp();
    await decide('是同一个');
    const ours = await backUp();
    await at('B');
    await take(shared);
    await decide('是同一个');
    await take(ours);
    await together('佛堂镇改码.xlsx');
    expect([await total(), (await records()).length, (await named('倍磊村')).censusCode]).toEqual([
      COUNTY,
      11,
      '330782101212',
    ]);
  });

  test.each([
    ['佛堂镇.xlsx', '苏溪镇串码.xlsx', 'sharedCode'],
    ['佛堂镇报表.xlsx', '苏溪镇报表.xlsx', 'namesake'],
  ])('overwrites no other village: %s, %s', async (first, second, kind) => {
    await inTurn(first, second, first, second);
    expect([await total(), await kinds()]).toEqual([expect.stringMatching(/\*$/), [kind]]);
    await decide('是另一个');
    await inTurn(first, second);
    expect([await total(), (await records()).length]).toEqual([COUNTY, 11]);
  });

  test('stops waiting when the mended file brings it', async () => {
    await inTurn('佛堂镇.xlsx', '苏溪镇串码.xlsx', '苏溪镇好.xlsx');
    expect([await total(), (await records()).length]).toEqual([COUNTY, 11]);
  });

  test.each([
    ['苏溪镇好.xlsx', '苏溪镇全毁.xlsx'],
    ['苏溪镇全毁.xlsx', '苏溪镇好.xlsx'],
  ])('is found by its name and township if its code is ruined: %s first', async (...files) => {
    await inTurn('佛堂镇.xlsx', ...files);
    expect([await total(), (await records()).length, (await named('高岭村')).censusCode]).toEqual([
      COUNTY,
      11,
      '330782104206',
    ]);
  });

  test("waits if it has its committee's name", async () => {
    await inTurn('无码.xlsx', '无码村委会.xlsx');
    expect([await total(), await kinds()]).toEqual([`${COUNTY}*`, Array(5).fill('namesake')]);
    await decide('是同一个');
    expect([await total(), (await records()).length]).toEqual([COUNTY, 11]);
  });

  test('goes with its import when that is undone, and so does a decision', async () => {
    await inTurn('佛堂镇.xlsx', '佛堂镇改码.xlsx');
    const undoLast = async () => accepted(await undoBatch((await batchesOf('import'))[0].id));
    await decide('是同一个');
    await undoLast();
    expect([await kinds(), (await named('倍磊村')).censusCode]).toEqual([['newCode'], '330782101202']);
    await undoLast();
    expect((await records()).length).toBe(5);
  });

  test('can be settled in the preview, for good', async () => {
    await together('佛堂镇.xlsx');
    const answers = { '["佛堂镇改码.xlsx","Sheet1",5]': { isDiscarded: true } };
    accepted(await storePlanned(await planFiles([officeFile('佛堂镇改码.xlsx')], 'p', { answers })));
    await together('佛堂镇改码.xlsx');
    expect((await records()).length).toBe(5);
  });
});

describe('a row of another county or year', () => {
  test('waits, and goes to the county that was meant', async () => {
    await inTurn('佛堂镇.xlsx', '苏溪镇错县.xlsx');
    expect(await listWaitingRows('p')).toMatchObject([{ kind: 'county', name: '胡宅村' }]);
    await decide('属于义乌市');
    await together('苏溪镇错县.xlsx');
    expect([await total(), (await records()).length]).toEqual([COUNTY, 11]);
    expect(await named('胡宅村')).toMatchObject({ region: '330782', censusCode: '330782104205' });
  });

  test("waits on its sheet's word alone", async () => {
    await setProject({ region: '' });
    await together('苏溪镇错县.xlsx');
    expect(await kinds()).toEqual(['county']);
  });

  test.each([
    '佛堂镇2024.xlsx',
    table('表', '年份|行政区划代码|村名|常住户数|常住人口', '2024|330782101201|田心村|420|1900'),
    table('表', '统计年度：2024', '行政区划代码|村名|常住户数|常住人口', '330782101201|田心村|420|1900'),
    table('佛堂镇2024年.csv', '行政区划代码|村名|常住户数|常住人口', '330782101201|田心村|420|1900'),
  ])('updates nothing until the user says that it is of this year %#', async (file) => {
    await inTurn('佛堂镇.xlsx', file);
    expect([(await inputOf('田心村')).population, new Set(await kinds())]).toEqual(['1260', new Set(['year'])]);
    await decide('是 2023 年');
    await together(file);
    expect([(await inputOf('田心村')).population, await kinds()]).toEqual(['1900', []]);
  });

  test('is not one whose table was only made in another year', async () => {
    await together(
      table('报表2024-03-01.csv', '填表日期：2024年3月1日', '2024年3月', '村名|常住户数|常住人口', '田心村|420|1900'),
    );
    expect([(await records()).length, await kinds()]).toEqual([1, []]);
  });

  test('gives a first project its year', async () => {
    const { batch, waiting } = accepted(await importFiles([officeFile('佛堂镇2024.xlsx')]));
    expect([(await database.project.get(batch.projectId)).body.year, waiting]).toEqual(['2024', 0]);
  });
});
