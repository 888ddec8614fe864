import 'fake-indexeddb/auto';
import { Dexie } from 'dexie';
import { expect, test } from 'vitest';
import { DATABASE_VERSION } from '../../engine/records/revision';
import { database, openDatabase } from '../db/database';
import { listRecords } from './listing';

const rowOf = (id, projectId) => ({ id, body: { projectId } });
const summariser = () => async (ids) => ids.map((id) => ({ id, key: id, method: 'census.village' }));

test('a project of more than a page is listed whole and alone, also from a database that lacks an index', async () => {
  const ids = Array.from({ length: 4003 }, (_, at) => `r${at}`);
  const old = new Dexie(database.name);
  old.version(DATABASE_VERSION).stores({ project: 'id', record: 'id, body.projectId' });
  await old.table('project').add({ id: 'p', body: { name: '', year: '2023', region: '', overrides: {} } });
  await old.table('record').bulkAdd([rowOf('a', 'o'), ...ids.map((id) => rowOf(id, 'p')), rowOf('z', 'p2')]);
  old.close();

  expect(await openDatabase()).toBe('ready');
  const listed = await listRecords('p', { summariser });
  expect(listed.map(({ id }) => id).sort()).toEqual(ids.sort());
});
