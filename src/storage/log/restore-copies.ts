import { BLANK_SUBJECT } from '../../engine/records/entities';
import type { EntityBodies } from '../../engine/records/revision';
import { isBody } from '../../files/backup/schemas';
import { inSequence } from '../db/chunks';
import { database, type EntityRow } from '../db/database';
import { toRecordCopy, type RecordCopy, copyFinder, lookalikeFinder } from './copies';
import { setDeleted } from './log';

// A user may delete her own record because a batch brought a copy of it. Undoing that batch must not leave none.

type StoredCopy = RecordCopy & { readonly row: EntityRow<EntityBodies['record']> };

/** Every intact record, for comparison within its project. Call it within a transaction. */
export async function loadStoredCopies(): Promise<StoredCopy[]> {
  const [records, subjects] = await Promise.all([database.record.toArray(), database.subject.toArray()]);
  const subjectsById = new Map(subjects.flatMap(({ id, body }) => (isBody('subject', body) ? [[id, body]] : [])));
  return records
    .filter(({ body }) => isBody('record', body))
    .map((row) => {
      const subject = subjectsById.get(row.body.subjectId) ?? BLANK_SUBJECT;
      return { ...toRecordCopy(row.id, row.body, subject, row.body.projectId), row };
    });
}

/**
 * Restores each record that was deleted since a batch, if a copy that existed `before` the undo is gone and no other is
 * left. Returns how many. Call it within `write`.
 */
export async function restoreCopies(
  before: readonly StoredCopy[],
  isDeletedSince: (row: EntityRow<unknown>) => boolean,
) {
  const after = await loadStoredCopies();
  const live = after.filter(({ row }) => !row.isDeleted);
  const filings = new Map(live.map(({ id, row }) => [id, row.body.projectId]));
  const gone = before.filter(({ id, row }) => !row.isDeleted && filings.get(id) !== row.body.projectId);
  const referencedBy = (copies: readonly StoredCopy[]) =>
    new Set(copies.flatMap(({ row: { body } }) => [...(body.joined ?? []), ...(body.waiting?.candidates ?? [])]));
  const [goneCopies, liveCopies, replaced] = [lookalikeFinder(gone), copyFinder(live), referencedBy(gone)];
  const joined = new Set(live.flatMap(({ row }) => row.body.joined ?? []));
  const orphans = after.filter(
    (copy) =>
      copy.row.isDeleted &&
      isDeletedSince(copy.row) &&
      (replaced.has(copy.id) || goneCopies(copy).length > 0) &&
      !joined.has(copy.id) &&
      liveCopies(copy).length === 0,
  );
  await inSequence(orphans, ({ id }) => setDeleted('record', id, false));
  return orphans.length;
}
