import { remembered } from '../core/remembered';
import { fold, Refusal } from '../core/text';
import { type ColumnHeading, columnHeadings } from '../headers/columns';
import { sectionsOf, type Vocabulary } from '../headers/rows';
import { headerTextReader } from '../headers/text';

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
  /** The header of the column before it, over which its own heading may be merged. */
  readonly spans?: string;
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

/** A unit's or a coefficient's, which no row of data could be taken for. */
const KEY_HEADING = /^(产[污生])?(系数)?单位$|^(产[污生])?系数$/;

function vocabularyOf(columns: readonly Column[]) {
  // A raised footnote number is copied as a plain one.
  const read = headerTextReader((name) => columns.filter(({ pattern }) => pattern.test(name.replace(/\d$/, ''))));
  const named = (text: string) => (read(text).unit === undefined ? read(text).columns : []);
  const vocabulary: Vocabulary = {
    isName: (text) => named(text).length > 0,
    isKey: (text) => named(text).some(({ header }) => KEY_HEADING.test(header)),
  };
  return { vocabulary, named };
}

/** Where each column stands under a header, or -1. */
function placesIn(
  headings: readonly ColumnHeading[],
  columns: readonly Column[],
  named: (text: string) => readonly Column[],
) {
  const meanings = headings.map(({ texts }) => {
    const whole = named(texts.join(''));
    return whole.length > 0 ? whole : named(texts[texts.length - 1] ?? '');
  });
  const taken = new Set<number>();
  const places = columns.map((column) => {
    const place = meanings.findIndex((each, at) => !taken.has(at) && each.includes(column));
    taken.add(place);
    return place;
  });
  for (const [at, { spans }] of columns.entries()) {
    const before = columns.findIndex(({ header }) => header === spans);
    const place = places[at] ?? -1;
    if (place < 0 || places[before] !== -1 || !headings[place + 1]?.isSpanned) continue;
    places[before] = place;
    places[at] = place + 1;
  }
  return places;
}

/** Finds the rows under each header. Titles and notes become remarks, so that nothing goes unmentioned. */
export function locate(sheets: readonly SourceSheet[], columns: readonly Column[]) {
  const rows: SourceRow[] = [];
  const remarks: Remark[] = [];
  const ignored = new Set<string>();
  const { vocabulary, named } = vocabularyOf(columns);

  for (const sheet of sheets) {
    for (const { header, lines } of sectionsOf(vocabulary, sheet.rows)) {
      const headings = columnHeadings(header.map(({ cells }) => cells));
      const places = placesIn(headings, columns, named);
      const lacking = columns.find(({ isRequired }, at) => isRequired && places[at] === -1);
      for (const { index, texts } of lacking ? [] : headings) {
        if (texts.length > 0 && !places.includes(index)) ignored.add(`“${texts.join(' ')}”一列`);
      }
      let isFirst = true;
      for (const { number, cells } of lines) {
        const filled = cells.filter(Boolean);
        const [first = ''] = filled;
        const place = `${sheets.length > 1 ? `“${sheet.name}”` : ''}第 ${number} 行`;
        const isOneCell = filled.every((cell) => cell === first);
        const content = isOneCell ? first : filled.join(' | ');
        if (header.length === 0) remarks.push({ place, kind: 'text', cause: '在表头之前，没有读入。', content });
        else if (isOneCell) {
          remarks.push({ place, kind: 'text', cause: '只有一格有内容，当作标题或注释，没有读入。', content });
        } else if (lacking) {
          const cause = `它上面的表头没有“${lacking.header}”一列，没有读入。请核对表头。`;
          remarks.push({ place, kind: 'unreadable', cause, content });
        } else {
          rows.push({ place, content, isFirst, cells: places.map((at) => (at < 0 ? undefined : (cells[at] ?? ''))) });
        }
        isFirst = isOneCell;
      }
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
