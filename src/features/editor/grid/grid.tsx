import { Fragment, type MouseEvent, useContext, useId, useRef, useState } from 'react';
import { type Finding, type GroupEntry, type LeafEntry, type ListEntry, textOf } from '../../../engine/calc';
import { useIsReadOnly } from '../../../ui/contexts';
import { Findings } from '../../../ui/controls/findings';
import { type GridModel, type GridRow, rowUnit } from '../../../ui/grid-model';
import { useLinkTarget } from '../../../ui/record-link';
import { onArrow } from '../form/arrows';
import { closestField } from '../form/keyboard';
import { findingStatus, ShownFindingsContext, useFindingsByPath } from '../form/shown-findings';
import { EditableRow } from './grid-row';
import { type CellPosition, useGridPaste } from './use-grid-paste';
import { useRowWindow } from './use-row-window';
import './grid.css';

function cellPosition(target: EventTarget | null): CellPosition | undefined {
  const { row, column } = closestField(target)?.dataset ?? {};
  return row && column ? { row: Number(row), column: Number(column) } : undefined;
}

/** A row's button counts as its first cell, so that the row stays drawn while that has the focus. */
function cursorPosition(target: Element): CellPosition {
  return cellPosition(target) ?? { row: Number(target.closest('tr')?.dataset.index), column: 0 };
}

/** The cursor's row, and those that one keystroke can take it to. An arrow passes over rows that lack its column. */
function rowsAround(rows: readonly GridRow[], { row, column }: CellPosition): number[] {
  const nearest = (step: number, index = row + step): number =>
    rows[index] && !rows[index].cells[column] ? nearest(step, index + step) : index;
  return [nearest(-1), row - 1, row, row + 1, nearest(1)];
}

/** How many digits the narrowest and the widest column hold. */
const DIGITS = { min: 7, max: 18 };

/** Widens a column of figures to its longest, which would otherwise be cut and read as a smaller one. */
function columnStyle(rows: readonly GridRow[], column: number, { field }: LeafEntry) {
  if (field.kind !== 'number') return undefined;
  let digits = 0;
  for (const { cells } of rows) digits = Math.max(digits, textOf(cells[column]?.stored).length);
  return digits > DIGITS.min ? { minWidth: Math.min(digits, DIGITS.max) * 8 + 12 } : undefined;
}

const MAX_FINDINGS = 6;

/** If there are too many to list, those of the cursor's row, whose path is `row`, come first. */
function GridFindings({ findings, row }: { readonly findings: readonly Finding[]; readonly row?: string }) {
  if (findings.length <= MAX_FINDINGS) return <Findings findings={findings} />;
  const inRow = findings.filter(({ path }) => `${path}.`.startsWith(`${row}.`));
  const ordered = [...new Set([...inRow, ...findings.slice(0, MAX_FINDINGS)])];
  const listed = ordered.slice(0, Math.max(MAX_FINDINGS, inRow.length));
  return (
    <>
      <Findings findings={listed} />
      {listed.length < findings.length && (
        <p className="help">
          还有 {findings.length - listed.length}{' '}
          条，已在表中标出。光标移到哪一行，就先列出哪一行的；“填报”一步列有全部。
        </p>
      )}
    </>
  );
}

interface Props {
  readonly grid: GridModel;
  readonly entry: ListEntry | GroupEntry;
  readonly onRemove?: (index: number) => void;
}

/** Rows as in a spreadsheet: the arrows and Enter move about, and a block can be pasted. */
export function Grid({ grid, entry: { name, label }, onRemove: remove }: Props) {
  const { columns, list } = grid;
  const isLocked = useIsReadOnly();
  const onRemove = isLocked ? undefined : remove;
  const rows = list && !isLocked ? [...grid.rows, list.next] : grid.rows;
  const getFindings = useFindingsByPath();
  const listIdPrefix = useId();
  const table = useRef<HTMLTableElement>(null);
  const scroller = useRef<HTMLDivElement>(null);
  const [cursor, setCursor] = useState<CellPosition>();
  const isWithin = (path = '') => path.startsWith(`${name}.`);
  const linked = useLinkTarget().field;
  const { drawn, measure } = useRowWindow(scroller, rows.length, [
    ...(cursor ? rowsAround(rows, cursor) : []),
    ...(isWithin(linked) ? [Number.parseInt(linked.slice(name.length + 1), 10)] : []),
  ]);

  useGridPaste(grid, () =>
    cellPosition(table.current?.contains(document.activeElement) ? document.activeElement : null),
  );

  const onClick = ({ target }: MouseEvent) => {
    const index = target instanceof Element && target.closest<HTMLElement>('[data-remove]')?.dataset.remove;
    if (index) onRemove?.(Number(index));
  };

  const findings = [...useContext(ShownFindingsContext)].flatMap(([path, own]) => (isWithin(path) ? own : []));
  const focused = cursor && columns[cursor.column];
  const hints = focused?.sample.options.map(
    ({ value, label: hint }, index) => `${index + 1} ${value}${hint ? `：${hint}` : ''}`,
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
          onFocus={({ target }) => setCursor(cursorPosition(target))}
          aria-rowcount={rows.length + 1}
        >
          <thead>
            <tr aria-rowindex={1}>
              <th scope="col" aria-label="行" />
              {columns.map(({ key, label, unit, sample }, index) => (
                <th
                  key={key}
                  scope="col"
                  className={`grid-column-${sample.field.kind}`}
                  style={columnStyle(rows, index, sample)}
                >
                  {label}
                  {unit && <small>{unit}</small>}
                </th>
              ))}
              {onRemove && <th scope="col" aria-label="删除" />}
            </tr>
          </thead>
          <tbody>
            {drawn.map(({ index, gap }) => {
              const row = rows[index];
              if (!row) return null;
              return (
                <Fragment key={index}>
                  {gap > 0 && <tr aria-hidden style={{ height: gap }} />}
                  <EditableRow
                    ref={measure}
                    row={row}
                    index={index}
                    unit={rowUnit(grid, row)}
                    listIdPrefix={listIdPrefix}
                    statuses={row.cells.map((cell) => cell && findingStatus(getFindings(cell.name)))}
                    isNext={row === list?.next}
                    isRemovable={onRemove !== undefined}
                  />
                </Fragment>
              );
            })}
          </tbody>
        </table>
      </div>
      {columns.map(({ key, sample }, index) => (
        <datalist key={key} id={`${listIdPrefix}-${index}`}>
          {sample.field.kind === 'text' && sample.options.map(({ value }) => <option key={value}>{value}</option>)}
        </datalist>
      ))}
      <p className="help grid-help" hidden={isLocked}>
        {focused?.sample.help
          ? `${focused.label}：${focused.sample.help}`
          : '可以从 Excel 或 WPS 复制一块数据，粘贴到起始的格子中；方向键移动。'}
        {focused?.sample.field.kind === 'choice' && ` 按数字键选：${hints?.join('；')}`}
      </p>
      <GridFindings findings={findings} row={cursor && rows[cursor.row]?.path.join('.')} />
    </div>
  );
}
