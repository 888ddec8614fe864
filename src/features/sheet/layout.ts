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

/** A factory's 有组织 or 无组织, which stands beside its total. */
export const isDischargePart = ({ name }: Quantity): boolean => /\.(stack|fugitive)$/.test(name?.id ?? '');

/** The results that go to the annex with this detail. */
export const isInAnnex = (result: Quantity, { hasBreakdowns }: Detail): boolean =>
  !hasBreakdowns && result.name?.part !== undefined && !isDischargePart(result);
