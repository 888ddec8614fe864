import { formatQuantity } from '../../engine/calc/describe';
import { toNumber } from '../../engine/calc/exact';
import type { Quantity } from '../../engine/calc/quantity';
import type { Method } from '../../engine/methods/definition/method';
import type { Assessment } from '../../engine/records/assess';
import type { OutputCell, RichCell, SheetAddress } from '../spreadsheet/write/model';
import { textLiteral } from './formula';

/** A record that is being written to the workbook's sheets. */
export interface ExportedRecord {
  readonly record: Assessment;
  /** The first cells of each of the record's rows, under `ID_COLUMNS`. */
  readonly idCells: readonly [number: RichCell, name: string];
  /** Whether the method has so many records that each gets one row, with a column for each figure. */
  readonly isOneOfMany: boolean;
  /** The 改动检查 cell, which says whether the formulas are still valid. Unset for a record exported as values. */
  readonly gate?: SheetAddress;
}

/** The values of a gate. */
export const STATUS_OK = '正常';
export const STATUS_INVALID = '输入有误';
export const STATUS_STALE = '需重算';

/** Shown for a figure that was known at export, but that an edit has made unknown. */
const NOT_COMPUTABLE = '无法计算';

/** A quantity's number, or the word for why it has none. */
export const numberOrReason = (quantity: Quantity): number | string =>
  quantity.value ? toNumber(quantity.value) : formatQuantity(quantity);

export const valueCell = (quantity: Quantity): OutputCell =>
  quantity.value ? toNumber(quantity.value) : { value: formatQuantity(quantity), style: 'figure' };

/** `gate` refers to the cell that must say `STATUS_OK`. Without a gate, the formula applies after any edit. */
export function formulaCell(quantity: Quantity, formula: string, gate?: string): OutputCell {
  const guarded = `IFERROR(${formula},${textLiteral(quantity.value ? NOT_COMPUTABLE : formatQuantity(quantity))})`;
  return {
    value: numberOrReason(quantity),
    formula: gate ? `IF(${gate}=${textLiteral(STATUS_OK)},${guarded},${gate})` : guarded,
    style: 'figure',
  };
}

/** Whether a method's records differ in their number of stages or rows, and so in their lines. */
export const hasLists = ({ fields }: Method): boolean => Object.values(fields).some(({ kind }) => kind === 'list');
