import { hashOf } from '../../engine/calc/hash';
import type { SourceRecord, Subject } from '../../engine/records/entities';
import { idIn } from '../../engine/records/revision';
import { unitChanges } from '../../engine/records/unit-changes';
import { database, newId, type Row, write } from '../db/database';
import { logOf } from '../log/heads';
import { putDraft, revise, sealedRow, setDeleted } from '../log/log';
import { loadOutline } from './dossiers';

// A unit keeps its id from year to year until one year changes it. That year then goes on with a copy.

type UnitOfProject = Pick<SourceRecord, 'projectId' | 'subjectId'>;

/** Whether another project has a record of this unit. A finalised one would follow a change too, once reopened. */
export async function isUsedElsewhere({ projectId, subjectId }: UnitOfProject): Promise<boolean> {
  const rows = await database.record.where('body.subjectId').equals(subjectId).toArray();
  return rows.some(({ body, isDeleted }) => body.projectId !== projectId && !isDeleted);
}

/** Those of some units that another project uses so. */
export async function unitsUsedElsewhere(projectId: string, subjectIds: readonly string[]): Promise<Set<string>> {
  const asked = new Set(subjectIds);
  const others = asked.size > 0 ? await database.record.where('body.projectId').notEqual(projectId).toArray() : [];
  return new Set(
    others.flatMap(({ body, isDeleted }) => (isDeleted || !asked.has(body.subjectId) ? [] : body.subjectId)),
  );
}

/** A copy of a unit stays distinct from those that were told apart from the original. */
export function copyForOneYear(
  id: string,
  subject: Subject,
  units: readonly Pick<Row<Subject>, 'id' | 'body'>[],
): Subject {
  const others = units.flatMap((row) => (row.body?.distinctFrom?.includes(id) ? row.id : []));
  return others.length > 0
    ? { ...subject, distinctFrom: [...new Set([...(subject.distinctFrom ?? []), ...others])] }
    : subject;
}

/** A deletion has no body to name a unit in, so a deleted record is changed and then deleted again. */
async function regroup(id: string, subjectId: string): Promise<void> {
  const row = await sealedRow('record', id);
  if (!row) return;
  await putDraft('record', id, { ...row.body, subjectId }, { ...row, isDeleted: false });
  await sealedRow('record', id);
  await setDeleted('record', id, row.isDeleted);
}

/** The same on every computer, so that two who make one correction do not come into conflict. */
const copyIdOf = (subjectId: string, year: string): string => hashOf([subjectId, year.trim()]).slice(0, 32);

/** The id for a year's own copy of a unit. */
export function newCopyId(subjectId: string, year: string, isTaken: (id: string) => boolean): string {
  const id = copyIdOf(subjectId, year);
  return isTaken(id) ? newId() : id;
}

/** The same, by what is stored. */
export async function freeCopyId(subjectId: string, year: string): Promise<string> {
  const taken = await database.subject.get(copyIdOf(subjectId, year));
  return newCopyId(subjectId, year, () => taken !== undefined);
}

/** Gives a project its own copy of a unit, and gives the copy's id. Years are then compared by its codes or its name. */
export async function copyUnit({ projectId, subjectId }: UnitOfProject): Promise<string> {
  const [project, unit] = await Promise.all([database.project.get(projectId), sealedRow('subject', subjectId)]);
  if (!project || !unit) return subjectId;
  const id = await freeCopyId(subjectId, project.body.year);
  const others = await database.subject.filter(({ body }) => Boolean(body?.distinctFrom)).toArray();
  await revise('subject', id, () => copyForOneYear(subjectId, unit.body, others));
  const rows = await database.record.where('body.subjectId').equals(subjectId).toArray();
  // The finalised and the deleted too: one left behind would count as a second unit.
  const ofProject = rows.filter(({ body }) => body.projectId === projectId);
  await Promise.all(ofProject.map((row) => regroup(row.id, id)));
  return id;
}

/** The id under which to store a change to a record's unit, such that no other year changes. Call it within `write`. */
export async function unitIdForChange(record: UnitOfProject, before: Subject, after: Subject): Promise<string> {
  return unitChanges(before, after).length > 0 && (await isUsedElsewhere(record)) ? copyUnit(record) : record.subjectId;
}

/** The unit that other years still use, if this record's is a copy of it that now says something else. */
export async function otherYearsUnit(id: string): Promise<Row<Subject> | undefined> {
  const { project, record, subject } = (await loadOutline(id))?.dossier ?? {};
  if (!project || !record || !subject) return undefined;
  const former = (await logOf('record', id)).map(({ body }) => idIn(body, 'subjectId'));
  const subjectId = [...new Set(former)].find((each) => copyIdOf(each, project.year) === record.subjectId);
  const unit = subjectId === undefined ? undefined : await database.subject.get(subjectId);
  return unit &&
    unitChanges(unit.body, subject).length > 0 &&
    (await isUsedElsewhere({ ...record, subjectId: unit.id }))
    ? unit
    : undefined;
}

/** Gives the other years the name, place and codes that a record's unit has in its own. */
export function changeOtherYears(id: string): Promise<void> {
  return write(async () => {
    const [unit, own] = [await otherYearsUnit(id), (await loadOutline(id))?.dossier.subject];
    if (unit && own) await revise('subject', unit.id, () => ({ ...own, distinctFrom: unit.body.distinctFrom }));
  });
}
