import { useEffect, useState, useSyncExternalStore } from 'react';
import { database } from '../../storage/db/database';
import { countUnbacked, type Unbacked } from '../../storage/db/unbacked';
import { listConflicts } from '../../storage/sync/backup/conflicts';
import { loadFolder, type Folder, mayWrite } from '../../storage/sync/backup/folder';
import { type LastBackup, lastBackup } from '../../storage/sync/backup/last-backup';
import { useStored } from './use-stored';

export interface BackupState {
  readonly unbacked: Unbacked;
  readonly hasRecords: boolean;
  readonly conflicts: number;
  readonly last?: LastBackup;
  readonly folder?: Folder;
  readonly mayWrite: boolean;
}

async function readState(): Promise<BackupState> {
  const [unbacked, some, conflicts, last, folder] = await Promise.all([
    countUnbacked(),
    database.record.limit(1).primaryKeys(),
    listConflicts(),
    lastBackup(),
    loadFolder(),
  ]);
  const isAllowed = folder !== undefined && (await mayWrite(folder));
  return { unbacked, hasRecords: some.length > 0, conflicts: conflicts.length, last, folder, mayWrite: isAllowed };
}

let latest: BackupState | undefined;
/** A read that fails leaves the last state standing: this is shown on every page, and must not take them all down. */
const newQuery = () => async () => (latest = await readState().catch(() => latest));

let query = newQuery();
const listeners = new Set<() => void>();

/** Call it after a change that the database does not see, such as a permission. */
export function refreshBackupState(): void {
  query = newQuery();
  for (const listener of listeners) listener();
}

function onRefresh(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export const useBackupState = (): BackupState | undefined => useStored(useSyncExternalStore(onRefresh, () => query));

/** Whether a newer build has upgraded the database under this window. */
export function useIsTakenOver(): boolean {
  const [isTakenOver, setIsTakenOver] = useState(database.isTakenOver);
  useEffect(() => {
    const check = () => setIsTakenOver(database.isTakenOver);
    database.on('close', check);
    return () => database.on.close.unsubscribe(check);
  }, []);
  return isTakenOver;
}
