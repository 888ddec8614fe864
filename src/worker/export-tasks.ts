import { listedName, type Summary } from '../engine/aggregate/summary';
import { groupBy } from '../engine/calc/group-by';
import type { Progress } from '../engine/calc/progress';
import { ValidationError } from '../engine/calc/text';
import { findMethod, METHODS } from '../engine/methods';
import type { Edition } from '../engine/methods/definition/parts';
import type { Assessment } from '../engine/records/assess';
import { mayLieIn } from '../engine/records/links';
import { takesFromPacks } from '../engine/records/pack-update';
import { InputsCsv, ResultsCsv } from '../files/export/csv';
import { WorkbookBuilder } from '../files/export/workbook-builder';
import { findTableForm } from '../files/spreadsheet/columns';
import { XLSX_TYPE } from '../files/spreadsheet/write/model';
import { CSV_TYPE } from '../files/spreadsheet/write/write-csv';
import { writeXlsx } from '../files/spreadsheet/write/write-xlsx';
import { inChunks } from '../storage/db/chunks';
import { database } from '../storage/db/database';
import { loadDossiers, loadOutlines, type Stored, tryAssess, withReadings } from '../storage/records/dossiers';
import { installedPacks } from '../storage/records/installed-packs';
import { listRecords } from '../storage/summaries/listing';
import { withDatabase } from './task-result';

export type ExportFormat = 'workbook' | 'results' | 'inputs';

export interface ExportOrder {
  readonly projectId: string;
  /** For `inputs`, all of one method. */
  readonly ids: readonly string[];
  readonly format: ExportFormat;
  readonly edition: Edition;
  /** As the workbook is to show it. */
  readonly time: string;
}

export interface Exported {
  readonly file: Blob;
  readonly count: number;
  /** The records that are not in it: those that cannot be opened, or whose inputs are not flat. */
  readonly leftOut: readonly { readonly id: string; readonly name: string }[];
}

const CHUNK = 100;

/** By method, with those that draw on others last, and then by place, so that a county's villages stand together. */
function inOrder(summaries: readonly Summary[]): Summary[] {
  const ranks = new Map(METHODS.map(({ id, linking }, at) => [id, at + (linking ? METHODS.length : 0)]));
  const rankOf = ({ method }: Summary) => ranks.get(method) ?? -1;
  const { compare } = new Intl.Collator('zh-CN');
  const byCode = (a: string, b: string) => Number(a > b) - Number(a < b);
  return [...summaries].sort(
    (a, b) =>
      rankOf(a) - rankOf(b) ||
      byCode(a.region, b.region) ||
      byCode(a.censusCode, b.censusCode) ||
      compare(a.township, b.township) ||
      compare(a.name, b.name) ||
      a.createdAt - b.createdAt,
  );
}

/** Works a record out, with those of the project that it may draw on. */
function assessor(all: readonly Summary[]) {
  const byMethod = groupBy(all, ({ method }) => method);
  return async (stored: Stored): Promise<Assessment | undefined> => {
    const { record, subject } = stored.dossier;
    const drawsOn = findMethod(record.method)?.linking?.method;
    const near = (byMethod.get(drawsOn ?? '') ?? []).filter(({ region }) => mayLieIn(region, subject.region));
    const others = near.length > 0 ? await loadDossiers(near.map(({ id }) => id)) : [];
    return tryAssess(
      stored,
      others.flatMap((each) => tryAssess(each) ?? []),
      takesFromPacks(record) ? (await installedPacks()).packs : [],
    );
  };
}

/** Hands over the records in order, a few in memory at a time. Returns those that `take` did not take. */
async function takeEach(
  chosen: readonly Summary[],
  take: (stored: Stored) => Promise<boolean>,
  onShare: (share: number) => void,
) {
  const leftOut: Summary[] = [];
  await inChunks(chosen, CHUNK, async (chunk, start) => {
    const loaded = new Map((await loadOutlines(chunk.map(({ id }) => id))).map((stored) => [stored.id, stored]));
    for (const [at, summary] of chunk.entries()) {
      if (at === 0 || loaded.get(summary.id)?.dossier.record.hourly) onShare((start + at) / chosen.length);
      const stored = loaded.get(summary.id);
      // oxlint-disable-next-line no-await-in-loop -- one county's villages, or one year's readings, in memory at a time
      if (!stored || stored.isDeleted || !(await take(await withReadings(stored)))) leftOut.push(summary);
    }
  });
  return leftOut;
}

const GONE = new ValidationError('所选的记录已不在这个项目里。请重新选择。');

async function exportRecords(
  { projectId, ids, format, edition, time }: ExportOrder,
  progress: Progress,
): Promise<Exported | ValidationError> {
  const project = (await database.project.get(projectId))?.body;
  const all = (await listRecords(projectId, { onProgress: () => progress(0, 100) })).filter(
    ({ isDeleted }) => !isDeleted,
  );
  const wanted = new Set(ids);
  const chosen = inOrder(all.filter(({ id }) => wanted.has(id)));
  if (!project || !chosen[0]) return GONE;

  const assessed = assessor(all);
  const part = (from: number, to: number) => (share: number) => progress(from + share * (to - from), 100);
  const into = (target: { add: (record: Assessment, createdAt?: number) => unknown }) => async (stored: Stored) => {
    const record = await assessed(stored);
    return record !== undefined && target.add(record, stored.createdAt) !== false;
  };
  const done = (pieces: BlobPart[], type: string, leftOut: readonly Summary[]): Exported => ({
    file: new Blob(pieces, { type }),
    count: chosen.length - leftOut.length,
    leftOut: leftOut.map((each) => ({ id: each.id, name: listedName(each) })),
  });

  if (format === 'results') {
    const csv = new ResultsCsv();
    const leftOut = await takeEach(chosen, into(csv), part(0, 100));
    return done(csv.pieces, CSV_TYPE, leftOut);
  }
  if (format === 'inputs') {
    const form = findTableForm(chosen[0].method);
    if (!form) return new ValidationError('监测数据不能排成导入用的表格。请改为导出工作簿。');
    const csv = new InputsCsv(form);
    const take = into({ add: ({ dossier }) => csv.add(dossier) });
    return done(csv.pieces, CSV_TYPE, await takeEach(chosen, take, part(0, 100)));
  }
  const counts = new Map([...groupBy(chosen, ({ method }) => method)].map(([method, { length }]) => [method, length]));
  const book = new WorkbookBuilder({ project, time, edition, counts });
  const leftOut = await takeEach(chosen, into(book), part(0, 60));
  for (const summary of leftOut) book.addUnreadable({ ...summary, state: 'incomplete' });
  return done(await writeXlsx(book.finish(), part(60, 100)), XLSX_TYPE, leftOut);
}

export const exportTasks = { exportRecords: withDatabase(exportRecords) };
