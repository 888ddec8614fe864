import { CloseCircleOutlined, InfoCircleOutlined, WarningOutlined } from '@ant-design/icons';
import { Button } from 'antd';
import { type Finding, findingKey, type Level } from '../engine/core/finding';
import { useActions } from './contexts';
import { FieldLink } from './record-link';

export const LEVEL_LABELS: Readonly<Record<Level, string>> = { error: '错误', warning: '提醒', note: '说明' };
const ICONS = { error: CloseCircleOutlined, warning: WarningOutlined, note: InfoCircleOutlined };

interface Props {
  readonly findings: readonly Finding[];
  readonly id?: string;
  /** Adds a link to each one's field, for a list that is not beside it. */
  readonly linked?: boolean;
}

/** Findings, each with the corrections that it offers. */
export function Findings({ findings, id, linked }: Props) {
  const { apply } = useActions();
  if (findings.length === 0) return null;
  return (
    <ul className="findings" id={id}>
      {findings.map((each) => {
        const Icon = ICONS[each.level];
        return (
          <li key={findingKey(each)} className={`finding finding-${each.level}`}>
            <Icon aria-label={LEVEL_LABELS[each.level]} />
            <span>
              {each.message}
              {each.fixes?.map((fix) => (
                <Button key={fix.label} size="small" onClick={() => apply(fix.set, `已${fix.label}`)}>
                  {fix.label}
                </Button>
              ))}
              {linked && (
                <FieldLink path={each.path} id={each.id}>
                  {each.code === 'missing' ? '去填写' : '去查看'}
                </FieldLink>
              )}
            </span>
          </li>
        );
      })}
    </ul>
  );
}
