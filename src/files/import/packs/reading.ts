import { memoize } from '../../../engine/calc/memoize';
import { fold, quote, Refusal } from '../../../engine/calc/text';

/** A table as text, as a file or the clipboard has it. */
export interface SourceSheet {
  readonly name: string;
  readonly rows: readonly (readonly string[])[];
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
  /** Set on the first row of a table, and on the first of each further page of it. */
  readonly opens?: 'table' | 'page';
  /** The titles between it and the row before. */
  readonly titles: readonly string[];
  /** Why its cells cannot be told apart. */
  readonly fault?: string;
  readonly content: string;
}

/** The marks that point to a table's footnotes. */
const FOOTNOTES = /[①-⑳]|\[\d\]|\(?注\s?\d?\)?$|（注\s?\d?）$|(?<!\*)\*+$/g;

/** A figure without its footnote marks, and with the exponent that copying flattens (10-2) or writes in TeX. */
export const bareFigure = memoize((text) =>
  text
    .replace(/^\$(.*)\$/s, (_, tex: string) => tex.replace(/\s*\\times\s*/g, '×').replace(/\^\{(.*?)\}/g, '^$1'))
    .replace(FOOTNOTES, '')
    .replace(/(?<=[×xX*]\s?10)\s?[-−–](?=\d)/, '^-')
    .trim(),
);

const EITHER_MARK = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

/** Where most decimals have a comma, 1,234 and 10.290 may each mean the other thing. Gives a test for such figures. */
export function markDoubt(figures: readonly string[]): (figure: string) => Refusal | undefined {
  const clear = figures.filter((text) => !EITHER_MARK.test(text));
  const count = (pattern: RegExp) => clear.filter((text) => pattern.test(text)).length;
  const hasCommas = count(/^-?[\d.\s]+,\d+$/) > count(/^-?[\d,]+\.\d+$/);
  return (figure) =>
    hasCommas && EITHER_MARK.test(figure)
      ? new Refusal(
          `本表用逗号作小数点，分不清${quote(figure)}是小数还是上千的数。请全表改用“.”作小数点，不加千位分隔符。`,
        )
      : undefined;
}

/** A name on one line, without its footnote marks. */
export const bareName = memoize((text) =>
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

/** How rows disagree about `what`, if they do: a note for the gap, and a cause for each row. */
export function conflictOf(claims: readonly Claim[], what: string): { note: string; cause: string } | undefined {
  const versions = new Map<string, string>();
  for (const { row, value } of claims) if (!versions.has(value)) versions.set(value, `${row.place}为 ${value}`);
  if (versions.size < 2) return undefined;
  const listed = [...versions.values()];
  const note = `${what}相互矛盾：${listed.slice(0, 4).join('，')}${listed.length > 4 ? '等' : ''}。`;
  return { note, cause: `${note}请核对原表，只留一个。` };
}
