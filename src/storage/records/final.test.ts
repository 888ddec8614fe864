import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { withChanges } from '../../engine/records/changes';
import { BLANK_SUBJECT } from '../../engine/records/entities';
import { database, openDatabase, write } from '../db/database';
import { applyBatch } from '../log/batches';
import { loadRecordHistory, restoreVersion } from '../log/history';
import { putDraft, revise, setDeleted } from '../log/log';
import { listRecords } from '../summaries/listing';
import { loadBin, restoreDeleted } from './bin';
import { Draft } from './draft';
import { finaliseRecords, keepFinalFigures, reopenRecord } from './final';
import { findByChecksum } from './final-search';
import { loadRecordById } from './load';
import { addNote, openNotes, loadThreads } from './notes';
import { copyRecord, moveToSubject, splitSubject } from './record-edits';

const VILLAGE = { households: '10', population: '40', excreta: { reused: '10' }, drainage: { farmland: '10' } };
const body = (id, input = VILLAGE, method = 'census.village') => ({
  projectId: 'p',
  subjectId: `s${id}`,
  outlet: '',
  method,
  input,
  overrides: {},
});

async function add(id, ...rest) {
  await revise('subject', `s${id}`, () => ({ ...BLANK_SUBJECT, name: `${id}村`, region: '632802' }));
  await revise('record', id, () => body(id, ...rest));
}
const recordOf = async (id) => (await database.record.get(id)).body;
const setPopulation = (id, population) => revise('record', id, (it) => ({ ...it, input: { ...it.input, population } }));
const type = (draft, value) => draft.change(withChanges(draft.context, [{ path: ['population'], value }]));
const finalise = async (id) => (await finaliseRecords([id], '审核员甲')) && (await recordOf(id)).final.fingerprint;
const merge = (revisions) => applyBatch({ kind: 'merge', title: '', projectId: 'p' }, revisions);

beforeEach(async () => {
  await database.delete();
  await openDatabase();
  await revise('project', 'p', () => ({ name: '', year: '2017', region: '', overrides: {} }));
  await add('a');
});

test('of many records, those that can be are finalised and the others reported', async () => {
  await add('b', {});
  await add('c', { source: '汇总本项目的行政村记录' }, 'census.county');
  const { finalised, rejected } = await finaliseRecords(['a', 'b', 'c', 'none'], '审核员甲');
  expect([finalised.toSorted(), rejected.map(({ name }) => name)]).toEqual([
    ['a', 'c'],
    ['b村', '未找到的记录'],
  ]);

  const listed = async () => (await listRecords('p')).find(({ id }) => id === 'c');
  const before = await listed();
  await reopenRecord('a', '人口有误');
  await setPopulation('a', '400');
  expect((await listed()).figures).toEqual({ ...before.figures, isOutdated: true });
  expect(before.fingerprint).toMatch(/^\w{4}-\w{4}-\w{4}$/);
});

test('what has changed since the user saw it is not finalised', async () => {
  expect((await finaliseRecords(['a'], '审核员甲', { seen: '0000-0000-0000' })).rejected).toHaveLength(1);
});

test('nothing changes a finalised record, and an older window keeps its typing apart', async () => {
  const older = new Draft(await loadRecordById('a'));
  const [{ id: first }] = (await loadRecordHistory('a')).record;
  await finalise('a');
  const frozen = await recordOf('a');
  const draft = new Draft(await loadRecordById('a'));
  type(draft, '1');
  type(older, '2');
  await Promise.all([draft.seal(), older.seal()]);
  const attempts = [
    moveToSubject('a', 'x'),
    splitSubject('a', BLANK_SUBJECT),
    restoreVersion('a', first),
    reopenRecord('a', ' '),
  ];
  expect((await Promise.allSettled(attempts)).map(({ status }) => status)).toEqual(Array(4).fill('rejected'));
  expect(await recordOf('a')).toEqual(frozen);
  expect((await recordOf(older.forkId)).input.population).toBe('2');
  expect((await recordOf(await copyRecord((await loadRecordById('a')).context))).final).toBeUndefined();
});

