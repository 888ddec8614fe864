import { useMemo } from 'react';
import { Button } from './button';
import { Select } from './select';

interface Props {
  readonly label?: string;
  /** From 1. */
  readonly current: number;
  readonly pageSize: number;
  readonly total: number;
  readonly onChange: (page: number) => void;
}

/** Turns the pages of a list. It shows nothing while there is only one. */
export function Pager({ label = '翻页', current, pageSize, total, onChange }: Props) {
  const count = Math.ceil(total / pageSize);
  const pages = useMemo(
    () => Array.from({ length: count }, (_, index) => <option key={index}>{index + 1}</option>),
    [count],
  );
  if (count <= 1) return null;
  const selectPage = (page: string) => onChange(Number(page));
  return (
    <nav className="pager" aria-label={label} data-repeats>
      <Button size="small" disabled={current <= 1} onClick={() => onChange(current - 1)}>
        上一页
      </Button>
      <Select size="small" aria-label="页码" disabled={false} value={current} onChange={selectPage}>
        {pages}
      </Select>
      <span className="muted">共 {count} 页</span>
      <Button size="small" disabled={current >= count} onClick={() => onChange(current + 1)}>
        下一页
      </Button>
    </nav>
  );
}
