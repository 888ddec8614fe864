import { type Check, CHECK_VERDICT_LABELS } from '../../engine/calc';

export function VerdictTag({ check }: { readonly check: Check | undefined }) {
  const verdict = check?.verdict;
  if (!verdict) return <span className="muted">无法校核</span>;
  const className = verdict === 'within' ? 'tag tag-complete' : 'tag tag-warnings';
  return <span className={className}>{CHECK_VERDICT_LABELS[verdict]}</span>;
}
