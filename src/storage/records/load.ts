import type { Pack } from '../../engine/calc/inputs/pack';
import { assess, type Assessment } from '../../engine/records/assess';
import {
  BLANK_SUBJECT,
  type Project,
  type RecordContext,
  type SourceRecord,
  type Subject,
} from '../../engine/records/entities';
import { withPackFinding } from '../../engine/records/pack-update';
import { inSequence } from '../db/chunks';
import { byCreation, database, isLive, type EntityRow, subjectRecords, transact } from '../db/database';
import { loadReadings } from './readings';

export type ContextPart = 'project' | 'subject' | 'record';

/** Identifies one state of a row. A removed and re-created row counts its versions anew, from another `createdAt`. */
export type Stamp = Pick<EntityRow<unknown>, 'id' | 'createdAt' | 'version'>;

export const toStamp = (row: Stamp | undefined): Stamp | undefined =>
  row && { id: row.id, createdAt: row.createdAt, version: row.version };

/** A record's context as read, with the stamps by which a later save checks that it is still current. */
export interface LoadedRecord {
  readonly id: string;
  readonly context: RecordContext;
  /** Undefined for a part that is not stored yet. */
  readonly stamps: Readonly<Record<ContextPart, Stamp | undefined>>;
  readonly isDeleted: boolean;
  readonly isProjectDeleted?: boolean;
  readonly createdAt?: number;
  readonly updatedAt: number;
}

export const CONTEXT_KINDS: readonly ContextPart[] = ['project', 'subject', 'record'];

/** Fills in the parts around the one that is being compared. */
export const BLANK_CONTEXT: RecordContext = {
  project: { name: '', year: '', region: '', overrides: {} },
  subject: BLANK_SUBJECT,
  record: { projectId: '', subjectId: '', outlet: '', method: '', input: {}, overrides: {} },
};

export function getPartIds(id: string, { record }: RecordContext): Record<ContextPart, string> {
  return { project: record.projectId, subject: record.subjectId, record: id };
}

export function toOutline(
  project: EntityRow<Project>,
  subject: EntityRow<Subject> | undefined,
  record: EntityRow<SourceRecord>,
): LoadedRecord {
  // A finalised record has its own copy of its subject.
  const isInConflict = Boolean(record.rivals?.length || (!record.body.final && subject?.rivals?.length));
  return {
    id: record.id,
    context: { project: project.body, subject: subject?.body ?? BLANK_SUBJECT, record: record.body, isInConflict },
    createdAt: record.createdAt,
    stamps: { project: toStamp(project), subject: toStamp(subject), record: toStamp(record) },
    isDeleted: record.isDeleted,
    isProjectDeleted: project.isDeleted,
    updatedAt: Math.max(record.updatedAt, subject?.updatedAt ?? 0),
  };
}

/** An outline is a `LoadedRecord` without its readings. Takes rows of one project, and returns the oldest first. */
export async function toOutlines(records: readonly EntityRow<SourceRecord>[]): Promise<LoadedRecord[]> {
  const ordered = [...records].sort(byCreation);
  const project = ordered[0] && (await database.project.get(ordered[0].body.projectId));
  if (!project) return [];
  const subjects = await database.subject.bulkGet(ordered.map(({ body }) => body.subjectId));
  return ordered.map((record, index) => toOutline(project, subjects[index], record));
}

export async function loadWithReadings(stored: LoadedRecord): Promise<LoadedRecord> {
  const { hourly } = stored.context.record;
  return hourly ? { ...stored, context: { ...stored.context, readings: await loadReadings(hourly.hash) } } : stored;
}

/** Reads in one transaction, so that no save comes between a record and its subject. */
export function readRecords<T>(query: () => Promise<T>): Promise<T> {
  return transact('r', [...CONTEXT_KINDS, 'readings'], query);
}

const getRows = async (ids: readonly string[]) => (await database.record.bulkGet([...ids])).flatMap((row) => row ?? []);

