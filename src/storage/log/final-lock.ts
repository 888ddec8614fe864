import { isSameJson } from '../../engine/records/canonical';
import type { SourceRecord } from '../../engine/records/entities';
import { isIntact } from '../../engine/records/final-checksum';
import { readId, type Revision } from '../../engine/records/revision';
import { database } from '../db/database';
import { haveSameBody } from './heads';

/** Whether a record is finalised and intact. Not even an earlier version may be restored over it then. */
export const isLocked = (record: SourceRecord): boolean => isIntact(record) && Boolean(record.projectId);

const isDeclining = (current: SourceRecord, next: SourceRecord): boolean =>
  isSameJson(
    { ...current, keptPacks: next.keptPacks, final: { ...current.final, declined: next.final?.declined } },
    next,
  );

const isReopening = (current: SourceRecord, next: SourceRecord): boolean =>
  Boolean(next.reopened?.reason) && isSameJson({ ...current, final: undefined, reopened: next.reopened }, next);

/** A finalised record has its own copy of its subject, so `subjectId` and `joined` only group it with others. */
const isRegrouping = (current: SourceRecord, next: SourceRecord): boolean =>
  isSameJson({ ...current, subjectId: next.subjectId, joined: next.joined }, next);

/**
 * A signed sheet must keep agreeing with its record. So a finalised record can only be reopened with a reason, be
 * marked as keeping its figures, follow its subject to a new id, or, if damaged, return to one of its own versions. Any
 * other change throws.
 */
export async function guardFinalised(id: string, current: SourceRecord, next: SourceRecord): Promise<void> {
  if (isDeclining(current, next) || isReopening(current, next) || isRegrouping(current, next)) return;
  const versions = isLocked(current) ? [] : await database.revisions.where({ entity: id }).toArray();
  const isRestored = ({ body }: Revision) =>
    haveSameBody({ body }, { body: { ...next, subjectId: readId(body, 'subjectId') } });
  if (!versions.some(isRestored)) throw new Error('The record is finalised');
}
