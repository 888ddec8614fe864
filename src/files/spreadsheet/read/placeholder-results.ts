import { UNCALCULATED } from './cells';

type Place = readonly [row: number, column: number];

/**
 * Programs that do not calculate store 0 or a blank as each formula's result. Results are taken for such placeholders
 * if the file gives a sign of it, and all of the sheet's, or all that bear the sign, are 0 or blank.
 */
export class PlaceholderResults {
  private all: Place[] | undefined = [];
  /** A program may add its formulas to a workbook that a spreadsheet has calculated. */
  private signed: Place[] | undefined = [];

  add(row: number, column: number, result: string, isSign: boolean): void {
    if (Number(result) === 0) {
      this.all?.push([row, column]);
      if (isSign) this.signed?.push([row, column]);
    } else {
      this.all = undefined;
      if (isSign) this.signed = undefined;
    }
  }

  /** `isSign` is set if the whole sheet asks to be calculated on opening. */
  mark(rows: (string[] | undefined)[], isSign = false): void {
    if (!isSign && !this.signed?.length) return;
    for (const [row, column] of this.all ?? this.signed ?? []) (rows[row] ??= [])[column] = UNCALCULATED;
  }
}
