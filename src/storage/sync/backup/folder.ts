import { ValidationError } from '../../../engine/calc/text';
import { BACKUP_EXTENSION } from '../../../files/backup/header';
import { inTurn } from '../../db/chunks';
import { database, type Memo, newId, transact } from '../../db/database';
import { backupName } from './file-name';
import type { Made } from './make';
import { noteBackup } from './memos';

// Backups that go to a folder by themselves.

export const KEPT = 5;

const ACCESS = { mode: 'readwrite' } as const;

/** Chromium's handle, which says whether it may still be written to. */
export interface FolderHandle extends FileSystemDirectoryHandle {
  queryPermission(access: typeof ACCESS): Promise<PermissionState>;
  requestPermission(access: typeof ACCESS): Promise<PermissionState>;
}

declare global {
  interface Window {
    showDirectoryPicker?: (access: typeof ACCESS) => Promise<FolderHandle>;
  }
}

interface Written extends Pick<Made, 'revisions' | 'damaged'> {
  readonly name: string;
  readonly size: number;
}

export interface Folder extends Memo {
  readonly handle: FolderHandle;
  /** What this database has written there, oldest first. Nothing else is ever deleted, so a fresh one deletes nothing. */
  readonly files: readonly Written[];
  /** Tells one choice of a folder from the next. */
  readonly choice: string;
  readonly triedAt: number;
  /** How long the last one took. */
  readonly took: number;
  readonly writtenAt?: number;
  /** Why the last one failed. */
  readonly fault?: string;
}

const folders = () => database.table<Folder, string>('backups');

/** What a full disk would not take. Without it backups would follow one another without pause, and never rotate. */
let unsaved: Folder | undefined;

export async function chosenFolder(): Promise<Folder | undefined> {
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
    return new ValidationError('浏览器不让本软件使用这个文件夹。请换一个文件夹，或改用手动备份。');
  }
}

export const forgetFolder = (): Promise<void> => folders().delete('folder');

/** The browser forgets its permission when it is closed. */
export const mayWrite = async ({ handle }: Folder): Promise<boolean> =>
  (await handle.queryPermission(ACCESS).catch(() => 'denied')) === 'granted';

/** Call it from a click. */
export const askToWrite = async ({ handle }: Folder): Promise<boolean> =>
  (await handle.requestPermission(ACCESS).catch(() => 'denied')) === 'granted';

/** Changes what is remembered of a folder, unless another has been picked since. */
async function update(
  choice: string,
  change: (folder: Folder) => Partial<Folder> | undefined,
): Promise<Folder | undefined> {
  let changed: Folder | undefined;
  try {
    await transact('rw', ['backups'], async () => {
      const folder = await chosenFolder();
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

const SHORTEST_WAIT_MS = 120_000;

/** A large database waits longer, so that backups take a small share of the time. A clock set back counts as time gone. */
export const isDue = ({ triedAt, took }: Folder): boolean =>
  Math.abs(Date.now() - triedAt) >= Math.min(Math.max(SHORTEST_WAIT_MS, took * 60), SHORTEST_WAIT_MS * 15);

/** Those beyond the last few, but none that may hold what the newest lacks: after an undone merge, or after damage. */
export function surplusOf(files: readonly Written[]): Written[] {
  const newest = files[files.length - 1];
  return files
    .slice(0, -KEPT)
    .filter((file) => newest && file.revisions <= newest.revisions && file.damaged >= newest.damaged);
}

async function writeFile(handle: FolderHandle, name: string, bytes: Uint8Array<ArrayBuffer>): Promise<void> {
  const file = await handle.getFileHandle(name, { create: true });
  try {
    const stream = await file.createWritable();
    await stream.write(bytes);
    await stream.close();
    const back = new Uint8Array(await (await file.getFile()).arrayBuffer());
    if (back.length !== bytes.length || back.some((byte, at) => byte !== bytes[at])) throw new Error('Not as written');
  } catch (error) {
    // Half a file would pass for the latest backup.
    await handle.removeEntry(name).catch(() => undefined);
    throw error;
  }
}

/** One that has another size by now is no longer ours. */
async function removeFile(handle: FolderHandle, { name, size }: Written): Promise<void> {
  if ((await (await handle.getFileHandle(name)).getFile()).size === size) await handle.removeEntry(name);
}

function causeOf(error: unknown): string {
  const name = error instanceof DOMException ? error.name : '';
  if (name === 'NotFoundError') return '找不到这个文件夹。它可能已被移走，或 U 盘没有插上。';
  if (name === 'QuotaExceededError') return '文件夹所在的磁盘已满。请清理，或换一个文件夹。';
  return '写不进这个文件夹。请检查它是否只读，或换一个文件夹。';
}

/**
 * Backs everything up to the folder, if it is due or `isForced`, and no other window has just done so. Gives the cause
 * if that fails.
 */
export async function backUpToFolder(
  chosen: Folder,
  make: () => Promise<Made | ValidationError>,
  isForced = false,
): Promise<ValidationError | undefined> {
  const triedAt = Date.now();
  const { choice, handle } = chosen;
  const folder = await update(choice, (now) => (isForced || isDue(now) ? { triedAt } : undefined));
  if (!folder) return undefined;
  const fail = async (fault: string) => {
    await update(choice, () => ({ fault }));
    return new ValidationError(fault);
  };

  const made = await make();
  if (made instanceof ValidationError) return fail(made.message);
  if (made.revisions === 0) return undefined;
  const name = backupName('产排污核算自动备份').replace(BACKUP_EXTENSION, `_${newId().slice(0, 6)}${BACKUP_EXTENSION}`);
  try {
    await writeFile(handle, name, made.bytes);
  } catch (error) {
    return fail(causeOf(error));
  }
  const written = { name, size: made.bytes.length, revisions: made.revisions, damaged: made.damaged };
  const surplus = surplusOf([...folder.files, written]);
  await inTurn(surplus, (file) => removeFile(handle, file).catch(() => undefined));
  await update(choice, ({ files }) => ({
    files: [...files.filter((file) => !surplus.some((each) => each.name === file.name)), written],
    took: Date.now() - triedAt,
    writtenAt: Date.now(),
    fault: undefined,
  }));
  await noteBackup(made, name).catch(() => undefined);
  return undefined;
}
