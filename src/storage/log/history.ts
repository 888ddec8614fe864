import { groupBy } from '../../engine/calc/group-by';
import { textOf } from '../../engine/calc/raw';
import type { Project, SourceRecord, Subject } from '../../engine/records/entities';
import { type EntityBody as AnyBody, readId, type Revision } from '../../engine/records/revision';
import { isBody } from '../../files/backup/schemas';
import { compareIds, database, type EntityRow, write } from '../db/database';
import { isLocked } from './final-lock';
import { revise, setDeleted } from './log';

/** One revision of a record, a subject or a project, as the history page shows it. */
export interface Version<Body> {
  /** Empty for a draft, which is not in the log yet. */
  readonly id: string;
  /** Counts from 1, and is higher than that of each version that it descends from. */
  readonly number: number;
  readonly author: string;
  readonly time: number;
  /** Why it was deleted, if the user was asked. */
  readonly reason: string;
  /** Null for a deletion. */
  readonly body: Body | null;
  /** The body of its first parent, or the body that the parent deleted. */
  readonly before?: Body;
  /** The numbers of the versions that it was made from. */
  readonly parents: readonly number[];
  readonly isRevival: boolean;
  readonly status?: 'current' | 'rival';
}

type LogEntry<Body> = Pick<Revision, 'id' | 'parents' | 'author' | 'time' | 'reason'> & {
  readonly kind?: Revision['kind'];
  readonly body: Body | null;
};

/** Parents before children, and each branch in one piece. Every computer with the same log gets the same order. */
function sortByAncestry<T extends Pick<Revision, 'id' | 'parents'>>(log: readonly T[]): T[] {
  const sorted = [...log].sort(compareIds);
  const ids = new Set(log.map(({ id }) => id));
  const edges = sorted.flatMap((child) => child.parents.map((parent) => ({ parent, child })));
  const children = groupBy(edges, ({ parent }) => parent);
  const placed = new Map<string, T>();
  const isReady = ({ parents }: T) => parents.every((id) => placed.has(id) || !ids.has(id));
  const ready = sorted.filter(isReady);
  for (let next = ready.pop(); next; next = ready.pop()) {
    placed.set(next.id, next);
    ready.push(...(children.get(next.id) ?? []).map(({ child }) => child).filter(isReady));
  }
  // Only a damaged log has any left over.
  return [...placed.values(), ...sorted.filter(({ id }) => !placed.has(id))];
}

function toVersions<Body>(
  row: EntityRow<Body> | undefined,
  log: readonly LogEntry<Body>[],
  author: string,
): Version<Body>[] {
  const ordered = sortByAncestry(log);
  if (row?.isDraft) ordered.push({ id: '', parents: row.heads, author, time: row.updatedAt, body: row.body });
  const current = row?.isDraft ? [''] : (row?.heads ?? []);
  const versions = new Map<string, Version<Body>>();
  for (const revision of ordered) {
    const parents = revision.parents.flatMap((parent) => versions.get(parent) ?? []);
    const [first] = parents;
    const status = current.includes(revision.id) ? 'current' : undefined;
    versions.set(revision.id, {
      id: revision.id,
      number: versions.size + 1,
      author: textOf(revision.author),
      time: revision.time,
      reason: textOf(revision.reason),
      body: revision.body,
      before: first?.body ?? first?.before,
      parents: parents.map(({ number }) => number),
      isRevival: first?.body === null && revision.body !== null,
      status: row?.rivals?.includes(revision.id) ? 'rival' : status,
    });
  }
  return [...versions.values()].reverse();
}

export type RecordHistory = NonNullable<Awaited<ReturnType<typeof loadRecordHistory>>>;

const loadRevisions = <Body>(entity: string) => database.table<LogEntry<Body>>('revisions').where({ entity }).toArray();

/**
 * A record's versions and its subject's, latest first, and what is `stored` now, which may be damaged and so differ
 * from the latest. It awaits Dexie directly, since a live query loses track of reads several async calls deep.
 */
export async function loadRecordHistory(id: string) {
  const [row, log, name] = await Promise.all([
    database.record.get(id),
    loadRevisions<SourceRecord>(id),
    database.settings.get('author'),
  ]);
  if (!row) return null;
  const author = name?.value ?? '';
  const record = toVersions(row, log, author);
  const bodies = [row.body, ...record.map(({ body }) => body)];
  const subjectId = bodies.map((body) => readId(body, 'subjectId')).find(Boolean) ?? '';
  const [subject, subjectLog] = await Promise.all([database.subject.get(subjectId), loadRevisions<Subject>(subjectId)]);
  const stored = { record: row.body, subject: subject?.body };
  return { record, subject: toVersions(subject, subjectLog, author), stored, isLocked: isLocked(row.body) };
}

/** A project's versions, latest first, and what is stored now. */
export async function loadProjectHistory(id: string) {
  const [row, log, name] = await Promise.all([
    database.project.get(id),
    loadRevisions<Project>(id),
    database.settings.get('author'),
  ]);
  // A roster may have the id of its project.
  const sealed = log.filter(({ kind }) => kind === 'project');
  return row ? { versions: toVersions(row, sealed, name?.value ?? ''), stored: row.body } : null;
}

/**
 * The body that restoring a record's version stores. It keeps its current project and subject, unless damage has lost
 * them: an earlier subject would bring another name and region, which the version does not show.
 */
export function asRestored(version: SourceRecord, { record, subject }: RecordHistory['stored']): SourceRecord {
  const projectId = readId(record, 'projectId') || version.projectId;
  const { originOverrides, joined } = isBody('record', record) ? record : version;
  const subjectId = (subject && readId(record, 'subjectId')) || version.subjectId;
  return { ...version, projectId, originOverrides, joined, subjectId };
}

async function restore(revisionId: string, restored = (body: AnyBody) => body): Promise<void> {
  const { kind, entity = '', body } = (await database.revisions.get(revisionId)) ?? {};
  if (!kind || !body) throw new Error('There is no such version');
  await setDeleted(kind, entity, false);
  await revise(kind, entity, () => restored(body));
}

/** Makes an earlier version of a record, or of its subject, the latest. The versions between stay in the log. */
export function restoreVersion(recordId: string, revisionId: string): Promise<void> {
  return write(async () => {
    const row = await database.record.get(recordId);
    if (!row) throw new Error('The record is not stored');
    if (isLocked(row.body)) throw new Error('The record is finalised');
    const subject = await database.subject.get(readId(row.body, 'subjectId'));
    const stored = { record: row.body, subject: subject?.body };
    await restore(revisionId, (body) => ('subjectId' in body ? asRestored(body, stored) : body));
  });
}

export const restoreProjectVersion = (revisionId: string): Promise<void> => write(() => restore(revisionId));
