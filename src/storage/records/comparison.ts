import { findEarlierProject } from '../../engine/records/earlier-project';
import type { Project } from '../../engine/records/entities';
import { inSequence } from '../db/chunks';
import { type EntityRow, isLive, projectRecords } from '../db/database';
import { allProjects } from './projects';

/** Turns the comparison off, in place of a project's id. */
export const NO_COMPARISON = 'none';

/**
 * The projects that one can be compared with, and the `other` that it is: the one with the id `chosen`, or if that is
 * blank or gone, the latest earlier one. A project that was only ever set up does not hide the year before it.
 */
export async function loadComparison(projectId: string, project: Project, chosen = '') {
  const others = (await allProjects()).filter((each) => isLive(each) && each.id !== projectId);
  const named = others.find(({ id }) => id === chosen);
  if (named || chosen === NO_COMPARISON) return { others, other: named };
  const used: EntityRow<Project>[] = [];
  await inSequence(others, async (each) => {
    if (await projectRecords(each.id).filter(isLive).first()) used.push(each);
  });
  return { others, other: findEarlierProject(project, used) };
}
