import 'fake-indexeddb/auto';
import { beforeEach, describe, expect, test } from 'vitest';
import { buildCoverage } from '../../../engine/aggregate/review/coverage';
import { runToEnd } from '../../../engine/calc/sliced';
import { officeFile } from '../../../files/import/fixtures/office';
import { readIndustryPack } from '../../../files/import/packs/read-industry';
import { undoBatch } from '../../log/undo-batch';
import { editCell } from '../../records/edit-cell';
import { finaliseRecords, reopenRecord } from '../../records/final';
import { startNewYear } from '../../records/new-year';
import { savePack } from '../../records/packs';
import { listRecords } from '../../summaries/listing';
import { listConflicts } from '../backup/conflicts';
import { accepted, switchTo, backUp, mergeBackup } from '../backup/testing';
import { COUNTY, importInSequence, kinds, findNamed, openOffice, records, table, total } from './testing';

// What follows a correction to a unit, a figure or a pack: the old file again, another year, a colleague.

const units = async () => (await records()).map(({ name, region, township }) => [name, region, township].join()).sort();
const DETAILS = [
  ['name', '田心村', '田芯村'],
  ['township', '佛堂镇', '苏溪镇'],
  ['region', '330782', '330102'],
];

async function correct(projectId, key, was, value, name = '田心村') {
  const { id } = (await listRecords(projectId)).find((each) => each.name === name);
  expect(await editCell(id, { path: ['@subject', key], value }, was)).toBeUndefined();
}

beforeEach(openOffice);

describe('a table that comes again', () => {
  test.each([
    ['无码.xlsx', '田心村', 'name', '田心村', '田芯村'],
    ['无码.xlsx', '田心村', 'township', '佛堂镇', '上溪镇'],
    ['佛堂镇.xlsx', '田心村', 'name', '田心村', '田芯村'],
    ['factory-full.csv', '甲厂', 'name', '甲厂', '甲有限公司'],
  ])('%s leaves %s, whose %s was corrected', async (file, name, key, was, value) => {
    await importInSequence(file);
    await correct('p', key, was, value, name);
    const before = [await units(), await total()];
    await importInSequence(file);
    expect([await units(), await total()]).toEqual(before);
  });

  test('asks if it has a former name and other figures', async () => {
    const file = (people) => table('表', '乡镇|村名|常住户数|常住人口', `佛堂镇|甲村|100|${people}`);
    await importInSequence(file(300));
    await correct('p', 'name', '甲村', '乙村', '甲村');
    await importInSequence(file(320));
    expect(await kinds()).toEqual(['namesake']);
  });

  test('asks before it takes back an update, under whatever name', async () => {
    await importInSequence('佛堂镇.xlsx', '佛堂镇人口更正.xlsx', { ...officeFile('佛堂镇.xlsx'), name: '导出.xlsx' });
    expect([await total(), new Set(await kinds())]).toEqual(['86.512*', new Set(['outdated'])]);
  });

  test('leaves a new code waiting', async () => {
    await importInSequence('佛堂镇.xlsx', '苏溪镇好.xlsx', '佛堂镇改码.xlsx', '佛堂镇.xlsx');
    expect([await total(), await kinds()]).toEqual([`${COUNTY}*`, ['newCode']]);
  });
});

describe.each(DETAILS)('last year keeps its %s', (key, was, value) => {
  let [next, before] = ['', []];
  beforeEach(async () => {
    await importInSequence('佛堂镇.xlsx');
    next = accepted(await startNewYear('p', { name: '', year: '2024' })).projectId;
    before = [await units(), '85.309'];
  });
  const lastYear = async () => [await units(), await total()];

  test('when the new year corrects it', async () => {
    await correct(next, key, was, value);
    expect(await lastYear()).toEqual(before);
  });

  test('in its roster', async () => {
    const roster = await records();
    const reporting = async () =>
      runToEnd(buildCoverage(roster, await records())).map(({ name, reporters: listed }) => [
        name,
        listed.map((each) => each.status),
      ]);
    await correct(next, key, was, value);
    expect(await reporting()).toEqual([['佛堂镇', roster.map(() => 'reported')]]);
  });

  test('though it was finalised then', async () => {
    const { id } = await findNamed('田心村');
    await finaliseRecords([id], 'A');
    await correct(next, key, was, value);
    await reopenRecord(id, '复核');
    expect(await lastYear()).toEqual(before);
  });

  test('when a colleague who holds only the new year corrects it', async () => {
    const sent = await backUp(next);
    await switchTo('B');
    await mergeBackup(sent);
    await correct(next, key, was, value);
    const returned = await backUp();
    await switchTo('A');
    const { batchId } = await mergeBackup(returned);
    await mergeBackup(returned);
    const hasIt = async () => (await listRecords(next)).some((each) => each[key] === value);
    expect([await lastYear(), await hasIt(), await listConflicts()]).toEqual([before, true, []]);
    accepted(await undoBatch(batchId));
    expect([await lastYear(), await hasIt()]).toEqual([before, false]);
  });
});

test.each(['啤酒', '啤酒更正'])(
  'a corrected pack named %s makes the total partial, in a new year too',
  async (name) => {
    const install = (file, title) =>
      savePack({
        name: title,
        version: '第 1 版',
        source: '编造的示例',
        kind: 'industry',
        rows: readIndustryPack(officeFile(file).sheets, '').rows,
      });
    await install('pack-typo.csv', '啤酒');
    await importInSequence('brewery.csv');
    expect(await total()).toBe('80.000');
    await install('pack-corrected.csv', name);
    expect(await total()).toMatch(/\*$/);
    const [{ findings }] = await listRecords(accepted(await startNewYear('p', { name: '', year: '2024' })).projectId);
    expect(findings.map(({ code }) => code)).toContain('outdated-pack');
  },
);
