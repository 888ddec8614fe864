import { Input, type InputRef } from 'antd';
import { type Ref, useState } from 'react';
import { flushSync } from 'react-dom';
import { quote } from '../../engine/calc';
import { industryHeaderOf } from '../../engine/reference';
import type { CheckedLine, IndustryKey } from '../../files/import/packs/manual/manual';
import { Button } from '../../ui/controls/button';

interface Props {
  readonly ref: Ref<InputRef>;
  readonly line: CheckedLine;
  readonly column: IndustryKey;
  readonly read: string;
  /** The user's text, if she has corrected or confirmed the cell. */
  readonly settled: string | undefined;
  readonly doubt: string | undefined;
  /** How many lines the printed cell stands for. */
  readonly span: number;
  /** Undefined puts back what was read. */
  readonly onSettle: (text: string | undefined) => void;
  readonly onDone: () => void;
}

/** The chosen cell's text, to be corrected or confirmed, with its line's table and notes. */
export function CellEditor({ ref, line, column, read, settled, doubt, span, onSettle, onDone }: Props) {
  const [typed, setTyped] = useState<string>();
  const stands = settled ?? read;
  const text = (typed ?? stands).trim();
  const isChanged = text !== stands.trim();
  const isPrinted = line.cells[column] !== undefined;
  const canConfirm = isPrinted && settled === undefined;
  const problem = (settled === undefined && doubt) || line.problem;

  function settle(next: string | undefined): void {
    setTyped(undefined);
    onSettle(next);
  }
  const commit = () => settle(isChanged && text === read && !doubt ? undefined : text);

  return (
    <form
      className="cell-editor"
      aria-label="所选的格"
      onSubmit={(event) => {
        event.preventDefault();
        if (isChanged || canConfirm) commit();
        onDone();
      }}
    >
      <div className="button-row">
        <label htmlFor="cell-text">{industryHeaderOf(column)}</label>
        <Input
          ref={ref}
          id="cell-text"
          autoComplete="off"
          disabled={!isPrinted}
          value={isPrinted ? (typed ?? stands) : line.row[column]}
          onChange={({ target }) => setTyped(target.value)}
          // As in a spreadsheet, leaving the cell keeps what was typed.
          onBlur={({ relatedTarget, currentTarget }) =>
            isChanged && !currentTarget.form?.contains(relatedTarget) && commit()
          }
          onKeyDown={({ key, nativeEvent }) => {
            if (key !== 'Escape' || nativeEvent.isComposing) return;
            // Before the field is left, which would keep the text.
            flushSync(() => setTyped(undefined));
            onDone();
          }}
        />
        <Button type="submit" disabled={!isChanged && !canConfirm} onBlur={() => isChanged && commit()}>
          {canConfirm && !isChanged ? '确认无误' : '更正'}
        </Button>
        {settled !== undefined && (
          <Button
            onClick={() => {
              settle(undefined);
              onDone();
            }}
          >
            {settled === read ? '撤销确认' : '恢复原读'}
          </Button>
        )}
      </div>
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- the keyboard must be able to scroll it */}
      <div className="cell-facts" tabIndex={0}>
        {problem && <div className="finding-warning">{problem}</div>}
        <div className="muted">
          {line.table && `${line.table}。`}
          {settled !== undefined && settled !== read && `原读作${read ? quote(read) : '空白'}。`}
          {span > 1 && `该单元格是 ${span} 行共用的，更正对它们都有效。`}
          {!isPrinted && '原表没有该单元格。'}
        </div>
        {line.row.note && <div>{line.row.note}</div>}
      </div>
    </form>
  );
}
