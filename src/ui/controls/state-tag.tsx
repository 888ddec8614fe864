import { CheckCircleOutlined, EditOutlined, WarningOutlined } from '@ant-design/icons';
import { STATE_LABELS } from '../../engine/records';
import type { ReviewedState } from '../data/use-review';

const ICONS = { incomplete: EditOutlined, warnings: WarningOutlined, complete: CheckCircleOutlined };

export function StateTag({ state }: { readonly state: ReviewedState }) {
  if (state === 'pending') return <span className="tag tag-pending">正在比对</span>;
  const Icon = ICONS[state];
  return (
    <span className={`tag tag-${state}`}>
      <Icon aria-hidden /> {STATE_LABELS[state]}
    </span>
  );
}
