import { isSame } from '../../engine/records/canonical';
import type { SourceRecord } from '../../engine/records/entities';
import { isIntact } from '../../engine/records/final-fingerprint';
import { idIn } from '../../engine/records/revision';
import { database, type Revision } from '../db/database';
import { haveSameBody } from './heads';

/** Whether a record is finalised and sound. Not even an earlier version may be restored over it then. */
export const isLocked = (record: SourceRecord): boolean => isIntact(record) && Boolean(record.projectId);

const isDeclining = (was: SourceRecord, next: SourceRecord): boolean =>
  isSame({ ...was, keptPacks: next.keptPacks, final: { ...was.final, declined: next.final?.declined } }, next);

const isReopening = (was: SourceRecord, next: SourceRecord): boolean =>
  Boolean(next.reopened?.reason) && isSame({ ...was, final: undefined, reopened: next.reopened }, next);

/** It has its own copy of its unit, so the unit's id, like `joined`, only says which records are added up with it. */
const isRegrouping = (was: SourceRecord, next: SourceRecord): boolean =>
  isSame({ ...was, subjectId: next.subjectId, joined: next.joined }, next);

/**
 * A signed sheet must go on agreeing with its record. So a finalised one can only be reopened with a reason, be marked
 * as keeping its figures, follow its unit to a new id, or, if it is damaged, go back to one of its own versions. It
 * rejects for any other change.
 */
export async function guardFinalised(id: string, was: SourceRecord, next: SourceRecord): Promise<void> {
  if (isDeclining(was, next) || isReopening(was, next) || isRegrouping(was, next)) return;
  const versions = isLocked(was) ? [] : await database.revisions.where({ entity: id }).toArray();
  const isRestored = ({ body }: Revision) =>
    haveSameBody({ body }, { body: { ...next, subjectId: idIn(body, 'subjectId') } });
  if (!versions.some(isRestored)) throw new Error('The record is finalised');
}
