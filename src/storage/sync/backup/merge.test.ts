import 'fake-indexeddb/auto';
import { beforeEach, expect, test, vi } from 'vitest';
import { withChanges } from '../../../engine/records/changes';
import { readBackup } from '../../../files/backup/read';
import { database } from '../../db/database';
import { revise, setDeleted } from '../../log/log';
import { undoBatch } from '../../log/undo-batch';
import { Draft } from '../../records/draft';
import { finaliseRecords } from '../../records/final';
import { loadRecordById } from '../../records/load';
import { livePacks, savePack } from '../../records/packs';
import { listRecords } from '../../summaries/listing';
import { listConflicts, loadConflict, resolveConflict } from './conflicts';
import { mixVersions, splitConflict } from './field-groups';
import { merge, previewMerge } from './merge';
import { addProject, addVillage, switchTo, backUp, dumpAll, resetLaptops, mergeBackup, villageRecord } from './testing';

const edit = (id, input, rest = {}) =>
  revise('record', id, (now) => ({ ...now, input: { ...now.input, ...input }, ...rest }));
const rename = (id, name) => revise('subject', `${id}-unit`, (unit) => ({ ...unit, name }));
const inputOf = async (id) => (await database.record.get(id)).body.input;
const look = (file, choices = {}) => previewMerge(readBackup(file), new Map(Object.entries(choices)));
const names = ({ records }) =>
  Object.fromEntries([...records].map(([status, { first }]) => [status, first.map(({ name }) => name)]));
const conflict = async () => loadConflict((await listConflicts())[0]);

/** Does something on 甲, and brings her backup to 乙. */
async function from甲(work, projectId) {
  await switchTo('甲');
  await work();
  const file = await backUp(projectId);
  await switchTo('乙');
  return file;
}

beforeEach(async () => {
  await resetLaptops();
  const file = await from甲(async () => {
    await addProject('p');
    for (const id of ['a', 'b', 'c', 'd', 'e']) await addVillage(id, 'p');
  });
  await mergeBackup(file);
});

test('the preview sorts records by ancestry, with their units, and changes nothing', async () => {
  await edit('b', { population: '41' });
  await edit('c', { population: '42' });
  const file = await from甲(async () => {
    await rename('a', 'a2');
    await edit('c', { population: '43' });
    await setDeleted('record', 'd', true);
    await addVillage('f', 'p');
    await revise('note', 'n', () => ({ recordId: 'e', author: '甲', text: '请核实', isSettled: false }));
  });
  const before = await dumpAll();
  const preview = await look(file);
  expect(names(preview)).toEqual({
    newer: ['a2'],
    older: ['b'],
    conflict: ['c'],
    deleted: ['d'],
    same: ['e'],
    new: ['f'],
  });
  expect(preview.notes.added).toBe(1);
  expect(await dumpAll()).toEqual(before);
  expect(names((await mergeBackup(file)).preview)).toEqual(names(preview));
  expect((await look(file)).changesAnything).toBe(false);
});

test('records go back and forth between different projects, and make no revision', async () => {
  const first = await from甲(async () => undefined, 'p');
  await switchTo('丙');
  await addProject('county');
  await mergeBackup(first, { p: { id: 'county' } });
  await edit('a', { population: '50' });
  expect((await database.project.toArray()).map(({ id }) => id)).toEqual(['county']);
  const back = await backUp('county');
  await switchTo('甲');
  const count = await database.revisions.count();
  expect((await mergeBackup(back)).preview.projects).toMatchObject([{ receiver: { id: 'p' } }]);
  expect(await database.record.get('a')).toMatchObject({ body: { projectId: 'p', input: { population: '50' } } });
  expect(await database.revisions.count()).toBe(count + 1);
  const again = await backUp('p');
  await switchTo('丙');
  expect((await mergeBackup(again)).batchId).toBeUndefined();
});

test('a project can be left out, or taken as a new one beside its namesake', async () => {
  const file = await from甲(async () => {
    await addProject('q');
    await addVillage('x', 'q');
    await addVillage('f', 'p');
  });
  const { preview } = await mergeBackup(file, { p: 'new', q: 'none' });
  expect(preview.projects[0]).toMatchObject({ moved: 5, elsewhere: 0 });
  expect([await database.record.get('x'), await database.subject.get('x-unit')]).toEqual([undefined, undefined]);
  const { projectId } = (await database.record.get('f')).body;
  expect([projectId === 'p', (await database.project.get(projectId)).body.name]).toEqual([false, 'p']);
});

