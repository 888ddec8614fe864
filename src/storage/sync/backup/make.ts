import { hashOf } from '../../../engine/calc/hash';
import type { Progress } from '../../../engine/calc/progress';
import { getOwn, textOf } from '../../../engine/calc/raw';
import { ValidationError } from '../../../engine/calc/text';
import { ENTITY_KINDS, DATABASE_VERSION, entityKey, type Revision } from '../../../engine/records/revision';
import {
  type BackupContents,
  type BackupInfo,
  groupByEntity,
  type HashedRows,
  referencedHashes,
  revisionsOfProjects,
} from '../../../files/backup/contents';
import { isHashedRows } from '../../../files/backup/schemas';
import { BackupWriter } from '../../../files/backup/write';
import { inSequence } from '../../db/chunks';
import { database, type ChangeMark, readRawDatabase, transact, write } from '../../db/database';
import { loadReceipt } from '../../db/handout-receipt';
import { sealedRow } from '../../log/log';
import { currentProject } from '../../records/projects';
import { withoutHandedOut } from './handed-out';
import { type Dump, dumpStores, isRow, LOG_STORES, type Snapshot, toSnapshot } from './snapshot';

/** A backup file, with what `recordBackup` needs once it is delivered. */
export interface BackupFile {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** Those in the bin are not counted. */
  readonly records: number;
  readonly revisions: number;
  /** How many stored rows could not be read. */
  readonly damaged: number;
  /** The entities whose `marks` it clears, and the marks as they were when it was read. */
  readonly coveredKeys: readonly string[] | 'all';
  readonly marks: readonly ChangeMark[];
}

/** Seals every intact draft, and reads the log. Call it within `write`. */
export async function sealedDump(): Promise<Dump> {
  const dump = new Map(await dumpStores(database, ENTITY_KINDS));
  await Promise.all(
    ENTITY_KINDS.map(async (kind) => {
      const rows = [...(dump.get(kind) ?? [])];
      const drafts = rows.flatMap((row, index) => (getOwn(row, 'isDraft') && isRow(kind, row) ? { row, index } : []));
      await Promise.all(drafts.map(async ({ row, index }) => (rows[index] = await sealedRow(kind, row.id))));
      dump.set(kind, rows);
    }),
  );
  return new Map([...dump, ...(await dumpStores(database, ['revisions', 'settings']))]);
}

const areIntact = (found: unknown): found is HashedRows => isHashedRows(found) && hashOf(found.rows) === found.hash;

