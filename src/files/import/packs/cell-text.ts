import { memoize } from '../../../engine/calc/memoize';
import { fold } from '../../../engine/calc/text';

/** The marks that point to a table's footnotes. */
const FOOTNOTES = /[①-⑳]|\[\d\]|\(?注\s?\d?\)?$|（注\s?\d?）$|(?<!\*)\*+$/g;

/** Removes footnote marks, and restores an exponent that copying flattened (10-2) or wrote in TeX. */
export const cleanFigure = memoize((text) =>
  text
    .replace(/^\$(.*)\$/s, (_, tex: string) => tex.replace(/\s*\\times\s*/g, '×').replace(/\^\{(.*?)\}/g, '^$1'))
    .replace(FOOTNOTES, '')
    .replace(/(?<=[×xX*]\s?10)\s?[-−–](?=\d)/, '^-')
    .trim(),
);

/** Joins a name's lines and removes its footnote marks. */
export const cleanName = memoize((text) =>
  text
    .replace(/[①-⑳]|^\*+|(?<!\*)\*+$/g, '')
    .replace(/(?<!\s)\s*[\r\n]\s*|(?<=[\u4E00-\u9FFF])\s+(?=[\u4E00-\u9FFF])/g, '')
    .replace(/[\u2E80-\u2FDF]/g, fold)
    .trim(),
);

/** Whether a cell is empty, or has only the dashes or slashes that the manuals use for "none". */
export const isBlankCell = (text: string): boolean => /^[/／—–\-\\]*$/.test(text);
