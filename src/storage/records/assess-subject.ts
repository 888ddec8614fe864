import { createSummary } from '../../engine/aggregate/summary';
import { assessStored } from './assess-stored';
import { loadOutline, loadOutlinesBySubject } from './load';

/** A subject's records in one project, oldest first. One that cannot be opened has only a summary. */
export async function assessSubject(projectId: string, subjectId: string) {
  const outlines = await loadOutlinesBySubject(projectId, subjectId);
  const stored = outlines.filter(({ isProjectDeleted }) => !isProjectDeleted);
  const assessments = await assessStored(stored);
  return {
    context: stored[0]?.context,
    records: assessments.flatMap((each) => each ?? []),
    summaries: stored.map((each, index) => createSummary(each, assessments[index])),
  };
}

/** The same, for the subject of one record. */
export async function assessRecordsSubject(recordId: string) {
  const record = (await loadOutline(recordId))?.context.record;
  return record && assessSubject(record.projectId, record.subjectId);
}
