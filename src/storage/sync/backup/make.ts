import { hashOf } from '../../../engine/calc/hash';
import type { Progress } from '../../../engine/calc/progress';
import { getOwn, textOf } from '../../../engine/calc/raw';
import { ValidationError } from '../../../engine/calc/text';
import { keyOf } from '../../../engine/records/revision';
import {
  type BackupInfo,
  type BackupContents,
  type HashedRows,
  referencedHashes,
  groupByEntity,
  revisionsOfProjects,
} from '../../../files/backup/contents';
import { isHashedRows } from '../../../files/backup/schemas';
import { BackupWriter } from '../../../files/backup/write';
import { inTurn } from '../../db/chunks';
import {
  ALL_KINDS,
  database,
  DATABASE_VERSION,
  type Mark,
  peek,
  type Revision,
  transact,
  write,
} from '../../db/database';
import { sealedRow } from '../../log/log';
import { currentProject } from '../../records/projects';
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
      const drafts = rows.flatMap((row, index) => (getOwn(row, 'isDraft') && isRow(kind, row) ? { row, index } : []));
      await Promise.all(drafts.map(async ({ row, index }) => (rows[index] = await sealedRow(kind, row.id))));
      dump.set(kind, rows);
    }),
  );
  return new Map([...dump, ...(await dumpOf(database, ['revisions', 'settings']))]);
}

const isSound = (found: unknown): found is HashedRows => isHashedRows(found) && hashOf(found.rows) === found.hash;

/** Says what the revisions refer to but the database has lost, so that reading can tell that from a damaged file. */
function aboutOf(from: Snapshot, revisions: readonly Revision[], hashes: ReadonlySet<string>): BackupInfo {
  const lostReadings = referencedHashes(revisions).filter((hash) => !hashes.has(hash));
  const logs = [...groupByEntity(revisions)];
  const lostParents = logs.flatMap(([, log]) => {
    const within = new Set(log.map(({ id }) => id));
    return log.flatMap(({ parents }) => parents.filter((id) => !within.has(id)));
  });
  return {
    author: from.author,
    time: Date.now(),
    databaseVersion: DATABASE_VERSION,
    shown: logs.flatMap(([key]) => (from.rows.get(key)?.rivals?.length ? (from.rows.get(key)?.heads ?? []) : [])),
    lost: [...new Set(lostParents), ...lostReadings],
    damaged: from.damaged.length + lostReadings.length,
  };
}

/** For a few revisions, whose readings are at hand. */
export function contentsOf(from: Snapshot, revisions: readonly Revision[], found: readonly unknown[]): BackupContents {
  const readings = found.filter(isSound);
  const about = aboutOf(from, revisions, new Set(readings.map(({ hash }) => hash)));
  const unread = found.flatMap((row) => (row && !isSound(row) ? { store: 'readings', row } : []));
  return { about, revisions, readings, stored: [...from.damaged, ...unread] };
}

interface Order {
  readonly revisions: readonly Revision[];
  readonly about: Partial<BackupInfo>;
  readonly stored: BackupContents['stored'];
  /** The readings to take, and how to read one. */
  readonly hashes: readonly string[];
  readonly load: (hash: string) => Promise<unknown>;
}

/** Readings are read twice, one at a time: the first line must say which are lost. */
async function writeFile(from: Snapshot, order: Order, onProgress?: Progress) {
  const { revisions, hashes } = order;
  // The browser may be unable to read one.
  const load = (hash: string) => order.load(hash).catch(() => undefined);
  const sound = new Set<string>();
  const stored = [...order.stored];
  await inTurn(hashes, async (hash) => {
    const row = await load(hash);
    if (isSound(row)) sound.add(hash);
    else if (row) stored.push({ store: 'readings', row });
  });
  const about = { ...aboutOf(from, revisions, sound), ...order.about };
  const total = 1 + revisions.length + sound.size + stored.length;
  const writer = new BackupWriter({ about, revisions }, (done) => onProgress?.(done, total));
  await inTurn(sound, async (hash) => {
    const row = await load(hash);
    if (!isHashedRows(row)) throw new Error('The readings could not be read again');
    writer.addReadings(row);
  });
  const bytes = writer.finish(stored);
  if (bytes instanceof ValidationError) return bytes;
  const records = new Set(revisions.flatMap(({ kind, entity }) => (kind === 'record' ? keyOf(kind, entity) : [])));
  const live = [...records].filter((key) => !from.rows.get(key)?.isDeleted);
  return { bytes, records: live.length, revisions: revisions.length, damaged: about.damaged };
}

/** One project, or without an id, everything. */
export async function makeBackup(projectId?: string, onProgress?: Progress): Promise<Made | ValidationError> {
  const withMarks = async (dump: Dump) => ({ dump, marks: await database.unbacked.toArray() });
  const { dump, marks } = await write(async () => withMarks(await sealedDump())).catch(() =>
    // A full disk takes no seal, and that is when a backup is needed most.
    transact('r', [...LOG_STORES, 'unbacked'], async () => withMarks(await dumpOf(database))),
  );
  const snapshot = snapshotOf(dump);
  const all = [...snapshot.logs.values()].flat();
  const isBinnedPack = ({ kind, entity }: Revision) =>
    kind === 'pack' && snapshot.rows.get(keyOf(kind, entity))?.isDeleted;
  const revisions =
    projectId === undefined
      ? all
      : revisionsOfProjects(all, new Set([projectId])).filter((each) => !isBinnedPack(each));
  const about =
    projectId === undefined ? { current: (await currentProject().catch(() => undefined))?.id } : { isOfProject: true };
  const load = (hash: string) => database.readings.get(hash);
  const order = { revisions, about, stored: snapshot.damaged, hashes: referencedHashes(revisions), load };
  const made = await writeFile(snapshot, order, onProgress);
  if (made instanceof ValidationError) return made;
  const holds = projectId === undefined ? 'all' : [...groupByEntity(revisions).keys()];
  return { ...made, holds, marks: marks.map(({ key, stamp }) => ({ key, stamp })) };
}

/** A cache, and what means nothing on another computer. */
const LOCAL_STORES = ['summaries', 'unbacked', 'backups'];

/** All that a database holds, read without a change, even if a newer build made it. */
export async function exportAsFound(onProgress?: Progress): Promise<Made | ValidationError> {
  const found = await peek(async (from) => {
    const names = from.tables.map(({ name }) => name);
    const stores = names.filter((name) => name !== 'readings' && !LOCAL_STORES.includes(name));
    const keys = names.includes('readings') ? await from.table('readings').toCollection().primaryKeys() : [];
    return { version: Math.floor(from.verno), dump: await dumpOf(from, stores), hashes: keys.map(textOf) };
  });
  if (!found) return new ValidationError('这个浏览器里没有记录，没有可导出的内容。');
  const snapshot = snapshotOf(found.dump);
  // A newer build may keep more in its rows and stores than the log says, so they go as they are.
  const stored = [
    ...snapshot.damaged.filter(({ store }) => store === 'revisions'),
    ...[...found.dump].flatMap(([store, rows]) => (store === 'revisions' ? [] : rows.map((row) => ({ store, row })))),
  ];
  const revisions = [...snapshot.logs.values()].flat();
  const about = { databaseVersion: Math.max(found.version, 1) };
  const load = (hash: string) => peek((from) => from.table<unknown>('readings').get(hash));
  const made = await writeFile(snapshot, { revisions, about, stored, hashes: found.hashes, load }, onProgress);
  return made instanceof ValidationError ? made : { ...made, holds: [], marks: [] };
}
