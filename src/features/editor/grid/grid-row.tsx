import { CloseOutlined } from '@ant-design/icons';
import { memo, type Ref } from 'react';
import { type LeafEntry, textOf } from '../../../engine/calc';
import { Button } from '../../../ui/controls/button';
import type { GridRow } from '../../../ui/grid-model';
import { Cell } from '../form/cell';
import { entrySignature } from '../form/field';

interface Props {
  readonly row: GridRow;
  readonly index: number;
  readonly unit: string;
  /** The start of the id of each column's list of suggestions. */
  readonly listIdPrefix: string;
  /** By column. */
  readonly statuses: readonly (string | undefined)[];
  /** The empty row under a list's last: typing in it adds it. */
  readonly isNext: boolean;
  readonly isRemovable: boolean;
  /** Measures it, in a grid that draws only some of its rows. */
  readonly ref?: Ref<HTMLTableRowElement>;
}

/** A figure that fits the narrowest column. */
function shortFigure({ field, stored }: LeafEntry): string | undefined {
  const text = textOf(stored);
  return field.kind === 'number' && /^[\d.]{0,7}$/.test(text) ? text : undefined;
}

const rowSignature = ({ title, cells }: GridRow): string =>
  [title, ...cells.map((cell) => cell && entrySignature(cell))].join();

const isSame = (a: Props, b: Props): boolean =>
  (['index', 'unit', 'listIdPrefix', 'isNext', 'isRemovable', 'ref'] as const).every((key) => a[key] === b[key]) &&
  a.statuses.join() === b.statuses.join() &&
  (a.row === b.row || rowSignature(a.row) === rowSignature(b.row));

export const EditableRow = memo(function EditableRow(props: Props) {
  const { row, index, unit, listIdPrefix, statuses, isNext, isRemovable, ref } = props;
  const title = /^\d+$/.test(row.title) ? `第 ${row.title} 行` : row.title;
  return (
    <tr ref={ref} className={isNext ? 'grid-next' : undefined} data-index={index} aria-rowindex={index + 2}>
      <th scope="row">
        {isNext ? '＋' : row.title}
        {unit && <small>{unit}</small>}
      </th>
      {row.cells.map((cell, column) =>
        cell ? (
          <td
            key={cell.name}
            className={statuses[column] && `grid-${statuses[column]}`}
            data-field={cell.name}
            data-figure={shortFigure(cell)}
            data-packed={cell.pack && true}
            data-row={index}
            data-column={column}
            data-skip={(isNext && column > 0) || undefined}
          >
            <Cell
              entry={cell}
              label={`${title} ${cell.label}`}
              list={cell.options.length > 0 ? `${listIdPrefix}-${column}` : undefined}
              status={statuses[column]}
              blank=""
            />
          </td>
        ) : (
          <td key={column} className="grid-none">
            —
          </td>
        ),
      )}
      {isRemovable && (
        <td className="grid-remove">
          {!isNext && (
            <Button variant="plain" aria-label={`删除${title}`} title="删除该行" data-remove={index}>
              <CloseOutlined aria-hidden />
            </Button>
          )}
        </td>
      )}
    </tr>
  );
}, isSame);
