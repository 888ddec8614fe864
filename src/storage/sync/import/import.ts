import type { Progress } from '../../../engine/calc/progress';
import { ValidationError } from '../../../engine/calc/text';
import { isSameJson } from '../../../engine/records/canonical';
import { BLANK_SUBJECT, type SourceRecord, type Subject } from '../../../engine/records/entities';
import type { EntityBodies, EntityKind, Revision } from '../../../engine/records/revision';
import type { ImportTarget, IncomingRow, PlannedRow } from '../../../files/import/plan/incoming';
import { isInputChange } from '../../../files/import/plan/update';
import { inChunks } from '../../db/chunks';
import {
  type Batch,
  byCreation,
  database,
  isLive,
  newId,
  projectRecords,
  type EntityRow,
  transact,
  write,
} from '../../db/database';
import { applyBatch } from '../../log/batches';
import { loadAuthor, sealedRow } from '../../log/log';
import { CONTEXT_KINDS } from '../../records/load';
import { blankProject } from '../../records/projects';
import { copyForOneYear, newCopyId, subjectsUsedElsewhere } from '../../records/shared-subjects';

/** A project as an import finds it. `state` changes with any write to it. */
export interface StoredTarget extends ImportTarget {
  readonly state: string;
  /** Set for a first project, which is stored only with the import. */
  readonly isNew: boolean;
}

/** Reads whole stores, which is several times faster than asking for each subject of a large project. */
async function readProject(projectId: string) {
  const [project, records, subjectRows] = await Promise.all([
    database.project.get(projectId),
    projectRecords(projectId).toArray(),
    database.subject.toArray(),
  ]);
  const subjects = new Map(subjectRows.map((row) => [row.id, row]));
  const writes = records.reduce(
    (sum, { version, body }) => sum + version + (subjects.get(body.subjectId)?.version ?? 0),
    0,
  );
  // A record that was undone and merged again starts its count anew, but not at the same time.
  const newest = records.reduce((latest, { createdAt }) => Math.max(latest, createdAt), 0);
  return { project, records, subjects, state: `${project?.version} ${records.length} ${writes} ${newest}` };
}

/** A deleted waiting record was discarded, or joined into another. That decision holds until the other is deleted. */
function decidedKeys(records: readonly EntityRow<SourceRecord>[]): Set<string> {
  const joinedTo = (isDeleted: boolean) =>
    new Set(records.flatMap((row) => (row.isDeleted === isDeleted && row.body.joined) || []));
  const [kept, lost] = [joinedTo(false), joinedTo(true)];
  return new Set(
    records.flatMap(({ id, isDeleted, body: { waiting } }) =>
      isDeleted && waiting?.key && (kept.has(id) || !lost.has(id)) ? [waiting.key, waiting.rivalKey ?? ''] : [],
    ),
  );
}

export async function loadImportTarget(projectId = newId()): Promise<StoredTarget> {
  const rows = await transact('r', CONTEXT_KINDS, () => readProject(projectId));
  const { project: stored, records, subjects, state } = rows;
  const project = stored?.body ?? blankProject();
  const existing = records
    .filter(isLive)
    .sort(byCreation)
    .map(({ id, body: record, rivals }) => {
      const subject = subjects.get(record.subjectId);
      const isInConflict = Boolean(rivals?.length || subject?.rivals?.length);
      return { id, context: { project, subject: subject?.body ?? BLANK_SUBJECT, record, isInConflict } };
    });
  return { projectId, project, existing, decided: decidedKeys(records), newId, state, isNew: !stored };
}

const STALE = new ValidationError('预览之后，该项目的记录又有了改动，所以未导入。下面是重新预览的结果，请重新核对。');

/** The bodies that an entity is to have, one after the other. Null deletes it. */
type Steps = Map<string, (EntityBodies[EntityKind] | null)[]>;

type ProjectRows = Awaited<ReturnType<typeof readProject>>;

