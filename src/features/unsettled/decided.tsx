import { useMemo } from 'react';
import { isMonitoring, type LedgerEntry, measuringPointId, type Summary, topicTitle } from '../../engine/aggregate';
import { formatCount } from '../../engine/calc';
import { changeInputs, withdrawDecision } from '../../storage/records/decisions';
import type { Undo } from '../../storage/records/undoable';
import { Button } from '../../ui/controls/button';
import { DataTable } from '../../ui/controls/data-table';
import type { ItemProps } from './simple-items';
import { useDecide } from './use-decide';

interface Decision {
  readonly text: string;
  /** Unset if the answer is stored in a finalised record. */
  readonly withdraw?: () => Promise<Undo>;
}

type Props = Pick<ItemProps, 'ledger' | 'slice'>;

const allEntries = ({ subtotals }: Props['ledger' | 'slice']) => subtotals.flatMap(({ entries }) => entries);
const bySubject = (entries: readonly LedgerEntry[]) => new Map(entries.map(({ record }) => [record.subjectId, record]));

const formatSubject = ({ name, township, censusCode }: Summary): string =>
  `“${name}”${township || censusCode ? `（${[township, censusCode].filter(Boolean).join('，')}）` : ''}`;

function listDecisions({ ledger, slice }: Props): Decision[] {
  const decisions: Decision[] = [];
  const entries = allEntries(slice);
  const decided = bySubject(entries.filter(({ record }) => record.distinctFrom ?? record.unitClass));
  const subjects = bySubject(decided.size > 0 ? allEntries(ledger) : []);
  for (const subject of decided.values()) {
    const name = formatSubject(subject);
    for (const other of (subject.distinctFrom ?? []).flatMap((id) => subjects.get(id) ?? [])) {
      const withdraw = () => withdrawDecision(subject, other.subjectId);
      decisions.push({ text: `${name}与${formatSubject(other)}互不包含，分别计入`, withdraw });
    }
    if (subject.unitClass)
      decisions.push({ text: `${name}是${subject.unitClass}`, withdraw: () => withdrawDecision(subject) });
  }
  for (const { record, site = [] } of entries) {
    for (const { point, isThrough, path, title } of record.figures.answers ?? []) {
      const monitor = site.find((each) => isMonitoring(each) && measuringPointId(each) === point);
      if (!monitor) continue;
      const outlet = monitor.record.outlet.trim() || '未命名的排放口';
      const text = `“${record.name}”的${title || topicTitle(record)}${isThrough ? '全部经' : '不经'} ${outlet} 排放`;
      const withdraw = () => changeInputs([{ recordId: record.id, changes: [{ path, value: undefined }] }]);
      decisions.push(record.fingerprint ? { text } : { text, withdraw });
    }
  }
  return decisions;
}

/** The user's answers that affect totals but appear in no form, each with a button to withdraw it. */
export function Decided({ ledger, slice }: Props) {
  const decide = useDecide();
  const decisions = useMemo(() => listDecisions({ ledger, slice }), [ledger, slice]);
  if (decisions.length === 0) return null;
  const renderAction = ({ withdraw }: Decision) =>
    withdraw && (
      <Button size="small" onClick={() => decide(withdraw(), '已撤回确认')}>
        撤回
      </Button>
    );
  const columns = [
    { title: '事项', value: ({ text }: Decision) => text },
    { title: '操作', cell: (decision: Decision) => renderAction(decision) ?? '已定稿' },
  ];
  return (
    <details className="card unsettled-decided">
      <summary>已确认的事项（{formatCount(decisions.length)}）</summary>
      <DataTable label="已确认的事项" rows={decisions} columns={columns} />
    </details>
  );
}
