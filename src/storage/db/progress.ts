import { database, type Learning } from './database';

/** Those whose id starts so: `example ` or `exercise `. */
export const progressOf = (prefix: string): Promise<readonly Learning[]> =>
  database.progress.where('id').startsWith(prefix).toArray();

export async function saveProgress(progress: Learning): Promise<void> {
  await database.progress.put(progress);
}
