import { useContext } from 'react';
import { fold, isTotalName, textOf, ValidationError } from '../../../engine/calc';
import type { FieldChange } from '../../../engine/records';
import { mapPastedColumns, parsePastedCells, type PasteMapping } from '../../../files/import/pasted-block';
import { useActions } from '../../../ui/contexts';
import { useConfirm } from '../../../ui/controls/dialog';
import type { GridModel, GridRow } from '../../../ui/grid-model';
import { useFeedback } from '../../../ui/use-feedback';
import { useListener } from '../../../ui/use-listener';
import { MarkVisitedContext } from '../form/shown-findings';

const MAX_PASTED_ROWS = 1000;
const MAX_NAMED_ROWS = 5;

export interface CellPosition {
  readonly row: number;
  readonly column: number;
}

/**
 * The numbers of the rows that a paste would repeat: they stay, and say the same in every column that it fills.
 * One cell alone repeats nothing, since many rows have the same type or the same figure.
 */
function repeatedRows(rows: readonly GridRow[], { rows: pasted, targets }: PasteMapping, start: number): number[] {
  const filled = targets.flatMap((target, from) => (target === undefined ? [] : { target, from }));
  const rowKey = (texts: readonly string[]) => (texts.filter(Boolean).length > 1 ? texts.map(fold).join('\t') : '');
  const storedKey = (row: GridRow | undefined) =>
    rowKey(filled.map(({ target }) => textOf(row?.cells[target]?.stored)));
  // A row that has other cells of its own is another row, however like its neighbour in these.
  const hasNoOtherCells = (row: GridRow | undefined) =>
    !row?.cells.some((cell, index) => !targets.includes(index) && textOf(cell?.stored) !== '');
  const wholeRows = pasted.filter((_, index) => hasNoOtherCells(rows[start + index]));
  const keys = new Set(wholeRows.map((cells) => rowKey(filled.map(({ from }) => cells[from] ?? ''))));
  keys.delete('');
  return rows.flatMap((row, index) =>
    (index < start || index >= start + pasted.length) && keys.has(storedKey(row)) ? index + 1 : [],
  );
}

/** What a block pasted at a cell changes, and what to tell the user of it. */
function planPaste({ columns, rows, list }: GridModel, block: string[][], start: CellPosition) {
  const mapping = mapPastedColumns(block, columns, start.column);
  if (mapping instanceof ValidationError) return mapping;
  const data = mapping.rows.filter((row) => !row.some(isTotalName));
  const pasted = list ? data.filter((row, index) => row.some(Boolean) || start.row + index < rows.length) : data;
  const maxRows = list ? MAX_PASTED_ROWS : rows.length - start.row;
  if (pasted.length > maxRows) {
    return new ValidationError(
      `复制的内容有 ${pasted.length} 行，此处一次最多能放 ${maxRows} 行，未粘贴。请少复制几行。`,
    );
  }
  const paths = pasted.map((_, index) =>
    list ? [...list.path, start.row + index] : (rows[start.row + index]?.path ?? []),
  );
  const changes = pasted.flatMap((cells, index) => {
    const row = paths[index] ?? [];
    return mapping.targets.flatMap((target, from): FieldChange[] => {
      const column = target === undefined ? undefined : columns[target];
      return column ? [{ path: [...row, ...column.path], value: cells[from] ?? '' }] : [];
    });
  });
  const totals = mapping.rows.length - data.length;
  return {
    changes,
    rowNames: paths.map((path) => path.join('.')),
    repeated: list ? repeatedRows(rows, { ...mapping, rows: pasted }, start.row) : [],
    notice: `已粘贴 ${pasted.length} 行${totals > 0 ? `，略去了 ${totals} 行合计` : ''}，请核对`,
  };
}

/** Spreads a pasted block over a grid, from the cell that `getCursor` gives if that is in this grid. */
export function useGridPaste(grid: GridModel, getCursor: () => CellPosition | undefined): void {
  const { apply } = useActions();
  const { showError } = useFeedback();
  const confirm = useConfirm();
  const markVisited = useContext(MarkVisitedContext);

  // On the document, since a browser does not aim a paste at a select that has the focus.
  useListener(document, 'paste', (event) => {
    const start = getCursor();
    const block = start && parsePastedCells(event.clipboardData?.getData('text/plain') ?? '');
    if (!start || !block) return;
    event.preventDefault();
    const result = planPaste(grid, block, start);
    if (result instanceof ValidationError) return showError(result.message);
    const { changes, notice, rowNames, repeated } = result;
    const paste = () => {
      // Merged cells arrive as blanks, in rows that the cursor will never pass through.
      markVisited(rowNames);
      apply(changes, notice);
    };
    if (repeated.length === 0) return paste();
    const named = `第 ${repeated.slice(0, MAX_NAMED_ROWS).join('、')} 行${repeated.length > MAX_NAMED_ROWS ? `等 ${repeated.length} 行` : ''}`;
    return confirm({
      title: '这些行已填写，是否仍要粘贴？',
      content: `复制的内容与表中的${named}相同。再粘贴，它们将重复计算。`,
      okText: '仍然粘贴',
      cancelText: '不粘贴',
      okVariant: 'default',
      onOk: paste,
    });
  });
}
