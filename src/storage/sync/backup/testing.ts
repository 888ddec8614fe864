import { ValidationError } from '../../../engine/calc/text';
import { type SourceRecord, BLANK_SUBJECT } from '../../../engine/records/entities';
import { readBackup } from '../../../files/backup/read';
import { database, openDatabase, transact, write } from '../../db/database';
import { revise } from '../../log/log';
import { copySubject } from '../../records/shared-subjects';
import { makeBackup } from './make';
import { merge, type Merged } from './merge';
import type { MergeChoice } from './plan';
import { type Dump, dumpStores } from './snapshot';

// For tests: several computers, which take turns at the one database.

const storeNames = () => database.tables.map(({ name }) => name);

export const dumpAll = (): Promise<Dump> => transact('r', storeNames(), () => dumpStores(database, storeNames()));

export async function loadDump(dump: Dump): Promise<void> {
  await transact('rw', storeNames(), async () => {
    await Promise.all(database.tables.map((table) => table.clear()));
    await Promise.all([...dump].map(([store, rows]) => database.table(store).bulkAdd([...rows])));
  });
}

const disks = new Map<string, Dump>();
let current = '';

export async function resetLaptops(): Promise<void> {
  await database.delete();
  await openDatabase();
  disks.clear();
  current = '';
}

/** Switches to a laptop, whose user has the same name. */
export async function switchTo(name: string): Promise<void> {
  if (name === current) return;
  disks.set(current, await dumpAll());
  await loadDump(disks.get(name) ?? new Map([['settings', [{ key: 'author', value: name }]]]));
  current = name;
}

export function accepted<T>(result: T | ValidationError): T {
  if (result instanceof ValidationError) throw new Error(result.message);
  return result;
}

export const backUp = async (projectId?: string): Promise<Uint8Array> => accepted(await makeBackup(projectId)).bytes;

export async function mergeBackup(file: Uint8Array, choices: Record<string, MergeChoice> = {}): Promise<Merged> {
  return accepted(await merge(accepted(readBackup(file)), new Map(Object.entries(choices)), 'file'));
}

export const addProject = (id: string, year = '2023'): Promise<void> =>
  revise('project', id, () => ({ name: id, year, region: '', overrides: {} }));

export const villageRecord = (projectId: string, subjectId: string, population = '30'): SourceRecord => ({
  projectId,
  subjectId,
  outlet: '',
  method: 'census.village',
  input: { households: '10', population, excreta: { reused: '10' }, drainage: { water: '10' } },
  overrides: {},
});

/** Its subject's id is its own with `-unit`. */
export async function addVillage(id: string, projectId: string, subject = {}): Promise<void> {
  await revise('subject', `${id}-unit`, () => ({ ...BLANK_SUBJECT, name: id, region: '330782', ...subject }));
  await revise('record', id, () => villageRecord(projectId, `${id}-unit`));
}

/** Gives a record's year its own copy of the subject, as a change to the subject would. */
export const partFromOtherYears = (id: string): Promise<unknown> =>
  write(async () => {
    const row = await database.record.get(id);
    return row && copySubject(row.body);
  });
