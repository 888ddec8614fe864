import { memo, useState } from 'react';
import { formatRowLocation, type RowNote } from '../../../files/hourly/read-rows';
import { Button } from '../../../ui/controls/button';

export const MAX_LISTED_ROWS = 200;

interface Props {
  readonly notes: readonly RowNote[];
  readonly isOneSheet: boolean;
}

export const RowNoteList = memo(function RowNoteList({ notes, isOneSheet }: Props) {
  const [count, setCount] = useState(MAX_LISTED_ROWS);
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- so that the keyboard can scroll it
    <ul className="hourly-remarks" tabIndex={0}>
      {notes.slice(0, count).map((note, index) => (
        <li key={index}>
          <strong>{formatRowLocation(note, isOneSheet)}</strong>　{note.cause}
          <span className="muted">　{[...new Set(note.table.rows[note.row - 1])].filter(Boolean).join('，')}</span>
        </li>
      ))}
      {notes.length > count && (
        <li>
          <Button size="small" onClick={() => setCount(count + MAX_LISTED_ROWS * 5)}>
            还有 {notes.length - count} 行，继续显示
          </Button>
        </li>
      )}
    </ul>
  );
});
