import type { Pack } from '../../engine/calc/inputs/pack';
import { assess, type Assessment } from '../../engine/records/assess';
import {
  type SourceRecord,
  BLANK_SUBJECT,
  type RecordContext,
  type Project,
  type Subject,
} from '../../engine/records/entities';
import { againstPacks } from '../../engine/records/pack-update';
import { inTurn } from '../db/chunks';
import { database, type Row, transact } from '../db/database';
import { loadReadings } from './readings';

export type Part = 'project' | 'subject' | 'record';

/** One state of one row. A row that was taken away and made again counts its versions anew, from another `createdAt`. */
export type Stamp = Pick<Row<unknown>, 'id' | 'createdAt' | 'version'>;

export const stampOf = (row: Stamp | undefined): Stamp | undefined =>
  row && { id: row.id, createdAt: row.createdAt, version: row.version };

/** A dossier as read, with what a later save needs in order to tell that it is still current. */
export interface Stored {
  readonly id: string;
  readonly dossier: RecordContext;
  /** Undefined for a part that is not stored yet. */
  readonly stamps: Readonly<Record<Part, Stamp | undefined>>;
  readonly isDeleted: boolean;
  readonly isProjectDeleted?: boolean;
  readonly createdAt?: number;
  readonly updatedAt: number;
}

export const KINDS: readonly Part[] = ['project', 'subject', 'record'];

export function idsOf(id: string, { record }: RecordContext): Record<Part, string> {
  return { project: record.projectId, subject: record.subjectId, record: id };
}

export function outlineOf(project: Row<Project>, subject: Row<Subject> | undefined, record: Row<SourceRecord>): Stored {
  // A finalised record has its own copy of its unit.
  const isInConflict = Boolean(record.rivals?.length || (!record.body.final && subject?.rivals?.length));
  return {
    id: record.id,
    dossier: { project: project.body, subject: subject?.body ?? BLANK_SUBJECT, record: record.body, isInConflict },
    createdAt: record.createdAt,
    stamps: { project: stampOf(project), subject: stampOf(subject), record: stampOf(record) },
    isDeleted: record.isDeleted,
    isProjectDeleted: project.isDeleted,
    updatedAt: Math.max(record.updatedAt, subject?.updatedAt ?? 0),
  };
}

/** The dossiers of records of one project, oldest first, without their readings. Enough to list them by. */
export async function outlinesOf(records: readonly Row<SourceRecord>[]): Promise<Stored[]> {
  const ordered = [...records].sort((a, b) => a.createdAt - b.createdAt);
  const project = ordered[0] && (await database.project.get(ordered[0].body.projectId));
  if (!project) return [];
  const subjects = await database.subject.bulkGet(ordered.map(({ body }) => body.subjectId));
  return ordered.map((record, index) => outlineOf(project, subjects[index], record));
}

export async function withReadings(stored: Stored): Promise<Stored> {
  const { hourly } = stored.dossier.record;
  return hourly ? { ...stored, dossier: { ...stored.dossier, readings: await loadReadings(hourly.hash) } } : stored;
}

/** The dossiers of records of one project, oldest first. */
export async function dossiersOf(records: readonly Row<SourceRecord>[]): Promise<Stored[]> {
  const outlines = await outlinesOf(records);
  return outlines.some(({ dossier }) => dossier.record.hourly) ? Promise.all(outlines.map(withReadings)) : outlines;
}

/** Reads in one transaction, so that no save comes between a record and its unit. */
export function read<T>(query: () => Promise<T>): Promise<T> {
  return transact('r', [...KINDS, 'readings'], query);
}

/** A record's dossier without its readings. */
export function loadOutline(id: string): Promise<Stored | undefined> {
  return read(async () => {
    const row = await database.record.get(id);
    return row && (await outlinesOf([row]))[0];
  });
}

export function loadDossier(id: string): Promise<Stored | undefined> {
  return read(async () => {
    const outline = await loadOutline(id);
    return outline && withReadings(outline);
  });
}

/** Records of one project by their ids, oldest first, with their readings. */
export function loadDossiers(ids: readonly string[]): Promise<Stored[]> {
  return read(async () => dossiersOf((await database.record.bulkGet([...ids])).flatMap((row) => row ?? [])));
}

/** The same without their readings. */
export function loadOutlines(ids: readonly string[]): Promise<Stored[]> {
  return read(async () => outlinesOf((await database.record.bulkGet([...ids])).flatMap((row) => row ?? [])));
}

export const hasReadings = ({ dossier }: Stored): boolean => Boolean(dossier.record.hourly);

/** Hands over those without readings together, and then each of the others alone: a year's working takes 70 MB. */
export async function withReadingsInTurn(
  outlines: readonly Stored[],
  take: (records: readonly Stored[]) => PromiseLike<unknown>,
): Promise<void> {
  await take(outlines.filter((outline) => !hasReadings(outline)));
  await inTurn(outlines.filter(hasReadings), async (outline) => take([await withReadings(outline)]));
}

/** Undefined if it cannot be worked out: one such record must not keep the others from being listed. */
export function tryAssess(
  { id, dossier }: Stored,
  candidates?: readonly Assessment[],
  packs: readonly Pack[] = [],
): Assessment | undefined {
  try {
    return againstPacks(assess(id, dossier, candidates), packs);
  } catch {
    return undefined;
  }
}

const ofMethod = (projectId: string, method: string) =>
  database.record.where('[body.projectId+body.method]').equals([projectId, method]);

export function recordsOfMethod(projectId: string, method: string): Promise<Stored[]> {
  return read(async () =>
    dossiersOf((await ofMethod(projectId, method).toArray()).filter(({ isDeleted }) => !isDeleted)),
  );
}

/** Reading more rows than this only to count them would keep a save waiting. */
const MOST_COUNTED = 2000;

/** How many records of a method a project has. A rough count includes the deleted. */
export async function countOfMethod(projectId: string, method: string): Promise<{ count: number; isRough: boolean }> {
  const count = await ofMethod(projectId, method).count();
  if (count > MOST_COUNTED) return { count, isRough: true };
  const rows = await ofMethod(projectId, method).toArray();
  return { count: rows.filter(({ isDeleted }) => !isDeleted).length, isRough: false };
}

/** Without their readings. */
export function recordsOfSubject(projectId: string, subjectId: string): Promise<Stored[]> {
  const rows = database.record.where('body.subjectId').equals(subjectId);
  const isWanted = ({ body, isDeleted }: Row<SourceRecord>) => body.projectId === projectId && !isDeleted;
  return read(async () => outlinesOf((await rows.toArray()).filter(isWanted)));
}

/** Without their readings. */
export async function recordsNamed(projectId: string, name: string): Promise<Stored[]> {
  const units = await database.subject.where('body.name').equals(name).primaryKeys();
  const rows = await database.record.where('body.subjectId').anyOf(units).toArray();
  return read(() => outlinesOf(rows.filter(({ body, isDeleted }) => body.projectId === projectId && !isDeleted)));
}
