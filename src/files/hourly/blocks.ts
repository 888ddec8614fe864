import { fold } from '../../engine/calc/text';
import { columnHeadings } from '../spreadsheet/headers/columns';
import {
  type NumberedRow,
  type HeaderSection,
  splitAtHeaders,
  type HeaderVocabulary,
} from '../spreadsheet/headers/rows';
import type { Sheet } from '../spreadsheet/read/read-sheets';
import { isHeading, timePartOf } from './headings';
import { startsWithDate } from './times';
import { readTitles, type TitleInfo } from './titles';

/** A sheet of a file. `name` is the name that messages show. */
export interface HourlySheet extends Sheet {
  readonly file: string;
}

/** Rows under one header. */
export interface HourlyBlock extends TitleInfo {
  readonly table: HourlySheet;
  /** For each column, its headings from the top down. */
  readonly headings: readonly (readonly string[])[];
  readonly lines: readonly NumberedRow[];
}

const SUMMARY =
  /^(全?[年月日季]度?|小时)?(平均|均值|最大|最小|最高|最低|合计|总计|小计|累计|总量|排放总量|总排放|排放量|样本数|样本量|标准值|排放标准|(排放)?限值|total|sum|average|avg|mean|max|min)/;

export const isFigure = (cell: string): boolean => /^[-+<]?[\d,]*\.?\d+(e[-+]?\d+)?l?$/.test(fold(cell));
const isValue = (cell: string): boolean =>
  isFigure(cell) || /^\d\d?([-~:]\d|[时点])/.test(fold(cell)) || startsWithDate(cell);
const hasColon = (cell: string): boolean => /:/.test(fold(cell).replace(/\(.*\)/, ''));

/** Whether a row holds means, extremes or totals. */
export const isSummaryRow = (cells: readonly string[]): boolean =>
  cells.slice(0, 4).some((cell) => SUMMARY.test(fold(cell)));

/** Whether a row has no measured value or time, like a title or a signature. */
export const isTextOnly = (cells: readonly string[]): boolean =>
  !cells.some((cell) => isValue(cell) || (/^\d/.test(fold(cell)) && !/[年#号]/.test(cell)));

const VOCABULARY: HeaderVocabulary = {
  isKey: (text) => timePartOf(text) === 'time' && !hasColon(text),
  isName: (text) => isHeading(text) && !hasColon(text),
  isDetail: (text) => !isValue(text) && !hasColon(text),
  isValue,
};

const isData = ({ cells }: NumberedRow): boolean =>
  cells.some(startsWithDate) && cells.some((cell) => isFigure(cell) && !startsWithDate(cell));

/** Whether a line names a day and no hour, with no figure beside it. */
const isDayTitle = ({ cells }: NumberedRow): boolean =>
  cells.some((cell) => /\d{4}[-/.年]\d\d?[-/.月]\d/.test(cell)) &&
  !cells.some((cell) => isFigure(cell) || /^[\d\-/.年月日 ]*\d[:时~]|^[\d\-/.]+ \d/.test(cell));

/** Removes and returns the lines at the end of a block that are the next block's titles. */
function takeTrailingTitles(lines: NumberedRow[]): NumberedRow[] {
  const isTitle = (line: NumberedRow) => {
    const [first = '', ...others] = new Set(line.cells.filter(Boolean));
    const isLong = others.length === 0 && first.length > 19;
    return isTextOnly(line.cells) || isDayTitle(line) || isLong || /^\D*(日期|时间):?$|^\D+:/.test(fold(first));
  };
  let start = lines.length;
  while (lines.slice(start - 1, start).some(isTitle) && start > 0) start--;
  return lines.splice(start);
}

/** A line that names another day starts a new section under the same header. */
function splitByDay({ header, lines }: HeaderSection): HeaderSection[] {
  let section: HeaderSection = { header, lines: [] };
  const sections = [section];
  for (const [at, line] of lines.entries()) {
    section.lines.push(line);
    if (!isDayTitle(line) || !lines[at + 1]?.cells.some(isFigure)) continue;
    section = { header, lines: [] };
    sections.push(section);
  }
  return sections;
}

/** Splits a sheet at each header. `titles` are the non-blank rows that belong to no header. */
export function findBlocks(table: HourlySheet): { blocks: HourlyBlock[]; titles: NumberedRow[] } {
  const [opening, ...sections] = splitAtHeaders(VOCABULARY, table.rows);
  let before = opening?.lines ?? [];
  const start = before.findIndex((line) => isData(line) && !line.cells.some((cell) => /^\D+:/.test(fold(cell))));
  // If a header follows, one or two lines with a date and a figure are titles, not data.
  const unheaded = start < 0 || (sections.length > 0 && before.filter(isData).length < 3) ? [] : before.splice(start);
  if (unheaded.length > 0) sections.unshift({ header: [], lines: unheaded });
  const titles = before.splice(0);
  const blocks: HourlyBlock[] = [];
  for (const { header, lines } of sections.flatMap(splitByDay)) {
    const above = blocks.length > 0 ? takeTrailingTitles(before) : [...titles];
    if (blocks.length > 0) titles.push(...above);
    const rows = header.map(({ cells }) => cells);
    const headings = columnHeadings(rows, header.length > 0 ? 0 : lines[0]?.cells.length).map(({ texts }) => [
      ...new Set(texts.map((text) => text.replace(/\s+/g, ' '))),
    ]);
    const stated = readTitles(above, table.name);
    // A header repeated on a new page keeps the previous block's monitoring point.
    const previous = blocks[blocks.length - 1];
    const isRetitled = above.some((line) => !isDayTitle(line) || readTitles([line], '').point);
    const { day, year, month } = above.length === 0 && previous ? previous : stated;
    const carried = isRetitled ? { point: stated.point ?? previous?.point } : { ...previous, day, year, month };
    blocks.push({ ...stated, ...carried, table, headings, lines });
    before = lines;
  }
  return { blocks: blocks.filter(({ lines }, at) => lines.length > 0 || at === blocks.length - 1), titles };
}
