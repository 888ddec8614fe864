import { formatNameTitle } from '../../engine/calc/describe';
import type { Quantity } from '../../engine/calc/quantity';
import type { Method } from '../../engine/methods/definition/method';
import { tableFormOf } from '../spreadsheet/columns';
import { sheetNamer } from './sheet-names';

/** A named quantity's title, with its stage or village. */
export function fullTitle({ name }: Quantity): string {
  return name ? `${name.scope ? `${name.scope}：` : ''}${formatNameTitle(name)}` : '';
}

export const headerWithUnit = (title: string, unit: string): string => (unit ? `${title}\n（${unit}）` : title);

export const methodTitle = (method: Method): string =>
  tableFormOf(method)?.title ?? method.topics.map(({ title }) => title).join('、');

/** A sheet's name for one method. */
export const sheetTitle = (prefix: string, method: Method): string => sheetNamer()(`${prefix}·${methodTitle(method)}`);

/** The header of a line's column: the title, the share and the unit, each on its own line. */
export const lineHeader = (line: Quantity, unit = line.unit): string =>
  headerWithUnit(
    fullTitle(line).replace(`（${line.name?.part}）`, (part) => `\n${part}`),
    unit.label,
  );
