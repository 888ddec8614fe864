import { basename } from 'node:path';
import { addUpVillages } from '../engine/aggregate/bulk/add-up-villages';
import type { CountyOutcome } from '../engine/aggregate/bulk/county-totals';
import type { UnreadFigures } from '../engine/aggregate/bulk/unread-figures';
import type { VillageRow } from '../engine/aggregate/bulk/village-row';
import { type Finding, finding, NO_FINDINGS } from '../engine/calc/finding';
import { memoize } from '../engine/calc/memoize';
import { ValidationError } from '../engine/calc/text';
import { censusVillage } from '../engine/methods';
import { sheetTitle } from '../files/export/titles';
import { findingAddress, type SheetReading, streamTable, type TableRecord } from '../files/import/tables';
import { isInputList, importableSheets } from '../files/import/tables/own-sheets';
import { findYears } from '../files/import/tables/preamble';
import { tableFormOf } from '../files/spreadsheet/columns';
import { detectFileKind } from '../files/spreadsheet/read/file-kind';
import type { Sheet } from '../files/spreadsheet/read/sheet';
import { rejectOversized } from '../files/spreadsheet/read/size-limit';

interface VillageTotals {
  readonly counties: readonly CountyOutcome[];
  /** Problems that belong to no one county: a skipped sheet, a missing column, a row whose county is unknown. */
  readonly remarks: readonly string[];
}

function listRowFindings({ cellProblems, notes }: TableRecord): readonly Finding[] {
  if (cellProblems.length === 0 && notes.length === 0) return NO_FINDINGS;
  return [
    ...cellProblems.map(({ path, message }) => finding('invalid', message, { path: [path] })),
    ...notes.map(({ path, message }) => finding('unknown-input', message, { path: [path] })),
  ];
}

const yearOfSheet = memoize((name) => findYears(name, { title: '' }) ?? '');

function toVillageRow(record: TableRecord): VillageRow {
  const { source, subject, input, doubt, year = yearOfSheet(source.sheet) } = record;
  const cellOf = (path: string) => /^[A-Z]+\d+$/.exec(findingAddress(record, path))?.[0];
  const findings = listRowFindings(record);
  return { sheet: source.sheet, row: source.row, subject, input, year, doubt, findings, cellOf };
}

const sheetLabel = (sheet: string): string => sheet && `工作表“${sheet}”：`;

function listSheetProblems({ sheet, problem, columns, missing, notes, omissions }: SheetReading): string[] {
  const where = sheetLabel(sheet);
  if (problem) return [`${where}${problem}`];
  const doubtful = columns.filter(({ isDoubtful }) => isDoubtful);
  return [
    ...doubtful.map(({ letter, header, note = '' }) => `${letter} 列${header && `“${header}”`}：${note}`),
    ...(missing.length > 0 ? [`表中没有这些列：${missing.map(({ title }) => title).join('、')}。请核对表头。`] : []),
    ...notes,
    ...omissions.map(({ message }) => message),
  ].map((remark) => where + remark);
}

/** Whether a sheet of an exported workbook holds another method's inputs, which may share columns with a village's. */
const isOtherMethodSheet = ({ name }: Sheet): boolean =>
  name.startsWith('输入·') && !name.startsWith(sheetTitle('输入', censusVillage));

/** An exported workbook has an extra sheet for records that fit no table. It does not give their regions. */
function findUnreadableVillages(sheets: readonly Sheet[]): UnreadFigures[] {
  // The villages listed inside a county's record have `within` set, and are not meant here.
  const hasVillage = ({ rows }: Sheet) => rows.some(([, , within, item]) => within === '' && item === '01 常住户数');
  const message = '工作表“输入明细”中有行政村的数据，该表不能读入。请在软件中查看汇总。';
  return sheets.filter(isInputList).some(hasVillage) ? [{ message }] : [];
}

async function readTable(bytes: Uint8Array) {
  const file = rejectOversized(bytes.length) ?? detectFileKind(bytes);
  if (file instanceof ValidationError) return file;
  if (file.kind === 'text') return file.text;
  // The workbook readers are a third of the program, and text needs none of them.
  const { openTable } = await import('../files/spreadsheet/read/read-sheets');
  return openTable(bytes);
}

/** Adds up a village table in any format that the import reads. */
export async function calcVillages(path: string, bytes: Uint8Array): Promise<VillageTotals | ValidationError> {
  const content = await readTable(bytes);
  if (content instanceof ValidationError) return content;
  const form = tableFormOf(censusVillage);
  if (!form) throw new Error('Villages have no table');
  const all = typeof content === 'string' ? [] : importableSheets(content);
  const table =
    typeof content === 'string' ? content : all.filter((sheet) => !isOtherMethodSheet(sheet) && !isInputList(sheet));
  const readings: ReturnType<typeof streamTable>[] = [];
  const totals = addUpVillages((add) => {
    readings.push(streamTable(basename(path), table, form, (record) => add(toVillageRow(record))));
  });
  const [sheets = []] = readings;
  if (sheets instanceof ValidationError) return sheets;

  // The rows before the break have been added, and their sums would look like complete county totals.
  const broken = sheets.filter(({ isCutShort }) => isCutShort);
  if (broken.length > 0) return new ValidationError(broken.flatMap(listSheetProblems).join(''));
  if (sheets.every(({ recordCount }) => recordCount === 0))
    return new ValidationError(
      sheets.slice(0, 3).flatMap(listSheetProblems).join('') || '其中没有行政村的表。请核对文件是否选错。',
    );
  for (const { sheet, omissions } of sheets)
    for (const each of omissions) totals.omit({ ...each, message: sheetLabel(sheet) + each.message });
  for (const each of findUnreadableVillages(all)) totals.omit(each);
  const counties = totals.outcomes();
  const unplaced = totals.unplaced.map(({ message }) => message);
  // There is no total to mark as partial, and an empty list would look like a valid result.
  if (counties.length === 0) return new ValidationError(unplaced.slice(0, 3).join(''));
  return { counties, remarks: [...sheets.flatMap(listSheetProblems), ...unplaced] };
}
