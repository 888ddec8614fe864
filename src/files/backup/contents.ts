import { groupBy } from '../../engine/calc/group-by';
import { getOwn, textOf } from '../../engine/calc/raw';
import { findLastEdits } from '../../engine/records/ancestry';
import { readId, entityKey, type Revision } from '../../engine/records/revision';

export interface BackupInfo {
  /** Who made the backup, and when by that computer's clock. Both are for display only. */
  readonly author: string;
  readonly time: number;
  /** The schema version of the database that was backed up. */
  readonly databaseVersion: number;
  /** For each entity in conflict, the head that was shown. */
  readonly shown: readonly string[];
  /** The ids of parents and the hashes of readings that the database had lost. */
  readonly lost: readonly string[];
  /** How many stored rows could not be read. */
  readonly damaged: number;
  /** The project that was open, in a backup of everything. Format 1 does not say. */
  readonly current?: string;
  /** Set in a backup of one project. Format 1 does not say. */
  readonly isOfProject?: boolean;
  /** Set in the data of a hand-out. `withdrawn` are the ids of revisions whose pack or roster its maker has deleted. */
  readonly handout?: { readonly formatVersion: number; readonly withdrawn: readonly string[] };
}

/** Hourly readings, or a pack's rows, under the SHA-256 of their JSON. */
export interface HashedRows {
  readonly hash: string;
  readonly rows: readonly unknown[];
}

/** What a backup holds. Each entity's revisions name the project that it was filed under. */
export interface BackupContents {
  readonly about: BackupInfo;
  /** Entities are in the order in which they were created. */
  readonly revisions: readonly Revision[];
  /** In a parsed file, each iteration unpacks them again, so that only one set is in memory at a time. */
  readonly readings: Iterable<HashedRows>;
  /** Raw database rows that this version could not parse. A later version may be able to. */
  readonly stored: readonly { readonly store: string; readonly row: unknown }[];
}

/** The hash of the hourly readings that a body refers to, or ''. */
export const readingsHashOf = ({ body }: Pick<Revision, 'body'>): string =>
  textOf(getOwn(getOwn(body, 'hourly'), 'hash'));

export const groupByEntity = (revisions: Iterable<Revision>): Map<string, Revision[]> =>
  groupBy(revisions, ({ kind, entity }) => entityKey(kind, entity));

/** The hashes of the rows that revisions need: the readings of every version of a record, and packs' latest rows. */
export function referencedHashes(revisions: readonly Revision[]): string[] {
  // A pack has no history page, so its earlier rows are never read.
  const packs = [...groupByEntity(revisions.filter(({ kind }) => kind === 'pack')).values()].flatMap(findLastEdits);
  const hashes = [...revisions.map(readingsHashOf), ...packs.map(({ body }) => textOf(getOwn(body, 'rowsHash')))];
  return [...new Set(hashes)].filter(Boolean);
}

/** The id of the project that a record's or a roster's log belongs to, or ''. */
export const projectIdOfLog = (log: readonly Revision[]): string => {
  const first = log.find(({ kind, body }) => body && (kind === 'record' || kind === 'roster'));
  return first ? readId(first.body, 'projectId') : '';
};

/** Repeatedly removes the revisions that have no children. Any that remain form a cycle. */
export function hasCycle(log: readonly Revision[]): boolean {
  const byId = new Map(log.map((revision) => [revision.id, revision]));
  const children = new Map<string, number>();
  for (const id of log.flatMap(({ parents }) => parents)) children.set(id, (children.get(id) ?? 0) + 1);
  const removed = log.filter(({ id }) => !children.has(id));
  for (const { parents } of removed) {
    for (const id of parents) {
      const remaining = (children.get(id) ?? 0) - 1;
      children.set(id, remaining);
      const parent = remaining === 0 && byId.get(id);
      if (parent) removed.push(parent);
    }
  }
  return removed.length < log.length;
}

/** Why contents that pass the schemas are inconsistent, if they are. `hashes` are those of the rows in the file. */
export function findInconsistency(
  { about, revisions }: BackupContents,
  hashes: ReadonlySet<string>,
): string | undefined {
  const ids = new Set(revisions.map(({ id }) => id));
  if (ids.size < revisions.length) return '有两个版本的编号相同';
  const lost = new Set(about.lost);
  if (referencedHashes(revisions).some((hash) => !hashes.has(hash) && !lost.has(hash)))
    return '缺少小时数据或系数包的内容';

  const logs = groupByEntity(revisions);
  for (const log of logs.values()) {
    const idsInLog = new Set(log.map(({ id }) => id));
    if (log.some(({ parents }) => parents.some((id) => !idsInLog.has(id) && !lost.has(id)))) return '修改历史缺了一段';
    if (hasCycle(log)) return '修改历史的先后顺序有矛盾';
    if (log.every(({ body }) => !body)) return '有一项只有删除，没有内容';
    const project = projectIdOfLog(log);
    if (!project) continue;
    const isFiled = log.every((each) => !each.body || readId(each.body, 'projectId') === project);
    if (!isFiled || !logs.has(entityKey('project', project))) return '有记录未找到其项目';
  }
  return undefined;
}

/** The revisions of these projects, all that belongs to them, and every pack. A subject brings its whole history. */
export function revisionsOfProjects(revisions: readonly Revision[], projects: ReadonlySet<string>): Revision[] {
  const filed = [...groupByEntity(revisions).values()].filter((log) => projects.has(projectIdOfLog(log))).flat();
  const keys = new Set([...projects].map((id) => entityKey('project', id)));
  for (const each of filed)
    keys.add(entityKey(each.kind, each.entity)).add(entityKey('subject', readId(each.body, 'subjectId')));
  for (const each of revisions) {
    // A note or a declaration.
    const isOnRecord = keys.has(entityKey('record', readId(each.body, 'recordId')));
    if (isOnRecord || each.kind === 'pack') keys.add(entityKey(each.kind, each.entity));
  }
  return revisions.filter(({ kind, entity }) => keys.has(entityKey(kind, entity)));
}
