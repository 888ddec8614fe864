import type { Scope } from '../../calc/inputs/scope';
import type { WorkingScope } from '../../calc/working';

interface Row {
  readonly $: Scope;
}

/** A row's number in its grid, from 1. */
export const rowNumber = ({ $: { path } }: Row): number => Number(path[path.length - 1]) + 1;

/** The scope of one row's working. */
export const rowScope = (row: Row, label: string): WorkingScope => ({ id: row.$.path.join('.'), label });
