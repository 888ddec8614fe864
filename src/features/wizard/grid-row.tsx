import { CloseOutlined } from '@ant-design/icons';
import { type KeyboardEvent, memo } from 'react';
import type { LeafEntry } from '../../engine/core/inputs/entries';
import { textOf } from '../../engine/core/raw';
import { useActions } from '../../ui/contexts';
import type { GridRow } from '../../ui/grid-model';
import { storedFor } from './controls';
import { signatureOf } from './field';

interface CellProps {
  readonly entry: LeafEntry;
  readonly label: string;
  readonly list: string;
  readonly isInvalid: boolean;
}

function Cell({ entry, label, list, isInvalid }: CellProps) {
  const { answer } = useActions();
  const { field, path, stored, options, picked, isValid, item } = entry;
  const common = { 'aria-label': label, 'aria-invalid': isInvalid, title: entry.pack ?? item };
  if (field.kind === 'number' || field.kind === 'text') {
    return (
      <input
        {...common}
        className={field.kind === 'number' ? 'number' : undefined}
        inputMode={field.kind === 'number' ? 'decimal' : undefined}
        autoComplete="off"
        list={options.length > 0 ? list : undefined}
        value={textOf(stored)}
        onChange={({ target }) => answer({ path, value: target.value })}
      />
    );
  }
  const pick = (option: string) => answer({ path, value: option && storedFor(entry, option) });
  const pickByDigit = ({ key }: KeyboardEvent) => {
    const option = options[Number(key) - 1];
    if (option) pick(option.value);
  };
  return (
    <select
      {...common}
      value={isValid ? (picked[0] ?? '') : textOf(stored)}
      onChange={({ target }) => pick(target.value)}
      onKeyDown={pickByDigit}
    >
      <option value="" aria-label="不选" />
      {options.map(({ value }) => (
        <option key={value}>{value}</option>
      ))}
      {!isValid && <option>{textOf(stored)}</option>}
    </select>
  );
}

interface Props {
  readonly row: GridRow;
  readonly index: number;
  readonly unit: string;
  /** Opens the id of each column's list of suggestions. */
  readonly lists: string;
  /** By column. */
  readonly statuses: readonly (string | undefined)[];
  /** The empty row under a list's last: typing in it adds it. */
  readonly isNext: boolean;
  readonly isRemovable: boolean;
}

const signature = ({ row, ...rest }: Props): string =>
  JSON.stringify([rest, row.title, row.cells.map((cell) => cell && signatureOf(cell))]);

export const Row = memo(
  function Row({ row, index, unit, lists, statuses, isNext, isRemovable }: Props) {
    const title = /^\d+$/.test(row.title) ? `第 ${row.title} 行` : row.title;
    return (
      <tr className={isNext ? 'grid-next' : undefined}>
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
              data-packed={cell.pack && true}
              data-row={index}
              data-column={column}
              data-skip={(isNext && column > 0) || undefined}
            >
              <Cell
                entry={cell}
                label={`${title} ${cell.label}`}
                list={`${lists}-${column}`}
                isInvalid={statuses[column] === 'error'}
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
              <button type="button" aria-label={`删除${title}`} title="删除这一行" data-remove={index}>
                <CloseOutlined aria-hidden />
              </button>
            )}
          </td>
        )}
      </tr>
    );
  },
  (a, b) => signature(a) === signature(b),
);
