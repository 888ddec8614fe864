import { type Batch, database } from '../db/database';

/** Whether a batch created its project, as starting a new year does. Undoing it then removes the project too. */
export async function hasCreatedProject({ id, projectId }: Batch): Promise<boolean> {
  const [contents, log] = await Promise.all([
    database.brought.get(id),
    database.revisions.where('entity').equals(projectId).toArray(),
  ]);
  return log.some((revision) => revision.parents.length === 0 && contents?.revisions.includes(revision.id));
}
