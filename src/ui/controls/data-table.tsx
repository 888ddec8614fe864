import type { RowData } from '@tanstack/react-table';
import { Button } from './button';
import { Pager } from './pager';
import { type Column, type DataTableModel, useDataTable } from './use-data-table';

const DIRECTIONS = { asc: ['ascending', ' ↑'], desc: ['descending', ' ↓'] } as const;

interface Props<T extends RowData> {
  readonly table: DataTableModel<T>;
}

/** A header for each column. A click on one sorts by it. */
export function HeaderCells<T extends RowData>({ table }: Props<T>) {
  return table.getAllLeafColumns().map((column) => {
    const { title, unit, className, width } = column.columnDef.meta ?? {};
    const direction = column.getIsSorted();
    const [ariaSort, arrow] = direction ? DIRECTIONS[direction] : [];
    const text = (
      <>
        {title}
        {arrow}
        {unit && <small>{unit}</small>}
      </>
    );
    return (
      <th key={column.id} scope="col" className={className} style={{ width }} aria-sort={ariaSort}>
        {column.getCanSort() ? (
          <Button variant="plain" disabled={false} onClick={column.getToggleSortingHandler()}>
            {text}
          </Button>
        ) : (
          text
        )}
      </th>
    );
  });
}

export function RowCells<T extends RowData>({ table, row }: Props<T> & { readonly row: T }) {
  return table.getAllLeafColumns().map(({ id, columnDef }) => {
    const { isRowHeader, className, value, cell = value } = columnDef.meta ?? {};
    const Cell = isRowHeader ? 'th' : 'td';
    return (
      <Cell key={id} scope={isRowHeader ? 'row' : undefined} className={className}>
        {cell?.(row)}
      </Cell>
    );
  });
}

/** For a page that holds the table's model itself, to filter it or to act on its rows. */
export function TablePage<T extends RowData>({ table, label }: Props<T> & { readonly label: string }) {
  const { pageIndex, pageSize } = table.state.pagination;
  const setPage = (page: number) => table.setPageIndex(page - 1);
  return (
    <>
      <div className="table-scroll">
        <table className="table data-table" aria-label={label}>
          <thead>
            <tr>
              <HeaderCells table={table} />
            </tr>
          </thead>
          <tbody>
            {table.getRowModel().rows.map(({ id, original }) => (
              <tr key={id}>
                <RowCells table={table} row={original} />
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Pager current={pageIndex + 1} pageSize={pageSize} total={table.getRowCount()} onChange={setPage} />
    </>
  );
}

interface DataTableProps<T> {
  readonly label: string;
  readonly rows: readonly T[];
  readonly columns: readonly Column<T>[];
  /** Shows every row, for a table that is known to be short. */
  readonly isWhole?: boolean;
}

const ONE_PAGE = { initialState: { pagination: { pageIndex: 0, pageSize: Number.MAX_SAFE_INTEGER } } };

/** A table of any length, a page at a time. */
export function DataTable<T extends RowData>({ label, rows, columns, isWhole }: DataTableProps<T>) {
  return <TablePage label={label} table={useDataTable(rows, columns, isWhole ? ONE_PAGE : undefined)} />;
}
