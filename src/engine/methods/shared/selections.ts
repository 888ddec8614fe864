import type { Quantity, Test } from '../../calc/quantity';
import type { Working } from '../../calc/working';

/** A figure that has picked a table's row. The tree holds only that row, so it is right only while the test holds. */
export interface Selection {
  readonly figure: Quantity;
  readonly test: Test;
  /** What it has picked: 规模等级“≤5万吨/日”. */
  readonly picked: string;
}

const selections = new WeakMap<Working, readonly Selection[]>();

export const selectionsOf = (work: Working): readonly Selection[] => selections.get(work) ?? [];

/** Notes it for the exported workbook, whose formulas cannot look up another row. */
export function noteSelection(work: Working, selection: Selection): void {
  selections.set(work, [...selectionsOf(work), selection]);
}
