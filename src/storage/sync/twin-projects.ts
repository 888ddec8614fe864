import type { Progress } from '../../engine/calc/progress';
import { ValidationError } from '../../engine/calc/text';
import { isSameJson } from '../../engine/records/canonical';
import { type Project, projectName } from '../../engine/records/entities';
import { originOverridesFor, projectOverridesFor } from '../../engine/records/origin-overrides';
import { subjectRegion } from '../../engine/records/places';
import { settingsOf } from '../../engine/records/project-settings';
import { isSameYear } from '../../engine/records/project-year';
import { isBody } from '../../files/backup/schemas';
import { inSequence } from '../db/chunks';
import { database, isLive, projectRecords, type ProjectMove, type EntityRow, write } from '../db/database';
import { applyBatch } from '../log/batches';
import { loadAuthor, createRevision, sealedRow } from '../log/log';
import { type ProjectArea, findArea, areaDistance } from '../records/project-area';
import { allProjects } from '../records/projects';

// Totals add up one project, so two projects of one year and area each give only a part.

/** Enough records to determine a project's area. */
const SAMPLE_SIZE = 200;

/** Undefined for a project without records. */
async function storedArea({ id, body }: EntityRow<Project>): Promise<ProjectArea | undefined> {
  const records = await projectRecords(id).filter(isLive).limit(SAMPLE_SIZE).toArray();
  if (records.length === 0) return undefined;
  const subjects = await database.subject.bulkGet(records.map((row) => row.body.subjectId));
  return findArea(body, () =>
    subjects.flatMap((row) => (isBody('subject', row?.body) && subjectRegion(row.body)) || []),
  );
}

/** The other live projects that hold records of a project's year and area. */
export async function findTwins(projectId: string): Promise<EntityRow<Project>[]> {
  const live = (await allProjects()).filter(isLive);
  const project = live.find(({ id }) => id === projectId);
  const others = live.filter((each) => project && each !== project && isSameYear(each.body, project.body));
  if (!project || others.length === 0) return [];
  const [own, ...areas] = await Promise.all([project, ...others].map(storedArea));
  const area = own ?? findArea(project.body, () => []);
  return others.filter((_, index) => areas[index] && areaDistance(areas[index], area) !== undefined);
}

/** The moves that take all of a project's records and rosters into another, with their figures unchanged. */
async function planMoves(from: EntityRow<Project>, into: EntityRow<Project>): Promise<ProjectMove[]> {
  const filing = { from: from.id, to: into.id };
  const records = await projectRecords(from.id).toArray();
  const rosters = await database.roster.where('body.projectId').equals(from.id).primaryKeys();
  return [
    ...records.map(({ id, body: record }): ProjectMove => {
      const originAfter = originOverridesFor(projectOverridesFor({ project: from.body, record }), into.body.overrides);
      return { ...filing, kind: 'record', id, originBefore: record.originOverrides, originAfter };
    }),
    ...rosters.map((id): ProjectMove => ({ ...filing, kind: 'roster', id })),
  ];
}

/** Adds the settings that `into` lacks. What one area does not have says nothing about another. */
function withSettingsOf(from: Project, into: Project): Project {
  const applicable = from.region === into.region ? from : { ...from, notApplicable: undefined };
  return { ...settingsOf(applicable), ...into };
}

/** Moves the contents of some projects into another of their year, and deletes them. It is undone like a merge. */
export function foldProjects(ids: readonly string[], intoId: string, onProgress?: Progress) {
  return write(async () => {
    const [into, ...found] = await Promise.all([intoId, ...ids].map((id) => sealedRow('project', id)));
    const folded = found.flatMap((row) => (row && !row.isDeleted && row.id !== intoId ? row : []));
    if (!into || into.isDeleted || folded.length < ids.length)
      return new ValidationError('未并入：其中有项目已被删除。请刷新页面后重新选择。');
    if (folded.some(({ body }) => !isSameYear(body, into.body)))
      return new ValidationError('未并入：只有同一年度的项目才能并在一起。');
    const moves: ProjectMove[][] = [];
    await inSequence(folded, async (from) => moves.push(await planMoves(from, into)));
    const [author, time] = [await loadAuthor(), Date.now()];
    const deletions = folded.map(({ id, heads, rivals = [] }) =>
      createRevision({ kind: 'project', entity: id, parents: [...heads, ...rivals], author, body: null }, time),
    );
    const body = folded.reduce((kept, from) => withSettingsOf(from.body, kept), into.body);
    const adoption = createRevision({ kind: 'project', entity: intoId, parents: into.heads, author, body }, time);
    const revisions = isSameJson(body, into.body) ? deletions : [...deletions, adoption];
    const title = `${ids.length} 个项目并入“${projectName(into.body)}”`;
    const options = { moves: moves.flat(), onProgress };
    const batch = await applyBatch({ kind: 'merge', title, projectId: intoId }, revisions, options);
    await database.settings.put({ key: 'project', value: intoId });
    return { records: batch?.records ?? 0 };
  });
}
