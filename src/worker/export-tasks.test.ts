import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { BLANK_SUBJECT } from '../engine/records/entities';
import { database, openDatabase } from '../storage/db/database';
import { revise } from '../storage/log/log';
import { exportRecords } from './export-tasks';

test('an export gives a record the state that the list shows', async () => {
  await database.delete();
  await openDatabase();
  await revise('subject', 's', () => ({ ...BLANK_SUBJECT, name: '城南填埋场', region: '330782' }));
  for (const [year, waste] of Object.entries({ 2021: '600', 2023: '60000' })) {
    await revise('project', year, () => ({ name: '', year, region: '', overrides: {} }));
    const record = { projectId: year, subjectId: 's', outlet: '', method: 'facility.landfill', overrides: {} };
    await revise('record', `r${year}`, () => ({ ...record, input: { type: '简易填埋', waste } }));
  }
  const request = { projectId: '2023', ids: ['r2023'], format: 'results', edition: 'census', time: '' };
  const csv = async (compare) => (await exportRecords({ ...request, compare }, () => {})).file.text();
  expect(await csv()).toContain('有提醒');
  expect(await csv('none')).toContain('已完成');
});
