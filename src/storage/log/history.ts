import { groupBy } from '../../engine/calc/group-by';
import { textOf } from '../../engine/calc/raw';
import type { SourceRecord, Project, Subject } from '../../engine/records/entities';
import { type Body as AnyBody, idIn } from '../../engine/records/revision';
import { isBody } from '../../files/backup/schemas';
import { database, type Revision, type Row, write } from '../db/database';
import { isLocked } from './final-lock';
import { revise, setDeleted } from './log';

/** One revision of a record, a unit or a project, with what it changed. */
export interface Version<Body> {
  /** Empty for a draft, which is not in the log yet. */
  readonly id: string;
  /** Counts from 1, and is higher than that of each version that it descends from. */
  readonly number: number;
  readonly author: string;
  readonly time: number;
  /** Why it was deleted, if that was asked. */
  readonly reason: string;
  /** Null for a deletion. */
  readonly body: Body | null;
  /** What its first parent said, or had deleted. */
  readonly before?: Body;
  /** The numbers of the versions that it was made from. */
  readonly parents: readonly number[];
  readonly isRevival: boolean;
  readonly standing?: 'current' | 'rival';
}

type Logged<Body> = Pick<Revision, 'id' | 'parents' | 'author' | 'time' | 'reason'> & { readonly body: Body | null };

/** Parents before children, and each branch in one piece. Every computer with the same log gets the same order. */
function byAncestry<T extends Pick<Revision, 'id' | 'parents'>>(log: readonly T[]): T[] {
  const sorted = [...log].sort((a, b) => (a.id < b.id ? -1 : 1));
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

function versionsOf<Body>(
  row: Row<Body> | undefined,
  sealed: readonly Logged<Body>[],
  author: string,
): Version<Body>[] {
  const log = byAncestry(sealed);
  if (row?.isDraft) log.push({ id: '', parents: row.heads, author, time: row.updatedAt, body: row.body });
  const current = row?.isDraft ? [''] : (row?.heads ?? []);
  const made = new Map<string, Version<Body>>();
  for (const revision of log) {
    const parents = revision.parents.flatMap((parent) => made.get(parent) ?? []);
    const [first] = parents;
    const standing = current.includes(revision.id) ? 'current' : undefined;
    made.set(revision.id, {
      id: revision.id,
      number: made.size + 1,
      author: textOf(revision.author),
      time: revision.time,
      reason: textOf(revision.reason),
      body: revision.body,
      before: first?.body ?? first?.before,
      parents: parents.map(({ number }) => number),
      isRevival: first?.body === null && revision.body !== null,
      standing: row?.rivals?.includes(revision.id) ? 'rival' : standing,
    });
  }
  return [...made.values()].reverse();
}

export interface RecordHistory {
  readonly record: readonly Version<SourceRecord>[];
  readonly subject: readonly Version<Subject>[];
  /** What is stored now. If that is damaged, it may differ from the latest version. */
  readonly stored: { readonly record: SourceRecord; readonly subject?: Subject };
  /** Set while it is finalised and sound. Nothing can be restored over it then. */
  readonly isLocked: boolean;
}

const logged = <Body>(entity: string) => database.table<Logged<Body>>('revisions').where({ entity }).toArray();

/**
 * A record's versions and its unit's, latest first. It takes nothing in the stored record on trust. It awaits Dexie
 * directly, since a live query loses track of reads that are several async calls deep.
 */
export async function historyOf(id: string): Promise<RecordHistory | null> {
  const [row, log, name] = await Promise.all([
    database.record.get(id),
    logged<SourceRecord>(id),
    database.settings.get('author'),
  ]);
  if (!row) return null;
  const author = name?.value ?? '';
  const record = versionsOf(row, log, author);
  const bodies = [row.body, ...record.map(({ body }) => body)];
  const subjectId = bodies.map((body) => idIn(body, 'subjectId')).find(Boolean) ?? '';
  const [unit, unitLog] = await Promise.all([database.subject.get(subjectId), logged<Subject>(subjectId)]);
  const stored = { record: row.body, subject: unit?.body };
  return { record, subject: versionsOf(unit, unitLog, author), stored, isLocked: isLocked(row.body) };
}

/** A project's versions, latest first, and what is stored now. */
export async function projectHistoryOf(id: string) {
  const [row, log, name] = await Promise.all([
    database.project.get(id),
    database.table<Logged<Project> & Pick<Revision, 'kind'>>('revisions').where({ entity: id }).toArray(),
    database.settings.get('author'),
  ]);
  // A roster may have the id of its project.
  const sealed = log.filter(({ kind }) => kind === 'project');
  return row ? { versions: versionsOf(row, sealed, name?.value ?? ''), stored: row.body } : null;
}

/**
 * What restoring a version of a record stores. It stays in its project and with its unit, unless damage has lost them:
 * an earlier unit would bring another name and region, which the version does not show.
 */
export function asRestored(version: SourceRecord, { record, subject }: RecordHistory['stored']): SourceRecord {
  const projectId = idIn(record, 'projectId') || version.projectId;
  const { originOverrides, joined } = isBody('record', record) ? record : version;
  return {
    ...version,
    projectId,
    originOverrides,
    joined,
    subjectId: (subject && idIn(record, 'subjectId')) || version.subjectId,
  };
}

async function restore(revisionId: string, restored = (body: AnyBody) => body): Promise<void> {
  const { kind, entity = '', body } = (await database.revisions.get(revisionId)) ?? {};
  if (!kind || !body) throw new Error('There is no such version');
  await setDeleted(kind, entity, false);
  await revise(kind, entity, () => restored(body));
}

/** Makes an earlier version of a record, or of its unit, the latest. All that came between stays in the log. */
export function restoreVersion(recordId: string, revisionId: string): Promise<void> {
  return write(async () => {
    const row = await database.record.get(recordId);
    if (!row) throw new Error('The record is not stored');
    if (isLocked(row.body)) throw new Error('The record is finalised');
    const unit = await database.subject.get(idIn(row.body, 'subjectId'));
    const stored = { record: row.body, subject: unit?.body };
    await restore(revisionId, (body) => ('subjectId' in body ? asRestored(body, stored) : body));
  });
}

export const restoreProjectVersion = (revisionId: string): Promise<void> => write(() => restore(revisionId));
