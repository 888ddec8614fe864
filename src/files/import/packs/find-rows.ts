import { groupBy } from '../../../engine/calc/group-by';
import { fold, quote, ValidationError } from '../../../engine/calc/text';
import type { PackColumn } from '../../../engine/reference/pack';
import { type ColumnHeading, columnHeadings } from '../../spreadsheet/headers/columns';
import { type NumberedRow, splitAtHeaders, type HeaderVocabulary } from '../../spreadsheet/headers/rows';
import { headerTextReader } from '../../spreadsheet/headers/text';
import { isBlankCell } from './cell-text';
import type { PackReading, PackRemark, SourceRow, SourceSheet } from './reading';

/** The heading of the unit or the coefficient column. No data row could be mistaken for it. */
const KEY_HEADING = /^(产[污生])?(系数)?单位$|^(产[污生])?系数$/;

type ColumnLookup = (text: string) => readonly PackColumn[];

function buildVocabulary(columns: readonly PackColumn[]) {
  // Copying turns a superscript footnote number into a plain digit.
  const read = headerTextReader((name) => columns.filter(({ pattern }) => pattern.test(name.replace(/\d$/, ''))));
  const lookUp: ColumnLookup = (text) => (read(text).unit === undefined ? read(text).columns : []);
  const vocabulary: HeaderVocabulary = {
    isName: (text) => lookUp(text).length > 0,
    isKey: (text) => lookUp(text).some(({ header }) => KEY_HEADING.test(header)),
  };
  return { vocabulary, named: lookUp };
}

const matchHeadings = (headings: readonly ColumnHeading[], lookUp: ColumnLookup) =>
  headings.map((heading) => {
    // A header row of units has a dash for "no unit", and may repeat the % of the name above it.
    const isRepeat = (text: string, at: number) =>
      /^\(?%\)?$/.test(fold(text)) && /[%％]/.test(heading.texts[at - 1] ?? '');
    const texts = heading.texts.filter((text, at) => !isBlankCell(text) && !isRepeat(text, at));
    const whole = lookUp(texts.join(''));
    return whole.length > 0 ? whole : lookUp(texts[texts.length - 1] ?? '');
  });

/** The index of each expected column in the header, or -1. */
function findColumnIndexes(headings: readonly ColumnHeading[], columns: readonly PackColumn[], lookUp: ColumnLookup) {
  const meanings = matchHeadings(headings, lookUp);
  const taken = new Set<number>();
  return columns.map((column) => {
    const place = meanings.findIndex((each, at) => !taken.has(at) && each.includes(column));
    taken.add(place);
    return place;
  });
}

/** Corrects the column indexes where a header is not aligned with its rows. */
export type AlignHeader = (
  indexes: number[],
  headings: readonly ColumnHeading[],
  lines: readonly NumberedRow[],
) => number[];

