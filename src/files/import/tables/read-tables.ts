import { groupBy } from '../../../engine/calc/group-by';
import { Refusal } from '../../../engine/calc/text';
import { type TableForm, tableForms } from '../../spreadsheet/columns';
import { addressOf } from '../../spreadsheet/columns/unit-read';
import { readDelimitedRows } from '../../spreadsheet/read/delimited';
import { EMPTY, type Merge, type Sheet } from '../../spreadsheet/read/sheet';
import { TABLE_LIMITS } from '../../spreadsheet/read/size-limit';
import { PassedRows } from './passed-rows';
import type { ReadOptions, SheetReading, TablesReading, TableUnit } from './reading';
import { withoutPlaceCodes } from './roster-codes';
import { SheetReader } from './sheet-reader';

export interface TableFile {
  readonly name: string;
  readonly sheets: readonly Sheet[];
}

type OnUnit = (unit: TableUnit) => void;

/** Gives each row's cells that only repeat a merged figure, for rows asked in order. A range may have a million. */
function mergeDoubts({ mergedFigures = [] }: Sheet): (at: number) => Map<number, string> | undefined {
  const starting = groupBy(mergedFigures, ({ top }) => top);
  let open: readonly Merge[] = [];
  return (at) => {
    if (open.length === 0 && !starting.has(at)) return undefined;
    open = [...open.filter(({ bottom }) => bottom >= at), ...(starting.get(at) ?? [])];
    const doubts = new Map<number, string>();
    for (const { top, left, right } of open) {
      const message = `这一格与 ${addressOf(left, top + 1)} 合并在一起，一个数不能算两次。请分开填写。`;
      for (let index = at === top ? left + 1 : left; index <= right; index += 1) doubts.set(index, message);
    }
    return open.length > 0 ? doubts : undefined;
  };
}

function hiddenNote({ hiddenRows = [] }: Sheet): string[] {
  const listed = `第 ${hiddenRows.slice(0, 5).join('、')} 行${hiddenRows.length > 5 ? `等 ${hiddenRows.length} 行` : ''}`;
  return hiddenRows.length > 0 ? [`${listed}在原表里是隐藏或被筛选掉的，已一并读入。不该导入的，请从原表删去。`] : [];
}

function readSheet(file: string, sheet: Sheet, form: TableForm, onUnit: OnUnit, options?: ReadOptions): SheetReading {
  const reader = new SheetReader(form, { file, sheet: sheet.name }, onUnit, options);
  // Offices hide last year's sheet rather than delete it.
  if (sheet.isHidden) {
    const passed = new PassedRows(form, '这张工作表是隐藏的。要计入的，请取消隐藏；不要的，请删去它。');
    sheet.rows.forEach((cells, at) => passed.add({ number: at + 1, cells }));
    const problem = '这张工作表是隐藏的，没有读取。要导入的，请先在原表里取消隐藏。';
    return { ...reader.finish(), problem, omissions: passed.omissions };
  }
  const doubts = mergeDoubts(sheet);
  sheet.rows.forEach((cells, at) => reader.push({ number: at + 1, cells, doubts: doubts(at) }));
  return reader.finish(sheet.isOpenEnded, hiddenNote(sheet));
}

/** Reads every sheet of every file as the form's table. The units come in the order of their rows. */
export function readTables(files: readonly TableFile[], form: TableForm, options?: ReadOptions): TablesReading {
  const read = files.flatMap(({ name, sheets }) =>
    sheets.map((sheet) => {
      const readWith = (given?: ReadOptions) => {
        const found: TableUnit[] = [];
        return { reading: readSheet(name, sheet, form, (unit) => found.push(unit), given), units: found };
      };
      const first = readWith(options);
      const { reading, units } = first.reading.hasFilledWrongly ? readWith({ ...options, fillsDown: false }) : first;
      const whole = reading.isCutShort ? [] : units.sort((a, b) => a.source.row - b.source.row);
      return { reading, units: form.subject === 'any' ? withoutPlaceCodes(whole, reading) : whole };
    }),
  );
  return { sheets: read.map(({ reading }) => reading), units: read.flatMap(({ units }) => units) };
}

/**
 * Reads what `openTable` gave, and hands over its units one by one, keeping none. If it ends in a refusal, the units that were handed
 * over must be discarded.
 */
export function streamTable(
  file: string,
  opened: readonly Sheet[] | string,
  form: TableForm,
  onUnit: OnUnit,
  options?: ReadOptions,
): SheetReading[] | Refusal {
  if (typeof opened !== 'string') return opened.map((sheet) => readSheet(file, sheet, form, onUnit, options));
  if (!/\S/.test(opened)) return EMPTY;
  const reader = new SheetReader(form, { file, sheet: '' }, onUnit, options);
  const read = readDelimitedRows(opened, TABLE_LIMITS, (cells, number) => reader.push({ number, cells }));
  if (read instanceof Refusal) return read;
  const reading = reader.finish(read.isOpenEnded);
  return reading.isCutShort ? new Refusal(reading.problem ?? '') : [reading];
}

/** The form whose table the sheets are. Undefined if none fits, or if two fit alike. */
export function detectForm(sheets: readonly Sheet[]): TableForm | undefined {
  const tops = sheets
    .flatMap(({ name, rows, isHidden }) => (isHidden ? [] : { name, rows: rows.slice(0, 60) }))
    .slice(0, 10);
  const scored = tableForms().map((form) => {
    const scores = tops.map((sheet) => {
      const { columns, missing } = readSheet('', sheet, form, () => {});
      const own = columns.filter(({ key }) => key && !key.startsWith('@')).length;
      const all = columns.filter(({ key }) => key).length;
      // Of forms that know the same columns, the one that lacks the fewest.
      return own === 0 || all < 3 ? 0 : own + all - missing.length / 10 - form.columns.length / 1000;
    });
    return { form, score: Math.max(0, ...scores) };
  });
  const [best, second] = scored.sort((a, b) => b.score - a.score);
  return best && best.score > (second?.score ?? 0) ? best.form : undefined;
}
