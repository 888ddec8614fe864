import type { Scope } from '../../core/inputs/scope';
import type { WorkingScope } from '../../core/working';

const MOST_LISTED_ROWS = 12;

/** The scope of one row's working. A long list's rows are left out of the listed working. */
export function rowScope(row: { readonly $: Scope }, label: string, rows: readonly unknown[]): WorkingScope {
  return { id: row.$.path.join('.'), label, quiet: rows.length > MOST_LISTED_ROWS };
}
