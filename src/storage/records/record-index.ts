import { Dexie } from 'dexie';
import { getOwn, textOf } from '../../engine/calc/raw';
import type { Subject } from '../../engine/records/entities';
import { hasPackValues } from '../../engine/records/pack-update';
import { readId } from '../../engine/records/revision';
import { fastChecksum } from '../db/checksum';
import { inPages, scan } from '../db/chunks';
import { compareIds, database, type EntityRow } from '../db/database';
import { onStorageChange } from '../db/live-query';
import { toOutline, toOutlines, type LoadedRecord } from './load';

/** What is kept in memory of each record of a project: enough to find it, and to detect that it has changed. */
export type IndexedRecord = Readonly<ReturnType<typeof indexRecord>>;

export function indexRecord(stored: Omit<LoadedRecord, 'stamps'>) {
  const { id, context, isDeleted, createdAt = 0, updatedAt } = stored;
  const { subject, record } = context;
  return {
    id,
    subjectId: readId(record, 'subjectId'),
    method: textOf(record.method),
    region: textOf(getOwn(record.final?.subject ?? subject, 'region')),
    checksum: fastChecksum({ ...context, project: undefined, readings: undefined }),
    readingsHash: record.hourly?.hash,
    usesPacks: hasPackValues(record),
    isDeleted,
    createdAt,
    updatedAt,
  };
}

/** Rows per request. Deserializing one page blocks the thread. */
const PAGE_SIZE = 1500;

const loadAllSubjects = async () => new Map((await scan(database.subject, () => true)).map((row) => [row.id, row]));

/** Reads every record of a project, the deleted included, in the order of their ids. */
export async function readIndex(projectId: string): Promise<IndexedRecord[]> {
  const project = await database.project.get(projectId);
  if (!project) return [];
  const records: IndexedRecord[] = [];
  let subjects: ReadonlyMap<string, EntityRow<Subject>> | undefined;
  await inPages(
    PAGE_SIZE,
    (after) =>
      database.record.where('[body.projectId+id]').between([projectId, after], [projectId, Dexie.maxKey], false),
    async (page) => {
      // For a large project, reading all subjects is several times faster than asking for each.
      if (page.length === PAGE_SIZE) subjects ??= await loadAllSubjects();
      const outlines = subjects
        ? page.map((row) => toOutline(project, subjects?.get(row.body.subjectId), row))
        : await toOutlines(page);
      records.push(...outlines.map(indexRecord));
    },
  );
  return records.sort(compareIds);
}

/** The tables that results depend on. */
const SOURCE_TABLES = ['project', 'subject', 'record', 'pack', 'readings'];

/** The ids of the rows that have been written. */
interface ChangedIds {
  readonly record: Set<string>;
  readonly subject: Set<string>;
  isAll: boolean;
}

async function updateIndex(projectId: string, records: readonly IndexedRecord[], changed: ChangedIds) {
  const ids = new Set(changed.record);
  for (const { id, subjectId } of records) if (changed.subject.has(subjectId)) ids.add(id);
  if (changed.isAll || ids.size > PAGE_SIZE) return readIndex(projectId);
  const rows = await database.record.bulkGet([...ids]);
  const outlines = await toOutlines(rows.flatMap((row) => (readId(row?.body, 'projectId') === projectId && row) || []));
  return [...records.filter(({ id }) => !ids.has(id)), ...outlines.map(indexRecord)].sort(compareIds);
}

/**
 * Reports a project's records now, and after each write that could change their results, once the last call has ended.
 * It reads every row at first, and then only the changed ones. Returns a function that stops it.
 */
export function watchIndex(
  projectId: string,
  onIndex: (records: readonly IndexedRecord[]) => Promise<unknown>,
  onError: (error: unknown) => void,
): () => void {
  let records: readonly IndexedRecord[] = [];
  let pending: ChangedIds | undefined;
  let running = Promise.resolve();
  let isStopped = false;
  async function refresh(changes: ChangedIds) {
    pending = undefined;
    if (!isStopped) records = await updateIndex(projectId, records, changes);
    if (!isStopped) await onIndex(records);
  }
  function queued(): ChangedIds {
    if (pending) return pending;
    const changes = { record: new Set<string>(), subject: new Set<string>(), isAll: false };
    running = running.then(() => refresh(changes));
    running.catch((error: unknown) => isStopped || onError(error));
    return (pending = changes);
  }
  queued().isAll = true;
  const unsubscribe = onStorageChange((changedIn) => {
    if (!SOURCE_TABLES.some((table) => changedIn(table).length > 0)) return;
    const changes = queued();
    for (const table of ['record', 'subject'] as const) {
      const keys = changedIn(table);
      if (keys === 'all') changes.isAll = true;
      else for (const key of keys) changes[table].add(key);
    }
    // A project that comes or goes takes its records with it.
    if (changedIn('project').includes(projectId) || changedIn('project') === 'all') changes.isAll = true;
  });
  return () => {
    isStopped = true;
    unsubscribe();
  };
}
