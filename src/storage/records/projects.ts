import { normalizeYear } from '../../engine/calc/calendar';
import { formatCount } from '../../engine/calc/format';
import { ValidationError } from '../../engine/calc/text';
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

/** Creates a project, or changes its name, year and region. The year must be valid, and is stored in plain digits. */
export function saveProject(id: string, typed: Omit<Project, 'overrides'>): Promise<ValidationError | undefined> {
  const year = normalizeYear(typed.year);
  return write(async () => {
    const error = await validateYearChange(id, year);
    if (!error) await revise('project', id, (current = blankProject()) => ({ ...current, ...typed, year }));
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
