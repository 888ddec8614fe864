import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { LINKED } from '../../engine/methods/census-rural/county-inputs';
import { BLANK_SUBJECT } from '../../engine/records/entities';
import { database, openDatabase, write } from '../db/database';
import { listRecords } from '../summaries/listing';
import { applyBatch } from './batches';
import { putDraft, revise } from './log';
import { undoBatch } from './undo-batch';

const ABOUT = { kind: 'merge', title: '', projectId: 'p' };
const village = (population, subjectId = 's') => ({
  projectId: 'p',
  subjectId,
  outlet: '',
  method: 'census.village',
  input: { households: 10, population, excreta: { reused: 10 }, drainage: { water: 10 } },
  overrides: {},
});
const revision = (id, kind, entity, body, parents = []) => ({ id, kind, entity, body, parents, author: '', time: 0 });
const unit = (id) => revision(`${id}1`, 'subject', id, { ...BLANK_SUBJECT, name: id, region: '330782' });
const bring = (...revisions) => applyBatch(ABOUT, revisions);
const bringFirst = () => bring(unit('s'), revision('r1', 'record', 'r', village(30)));
const populationOf = async (id) => (await database.record.get(id))?.body.input.population;

beforeEach(async () => {
  await database.delete();
  await openDatabase();
  await revise('project', 'p', () => ({ name: '', year: '2023', region: '', overrides: {} }));
});

test('a batch brings nothing a second time, and a revision from another project does not move its record', async () => {
  expect(await bringFirst()).toMatchObject({ records: 1 });
  expect(await bringFirst()).toBeUndefined();
  await bring(revision('r2', 'record', 'r', { ...village(40), projectId: 'theirs' }, ['r1']));
  expect(await database.record.get('r')).toMatchObject({ heads: ['r2'], body: { projectId: 'p' } });
});

test('what arrives stands beside a draft, and a record in conflict is incomplete', async () => {
  await bringFirst();
  expect(await listRecords('p')).toMatchObject([{ state: 'complete' }]);
  const row = await database.record.get('r');
  await write(() => putDraft('record', 'r', village(35), row));
  const batch = await bring(revision('r2', 'record', 'r', village(40), ['r1']));
  expect([await populationOf('r'), (await database.record.get('r')).rivals]).toEqual([35, ['r2']]);
  expect(await listRecords('p')).toMatchObject([{ state: 'incomplete', findings: [{ code: 'conflict' }] }]);
  await undoBatch(batch.id);
  expect([await populationOf('r'), (await listRecords('p'))[0].state]).toEqual([35, 'complete']);
});

test('an edit is shown before a deletion', async () => {
  await bringFirst();
  await bring(revision('a', 'record', 'r', null, ['r1']));
  expect(await database.record.get('r')).toMatchObject({ isDeleted: true, body: { input: { population: 30 } } });
  await bring(revision('b', 'record', 'r', village(40), ['r1']));
  expect(await database.record.get('r')).toMatchObject({ isDeleted: false, heads: ['b'], rivals: ['a'] });
});

test('undoing keeps a record that was edited since, or whose unit was, and writes no deletion', async () => {
  const batch = await bring(
    ...['s', 't', 'u'].flatMap((id) => [unit(id), revision(`r${id}1`, 'record', `r${id}`, village(30, id))]),
  );
  await revise('record', 'rs', (record) => ({ ...record, outlet: '东片' }));
  await revise('subject', 't', (subject) => ({ ...subject, name: '改过的村' }));
  await listRecords('p');
  expect(await undoBatch(batch.id)).toEqual({ undone: 1, kept: 2 });
  expect((await listRecords('p')).map(({ name }) => name)).toEqual(['s', '改过的村']);
  expect(await database.subject.count()).toBe(2);
  expect((await database.revisions.toArray()).filter(({ body, entity }) => !body || entity.endsWith('u'))).toEqual([]);
});

test("a county's summary follows its villages", async () => {
  await bringFirst();
  await revise('subject', 'c', () => ({ ...BLANK_SUBJECT, name: '县', region: '330782' }));
  const input = { source: LINKED };
  await revise('record', 'county', () => ({ ...village(0, 'c'), method: 'census.county', input }));
  const loads = async () => (await listRecords('p')).map(({ figures }) => figures.results['generated.cod']);
  const [before] = await loads();
  await revise('record', 'r', () => village(60));
  expect(await loads()).toEqual([before * 2n, before * 2n]);
});

test('a damaged draft is not sealed as a deletion', async () => {
  await bringFirst();
  await database.record.update('r', { body: null, isDraft: true });
  await bring(revision('r2', 'record', 'r', village(40), ['r1']));
  expect(await database.record.get('r')).toMatchObject({ heads: ['r2'], rivals: undefined, isDraft: false });
});
