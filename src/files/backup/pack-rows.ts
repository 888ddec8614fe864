import { hashOf } from '../../engine/calc/hash';
import type { EntityBody } from '../../engine/records/revision';
import type { StoredPack } from '../../engine/reference/pack';
import type { HashedRows } from './contents';

/** Whether a pack has its rows inline, as every pack of version 1 does. */
export const hasInlineRows = (body: EntityBody | null): body is StoredPack =>
  body !== null && 'rows' in body && body.rowsHash === undefined;

/** Splits a pack into the body that the log stores and its rows. */
export function detachRows(pack: StoredPack): readonly [StoredPack, HashedRows] {
  const hash = hashOf(pack.rows);
  return [
    { ...pack, rows: [], rowsHash: hash },
    { hash, rows: pack.rows },
  ];
}
