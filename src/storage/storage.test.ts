import 'fake-indexeddb/auto';
import { Dexie } from 'dexie';
import { beforeEach, expect, test, vi } from 'vitest';
import { findTopic } from '../engine/methods';
import { assess } from '../engine/records/assess';
import { withChanges } from '../engine/records/changes';
import { DATABASE_VERSION } from '../engine/records/revision';
import { database, openDatabase } from './db/database';
import { revise, setDeleted } from './log/log';
import { Draft } from './records/draft';
import { loadRecordById } from './records/load';
import { currentProject } from './records/projects';
import { hashReadings } from './records/readings';
import { copyRecord } from './records/record-edits';
import { startRecord } from './records/start';
import { listRecords } from './summaries/listing';

beforeEach(async () => {
  await database.delete();
  await openDatabase();
});

const newDraft = async (id = 'r') => new Draft(await startRecord({ id, ...findTopic('village') }, true));
const type = (draft, value, path = ['population']) => draft.change(withChanges(draft.context, [{ path, value }]));
const storedPopulation = async (id) => (await loadRecordById(id)).context.record.input.population;
const listCurrent = async () => listRecords((await currentProject()).id);
const logOf = (entity) => database.revisions.where({ entity }).toArray();

async function savedDraft() {
  const draft = await newDraft();
  type(draft, '278');
  await draft.flush();
  return draft;
}

test('two windows start in one project, and no record is stored until something is typed', async () => {
  for (const draft of await Promise.all([newDraft(), newDraft('other')])) await draft.seal();
  expect([await database.project.count(), await database.subject.count()]).toEqual([1, 0]);
  expect(await loadRecordById('r')).toBeUndefined();
});

test('a draft is called saved only once its last keystroke has committed', async () => {
  const draft = await newDraft();
  const states = [];
  draft.subscribe(() => states.push(draft.state.kind));
  for (const typed of ['2', '2,', '2,7']) type(draft, typed);
  await draft.flush();
  expect(states).toEqual(['saving', 'saving', 'saving', 'saved']);
  expect(await storedPopulation('r')).toBe('2,7');
  expect(await logOf('r')).toEqual([]);
});

test('each sealing adds one revision, whose parent is the last, under the name of the author', async () => {
  await database.settings.put({ key: 'author', value: '一组' });
  const draft = await savedDraft();
  await draft.seal();
  await draft.seal();
  type(draft, '300');
  await draft.seal();
  const [first, second] = (await logOf('r')).sort((a, b) => a.parents.length - b.parents.length);
  expect(await logOf('r')).toHaveLength(2);
  expect(first).toMatchObject({ parents: [], author: '一组', body: { input: { population: '278' } } });
  expect(second).toMatchObject({ parents: [first.id], body: { input: { population: '300' } } });
});

test('a save from a stale window is refused, and both versions are kept', async () => {
  const first = await savedDraft();
  const stale = new Draft(await loadRecordById('r'));
  type(first, '300');
  await first.flush();
  type(stale, '27');
  type(stale, '279');
  await stale.flush();

  expect([await storedPopulation('r'), await storedPopulation(stale.forkId)]).toEqual(['300', '279']);
  const records = await database.record.toArray();
  expect(new Set(records.map(({ body }) => body.subjectId)).size).toBe(2);
});

test('typing that goes on after the database was wiped is listed, with its project', async () => {
  const draft = await savedDraft();
  await Promise.all(database.tables.map((table) => table.clear()));
  type(draft, '300');
  await draft.flush();
  expect((await listCurrent()).map(({ id }) => id)).toEqual([draft.forkId]);
});

test('an idle window follows a newer version, and never an older one', async () => {
  const first = await savedDraft();
  const older = await loadRecordById('r');
  const idle = new Draft(older);
  type(first, '300');
  await first.flush();
  expect(idle.follow(await loadRecordById('r'))).toBe(true);
  expect(idle.follow(older)).toBe(false);
  expect(idle.context.record.input.population).toBe('300');
});

test('a failed save keeps what was typed, and can be tried again', async () => {
  const draft = await savedDraft();
  vi.spyOn(database, 'transaction').mockRejectedValueOnce(new DOMException('', 'QuotaExceededError'));
  type(draft, '300');
  await draft.flush();
  expect([draft.state, draft.hasUnsaved]).toEqual([{ kind: 'failed', isFull: true }, true]);
  await draft.flush();
  expect([draft.state.kind, await storedPopulation('r')]).toEqual(['saved', '300']);
});

test('a deletion seals the draft first, and can be undone', async () => {
  await savedDraft();
  await setDeleted('record', 'r', true);
  const bodies = (await logOf('r')).map(({ body }) => body?.input.population ?? 'deleted');
  expect(new Set(bodies)).toEqual(new Set(['278', 'deleted']));
  await setDeleted('record', 'r', false);
  expect(await loadRecordById('r')).toMatchObject({
    isDeleted: false,
    context: { record: { input: { population: '278' } } },
  });
});

test("the list follows a change of a record's unit, and one bad record does not block it", async () => {
  const { record } = (await savedDraft()).context;
  await revise('record', 'bad', () => ({ ...record, method: 'of.a.later.version' }));
  const messages = async () =>
    Object.fromEntries((await listCurrent()).map(({ id, findings }) => [id, findings[0].message]));
  expect(await messages()).toEqual({
    r: expect.stringContaining('行政村名称'),
    bad: expect.stringContaining('无法打开'),
  });
  await revise('subject', record.subjectId, (subject) => ({ ...subject, name: '东升村' }));
  expect((await messages()).r).toContain('所在地区');
});

test('a newer database is not opened for writing', async () => {
  await database.delete();
  const newer = new Dexie('chanpaiwu');
  newer.version(DATABASE_VERSION + 1).stores({ record: 'id', future: 'id' });
  await newer.open();
  const { version, objectStoreNames } = newer.backendDB();
  newer.close();
  expect(await openDatabase()).toBe('newer');
  await expect(database.settings.put({ key: 'author', value: '' })).rejects.toThrow(/closed/i);
  const after = (await new Dexie('chanpaiwu').open()).backendDB();
  expect([after.version, [...after.objectStoreNames]]).toEqual([version, [...objectStoreNames]]);
  after.close();
});

test('hourly readings are stored once, apart from the records, which take their year from the project', async () => {
  const { hash, rows } = hashReadings([
    { time: '2023-01-01 00:00', hours: 8760, flow: 1000, concentrations: { so2: 5 } },
  ]);
  const draft = new Draft(await startRecord({ id: 'r', ...findTopic('automatic-gas') }, true));
  const hourly = { hash, medium: '废气', files: [], account: [] };
  draft.change({ ...draft.context, record: { ...draft.context.record, hourly }, readings: rows });
  type(draft, '2023', ['@project', 'year']);
  await draft.seal();
  const copy = await copyRecord(draft.context);

  expect(await database.readings.toArray()).toEqual([{ hash, rows }]);
  expect(JSON.stringify([await database.record.toArray(), await database.revisions.toArray()])).not.toContain('so2');
  const { context } = await loadRecordById(copy);
  expect(context.readings).toBe(rows);
  expect(assess(copy, context).work.results.get('discharged.so2').value).toBeDefined();
  expect((await listCurrent()).flatMap(({ findings }) => findings.map(({ message }) => message)).join()).not.toContain(
    '小时数据',
  );
});
