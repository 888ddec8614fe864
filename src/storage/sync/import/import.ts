import type { Progress } from '../../../engine/calc/progress';
import { ValidationError } from '../../../engine/calc/text';
import { isSame } from '../../../engine/records/canonical';
import { type SourceRecord, BLANK_SUBJECT, type Subject } from '../../../engine/records/entities';
import type { ImportTarget, Incoming, Planned } from '../../../files/import/plan/incoming';
import { inChunks } from '../../db/chunks';
import {
  type Batch,
  type Bodies,
  database,
  type Kind,
  newId,
  type Revision,
  type Row,
  transact,
  write,
} from '../../db/database';
import { receive } from '../../log/batches';
import { authorName, sealedRow } from '../../log/log';
import { KINDS } from '../../records/dossiers';
import { blankProject } from '../../records/projects';
import { copyForOneYear, newCopyId, unitsUsedElsewhere } from '../../records/shared-units';

/** A project as an import finds it. `state` changes with any write to it. */
export interface StoredTarget extends ImportTarget {
  readonly state: string;
  /** Set for a first project, which is stored only with the import. */
  readonly isNew: boolean;
}

/** Reads whole stores, which is several times faster than asking for each unit of a large project. */
async function readProject(projectId: string) {
  const [project, records, units] = await Promise.all([
    database.project.get(projectId),
    database.record.where('body.projectId').equals(projectId).toArray(),
    database.subject.toArray(),
  ]);
  const subjects = new Map(units.map((row) => [row.id, row]));
  const writes = records.reduce(
    (sum, { version, body }) => sum + version + (subjects.get(body.subjectId)?.version ?? 0),
    0,
  );
  // A record that was undone and merged again starts its count anew, but not at the same time.
  const newest = records.reduce((latest, { createdAt }) => Math.max(latest, createdAt), 0);
  return { project, records, subjects, state: `${project?.version} ${records.length} ${writes} ${newest}` };
}

/** A waiting record in the bin was discarded, or went into another. That holds until the other is deleted too. */
function decidedKeys(records: readonly Row<SourceRecord>[]): Set<string> {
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
  const { project: stored, records, subjects, state } = await transact('r', KINDS, () => readProject(projectId));
  const project = stored?.body ?? blankProject();
  const existing = records
    .filter(({ isDeleted }) => !isDeleted)
    .sort((a, b) => a.createdAt - b.createdAt)
    .map(({ id, body: record, rivals }) => {
      const subject = subjects.get(record.subjectId);
      const isInConflict = Boolean(rivals?.length || subject?.rivals?.length);
      return { id, dossier: { project, subject: subject?.body ?? BLANK_SUBJECT, record, isInConflict } };
    });
  return { projectId, project, existing, decided: decidedKeys(records), newId, state, isNew: !stored };
}

const STALE = new ValidationError(
  '预览之后，这个项目的记录又有了改动，所以没有导入。下面是重新预览的结果，请再看一遍。',
);

/** The bodies that an entity is to have, one after the other. Null deletes it. */
type Steps = Map<string, (Bodies[Kind] | null)[]>;

type Snapshot = Awaited<ReturnType<typeof readProject>>;

async function stepsOf(projectId: string, plan: readonly Planned<Incoming>[], now: Snapshot, time: number) {
  const stored = new Set(now.records.map(({ id }) => id));
  const records = new Map<string, (SourceRecord | null)[]>();
  const subjects = new Map<string, Subject>();
  for (const { id, fate, dossier } of plan) {
    const { subject, record } = dossier;
    if (fate === 'settled') records.set(id, stored.has(id) ? [null] : [record, null]);
    else if (fate === 'new' || fate === 'waiting' || fate === 'changed') records.set(id, [record]);
    else continue;
    const unit = now.subjects.get(record.subjectId);
    // A new record of a unit that is there already leaves the unit as it is.
    const isDue = unit ? stored.has(id) && !isSame(unit.body, subject) : !subjects.has(record.subjectId);
    if (isDue) subjects.set(record.subjectId, subject);
  }
  for (const { id, fate, dossier, differences } of plan) {
    const { source } = dossier.record;
    if (fate === 'changed' && source && differences.some(({ path }) => !path.startsWith('@')))
      records.set(id, [{ ...dossier.record, source: { ...source, time } }]);
  }

  // Another year keeps a unit as it was, and this one goes on with a copy.
  const changed = [...subjects.keys()].filter((id) => now.subjects.has(id));
  const copies = new Map(
    [...(await unitsUsedElsewhere(projectId, changed))].map((id) => [
      id,
      newCopyId(id, now.project?.body.year ?? '', (each) => now.subjects.has(each)),
    ]),
  );
  const toldApart = copies.size > 0 ? [...now.subjects.values()].filter(({ body }) => body?.distinctFrom) : [];
  for (const [id, subject] of [...subjects].filter(([each]) => copies.has(each))) {
    subjects.delete(id);
    subjects.set(copies.get(id) ?? id, copyForOneYear(id, subject, toldApart));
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
  plan: readonly Planned<Incoming>[],
  title: string,
  onProgress?: Progress,
): Promise<Batch | ValidationError | undefined> {
  return write(async () => {
    const now = await readProject(projectId);
    if (now.state !== state) return STALE;
    const [author, time] = [await authorName(), Date.now()];
    const revisions: Revision[] = [];
    const add = (kind: Kind, entity: string, bodies: readonly (Bodies[Kind] | null)[], heads: readonly string[] = []) =>
      bodies.reduce((parents, body) => {
        const id = newId();
        revisions.push({ id, kind, entity, parents, author, time, body });
        return [id];
      }, heads);
    const addAll = (kind: Kind, steps: Steps, stored: { has: (id: string) => boolean }) => {
      for (const [id, bodies] of steps) if (!stored.has(id)) add(kind, id, bodies);
      return inChunks(
        [...steps].filter(([id]) => stored.has(id)),
        1000,
        (chunk) =>
          Promise.all(chunk.map(async ([id, bodies]) => add(kind, id, bodies, (await sealedRow(kind, id))?.heads))),
      );
    };

    if (!now.project) add('project', projectId, [project]);
    const steps = await stepsOf(projectId, plan, now, time);
    await addAll('subject', steps.subject, now.subjects);
    await addAll('record', steps.record, steps.stored);
    const unchanged = new Set(plan.flatMap(({ id, fate }) => (fate === 'same' || fate === 'stillWaiting' ? id : [])));
    const repeated = now.records.flatMap(({ id, heads }) => (unchanged.has(id) ? heads : []));
    return receive({ kind: 'import', title, projectId }, revisions, { onProgress, repeated });
  });
}
