import type { Progress } from '../../engine/calc/progress';
import { inChunks } from '../db/chunks';
import { write } from '../db/database';
import { setDeleted } from './log';

const CHUNK = 200;

/** Deletes records, or brings them back, all or none. */
export function setAllDeleted(
  ids: readonly string[],
  isDeleted: boolean,
  reason?: string,
  onProgress?: Progress,
): Promise<void> {
  return write(() =>
    inChunks(ids, CHUNK, async (chunk, start) => {
      await Promise.all(chunk.map((id) => setDeleted('record', id, isDeleted, reason)));
      onProgress?.(start + chunk.length, ids.length);
    }),
  );
}
