import type { Scope } from '../../calc/inputs/scope';
import { isLongList } from '../../calc/kept-sums';
import type { WorkingScope } from '../../calc/working';

interface Row {
  readonly $: Scope;
}

/** Its number in the grid. */
export const rowNumber = ({ $: { path } }: Row): number => Number(path[path.length - 1]) + 1;

/** The scope of one row's working. */
export function rowScope(row: Row, label: string, rows: readonly unknown[]): WorkingScope {
  return { id: row.$.path.join('.'), label, quiet: isLongList(rows) };
}
