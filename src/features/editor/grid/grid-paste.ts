import { textOf } from '../../../engine/calc/raw';
import { fold, isTotalName, ValidationError } from '../../../engine/calc/text';
import type { Change } from '../../../engine/records/changes';
import { type PasteMapping, mapPastedColumns } from '../../../files/import/pasted-block';
import type { GridModel, GridRow } from '../../../ui/grid-model';

const MOST_PASTED_ROWS = 1000;

export interface Place {
  readonly row: number;
  readonly column: number;
}

/**
 * The numbers of the rows that a paste would repeat: they stay, and say the same in every column that it fills.
 * One cell alone repeats nothing, since many rows have the same type or the same figure.
 */
function repeatedRows(rows: readonly GridRow[], { rows: pasted, targets }: PasteMapping, start: number): number[] {
  const filled = targets.flatMap((target, from) => (target === undefined ? [] : { target, from }));
  const keyOf = (texts: readonly string[]) => (texts.filter(Boolean).length > 1 ? texts.map(fold).join('\t') : '');
  const storedKey = (row: GridRow | undefined) => keyOf(filled.map(({ target }) => textOf(row?.cells[target]?.stored)));
  // A row that has other cells of its own is another row, however like its neighbour in these.
  const isWhole = (row: GridRow | undefined) =>
    !row?.cells.some((cell, at) => !targets.includes(at) && textOf(cell?.stored) !== '');
  const keys = new Set(
    pasted.map((cells, at) => (isWhole(rows[start + at]) ? keyOf(filled.map(({ from }) => cells[from] ?? '')) : '')),
  );
  keys.delete('');
  return rows.flatMap((row, at) =>
    (at < start || at >= start + pasted.length) && keys.has(storedKey(row)) ? at + 1 : [],
  );
}

/** What a block pasted at a cell changes, and what to tell the user of it. */
export function changesFor({ columns, rows, list }: GridModel, block: string[][], start: Place) {
  const placement = mapPastedColumns(block, columns, start.column);
  if (placement instanceof ValidationError) return placement;
  const data = placement.rows.filter((row) => !row.some(isTotalName));
  const pasted = list ? data.filter((row, at) => row.some(Boolean) || start.row + at < rows.length) : data;
  const room = list ? MOST_PASTED_ROWS : rows.length - start.row;
  if (pasted.length > room) {
    return new ValidationError(
      `复制的内容有 ${pasted.length} 行，这里一次最多能放 ${room} 行，没有粘贴。请少复制几行。`,
    );
  }
  const paths = pasted.map((_, at) => (list ? [...list.path, start.row + at] : (rows[start.row + at]?.path ?? [])));
  const changes = pasted.flatMap((cells, at) => {
    const row = paths[at] ?? [];
    return placement.targets.flatMap((target, from): Change[] => {
      const column = target === undefined ? undefined : columns[target];
      return column ? [{ path: [...row, ...column.path], value: cells[from] ?? '' }] : [];
    });
  });
  const totals = placement.rows.length - data.length;
  return {
    changes,
    rowNames: paths.map((path) => path.join('.')),
    repeated: list ? repeatedRows(rows, { ...placement, rows: pasted }, start.row) : [],
    done: `已粘贴 ${pasted.length} 行${totals > 0 ? `，略去了 ${totals} 行合计` : ''}，请核对`,
  };
}
