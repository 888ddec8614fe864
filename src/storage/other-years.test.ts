import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { withChanges } from '../engine/records/changes';
import { rowsIn } from '../files/import/tables/testing';
import { database } from './db/database';
import { revise } from './log/log';
import { undoBatch } from './log/undo-batch';
import { Draft } from './records/draft';
import { editCell } from './records/edit-cell';
import { loadRecordById } from './records/load';
import { changeOtherYears } from './records/shared-subjects';
import { listRecords } from './summaries/listing';
import { listConflicts } from './sync/backup/conflicts';
import {
  accepted,
  addProject,
  addVillage,
  switchTo,
  backUp,
  resetLaptops,
  mergeBackup,
  villageRecord,
} from './sync/backup/testing';
import { importFiles } from './sync/import/import-files';

const coded = (value) => ({ path: ['@subject', 'censusCode'], value });
const codes = async () =>
  [...(await listRecords('p')), ...(await listRecords('q'))].map(({ censusCode }) => censusCode);
const CODE = '330782101201';

function byImport() {
  const rows = rowsIn(['行政区划代码|乡镇|村名|常住户数|常住人口', `${CODE}|东镇|甲村|10|30`]);
  return importFiles([{ name: '表', sheets: [{ name: '', rows }] }], 'q').then(accepted);
}

async function inForm() {
  const draft = new Draft(await loadRecordById('next'));
  const opened = draft.context;
  draft.change(withChanges(opened, [coded('3307')]));
  await draft.flush();
  // As an undo would, it starts from what the form held before the first save.
  draft.change(withChanges(opened, [coded(CODE)]));
  await draft.seal();
  expect([draft.forkId, draft.context]).toMatchObject([undefined, (await loadRecordById('next')).context]);
}

beforeEach(async () => {
  await resetLaptops();
  await switchTo('A');
  await addProject('p', '2022');
  await addVillage('v', 'p', { name: '甲村', township: '东镇' });
  await addProject('q', '2023');
  await revise('record', 'next', () => villageRecord('q', 'v-unit'));
});

test.each([
  ['in the list', () => editCell('next', coded(CODE), '')],
  ['in the form', inForm],
  ['by an import', byImport],
])('a change to a unit %s reaches last year only when asked to', async (_, change) => {
  await change();
  expect([await codes(), await database.subject.count()]).toEqual([['', CODE], 2]);
  await changeOtherYears('next');
  expect(await codes()).toEqual([CODE, CODE]);
});

test('undoing such an import makes the years one unit again', async () => {
  await undoBatch((await byImport()).batch.id);
  expect([await codes(), await database.subject.count()]).toEqual([['', ''], 1]);
});

test('two laptops that make the same change have no conflict', async () => {
  const shared = await backUp();
  await editCell('next', coded(CODE), '');
  const ours = await backUp();
  await switchTo('B');
  await mergeBackup(shared);
  await editCell('next', coded(CODE), '');
  await mergeBackup(ours);
  expect([await codes(), await listConflicts()]).toEqual([['', CODE], []]);
});
