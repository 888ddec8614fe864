import 'fake-indexeddb/auto';
import { Dexie } from 'dexie';
import { beforeEach, expect, test, vi } from 'vitest';
import { withChanges } from '../../../engine/records/changes';
import { DATABASE_VERSION } from '../../../engine/records/revision';
import { readBackup } from '../../../files/backup/read';
import { database, openDatabase } from '../../db/database';
import { countUnbacked } from '../../db/unbacked';
import { revise } from '../../log/log';
import { undoBatch } from '../../log/undo-batch';
import { Draft } from '../../records/draft';
import { loadRecordById } from '../../records/load';
import { hashReadings } from '../../records/readings';
import { listConflicts } from './conflicts';
import { backUpToFolder, findSurplus } from './folder';
import { recordBackup } from './last-backup';
import { exportRawDatabase, makeBackup } from './make';
import { previewMerge } from './merge';
import { rescueFile } from './rescue';
import { addProject, addVillage, switchTo, backUp, dumpAll, resetLaptops, mergeBackup } from './testing';

const populationOf = async (id) => (await database.record.get(id))?.body.input.population;
const withPopulation = (context, value) => withChanges(context, [{ path: ['population'], value }]);
const unbacked = async () => (await countUnbacked()).records;

async function type(id, value) {
  const draft = new Draft(await loadRecordById(id));
  draft.change(withPopulation(draft.context, value));
  await draft.flush();
  return draft;
}

beforeEach(async () => {
  await resetLaptops();
  await switchTo('甲');
  await addProject('p');
  for (const id of ['a', 'b']) await addVillage(id, 'p');
});

test('the count holds drafts and units, each record once, and what changed while the file was written', async () => {
  await addProject('q');
  await addVillage('c', 'q');
  expect(await countUnbacked()).toEqual({ records: 3, others: 2 });
  const made = await makeBackup('p');
  await type('a', '31');
  await recordBackup(made, '');
  expect(await countUnbacked()).toEqual({ records: 2, others: 1 });
  await recordBackup(await makeBackup(), '');
  expect(await countUnbacked()).toEqual({ records: 0, others: 0 });
  await revise('subject', 'b-unit', (unit) => ({ ...unit, name: '改' }));
  expect(await unbacked()).toBe(1);
});

test('a restored backup counts as backed up, and a merged file does not', async () => {
  const file = await backUp();
  await switchTo('乙');
  await mergeBackup(file);
  expect(await unbacked()).toBe(0);
  await switchTo('丙');
  await addProject('q');
  await addVillage('c', 'q');
  const { batchId } = await mergeBackup(file);
  await type('a', '31');
  expect(await unbacked()).toBe(3);
  await undoBatch(batchId);
  expect(await unbacked()).toBe(2);
});

test('on a full disk a draft is backed up under the id that it is sealed under later', async () => {
  const draft = await type('a', '31');
  vi.spyOn(database, 'transaction').mockRejectedValueOnce(new DOMException('', 'QuotaExceededError'));
  const file = await backUp();
  expect((await database.record.get('a')).isDraft).toBe(true);
  await draft.seal();
  await type('a', '32');
  expect((await mergeBackup(file)).batchId).toBeUndefined();
  await switchTo('乙');
  await mergeBackup(file);
  expect(await populationOf('a')).toBe('31');
});

const firstOf = async (entity) =>
  (await database.revisions.where({ entity }).toArray()).find(({ parents }) => parents.length === 0);
const middleOf = async (entity) => {
  const { id } = await firstOf(entity);
  return (await database.revisions.where({ entity }).toArray()).find(({ parents }) => parents.includes(id));
};

test.each([
  ['a row without a body', () => database.record.update('a', { body: null })],
  ['a row that is only an id', () => database.record.put({ id: 'a' })],
  ['a row that is gone', () => database.record.delete('a')],
  ['its first revision', async () => database.revisions.update((await firstOf('a')).id, { body: 7 })],
  ['a revision in the middle', async () => database.revisions.update((await middleOf('a')).id, { parents: 1n })],
  ['its last revision', async () => database.revisions.update((await database.record.get('a')).heads[0], { body: {} })],
  ['its whole log', () => database.revisions.where({ entity: 'a' }).delete()],
  ['its unit', () => database.subject.update('a-unit', { body: 'x' })],
  ['its project', () => Promise.all([database.project.clear(), database.revisions.where({ entity: 'p' }).delete()])],
])('damage to %s stops neither the backup nor its restoring', async (_, damage) => {
  for (const value of ['31', '32']) await (await type('a', value)).seal();
  await damage();
  const file = await backUp();
  await switchTo('乙');
  await mergeBackup(file);
  expect([await populationOf('a'), await populationOf('b'), await listConflicts()]).toEqual(['32', '30', []]);
  expect((await loadRecordById('a')).context.subject.name).toBe('a');
  expect(readBackup(await backUp()).revisions.length).toBeGreaterThan(4);
});

