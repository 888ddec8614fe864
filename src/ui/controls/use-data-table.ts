import {
  type CellData,
  type ColumnDef,
  columnFilteringFeature,
  createFilteredRowModel,
  createPaginatedRowModel,
  createSortedRowModel,
  globalFilteringFeature,
  type RowData,
  rowPaginationFeature,
  rowSelectionFeature,
  rowSortingFeature,
  type TableFeatures,
  tableFeatures,
  type TableOptions,
  useTable,
} from '@tanstack/react-table';
import { type ReactNode, useMemo } from 'react';
import { compareNames } from '../../engine/calc';

export type SortValue = string | number | undefined;

export interface Column<T> {
  /** Needed only where something names the column, such as an address. */
  readonly id?: string;
  readonly title: string;
  readonly unit?: string;
  readonly isRowHeader?: boolean;
  readonly className?: string;
  readonly width?: number | string;
  /** What it sorts by, and what it shows if it has no `cell`. Undefined stands last, whichever the direction. */
  readonly value?: (row: T) => SortValue;
  readonly cell?: (row: T) => ReactNode;
}

declare module '@tanstack/react-table' {
  // oxlint-disable-next-line no-unused-vars -- the parameters must be the library's own
  interface ColumnMeta<
    TFeatures extends TableFeatures,
    TData extends RowData,
    TValue extends CellData = CellData,
  > extends Partial<Column<TData>> {}
}

const features = tableFeatures({
  rowSortingFeature,
  columnFilteringFeature,
  globalFilteringFeature,
  rowSelectionFeature,
  rowPaginationFeature,
  filteredRowModel: createFilteredRowModel(),
  sortedRowModel: createSortedRowModel(),
  paginatedRowModel: createPaginatedRowModel(),
});

export const compareValues = (a: unknown, b: unknown): number =>
  typeof a === 'number' && typeof b === 'number' ? a - b : compareNames(String(a), String(b));

const PAGE_SIZE = 20;

type Options<T extends RowData> = Omit<TableOptions<typeof features, T>, 'features' | 'data' | 'columns'>;

/** The state and the rows of a data table: filtered, sorted and paged. New `rows` take it back to its first page. */
export function useDataTable<T extends RowData>(
  rows: readonly T[],
  columns: readonly Column<T>[],
  options?: Options<T>,
) {
  const definitions = useMemo(
    () =>
      columns.map((column, index): ColumnDef<typeof features, T> => ({
        id: column.id ?? String(index),
        accessorFn: column.value,
        meta: column,
        sortFn: (a, b, id) => compareValues(a.getValue(id), b.getValue(id)),
        sortUndefined: 'last',
      })),
    [columns],
  );
  return useTable({
    features,
    data: rows,
    columns: definitions,
    initialState: { pagination: { pageIndex: 0, pageSize: PAGE_SIZE } },
    // One page is read at a glance.
    enableSorting: rows.length > PAGE_SIZE,
    enableMultiSort: false,
    sortDescFirst: false,
    // The filter's pass over the rows is not free, even with nothing to filter by.
    manualFiltering: !options?.globalFilterFn,
    ...options,
  });
}

export type DataTableModel<T extends RowData> = ReturnType<typeof useDataTable<T>>;
