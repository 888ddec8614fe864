import type { RecordContext } from '../../engine/records/entities';
import { areDistinct, comparableOf, resemblanceOf } from '../../engine/records/lookalikes';
import { database } from '../db/database';
import { outlinesOf, read, type Stored } from './dossiers';

/** Whether two records may be one entered twice: of one method, and of two units that nothing tells apart. */
export function isNamesake(own: RecordContext, other: RecordContext): boolean {
  const { record } = own;
  const { subjectId, method, waiting } = other.record;
  if (subjectId === record.subjectId || method !== record.method || waiting) return false;
  return (
    resemblanceOf(comparableOf(own), comparableOf(other)) !== undefined &&
    !areDistinct(comparableOf(own), comparableOf(other))
  );
}

/** A record's namesakes in its project, by any spelling or code. It reads every unit, so it is not for each keystroke. */
export function findNamesakes(dossier: RecordContext): Promise<Stored[]> {
  return read(async () => {
    // A damaged row may have lost its body.
    const alike = (await database.subject.toArray()).filter(
      ({ body }) => typeof body?.name === 'string' && resemblanceOf(dossier.subject, body),
    );
    const rows = await database.record
      .where('body.subjectId')
      .anyOf(alike.map(({ id }) => id))
      .toArray();
    const live = rows.filter(({ body, isDeleted }) => !isDeleted && body.projectId === dossier.record.projectId);
    return (await outlinesOf(live)).filter((each) => isNamesake(dossier, each.dossier));
  });
}
