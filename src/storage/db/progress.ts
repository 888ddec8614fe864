import { database, type TrainingProgress } from './database';

/** `prefix` is `example ` or `exercise `. */
export const listProgress = (prefix: string): Promise<readonly TrainingProgress[]> =>
  database.progress.where('id').startsWith(prefix).toArray();

export async function saveProgress(progress: TrainingProgress): Promise<void> {
  await database.progress.put(progress);
}
