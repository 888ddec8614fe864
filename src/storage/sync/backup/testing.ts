import { ValidationError } from '../../../engine/calc/text';
import { type SourceRecord, BLANK_SUBJECT } from '../../../engine/records/entities';
import { readBackup } from '../../../files/backup/read';
import { database, openDatabase, transact, write } from '../../db/database';
import { revise } from '../../log/log';
import { copyUnit } from '../../records/shared-units';
import { makeBackup } from './make';
import { merge, type Merged } from './merge';
import type { Choice } from './plan';
import { type Dump, dumpOf } from './snapshot';

// For tests: several computers, which take turns at the one database.

const storeNames = () => database.tables.map(({ name }) => name);

export const dumpAll = (): Promise<Dump> => transact('r', storeNames(), () => dumpOf(database, storeNames()));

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

/** Moves to a laptop, whose user has its name. */
export async function at(name: string): Promise<void> {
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

export async function take(file: Uint8Array, choices: Record<string, Choice> = {}): Promise<Merged> {
  return accepted(await merge(accepted(readBackup(file)), new Map(Object.entries(choices)), 'file'));
}

export const addProject = (id: string, year = '2023'): Promise<void> =>
  revise('project', id, () => ({ name: id, year, region: '', overrides: {} }));

export const village = (projectId: string, subjectId: string, population = '30'): SourceRecord => ({
  projectId,
  subjectId,
  outlet: '',
  method: 'census.village',
  input: { households: '10', population, excreta: { reused: '10' }, drainage: { water: '10' } },
  overrides: {},
});

/** Its unit's id is its own with `-unit`. */
export async function addVillage(id: string, projectId: string, unit = {}): Promise<void> {
  await revise('subject', `${id}-unit`, () => ({ ...BLANK_SUBJECT, name: id, region: '330782', ...unit }));
  await revise('record', id, () => village(projectId, `${id}-unit`));
}

/** Gives a record's year its own copy of the unit, as a change to the unit would. */
export const partFromOtherYears = (id: string): Promise<unknown> =>
  write(async () => {
    const row = await database.record.get(id);
    return row && copyUnit(row.body);
  });
