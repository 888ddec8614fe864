import type { Accounting, Subject } from '../engine/records/entities';
import { database, newId, type Row, write } from './database';
import { loadDossier } from './dossiers';
import { putDraft, revise, sealedRow, setDeleted } from './log';

// A unit keeps its id from year to year, so a change to it reaches other projects.

/** Whether another project has a record of this unit whose figures would follow a change to it. */
export async function isUsedElsewhere({
  projectId,
  subjectId,
}: Pick<Accounting, 'projectId' | 'subjectId'>): Promise<boolean> {
  const rows = await database.record.where('body.subjectId').equals(subjectId).toArray();
  return rows.some(({ body, isDeleted }) => body.projectId !== projectId && !isDeleted && !body.final);
}

/** Those of some units that another project uses so. */
export async function unitsUsedElsewhere(projectId: string, subjectIds: readonly string[]): Promise<Set<string>> {
  const asked = new Set(subjectIds);
  const others = asked.size > 0 ? await database.record.where('body.projectId').notEqual(projectId).toArray() : [];
  return new Set(
    others.flatMap(({ body, isDeleted }) =>
      isDeleted || body.final || !asked.has(body.subjectId) ? [] : body.subjectId,
    ),
  );
}

/** A copy of a unit stays distinct from those that were told apart from the original. */
export function copyForOneYear(id: string, subject: Subject, units: readonly Row<Subject>[]): Subject {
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

/** Gives a record's unit a copy that only this project uses. Years are then compared by its codes or its name. */
export function partFromOtherYears(id: string): Promise<void> {
  return write(async () => {
    const { record, subject } = (await loadDossier(id))?.dossier ?? {};
    if (!record || !subject) return;
    const subjectId = newId();
    await revise('subject', subjectId, () => subject);
    const rows = await database.record.where('body.subjectId').equals(record.subjectId).toArray();
    // The finalised and the deleted too: one left behind would count as a second unit.
    const ofProject = rows.filter(({ body }) => body.projectId === record.projectId);
    await Promise.all(ofProject.map((row) => regroup(row.id, subjectId)));
  });
}
