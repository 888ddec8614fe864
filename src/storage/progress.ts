import { database, type Progress } from './database';

/** Those whose id starts so: `example ` or `exercise `. */
export const progressOf = (prefix: string): Promise<readonly Progress[]> =>
  database.progress.where('id').startsWith(prefix).toArray();

export async function saveProgress(progress: Progress): Promise<void> {
  await database.progress.put(progress);
}
