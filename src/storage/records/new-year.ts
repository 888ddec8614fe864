import type { Progress } from '../../engine/calc/progress';
import { ValidationError } from '../../engine/calc/text';
import { type Project, projectName } from '../../engine/records/entities';
import { recordForNewYear } from '../../engine/records/new-year';
import { inChunks } from '../db/chunks';
import { type Bodies, database, type Kind, newId, type Revision } from '../db/database';
import { receive } from '../log/batches';
import { authorName } from '../log/log';
import { outlinesOf, read, tryAssess } from './dossiers';
import { rostersOf } from './roster';

const CHUNK = 2000;

export interface NewYear {
  readonly projectId: string;
  readonly records: number;
}

/** Makes a project with another's units and roster, and no amounts: all of it or nothing. */
export async function startNewYear(
  fromId: string,
  named: Pick<Project, 'name' | 'year'>,
  onProgress?: Progress,
): Promise<NewYear | ValidationError> {
  const from = await database.project.get(fromId);
  if (!from) return new ValidationError('找不到原来的项目。请刷新页面。');
  const [projectId, author, time] = [newId(), await authorName(), Date.now()];
  const first = <K extends Kind>(kind: K, body: Bodies[K], entity = newId()): Revision => {
    return { id: newId(), kind, entity, parents: [], author, time, body };
  };
  const { region, overrides } = from.body;
  const revisions = [
    first('project', { ...named, region, overrides }, projectId),
    ...(await rostersOf(fromId)).map(({ body }) => first('roster', { ...body, projectId })),
  ];

  const all = await database.record.where('body.projectId').equals(fromId).toArray();
  // A row that waits for a decision is not yet a unit of the old year.
  const rows = all
    .filter(({ isDeleted, body }) => !isDeleted && !body.waiting)
    .sort((a, b) => a.createdAt - b.createdAt);
  await inChunks(rows, CHUNK, async (chunk, start) => {
    for (const stored of await read(() => outlinesOf(chunk))) {
      const { record, subject } = stored.dossier;
      revisions.push(
        first(
          'record',
          recordForNewYear(record, subject.region, projectId, () => tryAssess(stored)),
        ),
      );
    }
    // Reading is about a quarter of the work.
    onProgress?.(start, 4 * rows.length);
  });
  const about = { kind: 'import', title: `沿用“${projectName(from.body)}”的单位`, projectId } as const;
  await receive(about, revisions, { onProgress: (done, total) => onProgress?.(total + 3 * done, 4 * total) });
  return { projectId, records: rows.length };
}
