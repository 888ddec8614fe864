import type { Progress } from '../engine/calc/progress';
import { ValidationError } from '../engine/calc/text';
import type { BackupContents } from '../files/backup/contents';
import { MAX_BACKUP_BYTES, rejectNonBackup, START_BYTES, BACKUP_TOO_LARGE } from '../files/backup/header';
import { readBackup } from '../files/backup/read';
import { exportRawDatabase, makeBackup } from '../storage/sync/backup/make';
import { merge, previewMerge } from '../storage/sync/backup/merge';
import type { MergeChoices } from '../storage/sync/backup/plan';
import { makeHandoutData } from '../storage/sync/handout/make';
import { foldProjects } from '../storage/sync/twin-projects';
import { serializeResult } from './task-result';
import { withDatabase } from './with-database';

/** The file that this worker has read, from its preview to its merge. */
let opened: { readonly contents: BackupContents; readonly name: string } | undefined;

const NOT_OPEN = new ValidationError('请重新选择文件。');

async function readFile(file: File, onProgress: Progress): Promise<BackupContents | ValidationError> {
  try {
    const start = new Uint8Array(await file.slice(0, START_BYTES).arrayBuffer());
    const error = rejectNonBackup(start, file.name) ?? (file.size > MAX_BACKUP_BYTES ? BACKUP_TOO_LARGE : undefined);
    return error ?? readBackup(new Uint8Array(await file.arrayBuffer()), file.name, onProgress);
  } catch {
    return new ValidationError('无法访问该文件：它可能已被移走，或 U 盘已拔出。请重新选择。');
  }
}

export const backupTasks = {
  makeBackup: withDatabase(makeBackup),
  exportAsFound: async (onProgress: Progress) => serializeResult(await exportRawDatabase(onProgress)),
  openBackup: withDatabase(async (file: File, onProgress: Progress) => {
    const contents = await readFile(file, onProgress);
    if (contents instanceof ValidationError) return contents;
    opened = { contents, name: file.name };
    return previewMerge(contents);
  }),
  previewMerge: withDatabase(async (choices: MergeChoices) =>
    opened ? previewMerge(opened.contents, choices) : NOT_OPEN,
  ),
  makeHandoutData: withDatabase(makeHandoutData),
  foldProjects: withDatabase(foldProjects),
  merge: withDatabase(async (choices: MergeChoices, takesAuthor: boolean, onProgress: Progress) =>
    opened ? merge(opened.contents, choices, opened.name, onProgress, takesAuthor) : NOT_OPEN,
  ),
};
