import { hashOf } from '../../engine/core/hash';
import type { StoredPack } from '../../engine/packs/pack';
import type { Body, Revision } from '../../engine/records/revision';
import type { HashedRows } from './contents';

/** Whether a pack holds its own rows, as every pack of version 1 does. */
export const holdsRows = (body: Body | null): body is StoredPack =>
  body !== null && 'rows' in body && body.rowsHash === undefined;

/** A pack as the log holds it, and its rows. */
export function detachRows(pack: StoredPack): readonly [StoredPack, HashedRows] {
  const hash = hashOf(pack.rows);
  return [
    { ...pack, rows: [], rowsHash: hash },
    { hash, rows: pack.rows },
  ];
}

/** The edits of a pack that no other edit follows. A pack has no history page, so only their rows are ever read. */
export function latestOf(log: readonly Revision[]): Revision[] {
  const parentsOf = new Map(log.map(({ id, parents }) => [id, parents]));
  const edits = log.filter(({ body }) => body);
  const followed = new Set(edits.flatMap(({ parents }) => parents));
  for (const id of followed) for (const parent of parentsOf.get(id) ?? []) followed.add(parent);
  return edits.filter(({ id }) => !followed.has(id));
}
