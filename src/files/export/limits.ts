/** A workbook with more records than this is exported as values, without formulas. */
export const MOST_LIVE = 2000;
