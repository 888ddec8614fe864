import type { Progress } from '../../engine/calc/progress';
import { getOwn } from '../../engine/calc/raw';
import { findLastEdits } from '../../engine/records/ancestry';
import type { SourceRecord } from '../../engine/records/entities';
import { type EntityBodies, entityKey, type EntityKind, type Revision } from '../../engine/records/revision';
import { inChunks } from '../db/chunks';
import { database, newId, type EntityRow, subjectRecords, entityTable, write } from '../db/database';
import { markChanged } from '../db/unbacked';
import { guardFinalised } from './final-lock';
import { areEquivalent, loadLog, resolveHeads } from './heads';

// Typing updates a draft. Leaving, printing or deleting seals it as a revision.

/** Writes an entity, and marks it as not backed up. Call it within `write`. */
export async function putRow<K extends EntityKind>(kind: K, row: EntityRow<EntityBodies[K]>): Promise<void> {
  await entityTable(kind).put(row);
  if (kind !== 'subject') return markChanged([entityKey(kind, row.id)]);
  // A subject is counted through its records.
  const records = await subjectRecords(row.id).primaryKeys();
  return markChanged(records.map((id) => entityKey('record', id)));
}

export const loadAuthor = async (): Promise<string> => (await database.settings.get('author'))?.value ?? '';

export function createRevision(content: Omit<Revision, 'id' | 'time'>, time = Date.now()): Revision {
  const { kind, entity, parents, author, body } = content;
  return { id: newId(), kind, entity, parents, author, time, body };
}

const isRecord = (kind: EntityKind, _body: unknown): _body is SourceRecord => kind === 'record';

/** Writes a draft over `current`, if `guardFinalised` allows it, or creates an entity. Call it within `write`. */
export async function putDraft<K extends EntityKind>(
  kind: K,
  id: string,
  body: EntityBodies[K],
  current?: EntityRow<EntityBodies[K]>,
): Promise<EntityRow<EntityBodies[K]>> {
  const old = current?.body;
  if (isRecord(kind, old) && isRecord(kind, body) && getOwn(old, 'final')) await guardFinalised(id, old, body);
  const now = Date.now();
  const base = current ?? { id, version: 0, heads: [], isDeleted: false, createdAt: now };
  const row = { ...base, body, version: base.version + 1, isDraft: true, sealAs: newId(), updatedAt: now };
  await putRow(kind, row);
  return row;
}

async function append<K extends EntityKind>(
  kind: K,
  draft: EntityRow<EntityBodies[K]>,
  reason?: string,
): Promise<EntityRow<EntityBodies[K]>> {
  const { sealAs: id = newId(), ...row } = draft;
  const author = await loadAuthor();
  const body = row.isDeleted ? null : row.body;
  const revision = { id, kind, entity: row.id, parents: row.heads, author, time: Date.now(), body };
  await database.revisions.add(reason ? { ...revision, reason } : revision);
  // A conflict ends by itself once its heads are equivalent.
  const resolved = row.rivals?.length ? resolveHeads(await loadLog(kind, row.id), [id]) : undefined;
  const sealed = {
    ...row,
    heads: [id],
    isDraft: false,
    ...(resolved && !resolved.rivals && { heads: resolved.heads, rivals: undefined }),
  };
  await putRow(kind, sealed);
  return sealed;
}

/** Reads an entity, sealing its draft first if it has one. Call it within `write`. */
export async function sealedRow<K extends EntityKind>(
  kind: K,
  id: string,
): Promise<EntityRow<EntityBodies[K]> | undefined> {
  const row = await entityTable(kind).get(id);
  // A damaged draft that has lost its body would look like a deletion, and spread to other computers.
  return row?.isDraft && row.body ? append(kind, row) : row;
}

export async function seal(kind: EntityKind, id: string): Promise<void> {
  await write(() => sealedRow(kind, id));
}

/**
 * Two computers may each have edited an entity and then deleted it. The row holds one version, so this restores the
 * others as its rivals, and returns their ids.
 */
async function reviveOthers(kind: EntityKind, row: EntityRow<EntityBodies[EntityKind]>): Promise<string[]> {
  const edits = findLastEdits(await loadLog(kind, row.id));
  const others = edits.filter((edit) => !areEquivalent(edit, row));
  // It was replaced while it was deleted, as a pack is by importing it again.
  if (others.length === edits.length) return [];
  const revived = others.map((edit) => ({ ...edit, id: newId(), parents: row.heads }));
  await database.revisions.bulkAdd(revived);
  return revived.map(({ id }) => id);
}

/** Deletes or restores an entity. Its draft is sealed first, so that a deletion loses nothing. */
export function setDeleted(kind: EntityKind, id: string, isDeleted: boolean, reason?: string): Promise<void> {
  return write(async () => {
    const row = await sealedRow(kind, id);
    if (!row || row.isDeleted === isDeleted) return;
    const rivals = isDeleted || row.rivals?.length ? [] : await reviveOthers(kind, row);
    const changed = { ...row, isDeleted, version: row.version + 1, updatedAt: Date.now() };
    await append(kind, rivals.length > 0 ? { ...changed, rivals } : changed, reason);
  });
}

/** Changes an entity from its stored state, or creates it, and seals the result. */
export function revise<K extends EntityKind>(
  kind: K,
  id: string,
  change: (current: EntityBodies[K] | undefined) => EntityBodies[K],
) {
  return write(async () => {
    const current = await sealedRow(kind, id);
    await append(kind, await putDraft(kind, id, change(current?.body), current));
  });
}

const DELETE_CHUNK = 200;

/** Deletes or restores records, all or none. */
export function setAllDeleted(ids: readonly string[], isDeleted: boolean, reason?: string, onProgress?: Progress) {
  return write(() =>
    inChunks(ids, DELETE_CHUNK, async (chunk, start) => {
      await Promise.all(chunk.map((id) => setDeleted('record', id, isDeleted, reason)));
      onProgress?.(start + chunk.length, ids.length);
    }),
  );
}
