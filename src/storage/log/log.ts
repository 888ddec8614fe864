import { getOwn } from '../../engine/calc/raw';
import { lastEditsOf } from '../../engine/records/ancestry';
import type { SourceRecord } from '../../engine/records/entities';
import { keyOf } from '../../engine/records/revision';
import { type Bodies, database, type Kind, newId, type Row, tableOf, write } from '../db/database';
import { mark } from '../db/unbacked';
import { guardFinalised } from './final-lock';
import { logOf, areEquivalent, resolveHeads } from './heads';

// Typing updates a draft. Leaving, printing or deleting seals it as a revision.

/** Writes an entity, and marks it as not backed up. Call it within `write`. */
export async function putRow<K extends Kind>(kind: K, row: Row<Bodies[K]>): Promise<void> {
  await tableOf(kind).put(row);
  if (kind !== 'subject') return mark([keyOf(kind, row.id)]);
  // A unit counts through its records.
  const records = await database.record.where('body.subjectId').equals(row.id).primaryKeys();
  return mark(records.map((id) => keyOf('record', id)));
}

export const authorName = async (): Promise<string> => (await database.settings.get('author'))?.value ?? '';

const isRecord = (kind: Kind, _body: unknown): _body is SourceRecord => kind === 'record';

/** Writes a draft over `current`, unless `guardFinalised` forbids it, or a new entity. Call it within `write`. */
export async function putDraft<K extends Kind>(
  kind: K,
  id: string,
  body: Bodies[K],
  current?: Row<Bodies[K]>,
): Promise<Row<Bodies[K]>> {
  const was = current?.body;
  if (isRecord(kind, was) && isRecord(kind, body) && getOwn(was, 'final')) await guardFinalised(id, was, body);
  const now = Date.now();
  const base = current ?? { id, version: 0, heads: [], isDeleted: false, createdAt: now };
  const row = { ...base, body, version: base.version + 1, isDraft: true, sealAs: newId(), updatedAt: now };
  await putRow(kind, row);
  return row;
}

async function append<K extends Kind>(kind: K, draft: Row<Bodies[K]>, reason?: string): Promise<Row<Bodies[K]>> {
  const { sealAs: id = newId(), ...row } = draft;
  const author = await authorName();
  const body = row.isDeleted ? null : row.body;
  await database.revisions.add({
    id,
    kind,
    entity: row.id,
    parents: row.heads,
    author,
    time: Date.now(),
    body,
    ...(reason && { reason }),
  });
  // A conflict ends by itself once its sides say the same.
  const resolved = row.rivals?.length ? resolveHeads(await logOf(kind, row.id), [id]) : undefined;
  const sealed = {
    ...row,
    heads: [id],
    isDraft: false,
    ...(resolved && !resolved.rivals && { heads: resolved.heads, rivals: undefined }),
  };
  await putRow(kind, sealed);
  return sealed;
}

/** An entity, with any draft of it sealed first. Call it within `write`. */
export async function sealedRow<K extends Kind>(kind: K, id: string): Promise<Row<Bodies[K]> | undefined> {
  const row = await tableOf(kind).get(id);
  // A damaged draft that has lost its body would pass for a deletion, and travel.
  return row?.isDraft && row.body ? append(kind, row) : row;
}

export async function seal(kind: Kind, id: string): Promise<void> {
  await write(() => sealedRow(kind, id));
}

/**
 * Two computers may each have edited an entity and then deleted it. The row holds one version, so this brings the
 * others back as its rivals, and gives their ids.
 */
async function reviveOthers(kind: Kind, row: Row<Bodies[Kind]>): Promise<string[]> {
  const edits = lastEditsOf(await logOf(kind, row.id));
  const others = edits.filter((edit) => !areEquivalent(edit, row));
  // It was replaced while it was deleted, as a pack is by importing it again.
  if (others.length === edits.length) return [];
  const revived = others.map((edit) => ({ ...edit, id: newId(), parents: row.heads }));
  await database.revisions.bulkAdd(revived);
  return revived.map(({ id }) => id);
}

/** Deletes an entity, or brings it back. Its draft is sealed first, so that a deletion loses nothing. */
export function setDeleted(kind: Kind, id: string, isDeleted: boolean, reason?: string): Promise<void> {
  return write(async () => {
    const row = await sealedRow(kind, id);
    if (!row || row.isDeleted === isDeleted) return;
    const rivals = isDeleted || row.rivals?.length ? [] : await reviveOthers(kind, row);
    const changed = { ...row, isDeleted, version: row.version + 1, updatedAt: Date.now() };
    await append(kind, rivals.length > 0 ? { ...changed, rivals } : changed, reason);
  });
}

/** Changes an entity from what is stored now, or creates it, and seals the result. */
export function revise<K extends Kind>(
  kind: K,
  id: string,
  change: (current: Bodies[K] | undefined) => Bodies[K],
): Promise<void> {
  return write(async () => {
    const current = await sealedRow(kind, id);
    await append(kind, await putDraft(kind, id, change(current?.body), current));
  });
}
