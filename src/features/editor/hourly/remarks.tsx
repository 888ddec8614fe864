import { memo, useState } from 'react';
import { formatRowLocation, type RowNote } from '../../../files/hourly/read-rows';
import { Button } from '../../../ui/controls/button';

export const MOST_LISTED = 200;

export const RemarkList = memo(function RemarkList(props: {
  readonly remarks: readonly RowNote[];
  readonly isAlone: boolean;
}) {
  const { remarks, isAlone } = props;
  const [count, setCount] = useState(MOST_LISTED);
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- so that the keyboard can scroll it
    <ul className="hourly-remarks" tabIndex={0}>
      {remarks.slice(0, count).map((remark, at) => (
        <li key={at}>
          <strong>{formatRowLocation(remark, isAlone)}</strong>　{remark.cause}
          <span className="muted">　{[...new Set(remark.table.rows[remark.row - 1])].filter(Boolean).join('，')}</span>
        </li>
      ))}
      {remarks.length > count && (
        <li>
          <Button size="small" onClick={() => setCount(count + MOST_LISTED * 5)}>
            还有 {remarks.length - count} 行，继续显示
          </Button>
        </li>
      )}
    </ul>
  );
});
