import { groupBy } from '../../../engine/calc/group-by';
import { ValidationError } from '../../../engine/calc/text';
import { type TableForm, tableForms } from '../../spreadsheet/columns';
import { CREDIT_CODE, TOWNSHIP } from '../../spreadsheet/columns/heading-columns';
import { formatAddress, type TableRow } from '../../spreadsheet/columns/parsed-subject';
import { readDelimitedRows } from '../../spreadsheet/read/delimited';
import { createSeparatorCheck } from '../../spreadsheet/read/separators';
import { EMPTY, type Merge, type Sheet } from '../../spreadsheet/read/sheet';
import { TABLE_LIMITS } from '../../spreadsheet/read/size-limit';
import { IgnoredRows } from './ignored-rows';
import type { ReadOptions, SheetReading, TablesReading, TableRecord } from './reading';
import { clearLocationCodes } from './roster-codes';
import { SheetReader } from './sheet-reader';

export interface ImportedFile {
  readonly name: string;
  readonly sheets: readonly Sheet[];
}

type OnRecord = (record: TableRecord) => void;

/** Finds the cells that only repeat a merged figure. Rows must be asked for in order: a merge may span a million. */
function mergedCells({ mergedFigures = [] }: Sheet): (at: number) => Partial<TableRow> | undefined {
  const starting = groupBy(mergedFigures, ({ top }) => top);
  let open: readonly Merge[] = [];
  return (at) => {
    if (open.length === 0 && !starting.has(at)) return undefined;
    open = [...open.filter(({ bottom }) => bottom >= at), ...(starting.get(at) ?? [])];
    const cellQuestions = new Map<number, string>();
    for (const { top, left, right } of open) {
      const message = `该单元格与 ${formatAddress(left, top + 1)} 合并在一起，一个数不能重复计算。请分开填写。`;
      for (let index = at === top ? left + 1 : left; index <= right; index += 1) cellQuestions.set(index, message);
    }
    const repeats = open.flatMap(({ top, left, right }) => (top < at && left === right ? left : []));
    return open.length > 0 ? { cellQuestions, repeats } : undefined;
  };
}

/** Returns a function that adds a question to each figure that the sheet's decimal commas make ambiguous. */
function separatorQuestions({ rows }: Sheet): (row: TableRow) => TableRow {
  if (!rows.some((cells) => cells.some((text) => text.includes(',')))) return (row) => row;
  const check = createSeparatorCheck(rows.flatMap((cells) => cells.filter((text) => /[.,]/.test(text))));
  return (row) => {
    const asked = row.cells.flatMap((text, index) => {
      const error = check(text);
      return error ? [[index, error.message] as const] : [];
    });
    return asked.length > 0 ? { ...row, cellQuestions: new Map([...asked, ...(row.cellQuestions ?? [])]) } : row;
  };
}

function hiddenNote({ hiddenRows = [] }: Sheet): string[] {
  const listed = `第 ${hiddenRows.slice(0, 5).join('、')} 行${hiddenRows.length > 5 ? `等 ${hiddenRows.length} 行` : ''}`;
  return hiddenRows.length > 0 ? [`${listed}在原表中是隐藏或被筛选掉的，已一并读入。不应导入的，请从原表删除。`] : [];
}

function readSheet(file: string, sheet: Sheet, form: TableForm, onRecord: OnRecord, options?: ReadOptions) {
  const reader = new SheetReader(form, { file, sheet: sheet.name }, onRecord, options);
  // Offices hide last year's sheet rather than delete it.
  if (sheet.isHidden) {
    const ignored = new IgnoredRows(form, '该工作表是隐藏的。要计入的，请取消隐藏；不需要的，请将其删除。');
    sheet.rows.forEach((cells, at) => ignored.add({ number: at + 1, cells }));
    const problem = '该工作表是隐藏的，未读取。要导入的，请先在原表中取消隐藏。';
    return { ...reader.finish(), problem, omissions: ignored.omissions };
  }
  const [merged, checked] = [mergedCells(sheet), separatorQuestions(sheet)];
  sheet.rows.forEach((cells, at) => reader.push(checked({ number: at + 1, cells, ...merged(at) })));
  return reader.finish(sheet.isOpenEnded, hiddenNote(sheet));
}

/** Reads every sheet of every file as the form's table. The records come in the order of their rows. */
export function readTables(files: readonly ImportedFile[], form: TableForm, options?: ReadOptions): TablesReading {
  const read = files.flatMap(({ name, sheets }) =>
    sheets.map((sheet) => {
      const readWith = (given?: ReadOptions) => {
        const found: TableRecord[] = [];
        return { reading: readSheet(name, sheet, form, (record) => found.push(record), given), records: found };
      };
      const first = readWith(options);
      const { reading, records } = first.reading.hasFilledWrongly ? readWith({ ...options, fillsDown: false }) : first;
      const whole = reading.isCutShort ? [] : records.sort((a, b) => a.source.row - b.source.row);
      return { reading, records: form.subject === 'any' ? clearLocationCodes(whole, reading) : whole };
    }),
  );
  return { sheets: read.map(({ reading }) => reading), records: read.flatMap(({ records }) => records) };
}

/**
 * Reads the result of `openTable` and passes on the records one by one, without storing them. If it returns an error,
 * the caller must discard the records that it has received.
 */
export function streamTable(
  file: string,
  opened: readonly Sheet[] | string,
  form: TableForm,
  onRecord: OnRecord,
  options?: ReadOptions,
): SheetReading[] | ValidationError {
  if (typeof opened !== 'string') return opened.map((sheet) => readSheet(file, sheet, form, onRecord, options));
  if (!/\S/.test(opened)) return EMPTY;
  const reader = new SheetReader(form, { file, sheet: '' }, onRecord, options);
  const read = readDelimitedRows(opened, TABLE_LIMITS, (cells, number) => reader.push({ number, cells }));
  if (read instanceof ValidationError) return read;
  const reading = reader.finish(read.isOpenEnded);
  return reading.isCutShort ? new ValidationError(reading.problem ?? '') : [reading];
}

/** Detects which form the sheets are a table of. Undefined if none fits, or if two fit equally well. */
export function detectForm(sheets: readonly Sheet[]): TableForm | undefined {
  const tops = sheets
    .flatMap(({ name, rows, isHidden }) => (isHidden ? [] : { name, rows: rows.slice(0, 60) }))
    .slice(0, 10);
  const scored = tableForms().map((form) => {
    const scores = tops.map((sheet) => {
      const { columns, missing } = readSheet('', sheet, form, () => {});
      const own = columns.filter(({ key }) => key && !key.startsWith('@')).length;
      const all = columns.filter(({ key }) => key).length;
      // A township or a credit code tells a list of farms from an area's livestock, whose other columns are the same.
      const isOfUnits = form.subject === 'area' && columns.some(({ key }) => key === TOWNSHIP || key === CREDIT_CODE);
      // Among forms that match the same columns, prefer the one with the fewest missing.
      return own === 0 || all < 3
        ? 0
        : own + all - Number(isOfUnits) / 2 - missing.length / 10 - form.columns.length / 1000;
    });
    return { form, score: Math.max(0, ...scores) };
  });
  const [best, second] = scored.sort((a, b) => b.score - a.score);
  return best && best.score > (second?.score ?? 0) ? best.form : undefined;
}
