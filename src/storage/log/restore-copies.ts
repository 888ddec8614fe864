import { BLANK_SUBJECT } from '../../engine/records/entities';
import { isBody } from '../../files/backup/schemas';
import { inTurn } from '../db/chunks';
import { type Bodies, database, type Row } from '../db/database';
import { asCopy, type Copy, copyFinder, lookalikeFinder } from './copies';
import { setDeleted } from './log';

// A user deletes her own record because a batch brought another copy of it. Undoing that batch must not leave none.

type RecordRow = Row<Bodies['record']>;

export interface StoredCopy extends Copy {
  readonly row: RecordRow;
}

/** Every intact record, as a copy within its project. Call it within a transaction. */
export async function storedCopies(): Promise<StoredCopy[]> {
  const [records, subjects] = await Promise.all([database.record.toArray(), database.subject.toArray()]);
  const units = new Map(subjects.flatMap(({ id, body }) => (isBody('subject', body) ? [[id, body]] : [])));
  return records
    .filter(({ body }) => isBody('record', body))
    .map((row) => {
      const { id, body } = row;
      return { ...asCopy(id, body, units.get(body.subjectId) ?? BLANK_SUBJECT, body.projectId), row };
    });
}

/**
 * Restores each record that was deleted since a batch, if a copy that stood for it `before` the undo has gone and no
 * other is left. Gives how many. Call it within `write`.
 */
export async function restoreCopies(
  before: readonly StoredCopy[],
  isDeletedSince: (row: RecordRow) => boolean,
): Promise<number> {
  const after = await storedCopies();
  const live = after.filter(({ row }) => !row.isDeleted);
  const filings = new Map(live.map(({ id, row }) => [id, row.body.projectId]));
  const gone = before.filter(({ id, row }) => !row.isDeleted && filings.get(id) !== row.body.projectId);
  const namedBy = (copies: readonly StoredCopy[]) =>
    new Set(copies.flatMap(({ row: { body } }) => [...(body.joined ?? []), ...(body.waiting?.candidates ?? [])]));
  const [goneCopies, liveCopies, replaced] = [lookalikeFinder(gone), copyFinder(live), namedBy(gone)];
  const joined = new Set(live.flatMap(({ row }) => row.body.joined ?? []));
  const orphans = after.filter(
    (copy) =>
      copy.row.isDeleted &&
      isDeletedSince(copy.row) &&
      (replaced.has(copy.id) || goneCopies(copy).length > 0) &&
      !joined.has(copy.id) &&
      liveCopies(copy).length === 0,
  );
  await inTurn(orphans, ({ id }) => setDeleted('record', id, false));
  return orphans.length;
}
