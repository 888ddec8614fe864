import { z } from 'zod';
import { database, transact } from '../../db/database';
import { clearMarks } from '../../db/unbacked';
import type { BackupFile } from './make';

const lastBackupSchema = z.object({ time: z.number(), name: z.string(), records: z.number(), damaged: z.number() });

export type LastBackup = z.infer<typeof lastBackupSchema>;

export const lastBackup = async (): Promise<LastBackup | undefined> =>
  lastBackupSchema.safeParse(await database.backups.get('last')).data;

/** Call it once the file has been delivered. */
export function recordBackup({ coveredKeys, marks, records, damaged }: BackupFile, name: string): Promise<void> {
  const row = { key: 'last', time: Date.now(), name, records, damaged };
  return transact('rw', ['unbacked', 'backups'], async () => {
    await clearMarks(coveredKeys === 'all' ? coveredKeys : new Set(coveredKeys), marks);
    await database.backups.put(row);
  });
}
