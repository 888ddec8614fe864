import { splitDate } from '../../engine/core/calendar';
import { fold, Refusal } from '../../engine/core/text';
import type { Sheet } from '../read-sheets';
import { isTelling, TIME_HEADING } from './headings';
import { opensWithDate } from './times';

/** A sheet of a file. Its name is as messages give it. */
export interface Table extends Sheet {
  readonly file: string;
}

export interface Line {
  /** Its row number in the sheet. */
  readonly number: number;
  readonly cells: readonly string[];
}

/** Rows under one header. */
export interface Block {
  readonly table: Table;
  /** For each column, its headings from the top down. */
  readonly headings: readonly (readonly string[])[];
  /** The day that the titles give, as those of a daily report do. */
  readonly day?: number;
  readonly lines: Line[];
}

const MOST_HEADER_ROWS = 4;
const SUMMARY =
  /^(全?[年月日季]度?|小时)?(平均|均值|最大|最小|最高|最低|合计|总计|小计|累计|总量|排放总量|总排放|排放量|样本数|样本量|total|sum|average|avg|mean|max|min)/;

const isFigure = (cell: string): boolean => /^[-+<]?[\d,]*\.?\d+(e[-+]?\d+)?l?$/.test(fold(cell));
const isText = (cells: readonly string[]): boolean => !cells.some((cell) => isFigure(cell) || opensWithDate(cell));
const distinct = (cells: readonly string[]): number => new Set(cells.filter(Boolean)).size;
const isLabelled = (cell: string): boolean => /:/.test(fold(cell).replace(/\(.*\)/, ''));

/** Whether a row is of means, extremes or totals. */
export const isSummary = (cells: readonly string[]): boolean =>
  cells.slice(0, 4).some((cell) => SUMMARY.test(fold(cell)));

/** Whether a row holds no reading at all, as a title or a signature does not. */
export const isWording = (cells: readonly string[]): boolean =>
  isText(cells) && !cells.some((cell) => /^\d/.test(fold(cell)) && !/年/.test(cell));

const isHeader = (cells: readonly string[]): boolean =>
  cells.some((cell) => TIME_HEADING.test(fold(cell)) && !isLabelled(cell)) && distinct(cells) > 1 && isText(cells);

const isData = (cells: readonly string[]): boolean =>
  cells.some(opensWithDate) && cells.filter((cell) => isFigure(cell) && !opensWithDate(cell)).length > 1;

/** Whether the row above a header's time column is its upper row, and no title. */
const isUpper = (cells: readonly string[]): boolean =>
  isText(cells) && !cells.some(isLabelled) && (distinct(cells) > 1 || !cells[0]) && cells.some(isTelling);

const isLower = (cells: readonly string[]): boolean =>
  cells.some(Boolean) && isWording(cells) && !isSummary(cells.slice(0, 1)) && !cells.some(isLabelled);

function lowerRows(following: readonly Line[]): (readonly string[])[] {
  const end = following.findIndex(({ cells }) => !isLower(cells));
  return following.slice(0, end < 0 ? undefined : end).map(({ cells }) => cells);
}

/** A CSV keeps a merged heading in its first column only, so a blank above a heading takes the one to its left. */
function headingsOf(rows: readonly (readonly string[])[]): string[][] {
  const width = Math.max(0, ...rows.map((row) => row.length));
  const columns: string[][] = [];
  for (let at = 0; at < width; at++) {
    const own = rows.map((row) => row[at] ?? '');
    const left = columns[at - 1] ?? [];
    const top = own.findIndex(Boolean);
    const isUnder = top > 0 && left.slice(top).some(Boolean);
    columns.push(own.map((text, level) => (isUnder && level < top ? (left[level] ?? '') : text)));
  }
  return columns.map((column) => [...new Set(column.map((text) => text.replace(/\s+/g, ' ')).filter(Boolean))]);
}

/** The one day that titles name, other than the day of printing. */
function dayIn(titles: readonly Line[]): number | undefined {
  const text = titles.map(({ cells }) => [...new Set(cells)].join(' ')).join('\n');
  const days = [
    ...text.matchAll(/((?:打印|导出|制表|报告|生成)[^\d\n]*)?((?:19|20)\d\d[-/.年 ]+\d\d?[-/.月 ]+\d\d?)/g),
  ].flatMap(([, isPrinting, date = '']) => {
    const split = isPrinting ? undefined : splitDate(date);
    return split && !(split instanceof Refusal) ? split.day : [];
  });
  return new Set(days).size === 1 ? days[0] : undefined;
}

/** Takes the lines at the end of a block that are the next one's titles. */
function titlesOff(lines: Line[]): Line[] {
  const isTitle = ({ cells }: Line) => isWording(cells) || /^\D*(日期|时间):?$/.test(fold(cells.find(Boolean) ?? ''));
  let start = lines.length;
  while (lines.slice(start - 1, start).some(isTitle) && start > 0) start--;
  return lines.splice(start);
}

/** Parts a sheet at each header. `titles` are the rows that belong to no header, other than blank ones. */
export function blocksOf(table: Table): { readonly blocks: readonly Block[]; readonly titles: readonly Line[] } {
  const lines = table.rows.map((cells, at) => ({ number: at + 1, cells })).filter(({ cells }) => cells.some(Boolean));
  const blocks: Block[] = [];
  const titles: Line[] = [];
  const opening: Line[] = [];
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at];
    if (!line) continue;
    const current = blocks[blocks.length - 1];
    const isHeaded = isHeader(line.cells);
    if (!isHeaded && (current || !isData(line.cells))) {
      (current?.lines ?? opening).push(line);
      continue;
    }
    const above: Line[] = current ? titlesOff(current.lines) : opening.splice(0);
    const header = isHeaded ? [line.cells, ...lowerRows(lines.slice(at + 1, at + MOST_HEADER_ROWS))] : [];
    at += Math.max(0, header.length - 1);
    for (let last = above[above.length - 1]; last && isUpper(last.cells); last = above[above.length - 1]) {
      header.unshift(last.cells);
      above.pop();
    }
    titles.push(...above);
    const headings = header.length > 0 ? headingsOf(header) : line.cells.map((): string[] => []);
    blocks.push({ table, headings, day: dayIn(above), lines: isHeaded ? [] : [line] });
  }
  return { blocks, titles: [...titles, ...opening] };
}
