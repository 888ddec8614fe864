import type { RecordContext } from '../../engine/records/entities';
import { areDistinct, comparableOf, resemblanceOf } from '../../engine/records/lookalikes';
import { database } from '../db/database';
import { liveOutlinesIn, readRecords, type Stored } from './dossiers';

/** Whether two records may be one entered twice: the same method, and two subjects that nothing distinguishes. */
export function isNamesake(own: RecordContext, other: RecordContext): boolean {
  const { record } = own;
  const { subjectId, method, waiting } = other.record;
  if (subjectId === record.subjectId || method !== record.method || waiting) return false;
  const [a, b] = [comparableOf(own), comparableOf(other)];
  return resemblanceOf(a, b) !== undefined && !areDistinct(a, b);
}

/** A record's namesakes in its project, by any spelling or code. It reads every subject: too slow for a keystroke. */
export function findNamesakes(dossier: RecordContext): Promise<Stored[]> {
  return readRecords(async () => {
    // A damaged row may have lost its body.
    const alike = (await database.subject.toArray()).filter(
      ({ body }) => typeof body?.name === 'string' && resemblanceOf(dossier.subject, body),
    );
    const ids = alike.map(({ id }) => id);
    const rows = await database.record.where('body.subjectId').anyOf(ids).toArray();
    return (await liveOutlinesIn(dossier.record.projectId, rows)).filter((each) => isNamesake(dossier, each.dossier));
  });
}
