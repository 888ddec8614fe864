import { memoize } from '../../../engine/calc/memoize';
import { fold, quote, ValidationError } from '../../../engine/calc/text';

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

const AMBIGUOUS_SEPARATOR = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

/** If most figures use a decimal comma, 1,234 and 10.290 are ambiguous. Returns a check that rejects such figures. */
export function createSeparatorCheck(figures: readonly string[]): (figure: string) => ValidationError | undefined {
  const clear = figures.filter((text) => !AMBIGUOUS_SEPARATOR.test(text));
  const count = (pattern: RegExp) => clear.filter((text) => pattern.test(text)).length;
  const hasCommas = count(/^-?[\d.\s]+,\d+$/) > count(/^-?[\d,]+\.\d+$/);
  return (figure) =>
    hasCommas && AMBIGUOUS_SEPARATOR.test(figure)
      ? new ValidationError(
          `本表用逗号作小数点，无法判断${quote(figure)}是小数还是上千的数。请全表改用“.”作小数点，不加千位分隔符。`,
        )
      : undefined;
}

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
