import { Fragment, type KeyboardEvent, type MouseEvent, useContext, useId, useRef, useState } from 'react';
import { textOf } from '../../../engine/calc/raw';
import { useIsReadOnly } from '../../../ui/contexts';
import { type GridModel, type GridRow, rowUnit } from '../../../ui/grid-model';
import { useLinkedPlace } from '../../../ui/record-link';
import { fieldOf, focusField, isComposing } from '../form/keyboard';
import { ShownContext, statusOf, useFindingsAt } from '../form/shown-findings';
import { GridFindings } from './grid-findings';
import type { Place } from './grid-paste';
import { Row } from './grid-row';
import { useGridPaste } from './use-grid-paste';
import { useRowWindow } from './use-row-window';
import './grid.css';

const MOVES: Readonly<Record<string, readonly [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

function placeOf(target: EventTarget | null): Place | undefined {
  const { row, column } = fieldOf(target)?.dataset ?? {};
  return row && column ? { row: Number(row), column: Number(column) } : undefined;
}

/** A row's button counts as its first cell, so that the row stays drawn while that has the focus. */
function cursorAt(target: Element): Place {
  return placeOf(target) ?? { row: Number(target.closest('tr')?.dataset.index), column: 0 };
}

/** Whether the caret has text to move through, so that a sideways arrow is not for the grid. */
function isWithinText(target: EventTarget, direction: number): boolean {
  if (!(target instanceof HTMLInputElement) || direction === 0) return false;
  return direction < 0 ? target.selectionStart !== 0 : target.selectionEnd !== target.value.length;
}

function onArrow(event: KeyboardEvent<HTMLElement>): void {
  const [down, right] = MOVES[event.key] ?? [];
  const place = placeOf(event.target);
  if (down === undefined || right === undefined || !place || event.altKey || event.shiftKey) return;
  if (isComposing(event) || isWithinText(event.target, right)) return;
  // Even at the edge: on a choice, an arrow would otherwise change the answer.
  event.preventDefault();
  const line = down === 0 ? `[data-row="${place.row}"]` : `[data-column="${place.column}"]`;
  const cells = Array.from(event.currentTarget.querySelectorAll<HTMLElement>(line));
  focusField(cells[cells.findIndex((cell) => cell === fieldOf(event.target)) + down + right]);
}

/** The cursor's row, and those that one key can take it to. An arrow passes over rows that lack its column. */
function rowsAround(rows: readonly GridRow[], { row, column }: Place): number[] {
  const nearest = (step: number, at = row + step): number =>
    rows[at] && !rows[at].cells[column] ? nearest(step, at + step) : at;
  return [nearest(-1), row - 1, row, row + 1, nearest(1)];
}

/** The narrowest column holds this many digits, and the widest that many. */
const DIGITS = { least: 7, most: 18 };

/** Widens a column of figures to its longest, which would otherwise be cut and read as a smaller one. */
function widthFor(rows: readonly GridRow[], column: number) {
  let digits = 0;
  for (const { cells } of rows) digits = Math.max(digits, textOf(cells[column]?.stored).length);
  return digits > DIGITS.least ? { minWidth: Math.min(digits, DIGITS.most) * 8 + 12 } : undefined;
}

interface Props {
  readonly grid: GridModel;
  /** The path of its list or its group, as a finding writes it. */
  readonly name: string;
  readonly label: string;
  readonly onRemove?: (index: number) => void;
}

/** Rows as in a spreadsheet: the arrows and Enter move about, and a block can be pasted. */
export function Grid({ grid, name, label, onRemove: remove }: Props) {
  const { columns, list } = grid;
  const isLocked = useIsReadOnly();
  const onRemove = isLocked ? undefined : remove;
  const rows = list && !isLocked ? [...grid.rows, list.next] : grid.rows;
  const findingsAt = useFindingsAt();
  const lists = useId();
  const table = useRef<HTMLTableElement>(null);
  const scroller = useRef<HTMLDivElement>(null);
  const [cursor, setCursor] = useState<Place>();
  const isWithin = (path = '') => path.startsWith(`${name}.`);
  const linked = useLinkedPlace().field;
  const { drawn, measure } = useRowWindow(scroller, rows.length, [
    ...(cursor ? rowsAround(rows, cursor) : []),
    ...(isWithin(linked) ? [Number.parseInt(linked.slice(name.length + 1), 10)] : []),
  ]);

  useGridPaste(grid, () =>
    table.current?.contains(document.activeElement) ? placeOf(document.activeElement) : undefined,
  );

  const onClick = ({ target }: MouseEvent) => {
    const index = target instanceof Element && target.closest<HTMLElement>('[data-remove]')?.dataset.remove;
    if (index) onRemove?.(Number(index));
  };

  const findings = [...useContext(ShownContext)].flatMap(([path, own]) => (isWithin(path) ? own : []));
  const focused = cursor && columns[cursor.column];
  const hints = focused?.sample.options.map(
    ({ value, label: hint }, at) => `${at + 1} ${value}${hint ? `：${hint}` : ''}`,
  );

  return (
    <div className={isLocked ? 'grid grid-locked' : 'grid'}>
      <div
        ref={scroller}
        className={list ? 'table-scroll grid-rows' : 'table-scroll'}
        // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls, and then holds nothing else to focus
        tabIndex={isLocked ? 0 : undefined}
      >
        {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- these bubble up from the cells */}
        <table
          ref={table}
          aria-label={label}
          onKeyDown={onArrow}
          onClick={onClick}
          onFocus={({ target }) => setCursor(cursorAt(target))}
          aria-rowcount={rows.length + 1}
        >
          <thead>
            <tr aria-rowindex={1}>
              <th scope="col" aria-label="行" />
              {columns.map((column, at) => (
                <th
                  key={column.key}
                  scope="col"
                  className={`grid-column-${column.sample.field.kind}`}
                  style={column.sample.field.kind === 'number' ? widthFor(rows, at) : undefined}
                >
                  {column.label}
                  {column.unit && <small>{column.unit}</small>}
                </th>
              ))}
              {onRemove && <th scope="col" aria-label="删除" />}
            </tr>
          </thead>
          <tbody>
            {drawn.map(({ index, gap }) => {
              const row = rows[index];
              return (
                row && (
                  <Fragment key={index}>
                    {gap > 0 && <tr aria-hidden style={{ height: gap }} />}
                    <Row
                      ref={measure}
                      row={row}
                      index={index}
                      unit={rowUnit(grid, row)}
                      lists={lists}
                      statuses={row.cells.map((cell) => cell && statusOf(findingsAt(cell.name)))}
                      isNext={row === list?.next}
                      isRemovable={onRemove !== undefined}
                    />
                  </Fragment>
                )
              );
            })}
          </tbody>
        </table>
      </div>
      {columns.map(({ key, sample }, index) => (
        <datalist key={key} id={`${lists}-${index}`}>
          {sample.field.kind === 'text' && sample.options.map(({ value }) => <option key={value}>{value}</option>)}
        </datalist>
      ))}
      <p className="help grid-help" hidden={isLocked}>
        {focused?.sample.help
          ? `${focused.label}：${focused.sample.help}`
          : '可以从 Excel 或 WPS 复制一块数据，粘贴到起始的格子里；方向键移动。'}
        {focused?.sample.field.kind === 'choice' && ` 按数字键选：${hints?.join('；')}`}
      </p>
      <GridFindings findings={findings} row={cursor && rows[cursor.row]?.path.join('.')} />
    </div>
  );
}