test('an earlier backup mends a damaged row, revision and readings', async () => {
  const readings = hashReadings([{ time: '2023-01-01 00:00', flow: 1 }]);
  await database.readings.add(readings);
  await revise('record', 'b', (now) => ({
    ...now,
    hourly: { hash: readings.hash, medium: '废气', files: [], account: [] },
  }));
  const file = await backUp();
  await database.record.update('a', { body: null });
  await database.revisions.update((await firstOf('b')).id, { body: 7 });
  await database.readings.put({ hash: readings.hash, rows: [] });
  expect(readBackup(await backUp()).about.damaged).toBe(3);
  expect((await previewMerge(readBackup(file))).repaired).toBe(3);
  await mergeBackup(file);
  expect([await populationOf('a'), readBackup(await backUp()).about.damaged]).toEqual(['30', 0]);
});

test('an earlier backup does not replace a damaged draft, which may hold work found nowhere else', async () => {
  const file = await backUp();
  await database.record.update('a', { body: { input: { population: '31' } }, isDraft: true });
  await mergeBackup(file);
  expect(await populationOf('a')).toBe('31');
});

test('a record saved as a file follows its stored draft, and brings its readings', async () => {
  const draft = await type('a', '31');
  const { hash, rows } = hashReadings([{ time: '2023-01-01 00:00', flow: 2 }]);
  const typed = withPopulation(draft.context, '32');
  const screen = {
    ...typed,
    record: { ...typed.record, hourly: { hash, medium: '废气', files: [], account: [] } },
    readings: rows,
  };
  const before = await dumpAll();
  const file = await rescueFile('a', screen, [draft.context, screen]);
  expect(await dumpAll()).toEqual(before);
  await draft.seal();
  await mergeBackup(file);
  expect([await populationOf('a'), await listConflicts(), await database.readings.get(hash)]).toEqual([
    '32',
    [],
    { hash, rows },
  ]);
});

test("a record saved as a file stands beside another window's later work", async () => {
  const { context } = await loadRecordById('a');
  await type('a', '31');
  const screen = withPopulation(context, '32');
  await mergeBackup(await rescueFile('a', screen, [context, screen]));
  expect([await populationOf('a'), await listConflicts()]).toEqual(['31', [{ kind: 'record', id: 'a' }]]);
});

async function exportAfterUpgrade(change) {
  const newer = new Dexie('chanpaiwu');
  newer.version(DATABASE_VERSION + 1).stores({
    ...Object.fromEntries(database.tables.map(({ name, schema }) => [name, schema.primKey.src])),
    future: 'id',
  });
  await newer.table('future').add({ id: 1, amount: 5n });
  await change(newer);
  const { version } = newer.backendDB();
  newer.close();
  expect([database.isTakenOver, await openDatabase()]).toEqual([true, 'newer']);
  const { bytes } = await exportRawDatabase();
  expect((await indexedDB.databases())[0].version).toBe(version);
  await resetLaptops();
  return bytes;
}

test('a newer database is exported whole and unchanged, and opens here if its contents allow', async () => {
  await type('a', '31');
  const file = await exportAfterUpgrade(() => undefined);
  expect(readBackup(file).stored).toContainEqual({ store: 'future', row: { id: 1, amount: '5' } });
  await mergeBackup(file);
  expect(await populationOf('a')).toBe('31');
});

test('an export whose contents this version cannot read keeps them, and is refused as newer', async () => {
  const file = await exportAfterUpgrade((newer) => newer.table('revisions').add({ id: 'x', kind: 'photo' }));
  expect(readBackup(file).stored).toContainEqual({ store: 'revisions', row: { id: 'x', kind: 'photo' } });
  await expect(mergeBackup(file)).rejects.toThrow('较新的版本');
});

test('rotation keeps the last five, and any that holds more than the newest', () => {
  const surplus = (counts, damaged = 0) =>
    findSurplus(counts.map((revisions, at) => ({ name: at, revisions, damaged: at > 1 ? damaged : 0 }))).map(
      ({ name }) => name,
    );
  expect(surplus([1, 2, 3, 4, 5, 6, 7])).toEqual([0, 1]);
  expect(surplus([900, 1, 2, 3, 4, 5, 6])).toEqual([1]);
  expect(surplus([1, 2, 3, 4, 5, 6, 7, 8], 1)).toEqual([2]);
});

test('a folder goes on taking and rotating backups while the database takes no more', async () => {
  const files = new Map();
  const handle = {
    getFileHandle: async (name) => ({
      createWritable: async () => ({ write: (bytes) => files.set(name, new Blob([bytes])), close: () => undefined }),
      getFile: async () => files.get(name),
    }),
    removeEntry: async (name) => files.delete(name),
  };
  const folder = { key: 'folder', handle, files: [], choice: 'c', triedAt: 0, took: 0 };
  // Its functions cannot be stored, so every write of it fails.
  const stored = vi.spyOn(database.table('backups'), 'get').mockReturnValue(Dexie.Promise.resolve(folder));
  for (let count = 0; count < 3; count++) await backUpToFolder(folder, makeBackup);
  expect(files.size).toBe(1);
  for (let count = 0; count < 6; count++) await backUpToFolder(folder, makeBackup, true);
  expect([files.size, await database.backups.where({ key: 'folder' }).count()]).toEqual([5, 0]);
  stored.mockRestore();
});
