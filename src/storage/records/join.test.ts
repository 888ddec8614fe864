import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { buildLedger } from '../../engine/aggregate/ledger';
import { readTotal, stage } from '../../engine/aggregate/testing';
import { ValidationError } from '../../engine/calc/text';
import { BLANK_SUBJECT } from '../../engine/records/entities';
import { applyJoin, planJoin } from '../../engine/records/join';
import { database } from '../db/database';
import { revise } from '../log/log';
import { listRecords } from '../summaries/listing';
import {
  accepted,
  addProject,
  switchTo,
  backUp,
  resetLaptops,
  mergeBackup,
  villageRecord,
} from '../sync/backup/testing';
import { setSubjectClass, setSubjectTrade, markDistinct } from './decisions';
import { finaliseRecords } from './final';
import { joinCopies, joinRecords, joinSubjects } from './join';
import { loadOutline } from './load';
import { startNewYear } from './new-year';

beforeEach(async () => {
  await resetLaptops();
  await switchTo('甲');
  await addProject('p');
});

async function add(id, record, subject = {}) {
  await revise('subject', `${id}-unit`, () => ({ ...BLANK_SUBJECT, name: '东升', region: '330782', ...subject }));
  await revise('record', id, () => ({ ...villageRecord('p', `${id}-unit`), ...record }));
}
const factory = (...stages) => ({ method: 'industry.coefficient', input: { stages } });
const people = (population) => ({ input: villageRecord('p', '', String(population)).input });
const live = async () => (await listRecords('p')).filter(({ isDeleted }) => !isDeleted);
const total = async (key = 'generated.cod') => readTotal(buildLedger(await live(), 'census'), key);

/** Joins two records, taking the first's fields where the plan has no usual choice, and every row. */
async function join(ids, sideOf = ({ usual }) => usual ?? 0, isKept = (row) => Boolean(row)) {
  const records = await Promise.all(ids.map(loadOutline));
  const plan = planJoin([records[0].context, records[1].context]);
  return joinRecords(records, applyJoin(plan, sideOf, isKept));
}

test('stages are joined one by one, each with its own overrides', async () => {
  const overrides = { 'stages.0.generated.cod.lines.0': { value: '1', reason: '示例', title: '', unit: '' } };
  await add('a', factory(stage(10, 'cod'), stage(5, 'cod')));
  await add('b', { ...factory(stage(90, 'cod'), stage(5, 'cod')), overrides });
  expect(await total()).toMatchObject({ value: undefined, unsettled: 2 });
  const [a, b] = await Promise.all(['a', 'b'].map(loadOutline));
  expect(planJoin([a.context, b.context]).rows.map(({ side, usual }) => [side, usual])).toEqual([
    [0, undefined],
    [1, undefined],
  ]);

  const undo = accepted(await join(['a', 'b']));
  const { body } = await database.record.get('a');
  expect(body.input.stages.map(({ output }) => output)).toEqual([10, 5, 90]);
  expect(Object.keys(body.overrides)).toEqual(['stages.2.generated.cod.lines.0']);
  expect((await live()).map(({ id }) => id)).toEqual(['a']);
  await undo();
  expect(await total()).toMatchObject({ unsettled: 2 });
  await join(['b', 'a'], undefined, ({ side }) => side === 1);
  expect(await total()).toMatchObject({ value: 15, isPartial: false });
});

test('fields are joined one by one, and a sound code is preferred to a ruined one', async () => {
  await add('a', people(30), { censusCode: '3.30782E+11', township: '佛堂镇' });
  await add('b', people(300), { censusCode: '330782101201' });
  await join(['a', 'b'], ({ usual }) => usual ?? 1);
  expect(await live()).toMatchObject([{ id: 'a', censusCode: '330782101201', township: '佛堂镇', state: 'warnings' }]);
  expect((await database.record.get('a')).body).toMatchObject({ input: { population: '300' }, joined: ['b'] });
});

test("a join takes the unit's other records along, and leaves last year's unit as it was", async () => {
  await add('a', factory(stage(10, 'cod')));
  await add('b', factory(stage(20, 'cod')), { township: '佛堂镇' });
  await revise('record', 'air', () => ({ ...villageRecord('p', 'b-unit'), ...factory(stage(3, 'so2')) }));
  await revise('record', 'old', () => ({ ...villageRecord('earlier', 'a-unit'), ...factory(stage(1, 'cod')) }));
  await join(['a', 'b']);
  const records = await live();
  expect(new Set(records.map(({ subjectId }) => subjectId)).size).toBe(1);
  expect(records.map(({ township }) => township)).toEqual(['佛堂镇', '佛堂镇']);
  expect((await database.subject.get('a-unit')).body.township).toBeUndefined();
});

test('two laptops that join a unit shared with last year give this year the same unit', async () => {
  await addProject('earlier', '2022');
  await add('a', people(30));
  await add('b', people(31), { township: '佛堂镇' });
  await revise('record', 'old', () => villageRecord('earlier', 'a-unit'));
  const shared = await backUp();
  await join(['a', 'b']);
  const [{ subjectId }] = await live();
  await switchTo('乙');
  await mergeBackup(shared);
  await join(['a', 'b']);
  expect(subjectId).not.toBe('a-unit');
  expect(await live()).toMatchObject([{ subjectId, township: '佛堂镇' }]);
});

