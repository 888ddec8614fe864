import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { buildLedger } from '../engine/aggregate/ledger';
import { ledgerFor, assessTestRecord, readTotal } from '../engine/aggregate/testing';
import { LINKED } from '../engine/methods/census-rural/county-inputs';
import { BLANK_SUBJECT } from '../engine/records/entities';
import { database } from './db/database';
import { countUnbacked } from './db/unbacked';
import { listBatches } from './log/batches';
import { revise, setDeleted } from './log/log';
import { undoBatch } from './log/undo-batch';
import { editCell } from './records/edit-cell';
import { finaliseRecords, reopenRecord } from './records/final';
import { startNewYear } from './records/new-year';
import { listRecords } from './summaries/listing';
import { loadConflict, resolveConflict } from './sync/backup/conflicts';
import { recordBackup } from './sync/backup/last-backup';
import { makeBackup } from './sync/backup/make';
import { accepted, addProject, addVillage, switchTo, backUp, resetLaptops, mergeBackup } from './sync/backup/testing';

// Where finalising, merging, years and totals meet, no figure may go stale or change unseen.

const total = async (project, key = 'generated.cod') =>
  readTotal(buildLedger(await listRecords(project), 'census'), key);
const move = (id) => editCell(id, { path: ['@subject', 'region'], value: '520123' }, '330782');
const repeople = () => editCell('v', { path: ['population'], value: '35' }, '30');

beforeEach(async () => {
  await resetLaptops();
  await switchTo('A');
  await addProject('p', '2017');
  await addVillage('v', 'p');
});

/** B takes A's work and changes it, while A finalises it. Gives B's file, with A at hand. */
async function whileFinalising(change) {
  const file = await backUp();
  await switchTo('B');
  await mergeBackup(file);
  await change();
  const changed = await backUp();
  await switchTo('A');
  await finaliseRecords(['v'], '审核员甲');
  return changed;
}

test("a finalised county's total is partial once a village's sewage goes elsewhere, or the village is gone", async () => {
  await revise('subject', 'cu', () => ({ ...BLANK_SUBJECT, name: '义乌市', region: '330782' }));
  const county = { projectId: 'p', subjectId: 'cu', outlet: '', method: 'census.county', overrides: {} };
  await revise('record', 'c', () => ({ ...county, input: { source: LINKED } }));
  await finaliseRecords(['c'], '审核员甲');
  const frozen = await total('p', 'discharged.cod');
  expect(frozen.isPartial).toBe(false);

  await revise('record', 'v', (record) => ({
    ...record,
    input: { ...record.input, drainage: { householdUnit: '10' } },
  }));
  expect(await total('p', 'discharged.cod')).toMatchObject({ value: frozen.value, isPartial: true });
  await setDeleted('record', 'v', true);
  expect((await total('p', 'discharged.cod')).isPartial).toBe(true);
});

test("a unit's region is changed in place for this year alone", async () => {
  const before = await total('p');
  const { projectId } = await startNewYear('p', { name: '', year: '2018' });
  const [{ id }] = await listRecords(projectId);
  expect(await move(id)).toBeUndefined();
  expect([(await listRecords(projectId))[0].region, await total('p')]).toEqual(['520123', before]);
});

test('a region that a colleague corrected is pointed out on a record that was finalised meanwhile', async () => {
  await mergeBackup(await whileFinalising(() => move('v')));
  expect(await listRecords('p')).toMatchObject([
    { state: 'warnings', findings: [{ message: expect.stringContaining('修文县') }] },
  ]);
});

test.each([
  ['an open one', repeople],
  ['another finalised one', () => repeople().then(() => finaliseRecords(['v'], '审核员乙'))],
])('giving up a finalised version for %s is a reopening, with its reason', async (_, change) => {
  await mergeBackup(await whileFinalising(change));
  const conflict = await loadConflict({ kind: 'record', id: 'v' });
  await resolveConflict(conflict, conflict.rival.body);
  expect((await database.record.get('v')).body.reopened).toEqual({
    fingerprint: conflict.shown.body.final.fingerprint,
    reason: expect.stringContaining('冲突'),
  });
});

test('a merge says that it reopens a finalised record', async () => {
  await finaliseRecords(['v'], '审核员甲');
  const file = await backUp();
  await switchTo('B');
  await mergeBackup(file);
  await reopenRecord('v', '人口有误');
  const reopened = await backUp();
  await switchTo('A');
  expect((await mergeBackup(reopened)).preview.reopened).toBe(1);
});

test('undoing what a backup holds calls for a new backup', async () => {
  const file = await backUp();
  await switchTo('B');
  await mergeBackup(file);
  await addVillage('w', 'p');
  const more = await backUp();
  await switchTo('A');
  await mergeBackup(more);
  await recordBackup(accepted(await makeBackup()), '备份');
  expect(await countUnbacked()).toEqual({ records: 0, others: 0 });
  await undoBatch((await listBatches('merge'))[0].id);
  expect(await countUnbacked()).toEqual({ records: 0, others: 1 });
});

test("a landfill's two unnamed areas make its total partial, even if their figures are equal", () => {
  const area = (type) =>
    assessTestRecord('facility.landfill', { type, waste: 60_000 }, { id: 'one', region: '441400' });
  const isPartial = (...types) => readTotal(ledgerFor(types.map(area)), 'generated.cod').isPartial;
  expect([isPartial('简易填埋', '卫生填埋'), isPartial('简易填埋', '简易填埋')]).toEqual([true, true]);
});
