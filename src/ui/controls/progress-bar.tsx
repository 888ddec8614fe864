import type { ProgressCount } from '../../engine/calc';
import { Button } from './button';

interface Props {
  /** What is going on: 正在导入. */
  readonly label: string;
  /** Without it the bar shows only that work goes on. */
  readonly progress?: ProgressCount;
  readonly onCancel?: () => void;
}

export function ProgressBar({ label, progress, onCancel }: Props) {
  return (
    <div className="progress-bar no-print">
      <label>
        {label}… <progress value={progress?.done} max={progress?.total} />
      </label>
      {onCancel && <Button onClick={onCancel}>取消</Button>}
    </div>
  );
}