export const hasReadings = ({ context }: LoadedRecord): boolean => Boolean(context.record.hourly);

/** Like `toOutlines`, with the readings. */
export async function toLoadedRecords(records: readonly EntityRow<SourceRecord>[]): Promise<LoadedRecord[]> {
  const outlines = await toOutlines(records);
  return outlines.some(hasReadings) ? Promise.all(outlines.map(loadWithReadings)) : outlines;
}

/** These two take ids of one project's records, and return the oldest first. */
export const loadOutlines = (ids: readonly string[]) => readRecords(async () => toOutlines(await getRows(ids)));
export const loadRecordsById = (ids: readonly string[]) => readRecords(async () => toLoadedRecords(await getRows(ids)));

export function loadOutline(id: string): Promise<LoadedRecord | undefined> {
  return readRecords(async () => {
    const row = await database.record.get(id);
    return row && (await toOutlines([row]))[0];
  });
}

export function loadRecordById(id: string): Promise<LoadedRecord | undefined> {
  return readRecords(async () => {
    const outline = await loadOutline(id);
    return outline && loadWithReadings(outline);
  });
}

/** Visits the records without readings together, then each of the others alone: a year's working takes 70 MB. */
export async function visitWithReadings(
  outlines: readonly LoadedRecord[],
  visit: (records: readonly LoadedRecord[]) => PromiseLike<unknown>,
): Promise<void> {
  await visit(outlines.filter((outline) => !hasReadings(outline)));
  await inSequence(outlines.filter(hasReadings), async (outline) => visit([await loadWithReadings(outline)]));
}

/** Undefined if assessing throws: one such record must not keep the others from being listed. */
export function tryAssess(
  { id, context }: LoadedRecord,
  candidates?: readonly Assessment[],
  packs: readonly Pack[] = [],
): Assessment | undefined {
  try {
    return withPackFinding(assess(id, context, candidates), packs);
  } catch {
    return undefined;
  }
}

const ofMethod = (projectId: string, method: string) =>
  database.record.where('[body.projectId+body.method]').equals([projectId, method]);

export function loadRecordsByMethod(projectId: string, method: string): Promise<LoadedRecord[]> {
  return readRecords(async () => toLoadedRecords((await ofMethod(projectId, method).toArray()).filter(isLive)));
}

export const loadOutlinesByMethod = (projectId: string, method: string): Promise<LoadedRecord[]> =>
  readRecords(async () => toOutlines((await ofMethod(projectId, method).toArray()).filter(isLive)));

/** Reading more rows than this only to count them would keep a save waiting. */
const MAX_COUNTED_ROWS = 2000;

/** A rough count includes deleted records. */
export async function countByMethod(projectId: string, method: string): Promise<{ count: number; isRough: boolean }> {
  const count = await ofMethod(projectId, method).count();
  if (count > MAX_COUNTED_ROWS) return { count, isRough: true };
  const rows = await ofMethod(projectId, method).toArray();
  return { count: rows.filter(isLive).length, isRough: false };
}

/** The outlines of the live records in one project, among rows of any. */
export const liveOutlinesIn = (projectId: string, rows: readonly EntityRow<SourceRecord>[]): Promise<LoadedRecord[]> =>
  toOutlines(rows.filter((row) => isLive(row) && row.body.projectId === projectId));

export const loadOutlinesBySubject = (projectId: string, subjectId: string): Promise<LoadedRecord[]> =>
  readRecords(async () => liveOutlinesIn(projectId, await subjectRecords(subjectId).toArray()));

export async function loadOutlinesByName(projectId: string, name: string): Promise<LoadedRecord[]> {
  const subjectIds = await database.subject.where('body.name').equals(name).primaryKeys();
  const rows = await database.record.where('body.subjectId').anyOf(subjectIds).toArray();
  return readRecords(() => liveOutlinesIn(projectId, rows));
}
