import { z } from 'zod';
import { database, transact } from '../../db/database';
import { unmark } from '../../db/unbacked';
import type { Made } from './make';

const last = z.object({ time: z.number(), name: z.string(), records: z.number(), damaged: z.number() });

export type LastBackup = z.infer<typeof last>;

export const lastBackup = async (): Promise<LastBackup | undefined> =>
  last.safeParse(await database.backups.get('last')).data;

/** Call it once the file has been handed over. */
export function noteBackup({ holds, marks, records, damaged }: Made, name: string): Promise<void> {
  const memo = { key: 'last', time: Date.now(), name, records, damaged };
  return transact('rw', ['unbacked', 'backups'], async () => {
    await unmark(holds === 'all' ? holds : new Set(holds), marks);
    await database.backups.put(memo);
  });
}
