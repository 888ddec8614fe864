import { ValidationError } from '../../../engine/calc/text';
import { BACKUP_EXTENSION } from '../../../files/backup/header';
import { inSequence } from '../../db/chunks';
import { database, newId, transact } from '../../db/database';
import { backupName } from './file-name';
import { recordBackup } from './last-backup';
import type { BackupFile, makeBackup } from './make';

// Automatic backups to a folder.

export const KEPT_FILES = 5;

const ACCESS = { mode: 'readwrite' } as const;

/** Chromium's handle, which has permission methods. */
export interface FolderHandle extends FileSystemDirectoryHandle {
  queryPermission(access: typeof ACCESS): Promise<PermissionState>;
  requestPermission(access: typeof ACCESS): Promise<PermissionState>;
}

declare global {
  interface Window {
    showDirectoryPicker?: (access: typeof ACCESS) => Promise<FolderHandle>;
  }
}

interface WrittenFile extends Pick<BackupFile, 'revisions' | 'damaged'> {
  readonly name: string;
  readonly size: number;
}

/** The stored state of the backup folder. */
export interface Folder {
  readonly key: 'folder';
  readonly handle: FolderHandle;
  /** The files that this database has written there, oldest first. No other file is ever deleted. */
  readonly files: readonly WrittenFile[];
  /** A random id for each time that a folder is picked. */
  readonly choice: string;
  readonly triedAt: number;
  /** The last backup's duration in milliseconds. */
  readonly took: number;
  readonly writtenAt?: number;
  /** Why the last backup failed. */
  readonly fault?: string;
}

const folders = () => database.table<Folder, string>('backups');

/** The state that a full disk rejected. Without it backups would run without pause, and never rotate. */
let unsaved: Folder | undefined;

export async function loadFolder(): Promise<Folder | undefined> {
  const stored = await folders().get('folder');
  return unsaved && unsaved.choice === stored?.choice ? unsaved : stored;
}

export const canPickFolder = (): boolean => typeof window.showDirectoryPicker === 'function';

/** Call it from a click. False if the user picked none. */
export async function pickFolder(): Promise<boolean | ValidationError> {
  try {
    const handle = await window.showDirectoryPicker?.(ACCESS);
    if (handle) await folders().put({ key: 'folder', handle, files: [], choice: newId(), triedAt: 0, took: 0 });
    return handle !== undefined;
  } catch (error) {
    if (error instanceof DOMException && error.name === 'AbortError') return false;
    return new ValidationError('浏览器不允许本软件使用该文件夹。请更换文件夹，或改用手动备份。');
  }
}

export const forgetFolder = (): Promise<void> => folders().delete('folder');

/** The browser forgets its permission when it is closed. */
export const mayWrite = async ({ handle }: Folder): Promise<boolean> =>
  (await handle.queryPermission(ACCESS).catch(() => 'denied')) === 'granted';

/** Call it from a click. */
export const askToWrite = async ({ handle }: Folder): Promise<boolean> =>
  (await handle.requestPermission(ACCESS).catch(() => 'denied')) === 'granted';

/** Changes a folder's stored state, unless another folder has been picked since. */
async function update(choice: string, change: (folder: Folder) => Partial<Folder> | undefined) {
  let changed: Folder | undefined;
  try {
    await transact('rw', ['backups'], async () => {
      const folder = await loadFolder();
      const changes = folder?.choice === choice ? change(folder) : undefined;
      changed = folder && changes && { ...folder, ...changes };
      if (changed) await folders().put(changed);
    });
    if (changed) unsaved = undefined;
  } catch {
    unsaved = changed ?? unsaved;
  }
  return changed;
}

const MIN_INTERVAL_MS = 120_000;

/** A large database waits longer, so that backups take a small share of the time. A clock set back counts too. */
export const isDue = ({ triedAt, took }: Folder): boolean =>
  Math.abs(Date.now() - triedAt) >= Math.min(Math.max(MIN_INTERVAL_MS, took * 60), MIN_INTERVAL_MS * 15);

/** The files to delete: all but the last few, and any that may hold what an undone merge or damage has removed. */
export function findSurplus(files: readonly WrittenFile[]): WrittenFile[] {
  const newest = files[files.length - 1];
  return files
    .slice(0, -KEPT_FILES)
    .filter((file) => newest && file.revisions <= newest.revisions && file.damaged >= newest.damaged);
}

async function writeFile(handle: FolderHandle, name: string, bytes: Uint8Array<ArrayBuffer>): Promise<void> {
  const file = await handle.getFileHandle(name, { create: true });
  try {
    const stream = await file.createWritable();
    await stream.write(bytes);
    await stream.close();
    const copy = new Uint8Array(await (await file.getFile()).arrayBuffer());
    const isIntact = copy.length === bytes.length && copy.every((byte, index) => byte === bytes[index]);
    if (!isIntact) throw new Error('Not as written');
  } catch (error) {
    // Half a file would pass for the latest backup.
    await handle.removeEntry(name).catch(() => undefined);
    throw error;
  }
}

/** A file whose size has changed is no longer ours. */
async function removeFile(handle: FolderHandle, { name, size }: WrittenFile): Promise<void> {
  if ((await (await handle.getFileHandle(name)).getFile()).size === size) await handle.removeEntry(name);
}

function errorMessage(error: unknown): string {
  const name = error instanceof DOMException ? error.name : '';
  if (name === 'NotFoundError') return '未找到该文件夹。它可能已被移走，或 U 盘没有插上。';
  if (name === 'QuotaExceededError') return '文件夹所在的磁盘已满。请清理，或更换文件夹。';
  return '无法写入该文件夹。请检查它是否只读，或更换文件夹。';
}

/** Backs everything up to the folder, if it is due or `isForced`, and no other window has just done so. */
export async function backUpToFolder(chosen: Folder, make: () => ReturnType<typeof makeBackup>, isForced = false) {
  const triedAt = Date.now();
  const { choice, handle } = chosen;
  const folder = await update(choice, (now) => (isForced || isDue(now) ? { triedAt } : undefined));
  if (!folder) return undefined;
  const fail = async (message: string) => {
    await update(choice, () => ({ fault: message }));
    return new ValidationError(message);
  };

  const backup = await make();
  if (backup instanceof ValidationError) return fail(backup.message);
  if (backup.revisions === 0) return undefined;
  const name = backupName('产排污核算自动备份').replace(BACKUP_EXTENSION, `_${newId().slice(0, 6)}${BACKUP_EXTENSION}`);
  try {
    await writeFile(handle, name, backup.bytes);
  } catch (error) {
    return fail(errorMessage(error));
  }
  const written = { name, size: backup.bytes.length, revisions: backup.revisions, damaged: backup.damaged };
  const surplus = findSurplus([...folder.files, written]);
  await inSequence(surplus, (file) => removeFile(handle, file).catch(() => undefined));
  await update(choice, ({ files }) => ({
    files: [...files.filter((file) => !surplus.some((each) => each.name === file.name)), written],
    took: Date.now() - triedAt,
    writtenAt: Date.now(),
    fault: undefined,
  }));
  await recordBackup(backup, name).catch(() => undefined);
  return undefined;
}
