import type { Exact } from '../../calc/exact';
import { plainValue } from '../../calc/linear';
import type { Quantity } from '../../calc/quantity';
import type { CoefficientCell } from '../../calc/table-cell';
import { tableAddressOf, type Table } from '../../reference/table';
import { idOf } from './tree';
import type { Variant } from './variants';

/** A cell offered as the answer to a lookup: the right one, or its counterpart in another row or zone's table. */
export interface Row {
  readonly id: string;
  readonly table: Table;
  readonly keys: readonly string[];
  readonly cell: CoefficientCell;
  /** Undefined for a formula, such as 19S, that this record has no parameter for. */
  readonly value: Exact | undefined;
}

const MOST_ROWS = 8;

/** A table without a number is its manual's only one, and needs no naming. */
export const rowText = ({ table, keys }: Row): string =>
  keys.length > 0 ? `${table.contents.number}“${keys.join('，')}”` : table.shortCaption;

/** The coefficient's own row and those most easily mistaken for it, in printed order. */
export function rowsFor(line: Quantity, variants: readonly Variant[]): Row[] {
  const address = tableAddressOf(line);
  const own = address?.cell;
  if (!address || !own) return [];
  const [, ...parts] = idOf(line).split('|');
  const isKey = (at: number) => address.keys.includes(parts[at] ?? '');
  const lineIn = (id: string) => variants.map(({ work }) => work.named.get(id)).find(Boolean);

  function alike(table: Table, id: string, cell: CoefficientCell): Row[] {
    const [, ...others] = id.split('|');
    if (others.length !== parts.length || others.some((part, at) => part !== parts[at] && !isKey(at))) return [];
    if (cell.unit?.label !== own?.unit?.label) return [];
    const value = id === idOf(line) ? line.value : (plainValue(cell.values[0] ?? []) ?? lineIn(id)?.value);
    const keys = others.filter((_, at) => isKey(at)).map((key) => (key === '/' ? '未处理' : key));
    return [{ id, table, cell, value, keys }];
  }

  const inTable = [...address.table.contents.cells].flatMap(([id, cell]) => alike(address.table, id, cell));
  const misread = new Set(variants.flatMap(({ cells }) => cells));
  const elsewhere = [...misread].flatMap((id) => {
    const found = lineIn(id);
    const other = found && tableAddressOf(found);
    return other?.cell && other.table !== address.table ? alike(other.table, id, other.cell) : [];
  });
  const distance = ({ id, keys, table, cell }: Row) =>
    id === idOf(line)
      ? -Infinity
      : keys.filter((key, at) => key !== address.keys[at]).length * 1000 +
        (table === address.table ? Math.abs(cell.row - own.row) : 1010);
  // Whatever a misjudged class leads to is offered too, so that the error can be carried into this choice.
  const all = [...inTable, ...elsewhere].sort((a, b) => distance(a) - distance(b));
  const isOneKeyOff = (row: Row) => misread.has(row.id) && distance(row) < 2000;
  return all
    .filter((row, at) => (at < MOST_ROWS && distance(row) < (all.length > 4 ? 2000 : Infinity)) || isOneKeyOff(row))
    .sort((a, b) => a.table.spec.id.localeCompare(b.table.spec.id, 'en') || a.cell.row - b.cell.row);
}
