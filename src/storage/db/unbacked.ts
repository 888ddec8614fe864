import { entityKey } from '../../engine/records/revision';
import { forEachYielding, inChunks, inSequence } from './chunks';
import { database, type ChangeMark, newId, transact } from './database';

// Tracks changes that are not backed up. Each leaves a mark, so counting them reads no record and needs no clock.

const BULK_PREFIX = 'many ';

/** Deserializing one mark blocks the page, so its size is limited. */
const MAX_KEYS_PER_MARK = 10_000;

/** Takes entity keys. Call it within `write`. */
export async function markChanged(keys: readonly string[]): Promise<void> {
  const stamp = newId();
  await database.unbacked.bulkPut(keys.map((key) => ({ key, stamp })));
}

/** Writes a few bulk marks for a whole import: a mark for each record would be slow. */
export async function markManyChanged(keys: readonly string[]): Promise<void> {
  await inChunks(keys, MAX_KEYS_PER_MARK, (entities) => {
    const stamp = newId();
    return database.unbacked.add({ key: BULK_PREFIX + stamp, stamp, entities });
  });
}

/** Clears the marks of these entities, or all marks. With `seen`, only those that are unchanged since it was read. */
export function clearMarks(keys: ReadonlySet<string> | 'all', seen?: readonly ChangeMark[]): Promise<void> {
  const isCleared = (key: string) => keys === 'all' || keys.has(key);
  const stamps = seen && new Map(seen.map(({ key, stamp }) => [key, stamp]));
  return transact('rw', ['unbacked'], async () => {
    const marks = (await database.unbacked.toArray()).filter(
      ({ key, stamp, entities = [key] }) => (!stamps || stamps.get(key) === stamp) && entities.some(isCleared),
    );
    await database.unbacked.bulkDelete(marks.map(({ key }) => key));
    await markManyChanged(marks.flatMap(({ entities = [] }) => entities.filter((key) => !isCleared(key))));
  });
}

export async function loadMarkedKeys(): Promise<Set<string>> {
  return new Set((await database.unbacked.toArray()).flatMap(({ key, entities = [key] }) => entities));
}

export type Unbacked = Awaited<ReturnType<typeof countUnbacked>>;

const RECORD_PREFIX = entityKey('record', '');

/** The entities of the bulk marks. A bulk mark never changes, so their joined keys identify the contents. */
let bulkCache = { markKeys: '', entities: new Set<string>(), records: 0 };

async function readBulkMarks(markKeys: string, rows: readonly (ChangeMark | undefined)[]) {
  const entities = new Set<string>();
  let records = 0;
  await inSequence(rows, (row) =>
    forEachYielding(row?.entities ?? [], (key) => {
      if (key.startsWith(RECORD_PREFIX) && !entities.has(key)) records += 1;
      entities.add(key);
    }),
  );
  return { markKeys, entities, records };
}

/** `others` are projects, packs, notes and rosters. */
export async function countUnbacked() {
  const cached = bulkCache;
  const { keys, markKeys, rows } = await transact('r', ['unbacked'], async () => {
    const all = await database.unbacked.toCollection().primaryKeys();
    const bulkKeys = all.filter((key) => key.startsWith(BULK_PREFIX));
    const read = bulkKeys.join() === cached.markKeys ? undefined : await database.unbacked.bulkGet(bulkKeys);
    return { keys: all, markKeys: bulkKeys.join(), rows: read };
  });
  const bulk = (bulkCache = rows ? await readBulkMarks(markKeys, rows) : cached);
  const single = keys.filter((key) => !key.startsWith(BULK_PREFIX) && !bulk.entities.has(key));
  const records = bulk.records + single.filter((key) => key.startsWith(RECORD_PREFIX)).length;
  return { records, others: bulk.entities.size + single.length - records };
}