test('a join is refused if a record has changed since it was shown', async () => {
  await add('a', people(30));
  await add('b', people(31));
  const records = await Promise.all(['a', 'b'].map(loadOutline));
  await revise('record', 'b', (body) => ({ ...body, ...people(32) }));
  expect(await joinRecords(records, records[0].context)).toBeInstanceOf(ValidationError);
  expect(await live()).toHaveLength(2);
});

test('a finalised record lives on unchanged, and is never the one that goes', async () => {
  await add('a', people(30));
  await add('b', people(31));
  await finaliseRecords(['b'], '甲');
  const [a, b] = await Promise.all(['a', 'b'].map(loadOutline));
  expect(await joinRecords([a, b], a.context)).toBeInstanceOf(ValidationError);
  accepted(await joinRecords([a, b], b.context));
  expect(await live()).toMatchObject([{ id: 'b', state: 'complete', fingerprint: b.context.record.final.fingerprint }]);
});

test('records of two methods become one unit, whose class a finalised record can still be told', async () => {
  const samples = ['02', '05', '08', '11'].map((month) => ({ date: `2023-${month}-10`, concentrations: { cod: 30 } }));
  await add('a', { method: 'monitoring.manual', outlet: 'A', input: { medium: '废水', volume: 1e6, samples } });
  await finaliseRecords(['a'], '甲');
  expect(await total('discharged.cod')).toMatchObject({ value: undefined, unsettled: 1 });
  await setSubjectClass(await live(), '工业企业');
  expect(await total('discharged.cod')).toMatchObject({ value: 30, isPartial: false });

  await add('b', { ...factory(stage(50, 'cod')), outlet: 'B' });
  expect(await total('discharged.cod')).toMatchObject({ value: undefined, unsettled: 2 });
  const records = await Promise.all(['a', 'b'].map(loadOutline));
  accepted(await joinSubjects(records, records[0].context.subject));
  expect(await total('discharged.cod')).toMatchObject({ value: 80, isPartial: false });
});

test('that two units are different travels in a backup, and equal copies are joined all at once', async () => {
  await add('a', people(30));
  await add('b', people(31));
  await add('c', people(31));
  const [a, b] = (await live()).sort((one, other) => one.id.localeCompare(other.id));
  await markDistinct([[b, a]]);
  const file = await backUp();
  await switchTo('乙');
  await mergeBackup(file);
  expect(await total()).toMatchObject({ counted: 2, duplicates: 1, isPartial: false });
  expect(await joinCopies([['c', 'b']])).toBe(1);
  expect(await total()).toMatchObject({ counted: 2, duplicates: 0, isPartial: false });
});

test('joins leave exactly one record, whichever laptops make them and in whatever order files go round', async () => {
  const laptop = fc.constantFrom('甲', '乙', '丙');
  const step = fc.oneof(fc.record({ laptop, first: fc.nat(), second: fc.nat() }), fc.record({ laptop, from: laptop }));
  const send = async (from, to) => {
    await switchTo(from);
    const file = await backUp();
    await switchTo(to);
    await mergeBackup(file);
  };
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 3, maxLength: 7 }), async (steps) => {
      await resetLaptops();
      await switchTo('甲');
      await addProject('p');
      for (const id of ['a', 'b', 'c']) await add(id, people(30));
      for (const to of ['乙', '丙']) await send('甲', to);
      for (const each of steps) {
        if ('from' in each) await send(each.from, each.laptop);
        await switchTo(each.laptop);
        const ids = (await live()).map(({ id }) => id).sort();
        if ('first' in each && ids.length > 1) {
          const [first] = ids.splice(each.first % ids.length, 1);
          accepted(await join([first, ids[each.second % ids.length]]));
        }
      }
      for (const from of ['乙', '丙']) await send(from, '甲');
      await joinCopies([(await live()).map(({ id }) => id)]);
      for (const to of ['乙', '丙', '甲']) {
        await send('甲', to);
        expect(await live()).toMatchObject([{ id: 'a', state: 'complete' }]);
      }
    }),
    { seed: 12, numRuns: 12 },
  );
});

test('a main trade leaves a finalised record as it is, and survives a backup and a join', async () => {
  await add('a', factory(stage(10, 'cod')));
  await add('b', factory(stage(10, 'cod')));
  await setSubjectTrade({ id: 'b' }, '1713');
  accepted(await join(['a', 'b']));
  expect((await live()).map(({ trade }) => trade)).toEqual(['1713']);

  await finaliseRecords(['a'], '甲');
  const [{ fingerprint }] = await live();
  expect(fingerprint).toBeTruthy();
  await setSubjectTrade({ id: 'a' }, '2221');
  const backup = await backUp();
  await switchTo('乙');
  await mergeBackup(backup);
  expect(await live()).toMatchObject([{ fingerprint, trade: '2221', state: 'complete' }]);
});

test('a main trade passes to a new year, and a change of it leaves the other year as it was', async () => {
  await add('a', factory(stage(10, 'cod')));
  await setSubjectTrade({ id: 'a' }, '1713');
  await startNewYear('p', { name: '', year: '2024' });
  const next = (await database.record.toArray()).find(({ id }) => id !== 'a');
  const trades = () => Promise.all(['p', next.body.projectId].map(async (id) => (await listRecords(id))[0].trade));
  expect(await trades()).toEqual(['1713', '1713']);
  const undo = await setSubjectTrade(next, '2221');
  expect(await trades()).toEqual(['1713', '2221']);
  await undo();
  expect(await trades()).toEqual(['1713', '1713']);
});
