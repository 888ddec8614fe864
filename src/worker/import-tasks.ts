import type { Progress } from '../engine/calc/progress';
import { ValidationError } from '../engine/calc/text';
import { looksLikeBackup } from '../files/backup/header';
import type { ImportChoices, DroppedFile } from '../files/import/dropped';
import { readIndustryPack } from '../files/import/packs/read-industry';
import { MAX_LINES, previewPlan } from '../files/import/preview';
import { readSheets } from '../files/spreadsheet/read/read-sheets';
import { readFileBytes, SMALL_LIMITS } from '../files/spreadsheet/read/size-limit';
import type { KeyedSummary } from '../storage/db/database';
import { undoBatch } from '../storage/log/undo-batch';
import { addSummaries } from '../storage/summaries/blocks';
import { summariseUnstored } from '../storage/summaries/summaries';
import { importDeclared } from '../storage/sync/import/import-declared';
import { planFiles, type PlannedImport, storePlanned } from '../storage/sync/import/import-files';
import { settleWaitingRows } from '../storage/sync/import/waiting-rows';
import { serializeResult } from './task-result';
import { withDatabase } from './with-database';

export type ImportPreviewData = Awaited<ReturnType<typeof previewImport>>;

/** The tables stay here between the preview and the import: the page could not take them without freezing. */
const opened = new Map<string, DroppedFile>();
let previewed: (PlannedImport & { readonly summaries: KeyedSummary[] }) | undefined;

const parseSheets = (bytes: Uint8Array) =>
  looksLikeBackup(bytes)
    ? new ValidationError('这是本软件的备份文件，不是表格。请到“备份”页打开它。')
    : readSheets(bytes);

async function openFile(name: string, file: Blob): Promise<DroppedFile> {
  const content = await readFileBytes(file);
  const dropped = { name, sheets: content instanceof ValidationError ? content : parseSheets(content) };
  opened.set(name, dropped);
  return dropped;
}

/** A name stands for the same file at every call. */
async function previewImport(
  files: readonly { readonly name: string; readonly file: Blob }[],
  choices: ImportChoices,
  projectId: string | undefined,
  onProgress: Progress,
) {
  previewed = undefined;
  const dropped = await Promise.all(files.map(async ({ name, file }) => opened.get(name) ?? openFile(name, file)));
  previewed = { ...(await planFiles(dropped, projectId, choices)), summaries: [] };
  const { target, plan, sheets, summaries } = previewed;
  return {
    ...previewPlan(plan, target.existing, { onProgress, onNew: (each) => summaries.push(summariseUnstored(each)) }),
    project: target.project,
    rejected: [
      ...dropped.flatMap(({ name, sheets: read }) =>
        read instanceof ValidationError ? { file: name, cause: read.message } : [],
      ),
      ...sheets.flatMap(({ file, rejection }) => (rejection ? { file, cause: rejection } : [])),
    ],
    sheets: sheets
      .filter(({ rejection }) => !rejection)
      .map(({ reading, ...sheet }) => ({
        ...sheet,
        reading: reading && { ...reading, skipped: reading.skipped.slice(0, MAX_LINES) },
      })),
  };
}

/** Stores what was last previewed. `declined` are the updates not to make. */
async function commitImport(declined: readonly string[] | 'all', onProgress: Progress) {
  if (!previewed) return new ValidationError('预览已失效，未导入。请重新选择文件。');
  // First, so that the page hears of the import as soon as it has committed. If it fails, nothing matches their keys.
  await addSummaries(previewed.target.projectId, previewed.summaries);
  return storePlanned(previewed, declined, onProgress);
}

export const importTasks = {
  readIndustryPack(content: Uint8Array | string, codes: string) {
    const sheets = readSheets(content, SMALL_LIMITS);
    return serializeResult(sheets instanceof ValidationError ? sheets : readIndustryPack(sheets, codes));
  },
  readSheets: (content: Uint8Array | string) => serializeResult(readSheets(content, SMALL_LIMITS)),
  previewImport: withDatabase(previewImport),
  commitImport: withDatabase(commitImport),
  importDeclared: withDatabase(importDeclared),
  settleWaitingRows: withDatabase(settleWaitingRows),
  undoBatch: withDatabase(undoBatch),
};
