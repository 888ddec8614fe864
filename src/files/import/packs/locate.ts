import { groupBy } from '../../../engine/calc/group-by';
import { fold, quote, Refusal } from '../../../engine/calc/text';
import type { Column } from '../../../engine/reference/pack';
import { type ColumnHeading, columnHeadings } from '../../spreadsheet/headers/columns';
import { type Line, sectionsOf, type Vocabulary } from '../../spreadsheet/headers/rows';
import { headerTextReader } from '../../spreadsheet/headers/text';
import { isNothing, type Remark, type SourceRow, type SourceSheet } from './reading';

/** A unit's or a coefficient's, which no row of data could be taken for. */
const KEY_HEADING = /^(产[污生])?(系数)?单位$|^(产[污生])?系数$/;

type Named = (text: string) => readonly Column[];

function vocabularyOf(columns: readonly Column[]) {
  // A raised footnote number is copied as a plain one.
  const read = headerTextReader((name) => columns.filter(({ pattern }) => pattern.test(name.replace(/\d$/, ''))));
  const named: Named = (text) => (read(text).unit === undefined ? read(text).columns : []);
  const vocabulary: Vocabulary = {
    isName: (text) => named(text).length > 0,
    isKey: (text) => named(text).some(({ header }) => KEY_HEADING.test(header)),
  };
  return { vocabulary, named };
}

const meaningsOf = (headings: readonly ColumnHeading[], named: Named) =>
  headings.map((heading) => {
    // A row of units has a dash where there is none, and may repeat the % of the name above it.
    const isRepeat = (text: string, at: number) =>
      /^\(?%\)?$/.test(fold(text)) && /[%％]/.test(heading.texts[at - 1] ?? '');
    const texts = heading.texts.filter((text, at) => !isNothing(text) && !isRepeat(text, at));
    const whole = named(texts.join(''));
    return whole.length > 0 ? whole : named(texts[texts.length - 1] ?? '');
  });

/** Where each column stands under a header, or -1. */
function placesIn(headings: readonly ColumnHeading[], columns: readonly Column[], named: Named): number[] {
  const meanings = meaningsOf(headings, named);
  const taken = new Set<number>();
  return columns.map((column) => {
    const place = meanings.findIndex((each, at) => !taken.has(at) && each.includes(column));
    taken.add(place);
    return place;
  });
}

/** Moves the columns of a header that does not stand squarely over its lines. */
export type Align = (places: number[], headings: readonly ColumnHeading[], lines: readonly Line[]) => number[];

