import type { Progress } from '../../engine/calc/progress';
import { ValidationError } from '../../engine/calc/text';
import { type Project, projectName } from '../../engine/records/entities';
import { originOverridesFor, sharedOverridesOf } from '../../engine/records/origin-overrides';
import { placeOf } from '../../engine/records/places';
import { isSameYear } from '../../engine/records/project-year';
import { isBody } from '../../files/backup/schemas';
import { inTurn } from '../db/chunks';
import { database, newId, type Refiling, type Revision, type Row, write } from '../db/database';
import { receive } from '../log/batches';
import { authorName, sealedRow } from '../log/log';
import { type Area, areaOf, distanceOf } from '../records/project-area';
import { allProjects } from '../records/projects';

// Totals add up one project, so two projects of one year and area each give only a part.

/** Enough records to tell a project's area by. */
const SAMPLE = 200;

/** Undefined for a project without records. */
async function storedArea({ id, body }: Row<Project>): Promise<Area | undefined> {
  const records = await database.record
    .where('body.projectId')
    .equals(id)
    .filter(({ isDeleted }) => !isDeleted)
    .limit(SAMPLE)
    .toArray();
  if (records.length === 0) return undefined;
  const units = await database.subject.bulkGet(records.map((row) => row.body.subjectId));
  return areaOf(body, () => units.flatMap((unit) => (isBody('subject', unit?.body) && placeOf(unit.body)) || []));
}

/** The other live projects that hold records of a project's year and area. */
export async function twinsOf(projectId: string): Promise<Row<Project>[]> {
  const live = (await allProjects()).filter(({ isDeleted }) => !isDeleted);
  const project = live.find(({ id }) => id === projectId);
  const others = live.filter((each) => project && each !== project && isSameYear(each.body, project.body));
  if (!project || others.length === 0) return [];
  const [own, ...areas] = await Promise.all([project, ...others].map(storedArea));
  const area = own ?? areaOf(project.body, () => []);
  return others.filter((_, at) => areas[at] && distanceOf(areas[at], area) !== undefined);
}

/** What moving all of a project's records and rosters into another takes, with their figures unchanged. */
async function movesOf(from: Row<Project>, into: Row<Project>): Promise<Refiling[]> {
  const filing = { from: from.id, to: into.id };
  const records = await database.record.where('body.projectId').equals(from.id).toArray();
  const rosters = await database.roster.where('body.projectId').equals(from.id).primaryKeys();
  return [
    ...records.map(({ id, body: record }): Refiling => {
      const originAfter = originOverridesFor(sharedOverridesOf({ project: from.body, record }), into.body.overrides);
      return { ...filing, kind: 'record', id, originBefore: record.originOverrides, originAfter };
    }),
    ...rosters.map((id): Refiling => ({ ...filing, kind: 'roster', id })),
  ];
}

/** Moves all that some projects hold into another of their year, and deletes them. It is undone like a merge. */
export function foldProjects(
  ids: readonly string[],
  intoId: string,
  onProgress?: Progress,
): Promise<{ readonly records: number } | ValidationError> {
  return write(async () => {
    const [into, ...found] = await Promise.all([intoId, ...ids].map((id) => sealedRow('project', id)));
    const folded = found.flatMap((row) => (row && !row.isDeleted && row.id !== intoId ? row : []));
    if (!into || into.isDeleted || folded.length < ids.length)
      return new ValidationError('没有并入：其中有项目已被删除。请刷新页面后重新选择。');
    if (folded.some(({ body }) => !isSameYear(body, into.body)))
      return new ValidationError('没有并入：只有同一年度的项目才能并在一起。');
    const moves: Refiling[][] = [];
    await inTurn(folded, async (from) => moves.push(await movesOf(from, into)));
    const [author, time] = [await authorName(), Date.now()];
    const deletions = folded.map(({ id, heads, rivals = [] }): Revision => {
      return { id: newId(), kind: 'project', entity: id, parents: [...heads, ...rivals], author, time, body: null };
    });
    const title = `${ids.length} 个项目并入“${projectName(into.body)}”`;
    const options = { moves: moves.flat(), onProgress };
    const batch = await receive({ kind: 'merge', title, projectId: intoId }, deletions, options);
    await database.settings.put({ key: 'project', value: intoId });
    return { records: batch?.records ?? 0 };
  });
}
