import 'fake-indexeddb/auto';
import { Dexie } from 'dexie';
import { readFileSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { hashOf } from '../../../engine/calc/hash';
import { readBackup } from '../../../files/backup/read';
import { writeBackup } from '../../../files/backup/write';
import { database, openDatabase } from '../../db/database';
import { revise, setDeleted } from '../../log/log';
import { allPacks, livePacks, savePack } from '../../records/packs';
import { hashReadings } from '../../records/readings';
import { listRecords } from '../../summaries/listing';
import { summarise } from '../../summaries/summaries';
import { listConflicts, loadConflict, resolveConflict } from './conflicts';
import { addProject, addVillage, switchTo, backUp, dumpAll, resetLaptops, mergeBackup } from './testing';

const packOf = (seed) => ({
  name: '系数',
  version: '1',
  source: '手册',
  kind: 'industry',
  rows: Array.from({ length: 1000 }, (_, row) => [hashOf([seed, row])]),
});
const PACK = packOf('first');
const [[CELL]] = PACK.rows;
const copiesStored = async () => JSON.stringify([...(await dumpAll())]).split(CELL).length - 1;
const binPack = async () => setDeleted('pack', (await allPacks())[0].id, true);

beforeEach(async () => {
  await resetLaptops();
  await switchTo('R');
  await addProject('p');
});

test('a pack is stored and backed up once, however often and wherever it is imported', async () => {
  await savePack(PACK);
  const { length } = await backUp();
  await savePack(PACK);
  await binPack();
  await savePack(PACK);
  for (const laptop of ['A', 'B']) {
    await switchTo(laptop);
    await savePack(PACK);
    const file = await backUp();
    await switchTo('R');
    await mergeBackup(file);
  }
  expect([await copiesStored(), await livePacks(), await listConflicts()]).toEqual([1, [PACK], []]);
  expect((await backUp()).length).toBeLessThan(length * 1.05);
});

test("a replaced pack is in no backup, and a deleted one not in a project's", async () => {
  const rowsIn = (file) => [...readBackup(file).readings].map(({ rows }) => rows);
  await savePack(packOf('replaced'));
  await savePack(PACK);
  expect(rowsIn(await backUp('p'))).toEqual([PACK.rows]);
  await binPack();
  expect([rowsIn(await backUp('p')), rowsIn(await backUp())]).toEqual([[], [PACK.rows]]);
});

test('a conflict between two packs shows their rows, and the chosen one is whole', async () => {
  await savePack(packOf('other'));
  const file = await backUp();
  await switchTo('A');
  await savePack(PACK);
  await mergeBackup(file);
  const conflict = await loadConflict((await listConflicts())[0]);
  expect([conflict.shown.body, conflict.rival.body]).toEqual([PACK, packOf('other')]);
  await resolveConflict(conflict, conflict.shown.body);
  expect([await livePacks(), await copiesStored()]).toEqual([[PACK], 1]);
});

test('the copies of a pack in a database and a backup of version 1 become one', async () => {
  const { schema } = JSON.parse(readFileSync(`${import.meta.dirname}/fixtures/database-1.json`, 'utf8'));
  const revisions = ['r1', 'r2', 'r3'].map((id) => {
    return { id, kind: 'pack', entity: 'k', parents: [], author: '', time: 0, body: PACK };
  });
  await database.delete();
  const old = new Dexie(database.name);
  old.version(1).stores(schema);
  await old.table('revisions').bulkAdd(revisions.slice(0, 2));
  const flags = { version: 1, isDraft: false, isDeleted: false, createdAt: 0, updatedAt: 0 };
  await old.table('pack').add({ ...flags, id: 'k', body: PACK, heads: ['r1', 'r2'] });
  old.close();

  await openDatabase();
  const about = { author: '', time: 0, databaseVersion: 1, shown: [], lost: [], damaged: 0 };
  await mergeBackup(writeBackup({ about, revisions, readings: [], stored: [] }));
  expect([await copiesStored(), await livePacks(), await listConflicts()]).toEqual([1, [PACK], []]);
});

test('records with hourly readings are summarised one at a time, and all are listed', async () => {
  await addVillage('village', 'p');
  for (const [flow, id] of ['x', 'y', 'z'].entries()) {
    const readings = hashReadings([{ time: '2023-01-01 00:00', hours: 8760, flow, concentrations: { so2: 10 } }]);
    await database.readings.add(readings);
    await addVillage(id, 'p');
    const hourly = { hash: readings.hash, medium: '废气', files: [], account: [] };
    await revise('record', id, (now) => ({
      ...now,
      method: 'monitoring.automatic',
      input: { medium: '废气' },
      hourly,
    }));
  }
  const sizes = [];
  const counting = async (...job) => {
    const summaries = await summarise(...job);
    sizes.push(summaries.length);
    return summaries;
  };
  expect(await listRecords('p', { summariser: () => counting })).toHaveLength(4);
  expect(sizes).toEqual([2, 1, 1]);
});
