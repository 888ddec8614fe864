import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import type { PackPdf } from '../engine/calc/inputs/pack';
import { ValidationError } from '../engine/calc/text';
import { INDUSTRY_KIND } from '../engine/reference/pack';
import { checkManual } from '../files/import/packs/manual/check-manual';
import { joinManuals, type ManualRows } from '../files/import/packs/manual/join-manuals';
import { readManual } from '../files/import/packs/manual/read-manual';
import { writePackFile } from '../files/import/packs/pack-file';
import { readIndustryPack } from '../files/import/packs/read-industry';
import type { PackRemark } from '../files/import/packs/reading';
import { type ListedPdf, listPdfs } from '../files/pdf/list-pdfs';
import { readPdf } from '../files/pdf/read-pdf';
import { readSheets } from '../files/spreadsheet/read/read-sheets';
import { SMALL_LIMITS } from '../files/spreadsheet/read/size-limit';
import { readBytes, report, UsageError } from './io';

interface ReadManual extends ManualRows {
  readonly title: string;
  readonly pdf?: PackPdf;
}

const describe = ({ place, cause, content }: PackRemark): string => `${place}：${cause}（${content}）`;

const NO_ROWS = new ValidationError('没有可用的行。请在软件的“导入系数包”页查看、更正。');
const SPREADSHEET = /\.(csv|tsv|xlsx?|et)$/i;

function reportRemarks(path: string, remarks: readonly PackRemark[]): void {
  for (const remark of remarks) if (remark.kind !== 'repeat') report(`${path}：${describe(remark)}`);
}

function readSpreadsheet(name: string, bytes: Uint8Array): ReadManual | ValidationError {
  const sheets = readSheets(bytes, SMALL_LIMITS);
  const reading = sheets instanceof ValidationError ? sheets : readIndustryPack(sheets, '');
  if (reading instanceof ValidationError) return reading;
  reportRemarks(name, reading.remarks);
  for (const column of reading.ignored) report(`${name}：无法识别，未读入：${column}。`);
  return reading.usable === 0 ? NO_ROWS : { fileName: name, rows: reading.rows, title: name.replace(SPREADSHEET, '') };
}

async function readListedPdf({ name, path, open }: ListedPdf, earlier: readonly ReadManual[]) {
  const file = await open();
  if (file instanceof ValidationError) return file;
  const bytes = new Uint8Array(await file.arrayBuffer());
  const sha256 = createHash('sha256').update(bytes).digest('hex');
  const twin = earlier.find(({ pdf }) => pdf?.sha256 === sha256);
  if (twin) return new ValidationError(`与“${twin.fileName}”是同一个文件，只读一次。`);
  const pages = await readPdf(bytes);
  const reading = pages instanceof ValidationError ? pages : readManual(pages, name);
  if (reading instanceof ValidationError) return reading;
  const { rows, remarks, usable } = checkManual(reading, new Map(), '');
  for (const { place, cause, isLoss } of reading.skipped) if (isLoss) report(`${path}：第 ${place.page} 页：${cause}`);
  reportRemarks(path, remarks);
  if (usable === 0) return NO_ROWS;
  const title = reading.title || name.replace(/\.pdf$/i, '');
  return { fileName: path, rows, title, pdf: { name, sha256, manual: reading.indexed?.number } };
}

/** Reads industry manuals into one pack file's text, and reports what it could not read. */
export async function packFiles(paths: readonly string[]): Promise<string> {
  const manuals: ReadManual[] = [];
  function add(path: string, manual: ReadManual | ValidationError): void {
    if (manual instanceof ValidationError) report(`${path}：${manual.message}`);
    else manuals.push(manual);
  }
  for (const path of paths) {
    const [name, bytes] = [basename(path), readBytes(path)];
    if (SPREADSHEET.test(name)) {
      add(name, readSpreadsheet(name, bytes));
      continue;
    }
    const { pdfs, skipped } = await listPdfs([new File([bytes], name)]);
    for (const each of skipped) report(`${each.path}：${each.cause}`);
    for (const pdf of pdfs) add(pdf.path, await readListedPdf(pdf, manuals));
  }
  const [first] = manuals;
  if (!first) throw new UsageError('未读到可用的系数，未生成系数包。');
  const { rows, conflicts } = joinManuals(manuals);
  for (const conflict of conflicts) report(describe(conflict));
  const others = manuals.length > 1 ? `等 ${manuals.length} 本手册` : '';
  return writePackFile({
    name: first.title + others,
    version: '第 1 版',
    source: `《${first.title}》${others}`,
    kind: INDUSTRY_KIND,
    pdfs: manuals.flatMap(({ pdf }) => pdf ?? []),
    rows,
  }).trimEnd();
}
