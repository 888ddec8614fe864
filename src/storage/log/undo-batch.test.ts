import 'fake-indexeddb/auto';
import { beforeEach, expect, test, vi } from 'vitest';
import { BLANK_SUBJECT } from '../../engine/records/entities';
import { planImport } from '../../files/import/plan/plan';
import { database } from '../db/database';
import {
  addProject,
  addVillage,
  switchTo,
  backUp,
  dumpAll,
  resetLaptops,
  mergeBackup,
  villageRecord,
} from '../sync/backup/testing';
import { loadImportTarget, storeImport } from '../sync/import/import';
import { revise } from './log';
import { undoBatch } from './undo-batch';

const repeople = (id, population) => revise('record', id, (now) => ({ ...now, input: { ...now.input, population } }));

beforeEach(async () => {
  await resetLaptops();
  await switchTo('A');
  await addProject('p', '2017');
  await addVillage('v', 'p');
});

test.each([
  ['repeats', () => addVillage('w', 'p')],
  ['continues', () => repeople('v', '45')],
])('a merge is undone only after a later one that %s it, whatever the clock says', async (_, work) => {
  const first = await backUp();
  await work();
  const second = await backUp();
  await switchTo('R');
  const older = await mergeBackup(first);
  const clock = vi.spyOn(Date, 'now').mockReturnValue(1);
  const newer = await mergeBackup(second);
  clock.mockRestore();

  const before = await dumpAll();
  expect((await undoBatch(older.batchId)).message).toContain('请先在“备份”页撤销');
  expect(await dumpAll()).toEqual(before);
  await undoBatch(newer.batchId);
  await undoBatch(older.batchId);
  expect([await database.record.count(), await database.revisions.count()]).toEqual([0, 0]);
});

test('merges that share nothing are undone in any order', async () => {
  const first = await backUp();
  await switchTo('B');
  await addProject('q');
  await addVillage('w', 'q');
  const second = await backUp();
  await switchTo('R');
  const { batchId } = await mergeBackup(first);
  await mergeBackup(second);
  expect(await undoBatch(batchId)).toEqual({ undone: 1, kept: 0 });
  expect(await database.record.toCollection().primaryKeys()).toEqual(['w']);
});

async function importVillages(title, ...names) {
  const rows = names.map((name) => ({
    method: 'census.village',
    subject: { ...BLANK_SUBJECT, name, region: '330782' },
    outlet: '',
    input: villageRecord('p', '').input,
    source: { file: title, sheet: '', row: 2, columns: {} },
  }));
  const ground = await loadImportTarget('p');
  return storeImport(ground, planImport(rows, ground), title);
}

test('an import waits only for a later one that repeats its rows', async () => {
  const first = await importVillages('初报.xlsx', '甲村');
  const apart = await importVillages('别镇.xlsx', '乙村');
  const again = await importVillages('重报.xlsx', '甲村', '丙村');
  expect((await undoBatch(first.id)).message).toContain('重报.xlsx');
  for (const { id } of [apart, again, first]) expect(await undoBatch(id)).toEqual({ undone: 1, kept: 0 });
});
