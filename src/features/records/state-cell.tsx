import { LockOutlined } from '@ant-design/icons';
import { Link } from 'react-router';
import { listedName, REASON_LABEL, type Summary } from '../../engine/aggregate';
import { Button } from '../../ui/controls/button';
import { Dialog } from '../../ui/controls/dialog';
import { StateTag } from '../../ui/controls/state-tag';
import { routes } from '../../ui/routes';
import { useListState } from './list-context';
import { listProblems } from './problems';

function StateLabel({ record }: { readonly record: Summary }) {
  const state = useListState().remarks.stateOf(record);
  if (record.findings.some(({ code }) => code === 'conflict')) return <span className="tag tag-warnings">有冲突</span>;
  if (!record.fingerprint) return <StateTag state={state} />;
  return (
    <span className={`tag tag-${state}`} title={`校验码 ${record.fingerprint}`}>
      <LockOutlined aria-hidden /> 已定稿
    </span>
  );
}

/** A record's state, and its first problem as a link to the field concerned. */
export function StateCell({ record }: { readonly record: Summary }) {
  const { remarks, showProblems } = useListState();
  const problems = listProblems(record, remarks);
  const [first] = problems;
  const notes = remarks.notes.get(record.id);
  const reason = remarks.explained.get(record.id)?.[0]?.reason.text;
  return (
    <div className="state-cell">
      <StateLabel record={record} />
      {notes && (
        <Link className="tag tag-warnings" to={routes.history(record.id)}>
          批注 {notes.length}
        </Link>
      )}
      {!first && reason && (
        <Link className="first-problem" to={routes.record(record.id)} title={reason}>
          {REASON_LABEL}：{reason}
        </Link>
      )}
      {first && (
        <>
          <Link className="first-problem" to={first.to} state={first.state} title={first.message}>
            {record.findings.length === 0 && <span className="finding-warning">{first.label}：</span>}
            {first.message}
          </Link>
          <Button
            variant="link"
            aria-label={`${listedName(record)}的 ${problems.length} 项问题`}
            onClick={() => showProblems(record.id)}
          >
            {problems.length} 项
          </Button>
        </>
      )}
    </div>
  );
}

export function ProblemsDialog({ record, onClose }: { readonly record: Summary; readonly onClose: () => void }) {
  const problems = listProblems(record, useListState().remarks);
  return (
    <Dialog title={listedName(record)} width={680} onClose={onClose}>
      <ul className="findings problems">
        {problems.map(({ label, isError, message, to, state }, index) => (
          <li key={index} className="finding">
            <strong className={isError ? 'finding-error' : 'finding-warning'}>{label}</strong>
            <span>{message}</span>
            <Link to={to} state={state}>
              去处理
            </Link>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
