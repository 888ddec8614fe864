import { functionalUpdate, type OnChangeFn, type RowSelectionState, type SortingState } from '@tanstack/react-table';
import { useVirtualizer } from '@tanstack/react-virtual';
import { type FocusEvent, type KeyboardEvent, useLayoutEffect, useMemo, useRef } from 'react';
import { listedName, type Summary } from '../../engine/aggregate';
import { formatCount } from '../../engine/calc';
import { HeaderCells, RowCells } from '../../ui/controls/data-table';
import { useDataTable } from '../../ui/controls/use-data-table';
import type { RecordColumn } from './columns';
import { EditedRow } from './edit-cells';

const ROW_HEIGHT = 36;
const CHECKBOX_WIDTH = 36;

/** Enter and the arrow keys move up and down a column, as in a spreadsheet. A dropdown keeps the arrows for itself. */
function moveInColumn(event: KeyboardEvent<HTMLElement>): void {
  const { target, key, shiftKey, nativeEvent } = event;
  if (!(target instanceof HTMLElement) || !target.matches('.cell-input, .cell-region input') || nativeEvent.isComposing)
    return;
  const isArrow = target.matches('input.cell-input') && (key === 'ArrowUp' || key === 'ArrowDown');
  if (key !== 'Enter' && !isArrow) return;
  event.preventDefault();
  const cell = target.closest('td');
  const row = cell?.parentElement;
  const next = key === 'ArrowUp' || shiftKey ? row?.previousElementSibling : row?.nextElementSibling;
  next?.children[cell?.cellIndex ?? 0]?.querySelector<HTMLElement>('input, select')?.focus();
}

/** The browser does not scroll to a focused cell, even if the sticky columns cover most of it. */
function revealCell({ target }: FocusEvent<HTMLElement>): void {
  target.closest('td.column-edited:not(.column-name)')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

interface Props {
  /** Filtered and in order. */
  readonly records: readonly Summary[];
  readonly columns: readonly RecordColumn[];
  readonly sorting: SortingState;
  readonly onSort: (sorting: SortingState) => void;
  readonly selection: RowSelectionState;
  readonly onSelect: OnChangeFn<RowSelectionState>;
  readonly isEditing: boolean;
  /** The table scrolls to the top when this changes. */
  readonly resetKey: string;
  readonly offset: number;
  readonly onScroll: (offset: number) => void;
}

/** Only the visible rows are rendered and passed to the table library, so that 50,000 records stay fast. */
export function RecordTable(props: Props) {
  const { records, columns, sorting, onSort, selection, onSelect, isEditing, resetKey, offset, onScroll } = props;
  const frame = useRef<HTMLDivElement>(null);
  // oxlint-disable-next-line react/incompatible-library -- it concerns the React compiler, which we do not use
  const virtualizer = useVirtualizer({
    count: records.length,
    getScrollElement: () => frame.current,
    estimateSize: () => ROW_HEIGHT,
    initialOffset: offset,
    overscan: 6,
  });
  const lastResetKey = useRef(resetKey);
  useLayoutEffect(() => {
    if (lastResetKey.current !== resetKey) frame.current?.scrollTo({ top: 0 });
    lastResetKey.current = resetKey;
  }, [resetKey]);
  const items = virtualizer.getVirtualItems();
  const [first, last] = [items[0]?.index ?? 0, items[items.length - 1]?.index ?? -1];
  const below = (records.length - last - 1) * ROW_HEIGHT;

  const inView = useMemo(() => records.slice(first, last + 1), [records, first, last]);
  const table = useDataTable(inView, columns, {
    getRowId: ({ id }) => id,
    enableSorting: true,
    manualSorting: true,
    manualPagination: true,
    enableRowRangeSelection: false,
    state: { sorting, rowSelection: selection },
    onSortingChange: (change) => onSort(functionalUpdate(change, sorting)),
    onRowSelectionChange: onSelect,
  });
  const isAllSelected = useMemo(() => records.every(({ id }) => selection[id] === true), [records, selection]);
  function selectAll(isSelected: boolean) {
    const next = { ...selection };
    for (const { id } of records) {
      if (isSelected) next[id] = true;
      else delete next[id];
    }
    table.setRowSelection(next);
  }
  const renderCells = (record: Summary) => <RowCells table={table} row={record} />;
  const minWidth = `calc(${columns.reduce((sum, each) => sum + each.minWidth, CHECKBOX_WIDTH)}px - var(--spared, 0px))`;

  return (
    // oxlint-disable-next-line jsx-a11y/no-static-element-interactions -- it only handles events that bubble from the inputs
    <div
      className={isEditing ? 'record-table record-table-editing' : 'record-table'}
      ref={frame}
      onKeyDown={moveInColumn}
      onFocus={revealCell}
      onScroll={({ currentTarget }) => onScroll(currentTarget.scrollTop)}
    >
      <table className="table" style={{ minWidth }} aria-label="记录" aria-rowcount={records.length + 1}>
        <thead>
          <tr>
            <th scope="col" className="column-tick" style={{ width: CHECKBOX_WIDTH }}>
              <input
                type="checkbox"
                aria-label={`选中筛选出的全部 ${formatCount(records.length)} 条`}
                checked={isAllSelected}
                onChange={({ target }) => selectAll(target.checked)}
              />
            </th>
            <HeaderCells table={table} />
          </tr>
        </thead>
        <tbody>
          {first > 0 && <tr aria-hidden style={{ height: first * ROW_HEIGHT }} />}
          {table.getRowModel().rows.map((row) => (
            <tr
              key={row.id}
              aria-rowindex={first + row.index + 2}
              className={row.getIsSelected() ? 'chosen' : undefined}
              style={{ height: ROW_HEIGHT }}
            >
              <td className="column-tick">
                <input
                  type="checkbox"
                  aria-label={`选中${listedName(row.original)}`}
                  checked={row.getIsSelected()}
                  onChange={row.getToggleSelectedHandler()}
                />
              </td>
              {isEditing ? <EditedRow record={row.original}>{renderCells}</EditedRow> : renderCells(row.original)}
            </tr>
          ))}
          {below > 0 && <tr aria-hidden style={{ height: below }} />}
        </tbody>
      </table>
    </div>
  );
}
