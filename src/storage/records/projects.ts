import { projectEdition } from '../../engine/aggregate/project-edition';
import { normalizeYear } from '../../engine/calc/calendar';
import { formatCount } from '../../engine/calc/format';
import { groupBy } from '../../engine/calc/group-by';
import { ValidationError } from '../../engine/calc/text';
import { METHODS } from '../../engine/methods';
import { isAreaMethod, type Method } from '../../engine/methods/definition/method';
import type { Edition } from '../../engine/methods/definition/parts';
import type { Project, SourceRecord } from '../../engine/records/entities';
import { isSameYear, comparableYear } from '../../engine/records/project-year';
import { database, isLive, projectRecords, type EntityRow, write } from '../db/database';
import { readSetting } from '../db/settings';
import { revise } from '../log/log';

/** A year is accounted for in the next. */
export const blankProject = (): Project => ({
  name: '',
  year: String(new Date().getFullYear() - 1),
  region: '',
  overrides: {},
});

/** Newest first, the deleted included. */
export async function allProjects(): Promise<EntityRow<Project>[]> {
  return (await database.project.toArray()).sort((a, b) => b.createdAt - a.createdAt);
}

/** The project that lists show and new records go into. */
export async function currentProject(): Promise<EntityRow<Project> | undefined> {
  const chosen = await readSetting('project');
  const live = (await allProjects()).filter(isLive);
  return live.find(({ id }) => id === chosen) ?? live[0];
}

/** What the home page needs at once of a project, however large. */
export interface ProjectOutline {
  readonly project: EntityRow<Project>;
  readonly edition: Edition;
  /** By method, the ids of up to two live records. A method that accounts for units may be left out. */
  readonly firstIds: ReadonlyMap<string, readonly string[]>;
}

async function outlineOf(project: EntityRow<Project>): Promise<ProjectOutline> {
  const isNeeded = (method: Method) => !project.body.edition || isAreaMethod(method);
  const firstOf = ({ id }: Method) =>
    database.record.where('[body.projectId+body.method]').equals([project.id, id]).filter(isLive).limit(2).toArray();
  const rows = (await Promise.all(METHODS.filter(isNeeded).map(firstOf))).flat();
  const byMethod = [...groupBy(rows, ({ body }) => body.method)];
  return {
    project,
    edition: projectEdition(
      project.body,
      rows.map(({ body }) => body),
    ),
    firstIds: new Map(byMethod.map(([method, own]) => [method, own.map(({ id }) => id)])),
  };
}

/** The current project's. Null if there is none. */
export async function loadProjectOutline(): Promise<ProjectOutline | null> {
  const project = await currentProject();
  return project ? outlineOf(project) : null;
}

/** The job of a project, by default the current one. */
export async function loadEdition(projectId?: string): Promise<Edition> {
  const project = await (projectId ? database.project.get(projectId) : currentProject());
  return project ? (await outlineOf(project)).edition : projectEdition(blankProject(), []);
}

/** Marks a part of the totals as 不涉及, or takes the mark off. */
export function markNotApplicable(projectId: string, partId: string, isMarked: boolean) {
  return revise('project', projectId, (current = blankProject()) => {
    const { notApplicable = [], ...project } = current;
    const marked = [...notApplicable.filter((id) => id !== partId), ...(isMarked ? [partId] : [])].sort();
    return marked.length > 0 ? { ...project, notApplicable: marked } : project;
  });
}

/** Rejects a change of year while records are finalised under the current one. */
async function validateYearChange(projectId: string, year: string): Promise<ValidationError | undefined> {
  const current = (await database.project.get(projectId))?.body;
  if (!current || isSameYear(current, { year })) return undefined;
  const count = await countRecords(projectId, ({ final }) => final !== undefined && isSameYear(final, current));
  if (count === 0) return undefined;
  return new ValidationError(
    `本项目有 ${formatCount(count)} 条记录已按 ${comparableYear(current)} 年度定稿，不能改年度。核算另一年，请用“开始新年度”或新建项目；年度确实填错的，请先撤销这些记录的定稿。`,
  );
}

const withoutBlankLimit = ({ deviationLimit, ...project }: Project): Project =>
  deviationLimit ? { ...project, deviationLimit } : project;

/** Creates a project, or changes its settings. The year must be valid, and is stored in plain digits. */
export function saveProject(id: string, typed: Omit<Project, 'overrides'>): Promise<ValidationError | undefined> {
  const year = normalizeYear(typed.year);
  return write(async () => {
    const error = await validateYearChange(id, year);
    if (!error)
      await revise('project', id, (current = blankProject()) => withoutBlankLimit({ ...current, ...typed, year }));
    return error;
  });
}

export function countRecords(projectId: string, isWanted: (record: SourceRecord) => boolean = () => true) {
  const wanted = projectRecords(projectId).filter((row) => isLive(row) && isWanted(row.body));
  return wanted.count();
}

export async function hasOtherRecords(projectId: string, recordId: string): Promise<boolean> {
  const ids = await projectRecords(projectId).limit(2).primaryKeys();
  return ids.some((id) => id !== recordId);
}
