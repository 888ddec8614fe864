import { isTotalName, Refusal } from '../../engine/core/text';
import type { Change } from '../../engine/records/changes';
import { placeBlock } from '../../files/pasted-block';
import type { GridModel } from '../../ui/grid-model';

const MOST_PASTED_ROWS = 1000;

export interface Place {
  readonly row: number;
  readonly column: number;
}

/** What a block pasted at a cell changes, and what to tell the user of it. */
export function changesFor({ columns, rows, list }: GridModel, block: string[][], start: Place) {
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
