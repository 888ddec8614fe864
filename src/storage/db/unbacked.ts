import { keyOf } from '../../engine/records/revision';
import { forEachYielding, inChunks, inTurn } from './chunks';
import { database, type Mark, newId, transact } from './database';

// What no backup holds yet. Each change leaves a mark, so that counting reads no record, and asks no clock.

const MANY = 'many ';

/** The page is held up for as long as one mark takes to unpack. */
const MOST_TO_A_MARK = 10_000;

/** Call it within `write`, with the entities' keys. */
export async function mark(keys: readonly string[]): Promise<void> {
  const stamp = newId();
  await database.unbacked.bulkPut(keys.map((key) => ({ key, stamp })));
}

/** A few marks for a whole import, which a mark for each record would slow down. */
export async function markMany(keys: readonly string[]): Promise<void> {
  await inChunks(keys, MOST_TO_A_MARK, (entities) => {
    const stamp = newId();
    return database.unbacked.add({ key: MANY + stamp, stamp, entities });
  });
}

/** Takes these entities' marks away, or all marks. With `seen`, only those that are still as they were then. */
export function unmark(keys: ReadonlySet<string> | 'all', seen?: readonly Mark[]): Promise<void> {
  const isCleared = (key: string) => keys === 'all' || keys.has(key);
  const stamps = seen && new Map(seen.map(({ key, stamp }) => [key, stamp]));
  return transact('rw', ['unbacked'], async () => {
    const marks = (await database.unbacked.toArray()).filter(
      ({ key, stamp, entities = [key] }) => (!stamps || stamps.get(key) === stamp) && entities.some(isCleared),
    );
    await database.unbacked.bulkDelete(marks.map(({ key }) => key));
    await markMany(marks.flatMap(({ entities = [] }) => entities.filter((key) => !isCleared(key))));
  });
}

export async function markedKeys(): Promise<Set<string>> {
  return new Set((await database.unbacked.toArray()).flatMap(({ key, entities = [key] }) => entities));
}

export interface Unbacked {
  readonly records: number;
  /** Projects, packs, notes and rosters. */
  readonly others: number;
}

/** The entities that some marks for many stand for. */
interface Many {
  /** Their keys, joined. Such a mark never changes, so these tell whether it must be read again. */
  readonly marks: string;
  readonly entities: ReadonlySet<string>;
  readonly records: number;
}

let held: Many = { marks: '', entities: new Set(), records: 0 };

const RECORD = keyOf('record', '');

async function gathered(marks: string, rows: readonly (Mark | undefined)[]): Promise<Many> {
  const entities = new Set<string>();
  let records = 0;
  await inTurn(rows, (row) =>
    forEachYielding(row?.entities ?? [], (key) => {
      if (key.startsWith(RECORD) && !entities.has(key)) records += 1;
      entities.add(key);
    }),
  );
  return { marks, entities, records };
}

export async function countUnbacked(): Promise<Unbacked> {
  const last = held;
  const { keys, marks, rows } = await transact('r', ['unbacked'], async () => {
    const all = await database.unbacked.toCollection().primaryKeys();
    const ofMany = all.filter((key) => key.startsWith(MANY));
    const read = ofMany.join() === last.marks ? undefined : await database.unbacked.bulkGet(ofMany);
    return { keys: all, marks: ofMany.join(), rows: read };
  });
  const many = (held = rows ? await gathered(marks, rows) : last);
  const single = keys.filter((key) => !key.startsWith(MANY) && !many.entities.has(key));
  const records = many.records + single.filter((key) => key.startsWith(RECORD)).length;
  return { records, others: many.entities.size + single.length - records };
}
