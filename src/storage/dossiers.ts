import { type Accounting, BLANK_SUBJECT, type Dossier, type Subject } from '../engine/records/entities';
import { COPY_MARK } from '../engine/records/heading';
import { database, newId, type Row, write } from './database';
import { revise } from './log';
import { loadReadings } from './readings';

export type Part = Exclude<keyof Dossier, 'readings'>;

/** A dossier as read, with what a later save needs in order to tell that it is still current. */
export interface Stored {
  readonly id: string;
  readonly dossier: Dossier;
  /** 0 for a part that is not stored yet. */
  readonly versions: Readonly<Record<Part, number>>;
  readonly isDeleted: boolean;
  readonly isProjectDeleted?: boolean;
  readonly updatedAt: number;
}

export const KINDS: readonly Part[] = ['project', 'subject', 'record'];

export function idsOf(id: string, { record }: Dossier): Record<Part, string> {
  return { project: record.projectId, subject: record.subjectId, record: id };
}

/** The dossiers of records of one project, oldest first, without their readings. Enough to list them by. */
export async function outlinesOf(records: readonly Row<Accounting>[]): Promise<Stored[]> {
  const ordered = [...records].sort((a, b) => a.createdAt - b.createdAt);
  const project = ordered[0] && (await database.project.get(ordered[0].body.projectId));
  if (!project) return [];
  const subjects = await database.subject.bulkGet(ordered.map(({ body }) => body.subjectId));
  return ordered.map((record, index) => {
    const subject = subjects[index];
    return {
      id: record.id,
      dossier: { project: project.body, subject: subject?.body ?? BLANK_SUBJECT, record: record.body },
      versions: { project: project.version, subject: subject?.version ?? 0, record: record.version },
      isDeleted: record.isDeleted,
      isProjectDeleted: project.isDeleted,
      updatedAt: Math.max(record.updatedAt, subject?.updatedAt ?? 0),
    };
  });
}

export async function withReadings(stored: Stored): Promise<Stored> {
  const { hourly } = stored.dossier.record;
  return hourly ? { ...stored, dossier: { ...stored.dossier, readings: await loadReadings(hourly.hash) } } : stored;
}

/** The dossiers of records of one project, oldest first. */
export async function dossiersOf(records: readonly Row<Accounting>[]): Promise<Stored[]> {
  const outlines = await outlinesOf(records);
  return outlines.some(({ dossier }) => dossier.record.hourly) ? Promise.all(outlines.map(withReadings)) : outlines;
}

/** Reads in one transaction, so that no save comes between a record and its unit. */
export function read<T>(query: () => Promise<T>): Promise<T> {
  return database.transaction('r', [...KINDS, 'readings'], query);
}

export function loadDossier(id: string): Promise<Stored | undefined> {
  return read(async () => {
    const record = await database.record.get(id);
    return record && (await dossiersOf([record]))[0];
  });
}

const liveDossiers = (rows: readonly Row<Accounting>[]) => dossiersOf(rows.filter(({ isDeleted }) => !isDeleted));

export function recordsOfMethod(projectId: string, method: string): Promise<Stored[]> {
  const rows = database.record.where('[body.projectId+body.method]').equals([projectId, method]);
  return read(async () => liveDossiers(await rows.toArray()));
}

function recordsOfSubjects(projectId: string, subjectIds: readonly string[]): Promise<Stored[]> {
  const rows = database.record.where('body.subjectId').anyOf(subjectIds);
  return read(async () => liveDossiers((await rows.toArray()).filter(({ body }) => body.projectId === projectId)));
}

export const recordsOfSubject = (projectId: string, subjectId: string): Promise<Stored[]> =>
  recordsOfSubjects(projectId, [subjectId]);

export async function recordsNamed(projectId: string, name: string): Promise<Stored[]> {
  return recordsOfSubjects(projectId, await database.subject.where('body.name').equals(name).primaryKeys());
}

/** Copies a record, as a start for another unit. The codes and the 校核 decisions stay behind: they are the original's. */
export function copyRecord({ subject, record }: Dossier): Promise<string> {
  const id = newId();
  const subjectId = newId();
  const { review: _review, reviewNotes: _notes, ...input } = record.input;
  return write(async () => {
    await revise('subject', subjectId, () => ({
      ...BLANK_SUBJECT,
      name: subject.name + COPY_MARK,
      region: subject.region,
    }));
    await revise('record', id, () => ({ ...record, input, subjectId, forkOf: undefined }));
    return id;
  });
}

/** Makes a record one more of another unit's. */
export function joinSubject(id: string, subjectId: string): Promise<void> {
  return revise('record', id, (record) => {
    if (!record) throw new Error('The record is not stored');
    return { ...record, subjectId };
  });
}

/** Gives a record a unit of its own, which starts as a copy of the one that it shared. */
export function splitSubject(id: string, { name, region }: Subject): Promise<void> {
  const subjectId = newId();
  return write(async () => {
    await revise('subject', subjectId, () => ({ ...BLANK_SUBJECT, name, region }));
    await joinSubject(id, subjectId);
  });
}
