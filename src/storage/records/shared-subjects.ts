import { hashOf } from '../../engine/calc/hash';
import type { SourceRecord, Subject } from '../../engine/records/entities';
import { readId } from '../../engine/records/revision';
import { describeSubjectChanges } from '../../engine/records/subject-changes';
import { database, isLive, newId, type EntityRow, subjectRecords, write } from '../db/database';
import { loadLog } from '../log/heads';
import { putDraft, revise, sealedRow, setDeleted } from '../log/log';
import { loadOutline } from './load';

// A subject keeps its id from year to year until one year changes it. That year then continues with a copy.

type SubjectInProject = Pick<SourceRecord, 'projectId' | 'subjectId'>;

/** Whether another project has a record of this subject. A finalised one would follow a change too, once reopened. */
export async function isUsedElsewhere({ projectId, subjectId }: SubjectInProject): Promise<boolean> {
  const rows = await subjectRecords(subjectId).toArray();
  return rows.some(({ body, isDeleted }) => body.projectId !== projectId && !isDeleted);
}

/** Those of `subjectIds` for which `isUsedElsewhere` holds. */
export async function subjectsUsedElsewhere(projectId: string, subjectIds: readonly string[]): Promise<Set<string>> {
  const asked = new Set(subjectIds);
  const others = asked.size > 0 ? await database.record.where('body.projectId').notEqual(projectId).toArray() : [];
  const used = others.filter(isLive).map(({ body }) => body.subjectId);
  return new Set(used.filter((id) => asked.has(id)));
}

/** A copy of a subject stays distinct from those that were marked distinct from the original. */
export function copyForOneYear(
  id: string,
  subject: Subject,
  subjects: readonly Pick<EntityRow<Subject>, 'id' | 'body'>[],
) {
  const others = subjects.flatMap((row) => (row.body?.distinctFrom?.includes(id) ? row.id : []));
  if (others.length === 0) return subject;
  return { ...subject, distinctFrom: [...new Set([...(subject.distinctFrom ?? []), ...others])] };
}

/** A deletion has no body to hold a `subjectId`, so a deleted record is changed and then deleted again. */
async function regroup(id: string, subjectId: string): Promise<void> {
  const row = await sealedRow('record', id);
  if (!row) return;
  await putDraft('record', id, { ...row.body, subjectId }, { ...row, isDeleted: false });
  await sealedRow('record', id);
  await setDeleted('record', id, row.isDeleted);
}

/** The same on every computer, so that two who make one correction do not come into conflict. */
const deriveCopyId = (subjectId: string, year: string): string => hashOf([subjectId, year.trim()]).slice(0, 32);

/** The id for a year's own copy of a subject. */
export function newCopyId(subjectId: string, year: string, isTaken: (id: string) => boolean): string {
  const id = deriveCopyId(subjectId, year);
  return isTaken(id) ? newId() : id;
}

/** `newCopyId`, checked against the database. */
export async function freeCopyId(subjectId: string, year: string): Promise<string> {
  const taken = await database.subject.get(deriveCopyId(subjectId, year));
  return newCopyId(subjectId, year, () => taken !== undefined);
}

/** Gives a project its own copy of a subject, and returns its id. Years are then matched by codes or name. */
export async function copySubject({ projectId, subjectId }: SubjectInProject): Promise<string> {
  const [project, original] = await Promise.all([database.project.get(projectId), sealedRow('subject', subjectId)]);
  if (!project || !original) return subjectId;
  const id = await freeCopyId(subjectId, project.body.year);
  const others = await database.subject.filter(({ body }) => Boolean(body?.distinctFrom)).toArray();
  await revise('subject', id, () => copyForOneYear(subjectId, original.body, others));
  const rows = await subjectRecords(subjectId).toArray();
  // Finalised and deleted records too: one left behind would count as a second subject.
  const ofProject = rows.filter(({ body }) => body.projectId === projectId);
  await Promise.all(ofProject.map((row) => regroup(row.id, id)));
  return id;
}

/** The id under which to store a change to a subject, so that no other year changes. Call it within `write`. */
export async function subjectIdForChange(record: SubjectInProject, before: Subject, after: Subject): Promise<string> {
  const needsCopy = describeSubjectChanges(before, after).length > 0 && (await isUsedElsewhere(record));
  return needsCopy ? copySubject(record) : record.subjectId;
}

/** The subject that other years still use, if this record's is a copy of it that now differs. */
export async function otherYearsSubject(id: string): Promise<EntityRow<Subject> | undefined> {
  const { project, record, subject } = (await loadOutline(id))?.context ?? {};
  if (!project || !record || !subject) return undefined;
  const former = (await loadLog('record', id)).map(({ body }) => readId(body, 'subjectId'));
  const subjectId = [...new Set(former)].find((each) => deriveCopyId(each, project.year) === record.subjectId);
  const original = subjectId === undefined ? undefined : await database.subject.get(subjectId);
  if (!original || describeSubjectChanges(original.body, subject).length === 0) return undefined;
  return (await isUsedElsewhere({ ...record, subjectId: original.id })) ? original : undefined;
}

/** Copies the name, place and codes of a record's subject to the other years. */
export function changeOtherYears(id: string): Promise<void> {
  return write(async () => {
    const [original, own] = [await otherYearsSubject(id), (await loadOutline(id))?.context.subject];
    if (!original || !own) return;
    const { distinctFrom, trade } = original.body;
    await revise('subject', original.id, () => ({ ...own, distinctFrom, trade }));
  });
}
