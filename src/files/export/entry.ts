import { figureOf, titleOf } from '../../engine/calc/describe';
import { toNumber } from '../../engine/calc/exact';
import type { Quantity } from '../../engine/calc/quantity';
import type { Method } from '../../engine/methods/definition/method';
import type { Assessment } from '../../engine/records/assess';
import { tableFormOf } from '../spreadsheet/columns';
import type { Address, Cell } from '../spreadsheet/write/model';
import { textLiteral } from './formula';
import { sheetNamer } from './sheet-names';
import type { Column } from './table';

/** A record as the workbook's sheets take it. */
export interface Entry {
  readonly record: Assessment;
  /** What opens each of its rows, under `WHOSE`. */
  readonly whose: readonly [number: Cell, name: string];
  /** Whether its method has so many records that each gets one row, with a column for each figure. */
  readonly isOneOfMany: boolean;
  /** The cell that says whether its formulas hold. Unset if it goes out as values. */
  readonly gate?: Address;
}

export const WHOSE: readonly Column[] = [
  ['序号', 7],
  ['记录', 24],
];

/** What a gate says. */
export const SOUND = '正常';
export const MISTYPED = '输入有误';
export const STALE = '需重算';

/** What a figure shows that was known when it was exported, and that a change has made unknown. */
const UNWORKABLE = '算不出';

/** A quantity's number, or the word for why it has none. */
export const valueOf = (quantity: Quantity): number | string =>
  quantity.value ? toNumber(quantity.value) : figureOf(quantity);

export const valueCell = (quantity: Quantity): Cell =>
  quantity.value ? toNumber(quantity.value) : { value: figureOf(quantity), look: 'figure' };

/** `gate` refers to the cell that must say `SOUND`. Without one, the formula stands whatever was changed. */
export function formulaCell(quantity: Quantity, formula: string, gate?: string): Cell {
  const guarded = `IFERROR(${formula},${textLiteral(quantity.value ? UNWORKABLE : figureOf(quantity))})`;
  return {
    value: valueOf(quantity),
    formula: gate ? `IF(${gate}=${textLiteral(SOUND)},${guarded},${gate})` : guarded,
    look: 'figure',
  };
}

/** A named quantity's title, with its stage or village. */
export function fullTitle({ name }: Quantity): string {
  return name ? `${name.scope ? `${name.scope}：` : ''}${titleOf(name)}` : '';
}

export const headed = (title: string, unit: string): string => (unit ? `${title}\n（${unit}）` : title);

export const methodTitle = (method: Method): string =>
  tableFormOf(method)?.title ?? method.topics.map(({ title }) => title).join('、');

/** A sheet's name for one method. */
export const sheetTitle = (prefix: string, method: Method): string => sheetNamer()(`${prefix}·${methodTitle(method)}`);

/** A line's column: its title, then its share, then its unit. */
export const headerFor = (line: Quantity, unit = line.unit): string =>
  headed(
    fullTitle(line).replace(`（${line.name?.part}）`, (part) => `\n${part}`),
    unit.label,
  );

/** Whether a method's records differ in their number of stages or rows, and so in their lines. */
export const hasLists = ({ fields }: Method): boolean => Object.values(fields).some(({ kind }) => kind === 'list');
