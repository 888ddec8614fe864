import { CloseCircleOutlined, InfoCircleOutlined, WarningOutlined } from '@ant-design/icons';
import { memo } from 'react';
import { type Finding, findingKey, LEVEL_LABELS } from '../../engine/calc/finding';
import { useActions } from '../contexts';
import { FieldLink } from '../record-link';
import { Button } from './button';

const ICONS = { error: CloseCircleOutlined, warning: WarningOutlined, note: InfoCircleOutlined };

interface Props {
  readonly findings: readonly Finding[];
  readonly id?: string;
  /** Adds a link to each one's field, for a list that is not beside it. */
  readonly linked?: boolean;
}

/** Findings are made anew at each keystroke, and mostly say the same. */
const isSame = (a: Props, b: Props): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Findings, each with the corrections that it offers. */
export const Findings = memo(function Findings({ findings, id, linked }: Props) {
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
}, isSame);
