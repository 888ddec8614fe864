import type { Project } from '../engine/records/entities';
import { database, type Row } from './database';
import { readSetting } from './settings';

/** A year is accounted for in the next. */
export const blankProject = (): Project => ({
  name: '',
  year: String(new Date().getFullYear() - 1),
  region: '',
  overrides: {},
});

/** Newest first, the deleted included. */
export async function allProjects(): Promise<Row<Project>[]> {
  return (await database.project.toArray()).sort((a, b) => b.createdAt - a.createdAt);
}

/** The project that lists show and new records go into. */
export async function currentProject(): Promise<Row<Project> | undefined> {
  const chosen = await readSetting('project');
  const live = (await allProjects()).filter(({ isDeleted }) => !isDeleted);
  return live.find(({ id }) => id === chosen) ?? live[0];
}

export function countRecords(projectId: string): Promise<number> {
  const records = database.record.where('body.projectId').equals(projectId);
  return records.filter(({ isDeleted }) => !isDeleted).count();
}

export async function hasOtherRecords(projectId: string, recordId: string): Promise<boolean> {
  const ids = await database.record.where('body.projectId').equals(projectId).limit(2).primaryKeys();
  return ids.some((id) => id !== recordId);
}
