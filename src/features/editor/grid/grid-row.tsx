import { CloseOutlined } from '@ant-design/icons';
import { type KeyboardEvent, memo, type Ref } from 'react';
import { type LeafEntry, textOf } from '../../../engine/calc';
import { useActions, useIsReadOnly } from '../../../ui/contexts';
import { Button } from '../../../ui/controls/button';
import { Select } from '../../../ui/controls/select';
import type { GridRow } from '../../../ui/grid-model';
import { toStoredValue, useTypedText } from '../form/controls';
import { entrySignature } from '../form/field';

interface CellProps {
  readonly entry: LeafEntry;
  /** Its row's. */
  readonly title: string;
  readonly list: string;
  readonly status: string | undefined;
}

function Cell({ entry, title, list, status }: CellProps) {
  const { answer } = useActions();
  const disabled = useIsReadOnly();
  const typing = useTypedText(entry);
  const { field, path, stored, options, picked, isValid, item } = entry;
  const label = `${title} ${entry.label}`;
  const common = { 'aria-label': label, 'aria-invalid': status === 'error', title: entry.pack ?? item, disabled };
  if (field.kind === 'number' || field.kind === 'text') {
    return (
      <input
        {...common}
        {...typing}
        className={field.kind === 'number' ? 'number' : undefined}
        inputMode={field.kind === 'number' ? 'decimal' : undefined}
        autoComplete="off"
        list={options.length > 0 ? list : undefined}
      />
    );
  }
  const pick = (option: string) => answer({ path, value: option && toStoredValue(entry, option) });
  const pickByDigit = ({ key }: KeyboardEvent) => {
    const option = options[Number(key) - 1];
    if (option) pick(option.value);
  };
  return (
    <Select
      {...common}
      options={[...options.map(({ value }) => value), ...(isValid ? [] : [textOf(stored)])]}
      value={isValid ? (picked[0] ?? '') : textOf(stored)}
      onChange={pick}
      onKeyDown={pickByDigit}
    >
      <option value="" aria-label="不选" />
    </Select>
  );
}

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
            <Cell entry={cell} title={title} list={`${listIdPrefix}-${column}`} status={statuses[column]} />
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
            <Button variant="plain" aria-label={`删除${title}`} title="删除这一行" data-remove={index}>
              <CloseOutlined aria-hidden />
            </Button>
          )}
        </td>
      )}
    </tr>
  );
}, isSame);
