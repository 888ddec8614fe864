import type { Progress } from '../../engine/core/progress';
import { Refusal } from '../../engine/core/text';
import { type Planned, planImport } from '../../engine/imports/plan';
import { readIndustryPack } from '../../engine/packs/read-industry';
import { looksLikeBackup } from '../../files/backup/header';
import { readSheets } from '../../files/read-sheets';
import { bytesOf, SMALL_LIMITS } from '../../files/size-limit';
import { type Choices, type DroppedFile, readDropped, type RowRead, type SheetRead } from '../../files/imports/dropped';
import { MOST_LISTED, type Outlook, outlookOf } from '../../files/imports/preview';
import { countShared, type Ground, groundOf, storeImport } from '../import';
import { livePacks } from '../packs';
import { undoBatch } from '../undo-batch';
import { crossing, withDatabase } from './crossing';

export interface Preview extends Outlook {
  /** How many of the units that it changes are another project's too. */
  readonly shared: number;
  readonly refused: readonly { readonly file: string; readonly cause: string }[];
  readonly sheets: readonly SheetRead[];
}

/** The tables stay here between the preview and the import: the page could not take them without freezing. */
const opened = new Map<string, DroppedFile>();
let previewed: { ground: Ground; plan: readonly Planned<RowRead>[] } | undefined;

const sheetsOf = (bytes: Uint8Array) =>
  looksLikeBackup(bytes) ? new Refusal('这是本软件的备份文件，不是表格。请到“备份”页打开它。') : readSheets(bytes);

async function openFile(name: string, file: Blob): Promise<DroppedFile> {
  const content = await bytesOf(file);
  const dropped = { name, sheets: content instanceof Refusal ? content : sheetsOf(content) };
  opened.set(name, dropped);
  return dropped;
}

/** A name stands for the same file at every call. */
async function previewImport(
  files: readonly { readonly name: string; readonly file: Blob }[],
  choices: Choices,
  projectId: string | undefined,
  onProgress: Progress,
): Promise<Preview> {
  previewed = undefined;
  const dropped = await Promise.all(files.map(async ({ name, file }) => opened.get(name) ?? openFile(name, file)));
  const { sheets, rows } = readDropped(dropped, choices, await livePacks());
  const ground = await groundOf(projectId);
  const plan = planImport(rows, ground);
  previewed = { ground, plan };
  return {
    ...outlookOf(plan, onProgress),
    shared: await countShared(ground, plan),
    refused: dropped.flatMap(({ name, sheets: read }) =>
      read instanceof Refusal ? { file: name, cause: read.message } : [],
    ),
    sheets: sheets.map(({ reading, ...sheet }) => ({
      ...sheet,
      reading: reading && { ...reading, skipped: reading.skipped.slice(0, MOST_LISTED) },
    })),
  };
}

/** Stores what was last previewed, and gives how many records that was. `declined` are the updates not to make. */
async function commitImport(declined: readonly string[] | 'all', onProgress: Progress): Promise<number | Refusal> {
  if (!previewed) return new Refusal('预览已失效，没有导入。请重新选择文件。');
  const isWanted = ({ id, fate }: Planned<RowRead>) =>
    fate === 'new' || (fate === 'changed' && declined !== 'all' && !declined.includes(id));
  const plan = previewed.plan.filter(isWanted);
  const title = [...new Set(plan.map(({ row }) => row.source.file))].join('、');
  const unchanged = previewed.plan.filter(({ fate }) => fate === 'same');
  const batch = await storeImport(previewed.ground, [...plan, ...unchanged], title, onProgress);
  return batch instanceof Refusal ? batch : plan.length;
}

export const importTasks = {
  readIndustryPack(content: Uint8Array | string, codes: string) {
    const sheets = readSheets(content, SMALL_LIMITS);
    return crossing(sheets instanceof Refusal ? sheets : readIndustryPack(sheets, codes));
  },
  readSheets: (content: Uint8Array | string) => crossing(readSheets(content, SMALL_LIMITS)),
  previewImport: withDatabase(previewImport),
  commitImport: withDatabase(commitImport),
  undoBatch: withDatabase(undoBatch),
};
