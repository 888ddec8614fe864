import { type Batch, database } from '../db/database';

/** Whether a batch made its project, as starting a new year does. Undoing it then takes the project away too. */
export async function hasMadeProject({ id, projectId }: Batch): Promise<boolean> {
  const [brought, log] = await Promise.all([
    database.brought.get(id),
    database.revisions.where('entity').equals(projectId).toArray(),
  ]);
  return log.some((revision) => revision.parents.length === 0 && brought?.revisions.includes(revision.id));
}
