import { CloseCircleOutlined, InfoCircleOutlined, WarningOutlined } from '@ant-design/icons';
import { memo } from 'react';
import { Link } from 'react-router';
import { type Finding, findingKey, LEVEL_LABELS } from '../../engine/calc';
import { useActions } from '../contexts';
import { FieldLink } from '../record-link';
import { routes } from '../routes';
import { Button } from './button';

const ICONS = { error: CloseCircleOutlined, warning: WarningOutlined, note: InfoCircleOutlined };

interface Props {
  readonly findings: readonly Finding[];
  /** Adds a link to each one's field, for a list that is not beside it. */
  readonly linked?: boolean;
}

/** Findings are new objects at each keystroke, and mostly equal. */
const isSame = (a: Props, b: Props): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Findings, each with the corrections that it offers. */
export const Findings = memo(function Findings({ findings, linked }: Props) {
  const { apply } = useActions();
  if (findings.length === 0) return null;
  return (
    <ul className="findings">
      {findings.map((finding) => {
        const Icon = ICONS[finding.level];
        return (
          <li key={findingKey(finding)} className={`finding finding-${finding.level}`}>
            <Icon aria-label={LEVEL_LABELS[finding.level]} />
            <span>
              {finding.message}
              {finding.fixes?.map((fix) => (
                <Button key={fix.label} size="small" onClick={() => apply(fix.set, `已${fix.label}`)}>
                  {fix.label}
                </Button>
              ))}
              {finding.source && (
                <Link to={routes.record(finding.source.id)} state={{ field: finding.source.path }}>
                  前往补填
                </Link>
              )}
              {linked && !finding.source && (
                <FieldLink path={finding.path} id={finding.id}>
                  {finding.code === 'missing' ? '去填写' : '去查看'}
                </FieldLink>
              )}
            </span>
          </li>
        );
      })}
    </ul>
  );
}, isSame);