const NOTE = /^(?:[备附]?注(?:\s?\d|$|\s*[:：])|说明|[*＊]\s?\d?|[①-⑳]|\[\d\]|(?:资料|数据)来源|[填制]表)/;
/** What stands between two pages of one table. */
const PAGE_MARK =
  /^[(（]?续|[(（]续|续表|续上|续\d*$|^[-—–\s]*第?\s*\d{1,3}\s*页?[-—–\s]*(?:[,，/]?\s*共?\s*\d+\s*页?)?$/;

/** The text of a title or a note. A lone cell in a column that every row needs is a row that lacks the rest. */
function textIn(cells: readonly string[], required: readonly number[]): string | undefined {
  const texts = [...new Set(cells.filter(Boolean))];
  const [first = ''] = texts;
  if (texts.length > 1) return texts.length < 4 && NOTE.test(first) ? texts.join(' ') : undefined;
  const at = cells.indexOf(first);
  const isCell = at > 0 && at === cells.lastIndexOf(first) && required.includes(at);
  return isCell && !NOTE.test(first) && !first.includes('表') ? undefined : first;
}

/** Why the rows under a header cannot be read, if it lacks a column that every row needs. */
function lackIn(headings: readonly ColumnHeading[], places: number[], columns: readonly Column[], named: Named) {
  const lacking = columns.find(({ isRequired }, at) => isRequired && places[at] === -1);
  if (!lacking) return undefined;
  const near = headings.find(({ texts: [top = ''] }) => named(top.replace(/\s*[(（].*/s, '')).includes(lacking));
  return near
    ? `表头${quote(near.texts.join(' '))}带有单位或说明，它下面的行没有读入。请只写“${lacking.header}”，单位逐行写在“单位”一列。`
    : `表头没有“${lacking.header}”一列，它下面的行没有读入。请补上；可以照模板填。`;
}

/** Why they cannot be read, if a second column of figures or of units says otherwise than the first. */
function rivalIn(
  header: SourceSheet['rows'],
  lines: readonly Line[],
  places: number[],
  columns: readonly Column[],
  named: Named,
) {
  const width = Math.max(0, ...header.map(({ length }) => length));
  for (const [index, meanings] of meaningsOf(columnHeadings(header, width), named).entries()) {
    const column = meanings.find((each) => /单位|系数|效率/.test(each.header));
    if (!column || places.includes(index) || !header.some((cells) => cells[index])) continue;
    const first = places[columns.indexOf(column)] ?? -1;
    if (lines.some(({ cells }) => !isNothing(cells[index] ?? '') && cells[index] !== cells[first])) {
      return `第 ${first + 1} 列和第 ${index + 1} 列都是“${column.header}”，内容却不同，这个表头下面的行没有读入。请只留一列；单位不同的，先换算成同一个。`;
    }
  }
  return undefined;
}

/** Why they cannot be read, if only a column that we do not know, such as 燃料, tells two combinations apart. */
function splitIn(
  headings: readonly ColumnHeading[],
  lines: readonly Line[],
  places: readonly number[],
  columns: readonly Column[],
) {
  const keys = places.filter((place, at) => columns[at]?.isCombinationKey && place >= 0);
  const end = places.find((_, at) => columns[at]?.isRequired) ?? 0;
  if (!columns.some(({ isCombinationKey }) => isCombinationKey)) return undefined;
  const splitting = headings.slice(0, end).find(({ index, texts, isSpanned }) => {
    if (places.includes(index) || isSpanned || /序号|编号|页|来源|手册|指标|污染/.test(texts.join(''))) return false;
    const last = new Map<number, string>();
    return lines.some(({ cells }) => {
      const changed = [index, ...keys].filter((at) => cells[at] && last.has(at) && cells[at] !== last.get(at));
      for (const at of [index, ...keys]) if (cells[at]) last.set(at, cells[at]);
      return changed.length === 1 && changed[0] === index;
    });
  });
  return (
    splitting &&
    `${quote(splitting.texts.join(' '))}不是系数表的列，却把同一个组合分成了几种，这个表头下面的行没有读入。请把它的内容并入“原料名称”或“工艺名称”，再删去这一列。`
  );
}

const DITTO = /^(同上|同前|〃|″)$/;

function ignoredColumns(headings: readonly ColumnHeading[], places: readonly number[], lines: readonly Line[]) {
  return headings.flatMap(({ index, texts, isSpanned }) => {
    if (places.includes(index)) return [];
    if (texts.length > 0 && !isSpanned) return `“${texts.join(' ')}”一列`;
    return lines.some(({ cells }) => cells[index] && cells[index] !== cells[index - 1])
      ? `没有表头的第 ${index + 1} 列`
      : [];
  });
}

/** Finds the rows under each header. Titles and notes become remarks, so that nothing goes unmentioned. */
export function locate(sheets: readonly SourceSheet[], columns: readonly Column[], align?: Align) {
  const rows: SourceRow[] = [];
  const remarks: Remark[] = [];
  const ignored = new Set<string>();
  const { vocabulary, named } = vocabularyOf(columns);

  for (const sheet of sheets) {
    let titles: string[] = [];
    let lastTitle = '';
    let opens: SourceRow['opens'] = 'table';
    const sections = sectionsOf(vocabulary, sheet.rows).map(({ header, lines }) => {
      const cells = header.map((line) => line.cells);
      return { cells, lines, key: JSON.stringify(cells) };
    });
    // A page may have too few rows to show how its header stands, so all the pages under one header show it.
    const layouts = new Map(
      [...groupBy(sections, ({ key }) => key)].map(([key, alike]) => {
        const lines = alike.flatMap((each) => each.lines);
        const width = lines.reduce((most, { cells }) => Math.max(most, cells.length), 0);
        const headings = columnHeadings(alike[0]?.cells ?? [], width);
        const headed = placesIn(headings, columns, named);
        const places = align?.(headed, headings, lines) ?? headed;
        const fault =
          lackIn(headings, places, columns, named) ??
          rivalIn(alike[0]?.cells ?? [], lines, places, columns, named) ??
          splitIn(headings, lines, places, columns);
        for (const each of fault ? [] : ignoredColumns(headings, [...headed, ...places], lines)) ignored.add(each);
        return [key, { places, fault }];
      }),
    );

    for (const { cells: header, lines, key } of sections) {
      const { places = [], fault } = layouts.get(key) ?? {};
      const required = places.filter((_, at) => columns[at]?.isRequired);
      opens ??= 'page';
      for (const { number, cells } of lines) {
        const place = `${sheets.length > 1 ? `“${sheet.name}”` : ''}第 ${number} 行`;
        const text = textIn(cells, required);
        const content = text ?? cells.filter(Boolean).join(' | ');
        if (header.length > 0 && text === undefined) {
          const above = rows[rows.length - 1]?.cells ?? [];
          const own = places.map((at, column) => {
            if (at < 0 || fault) return undefined;
            return (DITTO.test(cells[at] ?? '') ? above[column] : cells[at]) ?? '';
          });
          rows.push({ place, content, opens, titles, fault, cells: own });
          [opens, titles] = [undefined, []];
          continue;
        }
        const cause = header.length > 0 ? '当作标题或注释，没有读入。' : '在表头之前，没有读入。';
        remarks.push({ place, kind: 'text', cause, content });
        if (NOTE.test(content)) continue;
        titles.push(content);
        if (!PAGE_MARK.test(content) && fold(content) !== lastTitle) [opens, lastTitle] = ['table', fold(content)];
        else if (opens !== 'table' || content.includes('续')) opens = 'page';
      }
    }
  }
  if (rows.some(({ fault }) => !fault)) return { rows, remarks, ignored: [...ignored] };
  if (rows[0]?.fault) return new Refusal(rows[0].fault);
  const needed = columns.filter(({ isRequired }) => isRequired).map(({ header }) => `“${header}”`);
  return new Refusal(
    `没有找到表头，或表头下面没有数据。请连表头一起给出，其中至少要有${needed.join('')}几列；可以照模板填。`,
  );
}
