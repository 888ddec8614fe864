import type { Quantity } from '../../calc/quantity';
import { tableAddressOf } from '../../reference/table';
import { cellUnder } from '../../reference/table-file';

/** One of the keys that select a row: 原料名称 is 地表水. */
export interface RowFilter {
  readonly header: string;
  readonly value: string;
  /** The indexes of the rows that remain before and after it is applied. */
  readonly before: readonly number[];
  readonly after: readonly number[];
}

/** The filters that find a coefficient's row, in the table's order. One that rules out no row is skipped. */
export function findRowFilters(line: Quantity): RowFilter[] {
  const address = tableAddressOf(line);
  if (!address?.cell) return [];
  const { table, header, cell } = address;
  const { rows, file } = table.contents;
  const column = Object.values(table.spec.columns).find((each) => each.header === header);

  const filters: RowFilter[] = [];
  let before = rows.map((_, index) => index);
  for (const [key, keyHeader] of Object.entries(table.spec.keys)) {
    if (column?.keys && !column.keys.includes(key)) continue;
    const after = before.filter((index) => rows[index]?.[key] === rows[cell.row]?.[key]);
    const { text } = cellUnder(file, file.rows[cell.row] ?? [], keyHeader);
    if (after.length < before.length) filters.push({ header: keyHeader, value: text, before, after });
    before = after;
  }
  return filters;
}