const NOTE = /^(?:[备附]?注(?:\s?\d|$|\s*[:：])|说明|[*＊]\s?\d?|[①-⑳]|\[\d\]|(?:资料|数据)来源|[填制]表)/;
/** Text between two pages of one table: a page number or 续表. */
const PAGE_MARK =
  /^[(（]?续|[(（]续|续表|续上|续\d*$|^[-—–\s]*第?\s*\d{1,3}\s*页?[-—–\s]*(?:[,，/]?\s*共?\s*\d+\s*页?)?$/;

/** The text of a title or a note. A single cell in a required column is an incomplete data row instead. */
function titleOrNote(cells: readonly string[], required: readonly number[]): string | undefined {
  const texts = [...new Set(cells.filter(Boolean))];
  const [first = ''] = texts;
  if (texts.length > 1) return texts.length < 4 && NOTE.test(first) ? texts.join(' ') : undefined;
  const at = cells.indexOf(first);
  const isCell = at > 0 && at === cells.lastIndexOf(first) && required.includes(at);
  return isCell && !NOTE.test(first) && !first.includes('表') ? undefined : first;
}

/** A header with its rows. `indexes` says where each of the expected `columns` was found. */
interface HeaderMatch {
  readonly header: SourceSheet['rows'];
  readonly headings: readonly ColumnHeading[];
  readonly lines: readonly NumberedRow[];
  readonly columns: readonly PackColumn[];
  readonly indexes: readonly number[];
}

/** Rejects a header that lacks a required column. */
function checkRequiredColumns({ headings, columns, indexes }: HeaderMatch, lookUp: ColumnLookup) {
  const missing = columns.find(({ isRequired }, at) => isRequired && indexes[at] === -1);
  if (!missing) return undefined;
  const near = headings.find(({ texts: [top = ''] }) => lookUp(top.replace(/\s*[(（].*/s, '')).includes(missing));
  return near
    ? `表头${quote(near.texts.join(' '))}带有单位或说明，它下面的行未读入。请只写“${missing.header}”，单位逐行写在“单位”一列。`
    : `表头没有“${missing.header}”一列，它下面的行未读入。请补上；可以按模板填。`;
}

/** Rejects a header with two columns for the same figure or unit, if their contents differ. */
function checkDuplicateColumns({ header, lines, columns, indexes }: HeaderMatch, lookUp: ColumnLookup) {
  const width = Math.max(0, ...header.map(({ length }) => length));
  for (const [index, meanings] of matchHeadings(columnHeadings(header, width), lookUp).entries()) {
    const column = meanings.find((each) => /单位|系数|效率/.test(each.header));
    if (!column || indexes.includes(index) || !header.some((cells) => cells[index])) continue;
    const first = indexes[columns.indexOf(column)] ?? -1;
    if (lines.some(({ cells }) => !isBlankCell(cells[index] ?? '') && cells[index] !== cells[first])) {
      return `第 ${first + 1} 列和第 ${index + 1} 列都是“${column.header}”，内容却不同，该表头下面的行未读入。请只保留一列；单位不同的，先换算成同一个。`;
    }
  }
  return undefined;
}

/** Rejects a header if only an unknown column, such as 燃料, distinguishes two combinations. */
function checkUnknownKeyColumns({ headings, lines, columns, indexes }: HeaderMatch) {
  const keys = indexes.filter((place, at) => columns[at]?.isCombinationKey && place >= 0);
  const end = indexes.find((_, at) => columns[at]?.isRequired) ?? 0;
  if (!columns.some(({ isCombinationKey }) => isCombinationKey)) return undefined;
  const splitting = headings.slice(0, end).find(({ index, texts, isSpanned }) => {
    if (indexes.includes(index) || isSpanned || /序号|编号|页|来源|手册|指标|污染/.test(texts.join(''))) return false;
    const last = new Map<number, string>();
    return lines.some(({ cells }) => {
      const changed = [index, ...keys].filter((at) => cells[at] && last.has(at) && cells[at] !== last.get(at));
      for (const at of [index, ...keys]) if (cells[at]) last.set(at, cells[at]);
      return changed.length === 1 && changed[0] === index;
    });
  });
  return (
    splitting &&
    `${quote(splitting.texts.join(' '))}不是系数表的列，却把同一个组合分成了几种，该表头下面的行未读入。请把其内容并入“原料名称”或“工艺名称”，再删除该列。`
  );
}

const DITTO = /^(同上|同前|〃|″)$/;

function ignoredColumns(headings: readonly ColumnHeading[], indexes: readonly number[], lines: readonly NumberedRow[]) {
  return headings.flatMap(({ index, texts, isSpanned }) => {
    if (indexes.includes(index)) return [];
    if (texts.length > 0 && !isSpanned) return `“${texts.join(' ')}”一列`;
    return lines.some(({ cells }) => cells[index] && cells[index] !== cells[index - 1])
      ? `没有表头的第 ${index + 1} 列`
      : [];
  });
}

/** Finds the rows under each header. Titles and notes become remarks, so that no row is dropped silently. */
export function findPackRows(sheets: readonly SourceSheet[], columns: readonly PackColumn[], align?: AlignHeader) {
  const rows: SourceRow[] = [];
  const remarks: PackRemark[] = [];
  const ignored = new Set<string>();
  const { vocabulary, named: lookUp } = buildVocabulary(columns);

  for (const sheet of sheets) {
    let titles: string[] = [];
    let lastTitle = '';
    let opens: SourceRow['opens'] = 'table';
    const sections = splitAtHeaders(vocabulary, sheet.rows).map(({ header, lines }) => {
      const cells = header.map((line) => line.cells);
      return { cells, lines, key: JSON.stringify(cells) };
    });
    // One page may have too few rows to show how its header is aligned, so pages with equal headers are pooled.
    const layouts = new Map(
      [...groupBy(sections, ({ key }) => key)].map(([key, pages]) => {
        const lines = pages.flatMap((each) => each.lines);
        const width = lines.reduce((most, { cells }) => Math.max(most, cells.length), 0);
        const header = pages[0]?.cells ?? [];
        const headings = columnHeadings(header, width);
        const headed = findColumnIndexes(headings, columns, lookUp);
        const indexes = align?.(headed, headings, lines) ?? headed;
        const match = { header, headings, lines, columns, indexes };
        const problem =
          checkRequiredColumns(match, lookUp) ?? checkDuplicateColumns(match, lookUp) ?? checkUnknownKeyColumns(match);
        for (const each of problem ? [] : ignoredColumns(headings, [...headed, ...indexes], lines)) ignored.add(each);
        return [key, { indexes, problem }];
      }),
    );

    for (const { cells: header, lines, key } of sections) {
      const { indexes = [], problem } = layouts.get(key) ?? {};
      const required = indexes.filter((_, at) => columns[at]?.isRequired);
      opens ??= 'page';
      for (const { number, cells } of lines) {
        const place = `${sheets.length > 1 ? `“${sheet.name}”` : ''}第 ${number} 行`;
        const text = titleOrNote(cells, required);
        const content = text ?? cells.filter(Boolean).join(' | ');
        if (header.length > 0 && text === undefined) {
          const above = rows[rows.length - 1]?.cells ?? [];
          const ordered = indexes.map((at, column) => {
            if (at < 0 || problem) return undefined;
            return (DITTO.test(cells[at] ?? '') ? above[column] : cells[at]) ?? '';
          });
          rows.push({ place, content, opens, titles, problem, cells: ordered });
          [opens, titles] = [undefined, []];
          continue;
        }
        const cause = header.length > 0 ? '当作标题或注释，未读入。' : '在表头之前，未读入。';
        remarks.push({ place, kind: 'text', cause, content });
        if (NOTE.test(content)) continue;
        titles.push(content);
        if (!PAGE_MARK.test(content) && fold(content) !== lastTitle) [opens, lastTitle] = ['table', fold(content)];
        else if (opens !== 'table' || content.includes('续')) opens = 'page';
      }
    }
  }
  if (rows.some(({ problem }) => !problem)) return { rows, remarks, ignored: [...ignored] };
  if (rows[0]?.problem) return new ValidationError(rows[0].problem);
  const needed = columns.filter(({ isRequired }) => isRequired).map(({ header }) => `“${header}”`);
  return new ValidationError(
    `未找到表头，或表头下面没有数据。请连表头一起给出，其中至少要有${needed.join('')}几列；可以按模板填。`,
  );
}

type FoundRows = Exclude<ReturnType<typeof findPackRows>, ValidationError>;

/** Completes a reading with the pack's `rows`, and the remarks on the rows that `findPackRows` found. */
export function buildReading(
  found: FoundRows,
  rows: string[][],
  remarks: ReadonlyMap<SourceRow, PackRemark>,
): PackReading {
  const inOrder = [...found.rows.flatMap((row) => remarks.get(row) ?? []), ...found.remarks];
  return { rows, usable: found.rows.length - remarks.size, remarks: inOrder, ignored: found.ignored };
}
