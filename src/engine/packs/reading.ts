import { remembered } from '../core/remembered';
import { fold, Refusal } from '../core/text';

/** A table as text, as a file or the clipboard has it. */
export interface SourceSheet {
  readonly name: string;
  readonly rows: readonly (readonly string[])[];
}

export interface Column {
  readonly header: string;
  /** The folded headers that mean it. */
  readonly pattern: RegExp;
  readonly isRequired?: boolean;
}

/** A row of the source that is not taken as it stands. */
export interface Remark {
  /** 第 12 行, with its sheet if there are several. */
  readonly place: string;
  readonly kind: 'unreadable' | 'conflict' | 'repeat' | 'text';
  readonly cause: string;
  readonly content: string;
}

/** What a source gives. Each of its rows, but for headings and blank ones, is either usable or has a remark. */
export interface Reading {
  /** The pack's rows. */
  readonly rows: string[][];
  readonly usable: number;
  readonly remarks: Remark[];
  /** The columns and sheets that were not read. */
  readonly ignored: string[];
}

export interface SourceRow {
  readonly place: string;
  /** By the layout's columns. Undefined where the source has no such column. */
  readonly cells: readonly (string | undefined)[];
  /** Set under a heading or a title, where another table may begin. */
  readonly isFirst: boolean;
  readonly content: string;
}

/** Where each column stands in a heading row. Undefined if it is no heading row. */
function placesIn(row: readonly string[], columns: readonly Column[]): number[] | undefined {
  const headers = row.map((cell) => (cell.length > 40 ? '' : fold(cell).replace(/^\d+[.、]|[*①-⑳]|(?<=\D)\d$/g, '')));
  const taken = new Set<number>();
  const places = columns.map(({ pattern }) => {
    const place = headers.findIndex((header, at) => !taken.has(at) && pattern.test(header));
    taken.add(place);
    return place;
  });
  return columns.every(({ isRequired }, at) => !isRequired || places[at] !== -1) ? places : undefined;
}

/** Finds the rows under each heading row. Titles and notes become remarks, so that nothing goes unmentioned. */
export function locate(
  sheets: readonly SourceSheet[],
  columns: readonly Column[],
  prepare: (heading: readonly string[]) => readonly string[] = (heading) => heading,
) {
  const rows: SourceRow[] = [];
  const remarks: Remark[] = [];
  const ignored = new Set<string>();
  const isHeadingCell = (cell: string) => /^\s*(单\s*位|系\s*数|产\s*[污生])/.test(cell);

  for (const sheet of sheets) {
    let places: number[] | undefined;
    let isFirst = true;
    for (const [index, row] of sheet.rows.entries()) {
      const filled = row.filter(Boolean);
      const [first] = filled;
      if (!first) continue;
      const place = `${sheets.length > 1 ? `“${sheet.name}”` : ''}第 ${index + 1} 行`;
      const isOneCell = filled.every((cell) => cell === first);
      const content = isOneCell ? first : filled.join(' | ');
      const heading = row.some(isHeadingCell) ? placesIn(prepare(row), columns) : undefined;
      if (heading) {
        places = heading;
        for (const [at, cell] of row.entries()) if (cell && !heading.includes(at)) ignored.add(`“${cell}”一列`);
      } else if (!places || isOneCell) {
        const cause = places ? '只有一格有内容，当作标题或注释，没有读入。' : '在表头之前，没有读入。';
        remarks.push({ place, kind: 'text', cause, content });
      } else {
        rows.push({ place, content, isFirst, cells: places.map((at) => (at < 0 ? undefined : (row[at] ?? ''))) });
      }
      isFirst = heading !== undefined || isOneCell;
    }
  }
  if (rows.length > 0) return { rows, remarks, ignored: [...ignored] };
  const needed = columns.filter(({ isRequired }) => isRequired).map(({ header }) => `“${header}”`);
  return new Refusal(
    `没有找到表头，或表头下面没有数据。请连表头一起给出，其中至少要有${needed.join('')}几列；可以照模板填。`,
  );
}

/** The marks that point to a table's footnotes. */
const FOOTNOTES = /[①-⑳]|\[\d\]|\(?注\s?\d?\)?$|（注\s?\d?）$|(?<!\*)\*+$/g;

/** A figure as printed, without its footnote marks, and with the exponent that copying flattens: 10-2. */
export const bareFigure = remembered((text) =>
  text
    .replace(FOOTNOTES, '')
    .replace(/(?<=[×xX*]\s?10)\s?[-−–](?=\d)/, '^-')
    .trim(),
);

/** A name on one line, without its footnote marks. */
export const bareName = remembered((text) =>
  text
    .replace(/[①-⑳]|^\*+|(?<!\*)\*+$/g, '')
    .replace(/(?<!\s)\s*[\r\n]\s*|(?<=[\u4E00-\u9FFF])\s+(?=[\u4E00-\u9FFF])/g, '')
    .replace(/[\u2E80-\u2FDF]/g, fold)
    .trim(),
);

/** How the manuals write that a cell has nothing. */
export const isNothing = (text: string): boolean => /^[/／—–\-\\]*$/.test(text);

export interface Claim {
  readonly row: SourceRow;
  /** What it says; rows about the same thing must agree in this. */
  readonly value: string;
}

/** Remarks for rows that disagree about `what`, or none if they agree. */
export function conflictOf(claims: readonly Claim[], what: string): { note: string; remarks: Remark[] } | undefined {
  const versions = new Map<string, string>();
  for (const { row, value } of claims) if (!versions.has(value)) versions.set(value, `${row.place}为 ${value}`);
  if (versions.size < 2) return undefined;
  const listed = [...versions.values()];
  const note = `${what}相互矛盾：${listed.slice(0, 4).join('，')}${listed.length > 4 ? '等' : ''}。`;
  const cause = `${note}请核对原表，只留一个。`;
  return { note, remarks: claims.map(({ row: { place, content } }) => ({ place, kind: 'conflict', cause, content })) };
}
