import { groupBy } from '../../../engine/calc/group-by';
import { findHeads } from '../../../engine/records/ancestry';
import { comparableYear } from '../../../engine/records/project-year';
import type { Revision } from '../../../engine/records/revision';
import { describeSubjectChanges } from '../../../engine/records/subject-changes';
import { newId } from '../../db/database';
import { copyForOneYear, newCopyId } from '../../records/shared-subjects';
import { type Entity, reviseEntity, projectAfter, type Sides } from './side';

// A colleague who holds one year changes a subject in place, since she cannot know that another year shares it.

/** Gives each year that the file does not hold an unchanged copy of such a subject. */
export function separateOtherYears({ here, file, after }: Sides, author: string): Revision[] {
  const changed = after.all('subject').flatMap(({ id, body, rivals }) => {
    const ours = here.get('subject', id);
    return ours && (describeSubjectChanges(ours.body, body).length > 0 || (rivals && !ours.rivals)) ? ours : [];
  });
  if (changed.length === 0) return [];
  const yearOf = ({ projectId }: Entity) => projectAfter({ here, after }, projectId)?.body.year.trim() ?? '';
  const comparableYearOf = (record: Entity) => comparableYear({ year: yearOf(record) });
  const bySubject = (records: readonly Entity<'record'>[]) => groupBy(records, ({ body }) => body.subjectId);
  const sent = bySubject(after.all('record').filter(({ id }) => file.get('record', id)));
  const unsent = bySubject(here.all('record').filter(({ key, isDeleted }) => !isDeleted && !after.entities.has(key)));
  const isTaken = (id: string) => Boolean(here.get('subject', id) ?? after.get('subject', id));
  const distinctSubjects = here.all('subject').filter(({ body }) => body.distinctFrom);

  return changed.flatMap((subject) => {
    const years = new Set(sent.get(subject.id)?.map(comparableYearOf));
    const others = (unsent.get(subject.id) ?? []).filter((record) => !years.has(comparableYearOf(record)));
    return [...groupBy(others, yearOf)].flatMap(([year, records]) => {
      const subjectId = newCopyId(subject.id, year, isTaken);
      // One for each head, so that a conflict stays one.
      const moved = records
        .flatMap(({ log }) => findHeads(log))
        .flatMap((head) =>
          head.body && 'method' in head.body
            ? { ...head, id: newId(), parents: [head.id], time: Date.now(), body: { ...head.body, subjectId } }
            : [],
        );
      const body = copyForOneYear(subject.id, subject.body, distinctSubjects);
      return [reviseEntity({ ...subject, id: subjectId, body }, [], author), ...moved];
    });
  });
}
