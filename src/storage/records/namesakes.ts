import { isAreaRecord } from '../../engine/records/area-subject';
import type { RecordContext } from '../../engine/records/entities';
import { areDistinct, toComparable, resemblanceOf } from '../../engine/records/lookalikes';
import { areDifferentOutlets } from '../../engine/records/outlets';
import { database } from '../db/database';
import { liveOutlinesIn, readRecords, type LoadedRecord } from './load';

/** Whether two records may be one entered twice: the same method, and two subjects that nothing distinguishes. */
export function isNamesake(own: RecordContext, other: RecordContext): boolean {
  const { record } = own;
  const { subjectId, method, waiting } = other.record;
  if (subjectId === record.subjectId || method !== record.method || waiting) return false;
  if (isAreaRecord(record) && areDifferentOutlets(record.outlet, other.record.outlet)) return false;
  const [a, b] = [toComparable(own), toComparable(other)];
  return resemblanceOf(a, b) !== undefined && !areDistinct(a, b);
}

/** A record's namesakes in its project, by any spelling or code. It reads every subject: too slow for a keystroke. */
export function findNamesakes(context: RecordContext): Promise<LoadedRecord[]> {
  return readRecords(async () => {
    // A damaged row may have lost its body.
    const alike = (await database.subject.toArray()).filter(
      ({ body }) => typeof body?.name === 'string' && resemblanceOf(context.subject, body),
    );
    const ids = alike.map(({ id }) => id);
    const rows = await database.record.where('body.subjectId').anyOf(ids).toArray();
    return (await liveOutlinesIn(context.record.projectId, rows)).filter((each) => isNamesake(context, each.context));
  });
}
