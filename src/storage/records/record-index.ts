import { Dexie } from 'dexie';
import { groupBy } from '../../engine/calc/group-by';
import { getOrCreate } from '../../engine/calc/memoize';
import { getOwn, textOf } from '../../engine/calc/raw';
import { findMethod } from '../../engine/methods';
import type { Subject } from '../../engine/records/entities';
import { mayLieIn } from '../../engine/records/links';
import { takesFromPacks } from '../../engine/records/pack-update';
import { idIn } from '../../engine/records/revision';
import { checksumOf } from '../db/checksum';
import { inPages } from '../db/chunks';
import { database, type Row } from '../db/database';
import { onStorageChange } from '../db/live-query';
import { scan } from '../db/scan';
import { outlineOf, outlinesOf, type Stored } from './dossiers';

/** The little that is kept in memory of each record of a project: enough to find it, and to tell that it has changed. */
export interface IndexedRecord {
  readonly id: string;
  readonly subjectId: string;
  readonly method: string;
  /** Its unit's, or the one that it was finalised under. */
  readonly region: string;
  /** Of its whole dossier but the project and the readings. */
  readonly checksum: string;
  readonly readingsHash?: string;
  readonly usesPacks: boolean;
  readonly isDeleted: boolean;
  readonly createdAt: number;
  readonly updatedAt: number;
}

export function indexRecord(stored: Omit<Stored, 'stamps'>): IndexedRecord {
  const { id, dossier, isDeleted, createdAt = 0, updatedAt } = stored;
  const { subject, record } = dossier;
  return {
    id,
    subjectId: idIn(record, 'subjectId'),
    method: textOf(record.method),
    region: textOf(getOwn(record.final?.subject ?? subject, 'region')),
    checksum: checksumOf({ ...dossier, project: undefined, readings: undefined }),
    readingsHash: record.hourly?.hash,
    usesPacks: takesFromPacks(record),
    isDeleted,
    createdAt,
    updatedAt,
  };
}

/** Rows to a request: the page is held up for as long as one takes to unpack. */
const PAGE = 3000;

const byId = (a: IndexedRecord, b: IndexedRecord) => (a.id < b.id ? -1 : 1);

const allUnits = async () => new Map((await scan(database.subject, () => true)).map((row) => [row.id, row]));

/** Reads every record of a project, the deleted included, in the order of their ids. */
export async function readIndex(projectId: string): Promise<IndexedRecord[]> {
  const project = await database.project.get(projectId);
  if (!project) return [];
  const records: IndexedRecord[] = [];
  let units: ReadonlyMap<string, Row<Subject>> | undefined;
  await inPages(
    PAGE,
    (after) =>
      database.record.where('[body.projectId+id]').between([projectId, after], [projectId, Dexie.maxKey], false),
    async (page) => {
      // For a large project, reading all units is several times faster than asking for each.
      if (page.length === PAGE) units ??= await allUnits();
      const outlines = units
        ? page.map((row) => outlineOf(project, units?.get(row.body.subjectId), row))
        : await outlinesOf(page);
      records.push(...outlines.map(indexRecord));
    },
  );
  return records.sort(byId);
}

/** The tables that results depend on. */
const SOURCES = ['project', 'subject', 'record', 'pack', 'readings'];

/** The ids of the rows that have been written. */
interface Changes {
  readonly record: Set<string>;
  readonly subject: Set<string>;
  isAll: boolean;
}

async function updateIndex(
  projectId: string,
  records: readonly IndexedRecord[],
  changed: Changes,
): Promise<IndexedRecord[]> {
  const ids = new Set(changed.record);
  for (const { id, subjectId } of records) if (changed.subject.has(subjectId)) ids.add(id);
  if (changed.isAll || ids.size > PAGE) return readIndex(projectId);
  const rows = await database.record.bulkGet([...ids]);
  const outlines = await outlinesOf(rows.flatMap((row) => (idIn(row?.body, 'projectId') === projectId && row) || []));
  return [...records.filter(({ id }) => !ids.has(id)), ...outlines.map(indexRecord)].sort(byId);
}

/**
 * Hands over a project's records now, and after each write that could change their results, once the last call has
 * ended. The first time it reads every row, and after that only those that have changed. Returns what stops it.
 */
export function watchIndex(
  projectId: string,
  onIndex: (records: readonly IndexedRecord[]) => Promise<unknown>,
  onError: (error: unknown) => void,
): () => void {
  let records: readonly IndexedRecord[] = [];
  let pending: Changes | undefined;
  let running = Promise.resolve();
  let isStopped = false;
  async function refresh(changes: Changes) {
    pending = undefined;
    if (!isStopped) records = await updateIndex(projectId, records, changes);
    if (!isStopped) await onIndex(records);
  }
  function queued(): Changes {
    if (pending) return pending;
    const changes = { record: new Set<string>(), subject: new Set<string>(), isAll: false };
    running = running.then(() => refresh(changes));
    running.catch((error: unknown) => isStopped || onError(error));
    return (pending = changes);
  }
  queued().isAll = true;
  const unsubscribe = onStorageChange((changedIn) => {
    if (!SOURCES.some((table) => changedIn(table).length > 0)) return;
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

/** Gives a function that finds the live records that a record could draw on: a county's villages. */
export function candidateFinder(records: readonly IndexedRecord[]) {
  const byMethod = new Map<string, [string, IndexedRecord[]][]>();
  const byRegion = (method: string) => [
    ...groupBy(
      records.filter((each) => each.method === method && !each.isDeleted),
      ({ region }) => region,
    ),
  ];
  return ({ method, region: area }: Pick<IndexedRecord, 'method' | 'region'>): IndexedRecord[] => {
    const drawsOn = findMethod(method)?.linking?.method;
    if (!drawsOn) return [];
    return getOrCreate(byMethod, drawsOn, byRegion).flatMap(([region, some]) => (mayLieIn(region, area) ? some : []));
  };
}
