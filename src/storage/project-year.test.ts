import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { database } from './db/database';
import { revise } from './log/log';
import { finaliseRecords, reopenRecord } from './records/final';
import { startNewYear } from './records/new-year';
import { saveProject } from './records/projects';
import { listRecords } from './summaries/listing';
import { addProject, addVillage, resetLaptops } from './sync/backup/testing';

const setYear = (year) => saveProject('p', { name: 'p', year, region: '' });
const year = async () => (await database.project.get('p')).body.year;
const codes = async () => (await listRecords('p')).flatMap(({ findings }) => findings.map(({ code }) => code));

beforeEach(async () => {
  await resetLaptops();
  await addProject('p', '2025');
  await addVillage('a', 'p');
});

test('a project keeps its year while it holds a record finalised under it', async () => {
  await finaliseRecords(['a'], '甲');
  expect((await setYear('2019')).message).toContain('1 条记录已按 2025 年度定稿');
  expect([await setYear('２０２５'), await year()]).toEqual([undefined, '2025']);
  await reopenRecord('a', '年度填错');
  expect([await setYear('２０１９'), await year()]).toEqual([undefined, '2019']);
});

test('a finalised record in a project of another year says so, until the year is put back', async () => {
  await finaliseRecords(['a'], '甲');
  await revise('project', 'p', (project) => ({ ...project, year: '2019' }));
  expect(await codes()).toEqual(['other-year']);
  expect([await setYear('2025'), await codes()]).toEqual([undefined, []]);
});

test('a stored year written as 2025 年 is the same year, and is guarded like it', async () => {
  await finaliseRecords(['a'], '甲');
  await revise('project', 'p', (project) => ({ ...project, year: '2025 年' }));
  expect(await codes()).toEqual([]);
  expect((await setYear('2019')).message).toContain('1 条记录已按 2025 年度定稿');
});

test('a new year leaves behind a row that waits for a decision', async () => {
  await addVillage('b', 'p');
  await revise('record', 'b', (record) => ({
    ...record,
    waiting: { reason: '哪个村？', candidates: [], regions: [] },
  }));
  const { projectId } = await startNewYear('p', { name: '', year: '2026' });
  expect((await listRecords(projectId)).map(({ name }) => name)).toEqual(['a']);
});
