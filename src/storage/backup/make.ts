import { hashOf } from '../../engine/core/hash';
import type { Progress } from '../../engine/core/progress';
import { own, textOf } from '../../engine/core/raw';
import { Refusal } from '../../engine/core/text';
import { keyOf } from '../../engine/records/revision';
import { type Contents, logsOf, partOf, readingsOf } from '../../files/backup/contents';
import { isReadings } from '../../files/backup/shapes';
import { writeBackup } from '../../files/backup/write';
import { ALL_KINDS, database, DATABASE_VERSION, type Mark, peek, type Revision, transact, write } from '../database';
import { sealedRow } from '../log';
import { type Dump, dumpOf, isRow, LOG_STORES, type Snapshot, snapshotOf } from './snapshot';

/** A backup's file, and what is noted once it has been handed over. */
export interface Made {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** Those in the bin are not counted. */
  readonly records: number;
  readonly revisions: number;
  /** How many stored rows could not be read. */
  readonly damaged: number;
  /** The marks that it answers: those of these entities, or all, as they were when it was read. */
  readonly holds: readonly string[] | 'all';
  readonly marks: readonly Mark[];
}

/** Seals every intact draft, and reads the log. Call it within `write`. */
export async function sealedDump(): Promise<Dump> {
  const dump = new Map(await dumpOf(database, ALL_KINDS));
  await Promise.all(
    ALL_KINDS.map(async (kind) => {
      const rows = [...(dump.get(kind) ?? [])];
      const drafts = rows.flatMap((row, index) => (own(row, 'isDraft') && isRow(kind, row) ? { row, index } : []));
      await Promise.all(drafts.map(async ({ row, index }) => (rows[index] = await sealedRow(kind, row.id))));
      dump.set(kind, rows);
    }),
  );
  return new Map([...dump, ...(await dumpOf(database, ['revisions', 'settings']))]);
}

export const hashesOf = (revisions: readonly Revision[]): string[] =>
  [...new Set(revisions.map(readingsOf))].filter(Boolean);

/** Says what the revisions refer to but the database has lost, so that reading can tell that from a damaged file. */
export function contentsOf(from: Snapshot, revisions: readonly Revision[], found: readonly unknown[]): Contents {
  const readings = found.filter(isReadings).filter(({ hash, rows }) => hashOf(rows) === hash);
  const hashes = new Set(readings.map(({ hash }) => hash));
  const lostReadings = hashesOf(revisions).filter((hash) => !hashes.has(hash));
  const logs = [...logsOf(revisions)];
  const lostParents = logs.flatMap(([, log]) => {
    const within = new Set(log.map(({ id }) => id));
    return log.flatMap(({ parents }) => parents.filter((id) => !within.has(id)));
  });
  const about = {
    author: from.author,
    time: Date.now(),
    databaseVersion: DATABASE_VERSION,
    shown: logs.flatMap(([key]) => (from.rows.get(key)?.rivals?.length ? (from.rows.get(key)?.heads ?? []) : [])),
    lost: [...new Set(lostParents), ...lostReadings],
    damaged: from.damaged.length + lostReadings.length,
  };
  const unread = found.flatMap((row) =>
    row && !hashes.has(textOf(own(row, 'hash'))) ? { store: 'readings', row } : [],
  );
  return { about, revisions, readings, stored: [...from.damaged, ...unread] };
}

function madeOf(from: Snapshot, contents: Contents, onProgress?: Progress): Omit<Made, 'holds' | 'marks'> | Refusal {
  const bytes = writeBackup(contents, onProgress);
  if (bytes instanceof Refusal) return bytes;
  const { revisions, about } = contents;
  const records = new Set(revisions.flatMap(({ kind, entity }) => (kind === 'record' ? keyOf(kind, entity) : [])));
  const live = [...records].filter((key) => !from.rows.get(key)?.isDeleted);
  return { bytes, records: live.length, revisions: revisions.length, damaged: about.damaged };
}

/** One project, or without an id, everything. */
export async function makeBackup(projectId?: string, onProgress?: Progress): Promise<Made | Refusal> {
  const withMarks = async (dump: Dump) => ({ dump, marks: await database.unbacked.toArray() });
  const { dump, marks } = await write(async () => withMarks(await sealedDump())).catch(() =>
    // A full disk takes no seal, and that is when a backup is needed most.
    transact('r', [...LOG_STORES, 'unbacked'], async () => withMarks(await dumpOf(database))),
  );
  const snapshot = snapshotOf(dump);
  const all = [...snapshot.logs.values()].flat();
  const revisions = projectId === undefined ? all : partOf(all, new Set([projectId]));
  // Each by itself, since the browser may be unable to read one.
  const found = await Promise.all(
    hashesOf(revisions).map((hash) => database.readings.get(hash).catch(() => undefined)),
  );
  const made = madeOf(snapshot, contentsOf(snapshot, revisions, found), onProgress);
  if (made instanceof Refusal) return made;
  const holds = projectId === undefined ? 'all' : [...logsOf(revisions).keys()];
  return { ...made, holds, marks: marks.map(({ key, stamp }) => ({ key, stamp })) };
}

/** A cache, and what means nothing on another computer. */
const LOCAL_STORES = ['summaries', 'unbacked', 'backups'];

/** All that a database holds, read without a change, even if a newer build made it. */
export async function exportAsFound(onProgress?: Progress): Promise<Made | Refusal> {
  const found = await peek(async (from) => {
    const stores = from.tables.map(({ name }) => name).filter((name) => !LOCAL_STORES.includes(name));
    return { version: Math.floor(from.verno), dump: await dumpOf(from, stores) };
  });
  if (!found) return new Refusal('这个浏览器里没有记录，没有可导出的内容。');
  const snapshot = snapshotOf(found.dump);
  const contents = contentsOf(snapshot, [...snapshot.logs.values()].flat(), found.dump.get('readings') ?? []);
  // A newer build may keep more in its rows and stores than the log says, so they go as they are.
  const isLog = (store: string) => store === 'revisions' || store === 'readings';
  const stored = [
    ...contents.stored.filter(({ store }) => isLog(store)),
    ...[...found.dump].flatMap(([store, rows]) => (isLog(store) ? [] : rows.map((row) => ({ store, row })))),
  ];
  const about = { ...contents.about, databaseVersion: Math.max(found.version, 1) };
  const made = madeOf(snapshot, { ...contents, about, stored }, onProgress);
  return made instanceof Refusal ? made : { ...made, holds: [], marks: [] };
}