async function planSteps(projectId: string, plan: readonly PlannedRow<IncomingRow>[], now: ProjectRows, time: number) {
  const stored = new Set(now.records.map(({ id }) => id));
  const records = new Map<string, (SourceRecord | null)[]>();
  const subjects = new Map<string, Subject>();
  for (const { id, outcome, context } of plan) {
    const { subject, record } = context;
    if (outcome === 'settled') records.set(id, stored.has(id) ? [null] : [record, null]);
    else if (outcome === 'new' || outcome === 'waiting' || outcome === 'changed') records.set(id, [record]);
    else continue;
    const current = now.subjects.get(record.subjectId);
    // A new record of an existing subject leaves the subject unchanged.
    const needsWrite = current ? stored.has(id) && !isSameJson(current.body, subject) : !subjects.has(record.subjectId);
    if (needsWrite) subjects.set(record.subjectId, subject);
  }
  for (const { id, outcome, context, differences } of plan) {
    const { source } = context.record;
    if (outcome === 'changed' && source && differences.some(isInputChange))
      records.set(id, [{ ...context.record, source: { ...source, time } }]);
  }

  // Other years keep a subject unchanged, and this one continues with a copy.
  const changed = [...subjects.keys()].filter((id) => now.subjects.has(id));
  const shared = await subjectsUsedElsewhere(projectId, changed);
  const year = now.project?.body.year ?? '';
  const copies = new Map([...shared].map((id) => [id, newCopyId(id, year, (each) => now.subjects.has(each))]));
  const distinctSubjects = copies.size > 0 ? [...now.subjects.values()].filter(({ body }) => body?.distinctFrom) : [];
  for (const [id, subject] of [...subjects].filter(([each]) => copies.has(each))) {
    subjects.delete(id);
    subjects.set(copies.get(id) ?? id, copyForOneYear(id, subject, distinctSubjects));
  }
  for (const { id, body, isDeleted } of now.records) {
    if (copies.has(body.subjectId) && !records.has(id)) records.set(id, isDeleted ? [body, null] : [body]);
  }
  const regrouped = (body: SourceRecord | null) =>
    body && copies.has(body.subjectId) ? { ...body, subjectId: copies.get(body.subjectId) ?? '' } : body;
  const subject: Steps = new Map([...subjects].map(([id, body]) => [id, [body]]));
  const record: Steps = new Map([...records].map(([id, bodies]) => [id, bodies.map(regrouped)]));
  return { subject, record, stored };
}

/** Stores a plan, all of it or none, provided that the project is still as it was previewed. */
export function storeImport(
  { projectId, project, state }: StoredTarget,
  plan: readonly PlannedRow<IncomingRow>[],
  title: string,
  onProgress?: Progress,
): Promise<Batch | ValidationError | undefined> {
  return write(async () => {
    const now = await readProject(projectId);
    if (now.state !== state) return STALE;
    const [author, time] = [await loadAuthor(), Date.now()];
    const revisions: Revision[] = [];
    const add = (
      kind: EntityKind,
      entity: string,
      bodies: readonly (EntityBodies[EntityKind] | null)[],
      heads: readonly string[] = [],
    ) =>
      bodies.reduce((parents, body) => {
        const id = newId();
        revisions.push({ id, kind, entity, parents, author, time, body });
        return [id];
      }, heads);
    const addAll = (kind: EntityKind, steps: Steps, stored: { has: (id: string) => boolean }) => {
      for (const [id, bodies] of steps) if (!stored.has(id)) add(kind, id, bodies);
      const updates = [...steps].filter(([id]) => stored.has(id));
      return inChunks(updates, 1000, (chunk) =>
        Promise.all(chunk.map(async ([id, bodies]) => add(kind, id, bodies, (await sealedRow(kind, id))?.heads))),
      );
    };

    if (!now.project) add('project', projectId, [project]);
    const steps = await planSteps(projectId, plan, now, time);
    await addAll('subject', steps.subject, now.subjects);
    await addAll('record', steps.record, steps.stored);
    const unchanged = new Set(
      plan.flatMap(({ id, outcome }) => (['same', 'stillWaiting'].includes(outcome) ? id : [])),
    );
    const repeated = now.records.flatMap(({ id, heads }) => (unchanged.has(id) ? heads : []));
    return applyBatch({ kind: 'import', title, projectId }, revisions, { onProgress, repeated });
  });
}
