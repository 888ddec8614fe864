import { Checkbox } from 'antd';
import type { ReactNode } from 'react';
import type { SheetAnalysis } from '../../../files/hourly/analyse-sheet';

interface Props {
  readonly surveys: readonly SheetAnalysis[];
  readonly taken: readonly SheetAnalysis[];
  readonly onTake: (survey: SheetAnalysis, isTaken: boolean) => void;
  /** The hours that the record holds already. */
  readonly heldCount: number;
  readonly keepsHeld: boolean;
  readonly onKeep: (keeps: boolean) => void;
  /** The means to add files. */
  readonly children: ReactNode;
}

function aboutOf({ blocks, table, titles }: SheetAnalysis): string {
  if (blocks.length === 0) return '没有小时数据';
  return table.isHidden
    ? '这张工作表是隐藏的'
    : [...new Set(titles.slice(0, 3).flatMap(({ cells }) => cells))].join(' ');
}

/** The sheets to import, and the data that they are added to. */
export function Sources({ surveys, taken, onTake, heldCount, keepsHeld, onKeep, children }: Props) {
  return (
    <div className="hourly-sources">
      <ul aria-label="文件和工作表">
        {heldCount > 0 && (
          <li>
            <Checkbox checked={keepsHeld} onChange={({ target }) => onKeep(target.checked)}>
              保留已导入的 {heldCount} 个小时
            </Checkbox>
            {!keepsHeld && <span className="finding-warning">将全部换成下列文件</span>}
          </li>
        )}
        {surveys.map((each, at) => (
          <li key={at}>
            <Checkbox
              checked={taken.includes(each)}
              disabled={each.blocks.length === 0}
              onChange={({ target }) => onTake(each, target.checked)}
            >
              {each.table.name}
            </Checkbox>
            <span className={each.blocks.length > 0 && !each.table.isHidden ? 'muted' : 'finding-warning'}>
              {aboutOf(each)}
            </span>
          </li>
        ))}
      </ul>
      {children}
    </div>
  );
}
