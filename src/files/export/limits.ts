/** A workbook with more records than this is exported as values, without formulas. */
export const MAX_LIVE_RECORDS = 2000;
