import { type Bodies, database, type Kind, newId, type Row, tableOf, write } from './database';

// Typing updates a draft. Leaving, printing or deleting seals it as a revision.

/** Writes a draft over `current`, or a new entity if there is none. Call it within `write`. */
export async function putDraft<K extends Kind>(
  kind: K,
  id: string,
  body: Bodies[K],
  current?: Row<Bodies[K]>,
): Promise<Row<Bodies[K]>> {
  const now = Date.now();
  const base = current ?? { id, version: 0, heads: [], isDeleted: false, createdAt: now };
  const row = { ...base, body, version: base.version + 1, isDraft: true, updatedAt: now };
  await tableOf(kind).put(row);
  return row;
}

async function append<K extends Kind>(kind: K, row: Row<Bodies[K]>): Promise<Row<Bodies[K]>> {
  const id = newId();
  const author = (await database.settings.get('author'))?.value ?? '';
  const body = row.isDeleted ? null : row.body;
  await database.revisions.add({ id, kind, entity: row.id, parents: row.heads, author, time: Date.now(), body });
  const sealed = { ...row, heads: [id], isDraft: false };
  await tableOf(kind).put(sealed);
  return sealed;
}

async function sealedRow<K extends Kind>(kind: K, id: string): Promise<Row<Bodies[K]> | undefined> {
  const row = await tableOf(kind).get(id);
  return row?.isDraft ? append(kind, row) : row;
}

export async function seal(kind: Kind, id: string): Promise<void> {
  await write(() => sealedRow(kind, id));
}

/** Deletes an entity, or brings it back. Its draft is sealed first, so that a deletion loses nothing. */
export function setDeleted(kind: Kind, id: string, isDeleted: boolean): Promise<void> {
  return write(async () => {
    const row = await sealedRow(kind, id);
    if (!row || row.isDeleted === isDeleted) return;
    await append(kind, { ...row, isDeleted, version: row.version + 1, updatedAt: Date.now() });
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
