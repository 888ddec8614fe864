import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { readBackup } from '../../../files/backup/read';
import { database } from '../../db/database';
import { readSetting, writeSetting } from '../../db/settings';
import { revise, setDeleted } from '../../log/log';
import { loadBin } from '../../records/bin';
import { finaliseRecords } from '../../records/final';
import { addNote, markRead, notesToRead, openNotes, loadThreads } from '../../records/notes';
import { currentProject } from '../../records/projects';
import { discardedChecksum, listConflicts, loadConflict, resolveConflict } from './conflicts';
import { merge } from './merge';
import { addProject, addVillage, switchTo, backUp, resetLaptops, mergeBackup } from './testing';

const repeople = (id, population) => revise('record', id, (now) => ({ ...now, input: { ...now.input, population } }));
const note = (recordId, text, rest = {}) => addNote({ recordId, author: '', text, isSettled: false, ...rest });

async function from甲(work) {
  await switchTo('甲');
  await work();
  const file = await backUp();
  await switchTo('乙');
  return file;
}

beforeEach(async () => {
  await resetLaptops();
  await mergeBackup(await from甲(() => Promise.all([addProject('p'), addVillage('a', 'p'), addVillage('b', 'p')])));
});

test('a restore opens the project that was open, under her name, with her bin as it was', async () => {
  await addProject('later', '2024');
  await addVillage('c', 'later');
  await setDeleted('record', 'b', true);
  const [file, ofProject] = [await backUp(), await backUp('p')];
  const restored = async (bytes, takesAuthor) => {
    await resetLaptops();
    const { preview } = await merge(readBackup(bytes), new Map(), '', undefined, takesAuthor);
    return [(await currentProject()).id, await readSetting('author'), new Set(preview.records.keys())];
  };
  expect(await restored(file)).toEqual(['p', '乙', new Set(['binned', 'new'])]);
  expect([(await restored(file, false))[1], (await restored(ofProject))[1]]).toEqual(['', '']);
});

test("a conflict over a project's deletion names who worked in it, and not who merged", async () => {
  await setDeleted('project', 'p', true);
  await writeSetting('author', '丙');
  await mergeBackup(await from甲(() => repeople('a', '31')));
  const { shown, rival } = await loadConflict({ kind: 'project', id: 'p' });
  expect([shown.author, rival.author]).toEqual(['甲', '乙']);
});

test("a correction of a finalised record's unit is no update, and is reported", async () => {
  await finaliseRecords(['a'], '乙');
  const { preview } = await mergeBackup(
    await from甲(() => revise('subject', 'a-unit', (unit) => ({ ...unit, name: '新名' }))),
  );
  expect([preview.frozenSubjects.first, preview.records.has('newer')]).toEqual([['a'], false]);
});

test('the reason for deleting or giving up a finalised record travels', async () => {
  await finaliseRecords(['a', 'b'], '乙');
  await mergeBackup(await from甲(() => repeople('a', '31')));
  const conflict = await loadConflict((await listConflicts())[0]);
  expect(discardedChecksum(conflict, conflict.shown.body)).toBeUndefined();
  await resolveConflict(conflict, conflict.rival.body, '台账有误');
  await setDeleted('record', 'b', true, '已撤村');
  const file = await backUp();
  await switchTo('甲');
  await mergeBackup(file);
  expect((await database.record.get('a')).body.reopened.reason).toContain('台账有误');
  expect(await loadBin()).toMatchObject([{ id: 'b', reason: '已撤村' }]);
});

test("a colleague's answer that settles a note is listed until it is read", async () => {
  await note('a', '请核实');
  const [asked, [{ id }]] = [await backUp(), await loadThreads('a')];
  await mergeBackup(
    await from甲(() => mergeBackup(asked).then(() => note('a', '已核实', { replyTo: id, isSettled: true }))),
  );
  expect([[...(await notesToRead()).keys()], (await openNotes()).size]).toEqual([['a'], 0]);
  await markRead((await loadThreads('a'))[0]);
  expect((await notesToRead()).size).toBe(0);
  await switchTo('甲');
  expect((await notesToRead()).size).toBe(0);
});

test('notes follow a record into the one that it is joined into, and back out of the bin', async () => {
  await addVillage('c', 'p');
  await note('c', '请核实');
  for (const [kept, other] of ['bc', 'ab']) {
    await revise('record', kept, (now) => ({ ...now, joined: [other] }));
    await setDeleted('record', other, true);
  }
  expect([(await loadThreads('a')).length, [...(await openNotes()).keys()]]).toEqual([1, ['a']]);
  expect((await loadBin()).map(({ joinedInto }) => joinedInto)).toEqual(['a', 'a']);
  await setDeleted('record', 'c', false);
  expect([await loadThreads('a'), [...(await openNotes()).keys()]]).toEqual([[], ['c']]);
});
