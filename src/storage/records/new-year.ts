import type { Progress } from '../../engine/calc/progress';
import { ValidationError } from '../../engine/calc/text';
import { type Project, projectName } from '../../engine/records/entities';
import { recordForNewYear } from '../../engine/records/new-year';
import type { EntityBodies, EntityKind } from '../../engine/records/revision';
import { inChunks } from '../db/chunks';
import { byCreation, database, newId, projectRecords } from '../db/database';
import { applyBatch } from '../log/batches';
import { loadAuthor, createRevision } from '../log/log';
import { toOutlines, readRecords, tryAssess } from './load';
import { loadEdition } from './projects';
import { loadRosters } from './roster';

const CHUNK = 2000;

/** Creates a project with another's job, settings, subjects and roster, and no amounts. All or nothing. */
export async function startNewYear(fromId: string, named: Pick<Project, 'name' | 'year'>, onProgress?: Progress) {
  const from = await database.project.get(fromId);
  if (!from) return new ValidationError('未找到原来的项目。请刷新页面。');
  const [projectId, author, time] = [newId(), await loadAuthor(), Date.now()];
  const firstRevision = <K extends EntityKind>(kind: K, body: EntityBodies[K], entity = newId()) =>
    createRevision({ kind, entity, parents: [], author, body }, time);
  const edition = await loadEdition(fromId);
  const revisions = [
    firstRevision('project', { ...from.body, ...named, edition }, projectId),
    ...(await loadRosters(fromId)).map(({ body }) => firstRevision('roster', { ...body, projectId })),
  ];

  const all = await projectRecords(fromId).toArray();
  // A row that waits for a decision is not yet a subject of the old year.
  const rows = all.filter(({ isDeleted, body }) => !isDeleted && !body.waiting).sort(byCreation);
  await inChunks(rows, CHUNK, async (chunk, start) => {
    for (const stored of await readRecords(() => toOutlines(chunk))) {
      const { record, subject } = stored.context;
      const carried = recordForNewYear(record, subject.region, projectId, () => tryAssess(stored));
      revisions.push(firstRevision('record', carried));
    }
    // Reading is about a quarter of the work.
    onProgress?.(start, 4 * rows.length);
  });
  const about = { kind: 'import', title: `沿用“${projectName(from.body)}”的单位`, projectId } as const;
  await applyBatch(about, revisions, { onProgress: (done, total) => onProgress?.(total + 3 * done, 4 * total) });
  return { projectId, records: rows.length };
}
