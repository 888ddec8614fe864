import { useEffect } from 'react';
import type { ValidationError } from '../../engine/calc';
import { backUpToFolder, type Folder, isDue } from '../../storage/sync/backup/folder';
import { type BackupState, refreshBackupState } from '../../ui/data/use-backup-state';
import { inWorker } from '../../worker/in-worker';
import { NOT_BACKED_UP } from './texts';

const TICK_MS = 15_000;

let running: Promise<ValidationError | undefined> | undefined;

const make = () =>
  inWorker((tasks, progress) => tasks.makeBackup(undefined, progress), { writes: true, failure: NOT_BACKED_UP });

/** Runs one backup at a time in this window. Returns the error if it fails. */
export function runFolderBackup(folder: Folder, isForced = false): Promise<ValidationError | undefined> {
  if (running && !isForced) return running;
  const run = Promise.resolve(running)
    .then(() => backUpToFolder(folder, make, isForced))
    .finally(() => {
      if (running === run) running = undefined;
    });
  return (running = run);
}

/** Keeps the folder up to date while the app is open. */
export function useAutoBackup(state: BackupState | undefined): void {
  const hasFolder = state?.folder !== undefined;
  useEffect(() => {
    // Neither the passing of time nor a withdrawn permission announces itself.
    const timer = hasFolder ? setInterval(refreshBackupState, TICK_MS) : undefined;
    return () => clearInterval(timer);
  }, [hasFolder]);

  useEffect(() => {
    if (!state?.folder || !state.mayWrite || !isDue(state.folder)) return;
    const { folder, unbacked, last, hasRecords } = state;
    // A manual backup clears the count, but leaves the folder out of date.
    const isBehind = hasRecords && (!last || last.name !== folder.files[folder.files.length - 1]?.name);
    if (unbacked.records + unbacked.others > 0 || isBehind || folder.fault) void runFolderBackup(folder);
  }, [state]);
}
