import { deviationLimitOf, listDeviations } from '../engine/aggregate/deviations';
import { withDeclaredDoubts } from '../engine/aggregate/review/declared-doubts';
import { applyExplanations, withDoubts, withReason } from '../engine/aggregate/review/explanations';
import { review } from '../engine/aggregate/review/review';
import { listedName, type Summary } from '../engine/aggregate/summary';
import { groupBy } from '../engine/calc/group-by';
import type { Progress } from '../engine/calc/progress';
import { runToEnd } from '../engine/calc/sliced';
import { ValidationError } from '../engine/calc/text';
import { METHODS } from '../engine/methods';
import type { Edition } from '../engine/methods/definition/parts';
import { hasOwnAreaName } from '../engine/records/area-subject';
import type { Assessment } from '../engine/records/assess';
import type { Project } from '../engine/records/entities';
import { hasPackValues } from '../engine/records/pack-update';
import { InputsCsv, ResultsCsv } from '../files/export/csv';
import { WorkbookBuilder } from '../files/export/workbook-builder';
import { withNameColumns, findTableForm } from '../files/spreadsheet/columns';
import { XLSX_TYPE } from '../files/spreadsheet/write/model';
import { CSV_TYPE } from '../files/spreadsheet/write/write-csv';
import { writeXlsx } from '../files/spreadsheet/write/write-xlsx';
import { inChunks } from '../storage/db/chunks';
import { database, isLive } from '../storage/db/database';
import { assessCandidates, candidateFinder } from '../storage/records/candidates';
import { loadComparison } from '../storage/records/comparison';
import { loadDeclarations } from '../storage/records/declarations';
import { installedPacks } from '../storage/records/installed-packs';
import { loadOutlines, type LoadedRecord, tryAssess, loadWithReadings } from '../storage/records/load';
import { loadExplanations } from '../storage/records/notes';
import { listRecords } from '../storage/summaries/listing';

export type ExportFormat = 'workbook' | 'results' | 'inputs';

export interface ExportRequest {
  readonly projectId: string;
  /** For `inputs`, all of one method. */
  readonly ids: readonly string[];
  readonly format: ExportFormat;
  readonly edition: Edition;
  /** As the workbook is to show it. */
  readonly time: string;
  /** The project to compare with, if the user has chosen. */
  readonly compare?: string;
}

export interface Exported {
  readonly file: Blob;
  readonly count: number;
  /** The records that are not in it: those that cannot be opened, or whose inputs are not flat. */
  readonly leftOut: readonly { readonly id: string; readonly name: string }[];
}

const CHUNK = 100;

/** By method, with linking methods last, and then by place, so that a county's villages are adjacent. */
function sortForExport(summaries: readonly Summary[]): Summary[] {
  const ranks = new Map(METHODS.map(({ id, linking }, index) => [id, index + (linking ? METHODS.length : 0)]));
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

/** Returns a function that assesses a record with the project's records that it may link to. */
function assessor(all: readonly Summary[]) {
  const candidatesOf = candidateFinder(all);
  return async (stored: LoadedRecord): Promise<Assessment | undefined> => {
    const { record, subject } = stored.context;
    const near = candidatesOf({ method: record.method, subjectId: record.subjectId, region: subject.region });
    const others = near.length > 0 ? await loadOutlines(near.map(({ id }) => id)) : [];
    const packs = others.length > 0 || hasPackValues(record) ? (await installedPacks()).packs : [];
    return tryAssess(stored, assessCandidates(others, packs), packs);
  };
}

/** Passes the records to `take` in order, a few in memory at a time. Returns those that were left out. */
async function takeEach(
  chosen: readonly Summary[],
  take: (stored: LoadedRecord) => Promise<boolean>,
  onFraction: (fraction: number) => void,
) {
  const leftOut: Summary[] = [];
  await inChunks(chosen, CHUNK, async (chunk, start) => {
    const loaded = new Map((await loadOutlines(chunk.map(({ id }) => id))).map((stored) => [stored.id, stored]));
    for (const [index, summary] of chunk.entries()) {
      if (index === 0 || loaded.get(summary.id)?.context.record.hourly) onFraction((start + index) / chosen.length);
      const stored = loaded.get(summary.id);
      // oxlint-disable-next-line no-await-in-loop -- one county's villages, or one year's readings, in memory at a time
      if (!stored || stored.isDeleted || !(await take(await loadWithReadings(stored)))) leftOut.push(summary);
    }
  });
  return leftOut;
}

/** Returns a function that gives a record the doubts and the reason that the list shows for it. */
async function reviewer(request: ExportRequest, project: Project, all: readonly Summary[], onProgress: Progress) {
  const { other } = await loadComparison(request.projectId, project, request.compare);
  const earlier = other && { year: other.body.year.trim(), records: await listRecords(other.id, { onProgress }) };
  const reasons = await loadExplanations();
  const declared = { bySubject: await loadDeclarations(request.projectId), limit: deviationLimitOf(project) };
  const found = withDeclaredDoubts(runToEnd(review(all, earlier)), runToEnd(listDeviations(all, declared)));
  const { anomalies } = applyExplanations(all, found, reasons);
  return (record: Assessment) => withDoubts(withReason(record, reasons), anomalies);
}

const GONE = new ValidationError('所选的记录已不在该项目中。请重新选择。');

export async function exportRecords(request: ExportRequest, progress: Progress): Promise<Exported | ValidationError> {
  const { projectId, ids, format, edition, time } = request;
  const project = (await database.project.get(projectId))?.body;
  const all = (await listRecords(projectId, { onProgress: () => progress(0, 100) })).filter(isLive);
  const wanted = new Set(ids);
  const chosen = sortForExport(all.filter(({ id }) => wanted.has(id)));
  if (!project || !chosen[0]) return GONE;

  const assessed = assessor(all);
  const reviewed = format === 'inputs' ? undefined : await reviewer(request, project, all, () => progress(0, 100));
  const part = (from: number, to: number) => (fraction: number) => progress(from + fraction * (to - from), 100);
  const into =
    (target: { add: (record: Assessment, createdAt?: number) => unknown }) => async (stored: LoadedRecord) => {
      const record = await assessed(stored);
      return record !== undefined && target.add(reviewed?.(record) ?? record, stored.createdAt) !== false;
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
  const withNames = new Set(chosen.filter(hasOwnAreaName).map(({ method }) => method));
  if (format === 'inputs') {
    const form = findTableForm(chosen[0].method);
    if (!form) return new ValidationError('监测数据不能排成导入用的表格。请改为导出工作簿。');
    const csv = new InputsCsv(withNames.size > 0 ? withNameColumns(form) : form);
    const take = into({ add: ({ context }) => csv.add(context) });
    return done(csv.pieces, CSV_TYPE, await takeEach(chosen, take, part(0, 100)));
  }
  const counts = new Map([...groupBy(chosen, ({ method }) => method)].map(([method, { length }]) => [method, length]));
  const book = new WorkbookBuilder({ project, time, edition, counts, withNames });
  const leftOut = await takeEach(chosen, into(book), part(0, 60));
  for (const summary of leftOut) book.addUnreadable({ ...summary, state: 'incomplete' });
  return done(await writeXlsx(book.finish(), part(60, 100)), XLSX_TYPE, leftOut);
}
