import type { Exact } from '../../calc/exact';
import { plainValue } from '../../calc/linear';
import type { Quantity } from '../../calc/quantity';
import type { CoefficientCell } from '../../calc/table-cell';
import { MANUALS } from '../../reference/manuals';
import { tableAddressOf, type Table } from '../../reference/table';
import { lineId } from './tree';
import type { Variant } from './variants';

/** A cell offered as the answer to a lookup: the right one, or its counterpart in another row or zone's table. */
export interface RowOption {
  readonly id: string;
  readonly table: Table;
  readonly keys: readonly string[];
  readonly cell: CoefficientCell;
  /** Undefined for a formula, such as 19S, that this record has no parameter for. */
  readonly value: Exact | undefined;
}

const MAX_ROWS = 8;

/** A table without a number is its manual's only one, and needs no naming. */
export const rowText = ({ table, keys }: RowOption): string =>
  keys.length > 0 ? `${table.contents.number}“${keys.join('，')}”` : table.shortCaption;

/** A product, its material and its process, which are long in the 292 manual. */
const COMBINATION_LENGTH = 3;

/** Leaves out a whole combination that every option starts with, since it would hide where they differ. */
function withoutCommonStart(rows: RowOption[]): RowOption[] {
  const starts = new Set(rows.map(({ keys }) => keys.slice(0, COMBINATION_LENGTH).join()));
  if (starts.size > 1 || rows.length < 2) return rows;
  return rows.map((row) => ({ ...row, keys: row.keys.slice(COMBINATION_LENGTH) }));
}

/** The coefficient's own row and those most easily mistaken for it, in printed order. */
export function findRowOptions(line: Quantity, variants: readonly Variant[]): RowOption[] {
  const address = tableAddressOf(line);
  const own = address?.cell;
  if (!address || !own) return [];
  const [, ...parts] = lineId(line).split('|');
  const isKey = (index: number) => address.keys.includes(parts[index] ?? '');
  const lineIn = (id: string) => variants.map(({ work }) => work.named.get(id)).find(Boolean);

  function toOption(table: Table, id: string, cell: CoefficientCell): RowOption[] {
    const [, ...others] = id.split('|');
    if (others.length !== parts.length || others.some((part, index) => part !== parts[index] && !isKey(index)))
      return [];
    if (cell.unit?.label !== own?.unit?.label) return [];
    const value = id === lineId(line) ? line.value : (plainValue(cell.values[0] ?? []) ?? lineIn(id)?.value);
    const keys = others.filter((_, index) => isKey(index)).map((key) => (key === '/' ? '未处理' : key));
    return [{ id, table, cell, value, keys }];
  }

  const inTable = [...address.table.contents.cells].flatMap(([id, cell]) => toOption(address.table, id, cell));
  const misread = new Set(variants.flatMap(({ cells }) => cells));
  const elsewhere = [...misread].flatMap((id) => {
    const found = lineIn(id);
    const other = found && tableAddressOf(found);
    return other?.cell && other.table !== address.table ? toOption(other.table, id, other.cell) : [];
  });
  const distance = ({ id, keys, table, cell }: RowOption) =>
    id === lineId(line)
      ? -Infinity
      : keys.filter((key, index) => key !== address.keys[index]).length * 1000 +
        (table === address.table ? Math.abs(cell.row - own.row) : 1010);
  // Whatever a misjudged class leads to is offered too, so that the error can be carried into this choice.
  const all = [...inTable, ...elsewhere].sort((a, b) => distance(a) - distance(b));
  const isOneKeyOff = (row: RowOption) => misread.has(row.id) && distance(row) < 2000;
  const offered = all
    .filter(
      (row, index) => (index < MAX_ROWS && distance(row) < (all.length > 4 ? 2000 : Infinity)) || isOneKeyOff(row),
    )
    .sort((a, b) => a.table.spec.id.localeCompare(b.table.spec.id, 'en') || a.cell.row - b.cell.row);
  return address.table.spec.manual === MANUALS.plastics ? withoutCommonStart(offered) : offered;
}