test('a fingerprint finds its record, whatever has become of it', async () => {
  const fingerprint = await finalise('a');
  const found = async () => (await findByChecksum(fingerprint)).map(({ agreement }) => agreement);
  expect(await found()).toEqual(['agrees']);
  await reopenRecord('a', '人口有误');
  await setPopulation('a', '41');
  expect(await found()).toEqual(['reopened']);
  expect((await findByChecksum(fingerprint))[0].differences[0]).toMatchObject({ before: '40 人', after: '41 人' });
  await finalise('a');
  expect(await found()).toEqual(['refinalised']);
  await database.record.update('a', { 'body.input.population': '42' });
  expect(await found()).toEqual(['altered']);
  expect(await findByChecksum('0000-0000-0000')).toEqual([]);
});

test('history follows ancestry against the clock, and restoring adds a version', async () => {
  const [first] = (await loadRecordHistory('a')).record;
  const edit = (id, parent, time, population) => {
    return {
      id,
      kind: 'record',
      entity: 'a',
      parents: [parent],
      author: '普查员乙',
      time,
      body: body('a', { population }),
    };
  };
  await merge([edit('0', 'z', 1, '3'), edit('z', first.id, 5, '2')]);
  await restoreVersion('a', 'z');
  const { record } = await loadRecordHistory('a');
  expect(record.map((each) => each.body.input.population)).toEqual(['2', '3', '2', '40']);
  expect(record.map(({ status }) => status)).toEqual(['current', undefined, undefined, undefined]);
});

test('a record damaged beyond reading is restored from its history', async () => {
  await database.record.update('a', { body: null });
  await restoreVersion('a', (await loadRecordHistory('a')).record[0].id);
  expect(await recordOf('a')).toEqual(body('a'));
});

test('answers written on two computers stand side by side, and either settles the note', async () => {
  await addNote({ recordId: 'a', author: '审核员甲', text: '请核对人口', isSettled: false });
  const [{ id }] = (await openNotes()).get('a');
  await addNote({ recordId: 'a', author: '审核员甲', text: '还有户数', isSettled: false, replyTo: id });
  const answer = { recordId: 'a', author: '普查员乙', text: '已改', isSettled: true, replyTo: id, order: 2 };
  await merge([{ id: 'n', kind: 'note', entity: 'n', parents: [], author: '', time: 0, body: answer }]);
  expect((await loadThreads('a'))[0].replies).toHaveLength(2);
  expect((await openNotes()).size).toBe(0);
  expect((await database.note.toArray()).some(({ rivals }) => rivals)).toBe(false);
});

test('a record restored from the bin brings its project back', async () => {
  await setDeleted('record', 'a', true);
  await setDeleted('project', 'p', true);
  const contents = await loadBin();
  expect(contents.map(({ name }) => name).sort()).toEqual(['2017 年度核算', 'a村']);
  await restoreDeleted(contents.filter(({ kind }) => kind === 'record'));
  expect(await loadBin()).toEqual([]);
});

test('the log itself refuses to change a finalised record, except to keep its figures, regroup it or reopen it', async () => {
  await finalise('a');
  const row = await database.record.get('a');
  const reopened = { fingerprint: row.body.final.fingerprint, reason: '人口有误' };
  const changes = [
    { outlet: '一区' },
    { subjectId: 'other', outlet: '一区' },
    { final: undefined },
    { final: undefined, reopened, outlet: '一区' },
    { final: { ...row.body.final, author: '审核员乙' } },
  ].map((change) => ({ ...row.body, ...change }));
  const attempts = changes.flatMap((next) => [
    revise('record', 'a', () => next),
    write(() => putDraft('record', 'a', next, row)),
  ]);
  await Promise.all(attempts.map((attempt) => expect(attempt).rejects.toThrow('finalised')));
  expect(await database.record.get('a')).toEqual(row);

  await revise('record', 'a', (record) => ({ ...record, subjectId: 'other' }));
  await keepFinalFigures('a', 'mark');
  expect((await recordOf('a')).final.declined).toBe('mark');
  await reopenRecord('a', '人口有误');
  await setPopulation('a', '41');
  expect((await recordOf('a')).input.population).toBe('41');
});

test('a damaged finalised record takes one of its own versions, and no other change', async () => {
  await finalise('a');
  const { body: sound, heads } = await database.record.get('a');
  await database.record.update('a', { 'body.input.population': '400' });
  await expect(setPopulation('a', '41')).rejects.toThrow('finalised');
  await restoreVersion('a', heads[0]);
  expect(await recordOf('a')).toEqual(sound);
});