test('a conflict is settled field by field, and the choice travels', async () => {
  await edit('a', { population: '41', households: '11' });
  await mergeBackup(await from甲(() => edit('a', { population: '42' }, { outlet: '东片' })));
  const shown = await conflict();
  expect([shown.shown.author, shown.rival.author]).toEqual(['乙', '甲']);
  const pieces = splitConflict(shown);
  expect(pieces.map(({ paths, changedBy }) => [paths.join(), changedBy])).toEqual([
    ['input,households', 'shown'],
    ['input,population', undefined],
    ['outlet', 'rival'],
  ]);
  expect(await resolveConflict(shown, mixVersions(shown, pieces.slice(1)))).toBe(true);
  expect(await resolveConflict(shown, shown.rival.body)).toBe(false);
  const file = await backUp();
  await switchTo('甲');
  await mergeBackup(file);
  expect([await inputOf('a'), await listConflicts()]).toMatchObject([{ population: '42', households: '11' }, []]);
});

test('a finalised version is taken whole, and a reported figure with its unit', async () => {
  await edit('a', { reported: { x: '1' } });
  await edit('b', { population: '41' });
  const file = await from甲(async () => {
    await edit('a', { reported: { x: '1000' }, reportedUnits: { x: '千克' } });
    await edit('b', {}, { final: { fingerprint: 'X' } });
  });
  await mergeBackup(file);
  expect(splitConflict(await loadConflict({ kind: 'record', id: 'a' }))).toHaveLength(1);
  expect(splitConflict(await loadConflict({ kind: 'record', id: 'b' }))).toBeUndefined();
});

test('typing what the other side says ends a conflict', async () => {
  await edit('a', { population: '41' });
  await mergeBackup(await from甲(() => edit('a', { population: '42' })));
  await edit('a', { population: '42' });
  expect(await listConflicts()).toEqual([]);
});

test("a project's deletion stays on its laptop, where later work in it asks whether to keep it", async () => {
  const file = await from甲(() => setDeleted('project', 'p', true));
  for (const choices of [{}, { p: { id: 'p' } }]) expect((await mergeBackup(file, choices)).batchId).toBeUndefined();
  await edit('a', { population: '41' });
  const later = await backUp();
  await switchTo('甲');
  await mergeBackup(later);
  expect([(await database.project.get('p')).isDeleted, (await conflict()).rival.body]).toEqual([false, null]);
  const disputed = await backUp();
  await switchTo('乙');
  await mergeBackup(disputed);
  expect([(await database.project.get('p')).isDeleted, await listConflicts()]).toEqual([false, []]);
});

test("a record's deletion does not take a later edit of its unit", async () => {
  await rename('a', '改过名');
  await mergeBackup(await from甲(() => setDeleted('record', 'a', true)));
  expect((await database.record.get('a')).isDeleted).toBe(false);
  await resolveConflict(await conflict(), null);
  expect([(await database.record.get('a')).isDeleted, await listConflicts()]).toEqual([true, []]);
});

test("a unit that two years share travels alone, and the preview counts the other year's record", async () => {
  await addProject('next', '2024');
  await revise('record', 'a2024', () => villageRecord('next', 'a-unit'));
  expect((await look(await from甲(() => rename('a', '新名'), 'p'))).separated).toBe(1);
  const { revisions } = readBackup(await backUp('next'));
  expect(revisions.map(({ entity }) => entity)).toEqual(['next', 'a-unit', 'a2024']);
});

test('a village entered twice is flagged by its code, or else by its region and name', async () => {
  await addVillage('one', 'p', { name: '东升村', censusCode: '330782100201' });
  await addVillage('two', 'p', { name: '西河村' });
  const file = await from甲(async () => {
    await addVillage('x', 'p', { name: '东升', censusCode: '330782100201' });
    await addVillage('y', 'p', { name: '西河村' });
    await addVillage('z', 'p', { name: '西河村', region: '632802' });
  });
  expect((await look(file)).duplicates.first.map(({ ours, likeness }) => `${ours} ${likeness}`).sort()).toEqual([
    '东升村 censusCode',
    '西河村 name',
  ]);
  expect((await look(file, { p: 'new' })).duplicates.count).toBe(0);
});

test('a pack imported on both laptops is one pack, and a conflict only if its rows differ', async () => {
  const pack = (name, figure) => ({ name, version: '1', source: '手册', kind: 'industry', rows: [[figure]] });
  for (const name of ['same', 'other']) await savePack(pack(name, '1'));
  await mergeBackup(await from甲(async () => Promise.all([savePack(pack('same', '1')), savePack(pack('other', '2'))])));
  expect([(await livePacks()).length, (await listConflicts()).length, (await conflict()).body.name]).toEqual([
    2,
    1,
    'other',
  ]);
});

test('a window that has the record open follows the merge, or keeps its typing beside it', async () => {
  const [idle, typing] = [new Draft(await loadRecordById('a')), new Draft(await loadRecordById('a'))];
  await mergeBackup(await from甲(() => edit('a', { population: '42' })));
  expect(idle.follow(await loadRecordById('a'))).toBe(true);
  typing.change(withChanges(typing.context, [{ path: ['population'], value: '41' }]));
  await typing.flush();
  expect([await inputOf('a'), await inputOf(typing.forkId)]).toMatchObject([
    { population: '42' },
    { population: '41' },
  ]);
});

