import { withReason } from '../../engine/aggregate/review/explanations';
import { groupBy } from '../../engine/calc/group-by';
import { readId } from '../../engine/records/revision';
import { database, entityTable } from '../db/database';
import { seal } from '../log/log';
import { assessStored } from './assess-stored';
import { loadSubjectDeclarations } from './declarations';
import { type ContextPart, readRecords, loadOutlinesBySubject } from './load';
import { loadExplanations } from './notes';

/** The selected records of one subject in one project. */
export interface SubjectSelection {
  readonly projectId: string;
  readonly subjectId: string;
  readonly ids: readonly string[];
}

/** Groups records by subject, in the order of `ids`. Deleted and missing records are left out. */
export async function groupBySubject(ids: readonly string[]): Promise<SubjectSelection[]> {
  const records = (await database.record.bulkGet([...new Set(ids)])).flatMap((row) => {
    if (!row || row.isDeleted) return [];
    return { id: row.id, projectId: readId(row.body, 'projectId'), subjectId: readId(row.body, 'subjectId') };
  });
  return [...groupBy(records, ({ projectId, subjectId }) => `${projectId} ${subjectId}`).values()].map((group) => {
    const { projectId = '', subjectId = '' } = group[0] ?? {};
    return { projectId, subjectId, ids: group.map(({ id }) => id) };
  });
}

export type Printable = Awaited<ReturnType<typeof preparePrint>>;

/**
 * Seals a subject's selected records, so that the history has what is printed, and assesses them, oldest first. Also
 * returns how many of the subject's records are `omitted`, and the selected ids that are `unreadable`.
 */
export async function preparePrint({ projectId, subjectId, ids }: SubjectSelection) {
  const parts: (readonly [ContextPart, string])[] = [
    ['project', projectId],
    ['subject', subjectId],
    ...ids.map((id) => ['record', id] as const),
  ];
  const rows = await readRecords(() => Promise.all(parts.map(([kind, id]) => entityTable(kind).get(id))));
  const drafts = parts.filter((_, index) => rows[index]?.isDraft);
  // A full disk must not keep work from reaching paper. The drafts stay, and are sealed the next time.
  await Promise.allSettled(drafts.map(([kind, id]) => seal(kind, id)));
  const ofSubject = await loadOutlinesBySubject(projectId, subjectId);
  const assessments = await assessStored(ofSubject.filter(({ id }) => ids.includes(id)));
  const reasons = await loadExplanations();
  const records = assessments.flatMap((each) => (each ? withReason(each, reasons) : []));
  const unreadable: readonly string[] = ids.filter((id) => !records.some((record) => record.id === id));
  const declarations = await loadSubjectDeclarations({ projectId, subjectId });
  return { records, declarations, omitted: ofSubject.length - records.length, unreadable };
}
