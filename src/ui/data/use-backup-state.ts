// oxlint-disable-next-line layers/order
import { Dexie } from 'dexie';
import { useEffect, useState, useSyncExternalStore } from 'react';
import { database } from '../../storage/db/database';
import { countUnbacked, type Unbacked } from '../../storage/db/unbacked';
import { listConflicts } from '../../storage/sync/backup/conflicts';
import { chosenFolder, type Folder, mayWrite } from '../../storage/sync/backup/folder';
import { type LastBackup, lastBackup } from '../../storage/sync/backup/memos';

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
    chosenFolder(),
  ]);
  const isAllowed = folder !== undefined && (await mayWrite(folder));
  return { unbacked, hasRecords: some.length > 0, conflicts: conflicts.length, last, folder, mayWrite: isAllowed };
}

/** Between two readings, so that typing does not bring one for each key. */
const PAUSE_MS = 600;

let state: BackupState | undefined;
const listeners = new Set<() => void>();
let isReading = false;
let isStale = false;

/** Call it after a change that the database does not see, such as a permission. */
export function refreshBackupState(): void {
  isStale = isReading;
  if (isReading || listeners.size === 0) return;
  isReading = true;
  void readState()
    .catch(() => state)
    .then((read) => {
      state = read;
      for (const listener of listeners) listener();
      return setTimeout(() => {
        isReading = false;
        if (isStale) refreshBackupState();
      }, PAUSE_MS);
    });
}

function subscribe(listener: () => void): () => void {
  if (listeners.size === 0) Dexie.on('storagemutated', refreshBackupState);
  listeners.add(listener);
  refreshBackupState();
  return () => {
    listeners.delete(listener);
    if (listeners.size === 0) Dexie.on.storagemutated.unsubscribe(refreshBackupState);
  };
}

/** Undefined while it first loads. It needs the database. */
export const useBackupState = (): BackupState | undefined => useSyncExternalStore(subscribe, () => state);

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