test('a revision that is held with other contents refuses the whole file', async () => {
  const contents = readBackup(await from甲(() => addVillage('f', 'p')));
  contents.revisions.find(({ entity }) => entity === 'a').body.input.population = '999';
  expect((await merge(contents, new Map(), '')).message).toContain('编号相同');
  expect(await database.record.get('f')).toBeUndefined();
});

test('a merge that fails at its last write leaves nothing', async () => {
  const file = await from甲(async () => Promise.all([addVillage('f', 'p'), edit('a', { population: '42' })]));
  const before = await dumpAll();
  vi.spyOn(database.batches, 'add').mockRejectedValueOnce(new DOMException('', 'QuotaExceededError'));
  await expect(mergeBackup(file)).rejects.toThrow(/Quota/);
  expect(await dumpAll()).toEqual(before);
});

test('undoing a merge keeps the unit that a version still in conflict needs', async () => {
  await edit('a', { population: '41' });
  const file = await from甲(async () => {
    await addVillage('f', 'p');
    await edit('a', {}, { subjectId: 'f-unit' });
  });
  const { batchId } = await mergeBackup(file);
  const shown = await conflict();
  await resolveConflict(shown, shown.shown.body);
  expect(await undoBatch(batchId)).toEqual({ undone: 1, kept: 1 });
  expect(await database.subject.get('f-unit')).toBeDefined();
});

const idsIn = async (project) => (await listRecords(project)).map(({ id }) => id).join('');

test('records filed in the wrong project move to a chosen receiver, and undoing moves back the unedited', async () => {
  await addProject('county');
  const file = await from甲(async () => undefined, 'p');
  const revisions = await database.revisions.count();
  const { preview, batchId } = await mergeBackup(file, { p: { id: 'county' } });
  expect(preview).toMatchObject({ changesAnything: true, projects: [{ moved: 5, elsewhere: 0 }] });
  expect([await idsIn('p'), await idsIn('county'), await database.revisions.count()]).toEqual(['', 'abcde', revisions]);

  expect(await look(file)).toMatchObject({ changesAnything: false, projects: [{ receiver: { id: 'county' } }] });
  await edit('a', { population: '41' });
  expect(await undoBatch(batchId)).toEqual({ undone: 4, kept: 1 });
  expect([await idsIn('p'), await idsIn('county')]).toEqual(['bcde', 'a']);
});

test('records move out of a deleted project with their new edits, and never into one', async () => {
  await addProject('county');
  await setDeleted('project', 'p', true);
  const file = await from甲(() => edit('a', { population: '45' }), 'p');
  await mergeBackup(file, { p: { id: 'county' } });
  expect([await idsIn('county'), (await inputOf('a')).population, await listConflicts()]).toEqual(['abcde', '45', []]);
  expect((await look(file, { p: { id: 'p' } })).projects).toMatchObject([{ moved: 0, elsewhere: 5, isIntoBin: true }]);
});

test("a project's deletion does not take work that arrives under another project's name", async () => {
  await edit('a', { population: '42' });
  const edited = await backUp('p');
  await switchTo('丙');
  await addProject('county');
  await mergeBackup(edited, { p: { id: 'county' } });
  const relayed = await backUp('county');
  const file = await from甲(async () => {
    await setDeleted('project', 'p', true);
    await mergeBackup(relayed);
    expect([await idsIn('county'), (await inputOf('a')).population]).toEqual(['abcde', '42']);
  });
  await mergeBackup(file);
  expect((await database.project.get('p')).isDeleted).toBe(false);
});

test('records that the sender counts are not left in a deleted project', async () => {
  await addProject('county');
  const file = await from甲(async () => undefined, 'p');
  await mergeBackup(file, { p: { id: 'county' } });
  await setDeleted('project', 'county', true);
  expect((await mergeBackup(file)).preview.projects).toMatchObject([{ moved: 5, binned: 0 }]);
  expect(await idsIn('p')).toBe('abcde');
});

test('two finalisations with one fingerprint are no conflict', async () => {
  await finaliseRecords(['a'], '乙');
  await mergeBackup(await from甲(() => finaliseRecords(['a'], '甲')));
  const { heads, body } = await database.record.get('a');
  expect([await listConflicts(), heads.length, body.final.author]).toEqual([[], 2, '乙']);
});

test('a finalised version that was altered under its fingerprint is a conflict', async () => {
  await finaliseRecords(['a'], '乙');
  const { final } = (await database.record.get('a')).body;
  await mergeBackup(await from甲(() => edit('a', {}, { final: { ...final, results: [] } })));
  expect(await listConflicts()).toEqual([{ kind: 'record', id: 'a' }]);
});
