import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { buildLedger } from '../../engine/aggregate/ledger';
import { readTotal } from '../../engine/aggregate/testing';
import { database } from '../db/database';
import { loadRecordHistory, restoreVersion } from '../log/history';
import { revise, setDeleted } from '../log/log';
import { listRecords } from '../summaries/listing';
import { listConflicts, loadConflict, resolveConflict } from '../sync/backup/conflicts';
import {
  addProject,
  addVillage,
  switchTo,
  backUp,
  resetLaptops,
  mergeBackup,
  villageRecord,
  partFromOtherYears,
} from '../sync/backup/testing';
import { finaliseRecords } from './final';
import { moveToSubject } from './record-edits';

const unitOf = async (id) => (await database.record.get(id)).body.subjectId;
const changeUnit = async (id, change) => revise('subject', await unitOf(id), (unit) => ({ ...unit, ...change }));

beforeEach(async () => {
  await resetLaptops();
  await switchTo('A');
  await addProject('p', '2017');
  await addVillage('v', 'p');
  await addProject('q', '2018');
  await revise('record', 'next', () => villageRecord('q', 'v-unit'));
});

test('a plant with a finalised record still counts once after the years are parted', async () => {
  const add = (id, method, input) => revise('record', id, () => ({ ...villageRecord('q', 'v-unit'), method, input }));
  const lines = [{ substance: 'cod', coefficient: 1, unit: '吨/吨-产品', source: '示例' }];
  const samples = ['02', '05', '08', '11'].map((month) => ({ date: `2018-${month}-10`, concentrations: { cod: 30 } }));
  await add('estimated', 'industry.coefficient', { stages: [{ output: 50, lines }] });
  await add('measured', 'monitoring.manual', { medium: '废水', volume: 1e6, samples });
  expect((await finaliseRecords(['measured'], 'A')).rejected).toEqual([]);
  const total = async () => readTotal(buildLedger(await listRecords('q'), '2021'), 'discharged.cod').value;
  const before = await total();

  await partFromOtherYears('estimated');
  await changeUnit('estimated', { name: '甲有限公司' });
  expect([await total(), await unitOf('measured'), await unitOf('v')]).toEqual([
    before,
    await unitOf('estimated'),
    'v-unit',
  ]);
});

test('a deleted record parts with the rest of its year, on every computer', async () => {
  await revise('record', 'gone', () => villageRecord('q', 'v-unit'));
  await setDeleted('record', 'gone', true);
  await partFromOtherYears('next');
  const file = await backUp();
  await switchTo('B');
  await mergeBackup(file);
  expect((await database.record.get('gone')).isDeleted).toBe(true);
  await setDeleted('record', 'gone', false);
  expect([await unitOf('gone'), await listConflicts()]).toEqual([await unitOf('next'), []]);
});

test('restoring a version from before the parting keeps the present unit', async () => {
  const [first] = (await loadRecordHistory('next')).record;
  await partFromOtherYears('next');
  const unit = await unitOf('next');
  await revise('record', 'next', () => villageRecord('q', unit, '3300'));
  await restoreVersion('next', first.id);
  expect((await database.record.get('next')).body).toEqual(villageRecord('q', unit, '30'));
});

test.each([
  ['parted from', () => partFromOtherYears('next')],
  ['joined away from', () => addVillage('w', 'q').then(() => moveToSubject('next', 'w-unit'))],
])('a correction to a unit that the record was %s meanwhile is one conflict, on both computers', async (_, regroup) => {
  const shared = await backUp('q');
  await regroup();
  const [regrouped, unit] = [await backUp('q'), await unitOf('next')];
  await switchTo('B');
  await mergeBackup(shared);
  await changeUnit('next', { region: '520123' });
  const corrected = await backUp();
  await mergeBackup(regrouped);
  expect(await listConflicts()).toEqual([{ kind: 'subject', id: unit }]);
  const inConflict = await backUp();

  await switchTo('A');
  expect((await mergeBackup(corrected)).preview.records.get('conflict').count).toBe(1);
  const conflict = await loadConflict({ kind: 'subject', id: unit });
  expect([conflict.shown.body.region, conflict.rival.body.region]).toEqual(['330782', '520123']);
  await resolveConflict(conflict, conflict.rival.body);
  await mergeBackup(inConflict);
  await mergeBackup(corrected);
  expect([await listConflicts(), (await listRecords('q')).find(({ id }) => id === 'next').region]).toEqual([
    [],
    '520123',
  ]);
});

test("a change to last year's unit after the parting is no conflict", async () => {
  const shared = await backUp();
  await partFromOtherYears('next');
  await changeUnit('v', { region: '520123' });
  const parted = await backUp();
  await mergeBackup(shared);
  expect(await listConflicts()).toEqual([]);
  await switchTo('B');
  await mergeBackup(shared);
  await mergeBackup(parted);
  expect(await listConflicts()).toEqual([]);
});
