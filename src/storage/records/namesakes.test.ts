import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { addProject, addVillage, resetLaptops } from '../sync/backup/testing';
import { loadOutline } from './load';
import { findNamesakes } from './namesakes';

test.each([
  [{ name: '新村', censusCode: '330782101291' }, ['a']],
  [{ name: '新村村委会' }, ['a']],
  [{ name: '新村', censusCode: '330782101291', distinctFrom: ['a-unit'] }, []],
  [{ name: '新村', censusCode: '330782104201' }, []],
])('a form asks about the villages that the ledger would: %j', async (unit, found) => {
  await resetLaptops();
  await addProject('p');
  await addVillage('a', 'p', { name: '新村', censusCode: '330782101201' });
  await addVillage('b', 'p', unit);
  expect((await findNamesakes((await loadOutline('b')).context)).map(({ id }) => id)).toEqual(found);
});
