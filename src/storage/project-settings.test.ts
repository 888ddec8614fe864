import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { diffRecords } from '../engine/records/differences';
import { database } from './db/database';
import { setDeleted } from './log/log';
import { undoBatch } from './log/undo-batch';
import { BLANK_CONTEXT } from './records/load';
import { startNewYear } from './records/new-year';
import { loadEdition, markNotApplicable, saveProject } from './records/projects';
import { listRecords } from './summaries/listing';
import { listConflicts, loadConflict } from './sync/backup/conflicts';
import { splitConflict } from './sync/backup/field-groups';
import { addProject, addVillage, backUp, mergeBackup, resetLaptops, switchTo } from './sync/backup/testing';
import { answerProjectQuestion, loadProjectQuestion } from './sync/handout/take-project';
import { handOut, open } from './sync/handout/testing';
import { foldProjects } from './sync/twin-projects';

const PLAIN = { name: 'p', year: '2023', region: '', overrides: {} };
const SETTINGS = { edition: '2021', deviationLimit: '15', notApplicable: ['aquaculture'] };

const stored = async (id = 'p') => (await database.project.get(id)).body;

async function setUp() {
  await saveProject('p', { name: 'p', year: '2023', region: '', edition: '2021', deviationLimit: '15' });
  await markNotApplicable('p', 'aquaculture', true);
}

beforeEach(async () => {
  await resetLaptops();
  await switchTo('县');
  await addProject('p');
  await addVillage('a', 'p');
});

test("a project without a job has its live records', and a new year keeps that", async () => {
  expect(await loadEdition('p')).toBe('census');
  const { projectId } = await startNewYear('p', { name: '', year: '2024' });
  expect((await stored(projectId)).edition).toBe('census');
  await setDeleted('record', 'a', true);
  expect(await loadEdition('p')).toBe('2021');
});

test('a new year keeps the job, the limit and the marks', async () => {
  await setUp();
  const { projectId } = await startNewYear('p', { name: '', year: '2024' });
  expect(await stored(projectId)).toEqual({ ...PLAIN, ...SETTINGS, name: '', year: '2024' });
});

test('a mark taken off and a blank limit leave nothing, and a mark recalculates no record', async () => {
  const [before] = await listRecords('p');
  await markNotApplicable('p', 'crops', true);
  expect((await listRecords('p'))[0]).toBe(before);
  await markNotApplicable('p', 'crops', false);
  await saveProject('p', { name: 'p', year: '2023', region: '', deviationLimit: '' });
  expect(await stored()).toStrictEqual(PLAIN);
});

test("a project's history names each setting", () => {
  const [before, after] = [PLAIN, { ...PLAIN, ...SETTINGS }].map((project) => ({ ...BLANK_CONTEXT, project }));
  expect(diffRecords(before, after).map((each) => `${each.label} ${each.after}`)).toEqual([
    '工作任务 年度统计',
    '不涉及的项 水产养殖业',
    '填报值偏差阈值 15%',
  ]);
});

test.each([
  ['file', { ...PLAIN, ...SETTINGS }],
  ['each', PLAIN],
])("a merge changes a project's settings only by her choice: %s", async (settings, expected) => {
  const first = await backUp();
  await switchTo('镇');
  await mergeBackup(first);
  await setUp();
  const changed = await backUp();
  await switchTo('县');
  await expect(mergeBackup(changed)).rejects.toThrow(/./);
  await mergeBackup(changed, { p: { settings } });
  expect(await stored()).toEqual(expected);
});

test('settings changed on two computers are a conflict that is settled one by one', async () => {
  const first = await backUp();
  await switchTo('镇');
  await mergeBackup(first);
  await markNotApplicable('p', 'crops', true);
  const changed = await backUp();
  await switchTo('县');
  await saveProject('p', { ...PLAIN, edition: 'census' });
  await mergeBackup(changed, { p: { settings: 'file' } });
  const groups = splitConflict(await loadConflict((await listConflicts())[0]));
  expect(groups.map(({ differences }) => differences[0].label)).toEqual(['工作任务', '不涉及的项']);
});

test('a hand-out brings them, and asks before it changes those of a project with records', async () => {
  await setUp();
  const first = await handOut('p');
  await saveProject('p', { ...PLAIN, edition: 'census' });
  const second = await handOut('p');
  await switchTo('镇');
  await open(first);
  expect(await stored()).toMatchObject(SETTINGS);
  await addVillage('b', 'p');
  await open(second);
  expect((await loadProjectQuestion()).differences).toEqual([
    { label: '工作任务', here: '年度统计', file: '普查复核' },
  ]);
  await answerProjectQuestion(true);
  expect((await stored()).edition).toBe('census');
});

test('folding twins keeps the settings that the receiver lacks, until it is undone', async () => {
  await setUp();
  await saveProject('q', { ...PLAIN, deviationLimit: '30' });
  await foldProjects(['p'], 'q');
  expect(await stored('q')).toEqual({ ...PLAIN, ...SETTINGS, deviationLimit: '30' });
  await undoBatch((await database.batches.toArray())[0].id);
  expect(await stored('q')).toEqual({ ...PLAIN, deviationLimit: '30' });
});
