import { groupBy, type Quantity } from '../../engine/calc';

/** The one value that all of them have, if there is one. */
export function commonValue<T, V>(items: readonly T[], getValue: (item: T) => V): V | undefined {
  const values = new Set(items.map(getValue));
  return values.size === 1 ? [...values][0] : undefined;
}

export const substanceLabel = ({ name }: Quantity): string => name?.substance?.label ?? '';

/** A line's name without its substance. */
export const measureLabel = ({ name }: Quantity): string =>
  `${name?.label ?? ''}${name?.part ? `（${name.part}）` : ''}`;

/** Splits lines into those that suit a table by substance, and those that would be alone in their column. */
export function splitTabular(lines: readonly Quantity[], getColumn: (line: Quantity) => string) {
  const columns = groupBy(lines.filter(substanceLabel), getColumn);
  const isTabular = (line: Quantity) => substanceLabel(line) !== '' && (columns.get(getColumn(line))?.length ?? 0) > 1;
  return { table: lines.filter(isTabular), singles: lines.filter((line) => !isTabular(line)) };
}
