import { UNCALCULATED } from '../../engine/flat/cells';

/**
 * Programs that do not calculate store 0 or a blank as each formula's result. A sheet's results are taken for such
 * placeholders if all of them are 0 or blank, and the file gives a sign of it.
 */
export class PlaceholderResults {
  private cells: (readonly [row: number, column: number])[] | undefined = [];
  private hasSign = false;

  add(row: number, column: number, result: string, isSign: boolean): void {
    if (Number(result) === 0) this.cells?.push([row, column]);
    else this.cells = undefined;
    this.hasSign ||= isSign;
  }

  /** `isSign` is set if the whole sheet asks to be calculated on opening. */
  mark(rows: (string[] | undefined)[], isSign = false): void {
    if (!isSign && !this.hasSign) return;
    for (const [row, column] of this.cells ?? []) (rows[row] ??= [])[column] = UNCALCULATED;
  }
}
