import { CheckCircleOutlined, EditOutlined, WarningOutlined } from '@ant-design/icons';
import { type RecordState, STATE_LABELS } from '../../engine/records';

const ICONS = { incomplete: EditOutlined, warnings: WarningOutlined, complete: CheckCircleOutlined };

export function StateTag({ state }: { readonly state: RecordState }) {
  const Icon = ICONS[state];
  return (
    <span className={`tag tag-${state}`}>
      <Icon aria-hidden /> {STATE_LABELS[state]}
    </span>
  );
}
