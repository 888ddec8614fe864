import type { Quantity } from '../../engine/calc';
import type { Detail } from './fit';

/** What all the parts of one sheet share. */
export interface SheetLayout {
  readonly detail: Detail;
  readonly hasAnnex: boolean;
  /** Gives a line in the unit that the sheet uses for its substance. */
  readonly restate: (line: Quantity) => Quantity;
}

/** Where the signed part sends the reader for what it leaves out. */
export const pointer = ({ hasAnnex }: SheetLayout): string => (hasAnnex ? '见附页' : '明细从略');
