import { createColumnHelper, rowSortingFeature, tableFeatures, useTable } from '@tanstack/react-table';
import { useVirtualizer } from '@tanstack/react-virtual';
import { type FocusEvent, type KeyboardEvent, useLayoutEffect, useMemo, useRef } from 'react';
import { listedName, type Summary } from '../../engine/aggregate/summary';
import { countText } from '../../engine/calc/format';
import { type Column, NAME, STATE } from './columns';
import { EditedRow, type RowProps } from './edit-cells';
import type { Choice } from './use-choice';

const ROW_HEIGHT = 36;
const TICK_WIDTH = 36;

const features = tableFeatures({ rowSortingFeature });
const helper = createColumnHelper<typeof features, Summary>();

const DIRECTIONS = { asc: ['ascending', ' ↑'], desc: ['descending', ' ↓'] } as const;

/** Enter and the arrows go up and down a column, as in a spreadsheet. The arrows stay a list's own. */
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

/** A browser leaves a focused cell where it is, even if most of it lies under the columns that stick. */
function uncover({ target }: FocusEvent<HTMLElement>): void {
  target.closest('td.column-edited:not(.column-name)')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

function widthOf(column: Column): number | string | undefined {
  if (column === NAME) return '15%';
  return column === STATE ? undefined : column.width;
}

interface Props {
  /** Filtered and in order. */
  readonly records: readonly Summary[];
  readonly columns: readonly Column[];
  /** A column's id, after a minus if it descends. */
  readonly sort: string;
  readonly onSort: (sort: string) => void;
  readonly choice: Choice;
  readonly isEditing: boolean;
  /** It goes back to the top when this changes. */
  readonly listing: string;
  readonly offset: number;
  readonly onScroll: (offset: number) => void;
}

/** Only the rows in view are drawn, and only they are handed to the table library, so a province's worth stays quick. */
export function RecordTable({ records, columns, sort, onSort, choice, isEditing, listing, offset, onScroll }: Props) {
  const frame = useRef<HTMLDivElement>(null);
  // oxlint-disable-next-line react/incompatible-library -- it concerns the React compiler, which we do not use
  const virtualizer = useVirtualizer({
    count: records.length,
    getScrollElement: () => frame.current,
    estimateSize: () => ROW_HEIGHT,
    initialOffset: offset,
    overscan: 6,
  });
  const shownListing = useRef(listing);
  useLayoutEffect(() => {
    if (shownListing.current !== listing) frame.current?.scrollTo({ top: 0 });
    shownListing.current = listing;
  }, [listing]);
  const items = virtualizer.getVirtualItems();
  const [first, last] = [items[0]?.index ?? 0, items[items.length - 1]?.index ?? -1];
  const below = (records.length - last - 1) * ROW_HEIGHT;

  const sorting = useMemo(() => (sort ? [{ id: sort.replace(/^-/, ''), desc: sort.startsWith('-') }] : []), [sort]);
  const table = useTable({
    features,
    data: useMemo(() => records.slice(first, last + 1), [records, first, last]),
    columns: useMemo(
      () =>
        helper.columns(
          columns.map(({ id, sortKey }) => helper.accessor(() => id, { id, enableSorting: Boolean(sortKey) })),
        ),
      [columns],
    ),
    getRowId: ({ id }) => id,
    manualSorting: true,
    enableMultiSort: false,
    sortDescFirst: false,
    state: { sorting },
    onSortingChange: (change) => {
      const [next] = typeof change === 'function' ? change(sorting) : change;
      onSort(next ? `${next.desc ? '-' : ''}${next.id}` : '');
    },
  });
  const minWidth = `calc(${columns.reduce((sum, { width }) => sum + width, TICK_WIDTH)}px - var(--spared, 0px))`;
  const Row = isEditing ? EditedRow : PlainRow;

  return (
    // oxlint-disable-next-line jsx-a11y/no-static-element-interactions -- it only hears the keys of the inputs in it
    <div
      className={isEditing ? 'record-table record-table-editing' : 'record-table'}
      ref={frame}
      onKeyDown={moveInColumn}
      onFocus={uncover}
      onScroll={({ currentTarget }) => onScroll(currentTarget.scrollTop)}
    >
      <table className="table" style={{ minWidth }} aria-label="记录" aria-rowcount={records.length + 1}>
        <thead>
          <tr>
            <th scope="col" className="column-tick" style={{ width: TICK_WIDTH }}>
              <input
                type="checkbox"
                aria-label={`选中筛选出的全部 ${countText(records.length)} 条`}
                checked={choice.hasAllShown}
                onChange={({ target }) => choice.set(records, target.checked)}
              />
            </th>
            {columns.map((each) => {
              const column = table.getColumn(each.id);
              const direction = column?.getIsSorted();
              const [ariaSort, arrow] = direction ? DIRECTIONS[direction] : [];
              const title = (
                <>
                  {each.title}
                  {arrow}
                  {each.unit && <small>{each.unit}</small>}
                </>
              );
              const width = widthOf(each);
              return (
                <th key={each.id} scope="col" className={each.className} style={{ width }} aria-sort={ariaSort}>
                  {column?.getCanSort() ? (
                    <button type="button" onClick={column.getToggleSortingHandler()}>
                      {title}
                    </button>
                  ) : (
                    title
                  )}
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {first > 0 && <tr aria-hidden style={{ height: first * ROW_HEIGHT }} />}
          {table.getRowModel().rows.map(({ id, index, original }) => (
            <tr
              key={id}
              aria-rowindex={first + index + 2}
              className={choice.ids.has(id) ? 'chosen' : undefined}
              style={{ height: ROW_HEIGHT }}
            >
              <td className="column-tick">
                <input
                  type="checkbox"
                  aria-label={`选中${listedName(original)}`}
                  checked={choice.ids.has(id)}
                  onChange={({ target }) => choice.set([original], target.checked)}
                />
              </td>
              <Row record={original}>
                {(record) =>
                  columns.map((each) => (
                    <td key={each.id} className={each.className}>
                      {each.cell(record)}
                    </td>
                  ))
                }
              </Row>
            </tr>
          ))}
          {below > 0 && <tr aria-hidden style={{ height: below }} />}
        </tbody>
      </table>
    </div>
  );
}

const PlainRow = ({ record, children }: RowProps) => children(record);
