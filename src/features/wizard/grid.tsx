import { type KeyboardEvent, type MouseEvent, useEffect, useEffectEvent, useId, useRef, useState } from 'react';
import { isTotalName, Refusal } from '../../engine/core/text';
import type { Change } from '../../engine/records/changes';
import { placeBlock, readBlock } from '../../files/pasted-block';
import { useActions } from '../../ui/contexts';
import { Findings } from '../../ui/findings';
import { type GridModel, rowUnit } from '../../ui/grid-model';
import { useFeedback } from '../../ui/use-feedback';
import { Row } from './grid-row';
import { fieldOf, focusField, isComposing } from './keyboard';
import { statusOf, useFindingsAt } from './shown-findings';
import './grid.css';

const MOST_PASTED_ROWS = 1000;
const MOST_LISTED_FINDINGS = 12;

const MOVES: Readonly<Record<string, readonly [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

function placeOf(target: EventTarget | null) {
  const { row, column } = fieldOf(target)?.dataset ?? {};
  return row && column ? { row: Number(row), column: Number(column) } : undefined;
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

function changesFor({ columns, rows, list }: GridModel, block: string[][], start: { row: number; column: number }) {
  const placement = placeBlock(block, columns, start.column);
  if (placement instanceof Refusal) return placement;
  const data = placement.rows.filter((row) => !row.some(isTotalName));
  const pasted = list ? data.filter((row, at) => row.some(Boolean) || start.row + at < rows.length) : data;
  const room = list ? MOST_PASTED_ROWS : rows.length - start.row;
  if (pasted.length > room) {
    return new Refusal(`复制的内容有 ${pasted.length} 行，这里一次最多能放 ${room} 行，没有粘贴。请少复制几行。`);
  }
  const changes = pasted.flatMap((cells, at) => {
    const row = list ? [...list.path, start.row + at] : (rows[start.row + at]?.path ?? []);
    return placement.targets.flatMap((target, from): Change[] => {
      const column = target === undefined ? undefined : columns[target];
      return column ? [{ path: [...row, ...column.path], value: cells[from] ?? '' }] : [];
    });
  });
  const totals = placement.rows.length - data.length;
  return { changes, done: `已粘贴 ${pasted.length} 行${totals > 0 ? `，略去了 ${totals} 行合计` : ''}，请核对` };
}

interface Props {
  readonly grid: GridModel;
  readonly label: string;
  readonly onRemove?: (index: number) => void;
}

/** Rows as in a spreadsheet: the arrows and Enter move about, and a block can be pasted. */
export function Grid({ grid, label, onRemove }: Props) {
  const { columns, list } = grid;
  const rows = list ? [...grid.rows, list.next] : grid.rows;
  const { apply } = useActions();
  const { refuse } = useFeedback();
  const findingsAt = useFindingsAt();
  const lists = useId();
  const table = useRef<HTMLTableElement>(null);
  const [current, setCurrent] = useState<number>();

  const onPaste = useEffectEvent((event: ClipboardEvent) => {
    const start = table.current?.contains(document.activeElement) && placeOf(document.activeElement);
    const block = start && readBlock(event.clipboardData?.getData('text/plain') ?? '');
    if (!start || !block) return;
    event.preventDefault();
    const result = changesFor(grid, block, start);
    if (result instanceof Refusal) refuse(result.message);
    else apply(result.changes, result.done);
  });
  // On the document, since a browser does not aim a paste at a choice that has the focus.
  useEffect(() => {
    const listener = (event: ClipboardEvent) => onPaste(event);
    document.addEventListener('paste', listener);
    return () => document.removeEventListener('paste', listener);
  }, []);

  const onClick = ({ target }: MouseEvent) => {
    const index = target instanceof Element && target.closest<HTMLElement>('[data-remove]')?.dataset.remove;
    if (index) onRemove?.(Number(index));
  };

  const names = rows.flatMap(({ path, cells }) => {
    const groups = columns.map((column) => [...path, ...column.path.slice(0, -1)].join('.'));
    return [...new Set([path.join('.'), ...groups]), ...cells.flatMap((cell) => cell?.name ?? [])];
  });
  const findings = names.flatMap(findingsAt);
  const focused = current === undefined ? undefined : columns[current];
  const hints = focused?.sample.options.map(
    ({ value, label: hint }, at) => `${at + 1} ${value}${hint ? `：${hint}` : ''}`,
  );

  return (
    <div className="grid">
      <div className="table-scroll">
        {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- these bubble up from the cells */}
        <table
          ref={table}
          aria-label={label}
          onKeyDown={onArrow}
          onClick={onClick}
          onFocus={({ target }) => setCurrent(placeOf(target)?.column)}
        >
          <thead>
            <tr>
              <th scope="col" aria-label="行" />
              {columns.map((column) => (
                <th key={column.key} scope="col" className={`grid-column-${column.sample.field.kind}`}>
                  {column.label}
                  {column.unit && <small>{column.unit}</small>}
                </th>
              ))}
              {onRemove && <th scope="col" aria-label="删除" />}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, index) => (
              <Row
                key={index}
                row={row}
                index={index}
                unit={rowUnit(grid, row)}
                lists={lists}
                statuses={row.cells.map((cell) => cell && statusOf(findingsAt(cell.name)))}
                isNext={row === list?.next}
                isRemovable={onRemove !== undefined}
              />
            ))}
          </tbody>
        </table>
      </div>
      {columns.map(({ key, sample }, index) => (
        <datalist key={key} id={`${lists}-${index}`}>
          {sample.field.kind === 'text' && sample.options.map(({ value }) => <option key={value}>{value}</option>)}
        </datalist>
      ))}
      <p className="help grid-help">
        {focused?.sample.help
          ? `${focused.label}：${focused.sample.help}`
          : '可以从 Excel 或 WPS 复制一块数据，粘贴到起始的格子里；方向键移动。'}
        {focused?.sample.field.kind === 'choice' && ` 按数字键选：${hints?.join('；')}`}
      </p>
      <Findings findings={findings.slice(0, MOST_LISTED_FINDINGS)} />
      {findings.length > MOST_LISTED_FINDINGS && (
        <p className="help">还有 {findings.length - MOST_LISTED_FINDINGS} 条，已在表中标出，也列在“填报”一步。</p>
      )}
    </div>
  );
}
