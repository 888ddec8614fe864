import { UNCALCULATED } from './cells';

type Position = readonly [row: number, column: number];

/**
 * Programs that do not calculate store 0 or a blank as each formula's result. Results count as such placeholders if the
 * file hints at it, and either all of the sheet's results or all that carry the hint are 0 or blank.
 */
export class PlaceholderResults {
  private all: Position[] | undefined = [];
  /** Tracked separately, since a program may add formulas to a workbook that a spreadsheet has calculated. */
  private hinted: Position[] | undefined = [];

  add(row: number, column: number, result: string, hasHint: boolean): void {
    if (Number(result) === 0) {
      this.all?.push([row, column]);
      if (hasHint) this.hinted?.push([row, column]);
    } else {
      this.all = undefined;
      if (hasHint) this.hinted = undefined;
    }
  }

  /** `hasHint` is set if the whole sheet asks to be calculated on opening. */
  mark(rows: (string[] | undefined)[], hasHint = false): void {
    if (!hasHint && !this.hinted?.length) return;
    for (const [row, column] of this.all ?? this.hinted ?? []) (rows[row] ??= [])[column] = UNCALCULATED;
  }
}
