import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { findTopic } from '../../engine/methods';
import { withChanges } from '../../engine/records/changes';
import { database } from '../db/database';
import { revise } from '../log/log';
import { undoBatch } from '../log/undo-batch';
import { listRecords } from '../summaries/listing';
import { addProject, addVillage, switchTo, backUp, resetLaptops, mergeBackup } from '../sync/backup/testing';
import { Draft } from './draft';
import { loadRecordById } from './load';
import { startRecord } from './start';

const open = async (id) => new Draft(await loadRecordById(id));
const repeople = (id, population) => revise('record', id, (now) => ({ ...now, input: { ...now.input, population } }));
const populationOf = async (id) => (await database.record.get(id)).body.input.population;

function type(draft, path, value) {
  draft.change(withChanges(draft.context, [{ path, value }]));
  return draft.flush();
}
const override = (draft, id) =>
  type(draft, ['@project', 'overrides', id], { value: '1', reason: '实测', title: '', unit: '' });

beforeEach(async () => {
  await resetLaptops();
  await switchTo('A');
  await addProject('p', '2017');
  await addVillage('v', 'p');
});

test('a change whose save is put off counts as unsaved, and leaving the record saves it', async () => {
  const draft = new Draft(await loadRecordById('v'), () => {});
  draft.change(withChanges(draft.context, [{ path: ['population'], value: '52' }]));
  expect([draft.state.kind, draft.hasUnsaved]).toEqual(['saving', true]);
  await draft.seal();
  expect([draft.state.kind, await populationOf('v')]).toEqual(['saved', '52']);
});

test('a window follows a record that was undone and merged again, or keeps its typing beside it', async () => {
  const first = await backUp();
  await repeople('v', '45');
  const second = await backUp();
  await switchTo('R');
  const { batchId } = await mergeBackup(first);
  const [idle, typing] = [await open('v'), await open('v')];
  await undoBatch(batchId);
  await mergeBackup(second);

  expect([idle.follow(await loadRecordById('v')), idle.context.record.input.population]).toEqual([true, '45']);
  await type(typing, ['population'], '31');
  expect([await populationOf('v'), await populationOf(typing.forkId)]).toEqual(['45', '31']);
});

test('a new record whose project and unit have been undone is saved with them', async () => {
  const file = await backUp();
  await switchTo('R');
  const { batchId } = await mergeBackup(file);
  const draft = new Draft(await startRecord({ id: 'n', ...findTopic('village'), subjectId: 'v-unit' }, true));
  await undoBatch(batchId);
  await type(draft, ['population'], '5');
  await type(draft, ['population'], '50');
  expect([draft.state.kind, draft.forkId]).toEqual(['saved', undefined]);
  expect(await listRecords('p')).toMatchObject([{ id: 'n', name: 'v' }]);
});

test('typing into the unit of a record that has been undone stores the record too', async () => {
  const file = await backUp();
  await switchTo('R');
  const { batchId } = await mergeBackup(file);
  const draft = await open('v');
  await undoBatch(batchId);
  await type(draft, ['@subject', 'name'], '新村');
  expect(await listRecords('p')).toMatchObject([{ id: draft.forkId, name: '新村' }]);
});

test("a copy keeps the project's overrides that were typed in its window, through later keystrokes", async () => {
  const [ours, theirs] = [await open('v'), await open('v')];
  await override(theirs, 'k');
  await override(ours, 'j');
  await type(ours, ['population'], '32');
  await override(ours, 'i');
  const { project, record } = (await loadRecordById(ours.forkId)).context;
  expect([Object.keys(project.overrides), Object.keys(record.overrides)]).toEqual([['k'], ['j', 'i']]);
  expect(await database.record.count()).toBe(2);
});

test('a window whose record is forked still changes a project that nobody else has changed', async () => {
  const ours = await open('v');
  await repeople('v', '45');
  ours.change(
    withChanges(ours.context, [
      { path: ['population'], value: '32' },
      { path: ['@project', 'year'], value: '2018' },
    ]),
  );
  await ours.flush();
  expect((await loadRecordById(ours.forkId)).context.project.year).toBe('2018');
});
