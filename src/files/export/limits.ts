/** A workbook of more records goes out as values. */
export const MOST_LIVE = 2000;
