import { groupBy } from '../../engine/calc/group-by';
import type { Quantity } from '../../engine/calc/quantity';

/** The one value that all of them have, if there is one. */
export function shared<T, V>(items: readonly T[], valueOf: (item: T) => V): V | undefined {
  const values = new Set(items.map(valueOf));
  return values.size === 1 ? [...values][0] : undefined;
}

export const substanceLabel = ({ name }: Quantity): string => name?.substance?.label ?? '';

/** A line's name without its substance. */
export const measureLabel = ({ name }: Quantity): string =>
  `${name?.label ?? ''}${name?.part ? `（${name.part}）` : ''}`;

/** Parts lines into those that a table by substance suits, and those that would stand alone in their column. */
export function tabular(lines: readonly Quantity[], columnOf: (line: Quantity) => string) {
  const columns = groupBy(lines.filter(substanceLabel), columnOf);
  const isTabular = (line: Quantity) => substanceLabel(line) !== '' && (columns.get(columnOf(line))?.length ?? 0) > 1;
  return { table: lines.filter(isTabular), singles: lines.filter((line) => !isTabular(line)) };
}
