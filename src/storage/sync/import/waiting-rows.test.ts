import 'fake-indexeddb/auto';
import { beforeEach, describe, expect, test } from 'vitest';
import { officeFile } from '../../../files/import/fixtures/office';
import { database } from '../../db/database';
import { listBatches } from '../../log/batches';
import { undoBatch } from '../../log/undo-batch';
import { accepted, switchTo, backUp, mergeBackup } from '../backup/testing';
import { importFiles, planFiles, storePlanned } from './import-files';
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
import { listWaitingRows } from './waiting-rows';

beforeEach(openOffice);

describe('a row whose unit is not certain', () => {
  test('waits if its code is new, and is then one village on every laptop', async () => {
    await importInSequence('佛堂镇.xlsx', '苏溪镇好.xlsx', '佛堂镇改码.xlsx', '佛堂镇改码.xlsx');
    expect([await total(), await kinds()]).toEqual([`${COUNTY}*`, ['newCode']]);
    const shared = await backUp();
    await decide('是同一个');
    const ours = await backUp();
    await switchTo('B');
    await mergeBackup(shared);
    await decide('是同一个');
    await mergeBackup(ours);
    await importTogether('佛堂镇改码.xlsx');
    expect([await total(), (await records()).length, (await findNamed('倍磊村')).censusCode]).toEqual([
      COUNTY,
      11,
      '330782101212',
    ]);
  });

  test.each([
    ['佛堂镇.xlsx', '苏溪镇串码.xlsx', 'sharedCode'],
    ['佛堂镇报表.xlsx', '苏溪镇报表.xlsx', 'namesake'],
  ])('overwrites no other village: %s, %s', async (first, second, kind) => {
    await importInSequence(first, second, first, second);
    expect([await total(), await kinds()]).toEqual([expect.stringMatching(/\*$/), [kind]]);
    await decide('是另一个');
    await importInSequence(first, second);
    expect([await total(), (await records()).length]).toEqual([COUNTY, 11]);
  });

  test('waits if a slip in its code is all that puts it in another township', async () => {
    const coded = (...rows) => table('表', '行政区划代码|村名|常住户数|常住人口', ...rows);
    await importTogether(coded('330782101201|新村|10|30', '330782101202|甲村|10|31'));
    await importTogether(coded('330782104201|新村|20|60', '330782104202|乙村|10|32'));
    expect(await kinds()).toEqual([]);
    await importTogether(coded('330782110202|甲村|10|33'));
    expect(await kinds()).toEqual(['newCode']);
  });

  test('is asked about again if its unit has come in meanwhile with other figures', async () => {
    const corrected = table('更正', '乡镇|村名|常住户数|常住人口', '苏溪镇|胡宅村|390|1300');
    await importInSequence('佛堂镇.xlsx', '苏溪镇串码.xlsx', corrected);
    expect(await decide('是另一个')).toMatchObject({ asked: 1 });
    expect((await inputOf('胡宅村')).population).toBe('1300');
  });

  test('stops waiting when the mended file brings it', async () => {
    await importInSequence('佛堂镇.xlsx', '苏溪镇串码.xlsx', '苏溪镇好.xlsx');
    expect([await total(), (await records()).length]).toEqual([COUNTY, 11]);
  });

  test.each([
    ['苏溪镇好.xlsx', '苏溪镇全毁.xlsx'],
    ['苏溪镇全毁.xlsx', '苏溪镇好.xlsx'],
  ])('is found by its name and township if its code is ruined: %s first', async (...files) => {
    await importInSequence('佛堂镇.xlsx', ...files);
    expect([await total(), (await records()).length, (await findNamed('高岭村')).censusCode]).toEqual([
      COUNTY,
      11,
      '330782104206',
    ]);
  });

  test("waits if it has its committee's name", async () => {
    await importInSequence('无码.xlsx', '无码村委会.xlsx');
    expect([await total(), await kinds()]).toEqual([`${COUNTY}*`, Array(5).fill('namesake')]);
    await decide('是同一个');
    expect([await total(), (await records()).length]).toEqual([COUNTY, 11]);
  });

  test('goes with its import when that is undone, and so does a decision', async () => {
    await importInSequence('佛堂镇.xlsx', '佛堂镇改码.xlsx');
    const undoLast = async () => accepted(await undoBatch((await listBatches('import'))[0].id));
    await decide('是同一个');
    await undoLast();
    expect([await kinds(), (await findNamed('倍磊村')).censusCode]).toEqual([['newCode'], '330782101202']);
    await undoLast();
    expect((await records()).length).toBe(5);
  });

  test('can be settled in the preview, for good', async () => {
    await importTogether('佛堂镇.xlsx');
    const answers = { '["佛堂镇改码.xlsx","Sheet1",5]': { isDiscarded: true } };
    accepted(await storePlanned(await planFiles([officeFile('佛堂镇改码.xlsx')], 'p', { answers })));
    await importTogether('佛堂镇改码.xlsx');
    expect((await records()).length).toBe(5);
  });
});

describe('a row of another county or year', () => {
  test('waits, and goes to the county that was meant', async () => {
    await importInSequence('佛堂镇.xlsx', '苏溪镇错县.xlsx');
    expect(await listWaitingRows('p')).toMatchObject([{ kind: 'county', name: '胡宅村' }]);
    await decide('属于义乌市');
    await importTogether('苏溪镇错县.xlsx');
    expect([await total(), (await records()).length]).toEqual([COUNTY, 11]);
    expect(await findNamed('胡宅村')).toMatchObject({ region: '330782', censusCode: '330782104205' });
  });

  test("waits on its sheet's word alone", async () => {
    await setProject({ region: '' });
    await importTogether('苏溪镇错县.xlsx');
    expect(await kinds()).toEqual(['county']);
  });

  test.each([
    '佛堂镇2024.xlsx',
    table('表', '年份|行政区划代码|村名|常住户数|常住人口', '2024|330782101201|田心村|420|1900'),
    table('表', '统计年度：2024', '行政区划代码|村名|常住户数|常住人口', '330782101201|田心村|420|1900'),
    table('佛堂镇2024年.csv', '行政区划代码|村名|常住户数|常住人口', '330782101201|田心村|420|1900'),
  ])('updates nothing until the user says that it is of this year %#', async (file) => {
    await importInSequence('佛堂镇.xlsx', file);
    expect([(await inputOf('田心村')).population, new Set(await kinds())]).toEqual(['1260', new Set(['year'])]);
    await decide('是 2023 年');
    await importTogether(file);
    expect([(await inputOf('田心村')).population, await kinds()]).toEqual(['1900', []]);
  });

  test('is not one whose table was only made in another year', async () => {
    await importTogether(
      table('报表2024-03-01.csv', '填表日期：2024年3月1日', '2024年3月', '村名|常住户数|常住人口', '田心村|420|1900'),
    );
    expect([(await records()).length, await kinds()]).toEqual([1, []]);
  });

  test('gives a first project its year', async () => {
    const { batch, waiting } = accepted(await importFiles([officeFile('佛堂镇2024.xlsx')]));
    expect([(await database.project.get(batch.projectId)).body.year, waiting]).toEqual(['2024', 0]);
  });
});
