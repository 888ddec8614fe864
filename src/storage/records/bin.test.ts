import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { database } from '../db/database';
import { applyBatch } from '../log/batches';
import { revise, setDeleted } from '../log/log';
import { listConflicts, loadConflict } from '../sync/backup/conflicts';
import { addProject, addVillage, switchTo, backUp, resetLaptops, mergeBackup } from '../sync/backup/testing';
import { loadBin, restoreDeleted } from './bin';
import { allPacks, savePack } from './packs';

const repeople = (id, population) => revise('record', id, (now) => ({ ...now, input: { ...now.input, population } }));
const populationOf = async (id) => (await database.record.get(id)).body.input.population;

beforeEach(async () => {
  await resetLaptops();
  await switchTo('A');
  await addProject('p', '2017');
  await addVillage('v', 'p');
});

test.each(['0', 'z'])('of two deletions, the bin restores what was edited last, whatever their ids: %s', async (id) => {
  const { heads } = await database.record.get('v');
  await repeople('v', '42');
  await setDeleted('record', 'v', true);
  const deletion = { id, kind: 'record', entity: 'v', parents: heads, author: 'B', time: 0, body: null };
  await applyBatch({ kind: 'merge', title: '', projectId: 'p' }, [deletion]);
  await restoreDeleted(await loadBin());
  expect([await populationOf('v'), await listConflicts()]).toEqual(['42', []]);
});

test('what two computers each edited and then deleted comes back as a conflict', async () => {
  const shared = await backUp();
  await repeople('v', '41');
  await setDeleted('record', 'v', true);
  const deleted = await backUp();
  await switchTo('B');
  await mergeBackup(shared);
  await repeople('v', '42');
  await setDeleted('record', 'v', true);
  await mergeBackup(deleted);
  await restoreDeleted(await loadBin());
  const { shown, rival } = await loadConflict({ kind: 'record', id: 'v' });
  expect(new Set([shown, rival].map(({ body }) => body.input.population))).toEqual(new Set(['41', '42']));
});

test('a deleted pack that is imported again is no conflict with what was deleted', async () => {
  const pack = (figure) => ({ name: '啤酒', version: '1', source: '手册', kind: 'industry', rows: [[figure]] });
  await savePack(pack('1'));
  await setDeleted('pack', (await allPacks())[0].id, true);
  await savePack(pack('2'));
  expect([await allPacks(), await listConflicts()]).toMatchObject([[{ isDeleted: false, body: pack('2') }], []]);
});