/** Lists what the revisions refer to but the database has lost, so that a reader does not suspect the file. */
function describeBackup(from: Snapshot, revisions: readonly Revision[], hashes: ReadonlySet<string>): BackupInfo {
  const lostReadings = referencedHashes(revisions).filter((hash) => !hashes.has(hash));
  const logs = [...groupByEntity(revisions)];
  const lostParents = logs.flatMap(([, log]) => {
    const ids = new Set(log.map(({ id }) => id));
    return log.flatMap(({ parents }) => parents.filter((id) => !ids.has(id)));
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

/** For a few revisions, whose readings are in memory. */
export function toBackupContents(from: Snapshot, revisions: readonly Revision[], found: readonly unknown[]) {
  const readings = found.filter(areIntact);
  const about = describeBackup(from, revisions, new Set(readings.map(({ hash }) => hash)));
  const unread = found.flatMap((row) => (row && !areIntact(row) ? { store: 'readings', row } : []));
  return { about, revisions, readings, stored: [...from.damaged, ...unread] };
}

interface WriteOptions {
  readonly revisions: readonly Revision[];
  readonly about: Partial<BackupInfo>;
  readonly stored: BackupContents['stored'];
  /** The readings to include, and how to load one. */
  readonly hashes: readonly string[];
  readonly load: (hash: string) => Promise<unknown>;
}

/** Readings are read twice, one at a time: the first line must say which are lost. */
async function writeFile(from: Snapshot, options: WriteOptions, onProgress?: Progress) {
  const { revisions, hashes } = options;
  // The browser may be unable to read one.
  const load = (hash: string) => options.load(hash).catch(() => undefined);
  const intact = new Set<string>();
  const stored = [...options.stored];
  await inSequence(hashes, async (hash) => {
    const row = await load(hash);
    if (areIntact(row)) intact.add(hash);
    else if (row) stored.push({ store: 'readings', row });
  });
  const about = { ...describeBackup(from, revisions, intact), ...options.about };
  const total = 1 + revisions.length + intact.size + stored.length;
  const writer = new BackupWriter({ about, revisions }, (done) => onProgress?.(done, total));
  await inSequence(intact, async (hash) => {
    const row = await load(hash);
    if (!isHashedRows(row)) throw new Error('The readings could not be read again');
    writer.addReadings(row);
  });
  const bytes = writer.finish(stored);
  if (bytes instanceof ValidationError) return bytes;
  const records = new Set(revisions.flatMap(({ kind, entity }) => (kind === 'record' ? entityKey(kind, entity) : [])));
  const live = [...records].filter((key) => !from.rows.get(key)?.isDeleted);
  return { bytes, records: live.length, revisions: revisions.length, damaged: about.damaged };
}

/** One project, or without an id, everything. */
export async function makeBackup(projectId?: string, onProgress?: Progress): Promise<BackupFile | ValidationError> {
  const withMarks = async (dump: Dump) => ({ dump, marks: await database.unbacked.toArray() });
  const { dump, marks } = await write(async () => withMarks(await sealedDump())).catch(() =>
    // A full disk rejects sealing, and that is when a backup is needed most.
    transact('r', [...LOG_STORES, 'unbacked'], async () => withMarks(await dumpStores(database))),
  );
  const snapshot = toSnapshot(dump);
  const all = withoutHandedOut(snapshot, new Set((await loadReceipt()).carried));
  const isBinnedPack = ({ kind, entity }: Revision) =>
    kind === 'pack' && snapshot.rows.get(entityKey(kind, entity))?.isDeleted;
  const revisions =
    projectId === undefined
      ? all
      : revisionsOfProjects(all, new Set([projectId])).filter((each) => !isBinnedPack(each));
  const about =
    projectId === undefined ? { current: (await currentProject().catch(() => undefined))?.id } : { isOfProject: true };
  const load = (hash: string) => database.readings.get(hash);
  const options = { revisions, about, stored: snapshot.damaged, hashes: referencedHashes(revisions), load };
  const file = await writeFile(snapshot, options, onProgress);
  if (file instanceof ValidationError) return file;
  const coveredKeys = projectId === undefined ? 'all' : [...groupByEntity(revisions).keys()];
  return { ...file, coveredKeys, marks: marks.map(({ key, stamp }) => ({ key, stamp })) };
}

/** A cache, and what means nothing on another computer. */
const LOCAL_STORES = ['summaries', 'unbacked', 'backups'];

/** Exports all that a database holds without changing it, even if a newer build created it. */
export async function exportRawDatabase(onProgress?: Progress): Promise<BackupFile | ValidationError> {
  const found = await readRawDatabase(async (from) => {
    const names = from.tables.map(({ name }) => name);
    const stores = names.filter((name) => name !== 'readings' && !LOCAL_STORES.includes(name));
    const keys = names.includes('readings') ? await from.table('readings').toCollection().primaryKeys() : [];
    return { version: Math.floor(from.verno), dump: await dumpStores(from, stores), hashes: keys.map(textOf) };
  });
  if (!found) return new ValidationError('当前浏览器中没有记录，没有可导出的内容。');
  const snapshot = toSnapshot(found.dump);
  // A newer build may keep more in its rows and stores than in the log, so they are exported unchanged.
  const stored = [
    ...snapshot.damaged.filter(({ store }) => store === 'revisions'),
    ...[...found.dump].flatMap(([store, rows]) => (store === 'revisions' ? [] : rows.map((row) => ({ store, row })))),
  ];
  const revisions = [...snapshot.logs.values()].flat();
  const about = { databaseVersion: Math.max(found.version, 1) };
  const load = (hash: string) => readRawDatabase((from) => from.table<unknown>('readings').get(hash));
  const file = await writeFile(snapshot, { revisions, about, stored, hashes: found.hashes, load }, onProgress);
  return file instanceof ValidationError ? file : { ...file, coveredKeys: [], marks: [] };
}
