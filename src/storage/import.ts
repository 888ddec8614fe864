import type { Progress } from '../engine/core/progress';
import { Refusal } from '../engine/core/text';
import type { Incoming, Planned, Target } from '../engine/imports/plan';
import { isSame } from '../engine/records/canonical';
import { BLANK_SUBJECT } from '../engine/records/entities';
import { receive } from './batches';
import { inChunks } from './chunks';
import { type Batch, type Bodies, database, type Kind, newId, type Revision, transact, write } from './database';
import { KINDS } from './dossiers';
import { authorName, sealedRow } from './log';
import { blankProject } from './projects';

/** A project as an import finds it. `state` changes with any write to it. */
export interface Ground extends Target {
  readonly state: string;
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

/** Without an id, a first project, which is stored only with the import. */
export async function groundOf(projectId = newId()): Promise<Ground> {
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
  return { projectId, project, existing, newId, state };
}

/** How many of the units that a plan changes are another project's too. */
export async function countShared({ projectId }: Ground, plan: readonly Planned<Incoming>[]): Promise<number> {
  const changed = plan.filter(
    ({ fate, differences }) => fate === 'changed' && differences.some(({ path }) => path.startsWith('@subject')),
  );
  if (changed.length === 0) return 0;
  const others = await database.record.where('body.projectId').notEqual(projectId).toArray();
  const used = new Set(others.flatMap(({ body, isDeleted }) => (isDeleted || body.final ? [] : body.subjectId)));
  return changed.filter(({ dossier }) => used.has(dossier.record.subjectId)).length;
}

const STALE = new Refusal('预览之后，这个项目的记录又有了改动，所以没有导入。下面是重新预览的结果，请再看一遍。');

/** Stores new records and updates, all or none, provided that the project is still as it was previewed. */
export function storeImport(
  { projectId, project, state }: Ground,
  plan: readonly Planned<Incoming>[],
  title: string,
  onProgress?: Progress,
): Promise<Batch | Refusal | undefined> {
  return write(async () => {
    const now = await readProject(projectId);
    if (now.state !== state) return STALE;
    const [author, time] = [await authorName(), Date.now()];
    const revisions: Revision[] = [];
    const add = (kind: Kind, entity: string, body: Bodies[Kind], parents: readonly string[] = []) =>
      revisions.push({ id: newId(), kind, entity, parents, author, time, body });
    const revise = async (kind: Kind, entity: string, body: Bodies[Kind]) =>
      add(kind, entity, body, (await sealedRow(kind, entity))?.heads);

    if (!now.project) add('project', projectId, project);
    const written = new Set<string>();
    const changes = plan.filter(({ fate }) => fate === 'new' || fate === 'changed');
    await inChunks(changes, 1000, (chunk) =>
      Promise.all(
        chunk.flatMap(({ id, fate, dossier: { subject, record } }) => {
          const { subjectId } = record;
          const unit = now.subjects.get(subjectId);
          // A new record of a unit that is there already leaves the unit as it is.
          const changesUnit =
            !written.has(subjectId) && (unit ? fate === 'changed' && !isSame(unit.body, subject) : true);
          if (changesUnit) written.add(subjectId);
          if (changesUnit && !unit) add('subject', subjectId, subject);
          if (fate === 'new') add('record', id, record);
          return [
            ...(changesUnit && unit ? [revise('subject', subjectId, subject)] : []),
            ...(fate === 'changed' ? [revise('record', id, record)] : []),
          ];
        }),
      ),
    );
    const unchanged = new Set(plan.flatMap(({ id, fate }) => (fate === 'same' ? id : [])));
    const repeated = now.records.flatMap(({ id, heads }) => (unchanged.has(id) ? heads : []));
    return receive({ kind: 'import', title, projectId }, revisions, { onProgress, repeated });
  });
}
