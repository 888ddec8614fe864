import { basename } from 'node:path';
import type { CountyOutcome } from '../engine/bulk/county-totals';
import { addUpVillages } from '../engine/bulk/repeats';
import type { VillageRow } from '../engine/bulk/village-row';
import { type Finding, finding, NO_FINDINGS } from '../engine/core/finding';
import { Refusal } from '../engine/core/text';
import { tableFormOf } from '../engine/flat';
import { censusVillage } from '../engine/methods/census-rural/village';
import { decodeText } from '../files/decode-text';
import { fileKindOf } from '../files/sheets/file-kind';
import { refuseSize } from '../files/size-limit';
import { cellOf, type SheetReading, streamTable, type TableUnit } from '../files/tables';
import { sheetTitle } from '../files/workbook/entry';

export interface VillageTotals {
  readonly counties: readonly CountyOutcome[];
  /** What concerns no one county: a sheet passed over, a column lacking, a row whose county cannot be told. */
  readonly remarks: readonly string[];
}

function findingsIn({ faults, notes }: TableUnit): readonly Finding[] {
  if (faults.length === 0 && notes.length === 0) return NO_FINDINGS;
  return [
    ...faults.map(({ path, message }) => finding('invalid', message, { path: [path] })),
    ...notes.map(({ path, message }) => finding('unknown-input', message, { path: [path] })),
  ];
}

function rowOf(unit: TableUnit): VillageRow {
  const { source, subject, input } = unit;
  return {
    sheet: source.sheet,
    row: source.row,
    subject,
    input,
    findings: findingsIn(unit),
    cellOf: (path) => /^[A-Z]+\d+$/.exec(cellOf(unit, path))?.[0],
  };
}

function remarksOn({ sheet, problem, columns, missing, notes }: SheetReading): string[] {
  const where = sheet && `工作表“${sheet}”：`;
  if (problem) return [`${where}${problem}`];
  const doubtful = columns.filter(({ isDoubtful }) => isDoubtful);
  return [
    ...doubtful.map(({ letter, header, note = '' }) => `${letter} 列${header && `“${header}”`}：${note}`),
    ...(missing.length > 0 ? [`表里没有这些列：${missing.map(({ title }) => title).join('、')}。请核对表头。`] : []),
    ...notes,
  ].map((remark) => where + remark);
}

/** An exported workbook's inputs of another method, some of whose columns are also a village's. */
const isOthers = (sheet: string): boolean => sheet.startsWith('输入·') && sheet !== sheetTitle('输入', censusVillage);

async function open(bytes: Uint8Array) {
  if (fileKindOf(bytes) === 'text') return refuseSize(bytes.length) ?? decodeText(bytes);
  // The workbook readers are a third of the program, and text needs none of them.
  const { openTable } = await import('../files/read-sheets');
  return openTable(bytes);
}

/** Adds up a village table of any kind that the import reads. */
export async function calcVillages(path: string, bytes: Uint8Array): Promise<VillageTotals | Refusal> {
  const opened = await open(bytes);
  if (opened instanceof Refusal) return opened;
  const form = tableFormOf(censusVillage);
  if (!form) throw new Error('Villages have no table');
  const readings: ReturnType<typeof streamTable>[] = [];
  const totals = addUpVillages((add) => {
    readings.push(streamTable(basename(path), opened, form, (unit) => isOthers(unit.source.sheet) || add(rowOf(unit))));
  });
  const [read = []] = readings;
  if (read instanceof Refusal) return read;
  const sheets = read.filter(({ sheet }) => !isOthers(sheet));

  // The rows before the break have been added, and would pass for whole counties.
  const broken = sheets.filter(({ isCutShort }) => isCutShort);
  if (broken.length > 0) return new Refusal(broken.flatMap(remarksOn).join(''));
  if (sheets.every(({ unitCount }) => unitCount === 0))
    return new Refusal(sheets.slice(0, 3).flatMap(remarksOn).join(''));
  return {
    counties: totals.outcomes(),
    remarks: [...sheets.flatMap(remarksOn), ...totals.unplaced.map(({ message }) => message)],
  };
}
