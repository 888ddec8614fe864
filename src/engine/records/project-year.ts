import { toHalfWidth } from '../calc/number-text';

/** A project's year, normalized for comparison. A stored year may read 2023, ２０２３ or 2023 年度. */
export const comparableYear = ({ year }: { readonly year: string }): string =>
  toHalfWidth(year).replace(/[\s年度]/g, '');

export const isSameYear = (a: { readonly year: string }, b: { readonly year: string }): boolean =>
  comparableYear(a) === comparableYear(b);
