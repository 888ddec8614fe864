import { useState } from 'react';
import { Link } from 'react-router';
import { listedName, type Summary } from '../../engine/aggregate';
import { formatCount, ValidationError } from '../../engine/calc';
import type { FinaliseResult } from '../../storage/records/final';
import { Button } from '../../ui/controls/button';
import { DataTable } from '../../ui/controls/data-table';
import { Dialog } from '../../ui/controls/dialog';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { SignedDialog, type Signed } from '../../ui/controls/signed-dialog';
import type { Column } from '../../ui/controls/use-data-table';
import { useJob } from '../../ui/data/use-job';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { CANCELLED } from '../../worker/in-worker';
import { useListState } from './list-context';
import { listProblems } from './problems';

interface Props {
  readonly records: readonly Summary[];
  readonly onClose: () => void;
}

const REJECTED_COLUMNS: readonly Column<FinaliseResult['rejected'][number]>[] = [
  {
    title: '记录',
    value: ({ name }) => name,
    cell: ({ id, name, findings: [first] }) => (
      <Link to={routes.record(id)} state={{ field: first?.path, id: first?.id }}>
        {name}
      </Link>
    ),
  },
  { title: '原因', value: ({ findings }) => findings[0]?.message },
];

const MAX_LISTED = 5;

/** Finalising freezes a figure, so the doubts about it are named first. */
function Warned({ records }: Pick<Props, 'records'>) {
  const { remarks } = useListState();
  const open = records.filter(({ fingerprint }) => !fingerprint);
  if (open.some((each) => remarks.stateOf(each) === 'pending')) return <p className="muted">正在比对所选记录…</p>;
  const warned = open.filter((each) => remarks.stateOf(each) === 'warnings');
  if (warned.length === 0) return null;
  return (
    <div className="callout">
      其中 {formatCount(warned.length)} 条有提醒，不影响定稿，建议先行核实：
      <ul className="findings">
        {warned.slice(0, MAX_LISTED).map((each) => (
          <li key={each.id} className="finding finding-warning">
            {listedName(each)}：{[...new Set(listProblems(each, remarks).map(({ label }) => label))].join('、')}
          </li>
        ))}
        {warned.length > MAX_LISTED && (
          <li className="muted">其余 {formatCount(warned.length - MAX_LISTED)} 条从略。</li>
        )}
      </ul>
    </div>
  );
}

/** Finalises the selected records that can be finalised, and lists the reason for each of the others. */
export function FinaliseDialog({ records, onClose }: Props) {
  const ids = records.map(({ id }) => id);
  const { showSuccess, showError } = useFeedback();
  const { job, runTask } = useJob();
  const [outcome, setOutcome] = useState<FinaliseResult>();
  async function finalise({ author }: Signed): Promise<boolean> {
    const options = { writes: true, failure: '没有全部定稿，已定稿的不受影响。请检查磁盘空间，然后重试。' };
    const result = await runTask('正在定稿', (tasks, progress) => tasks.finaliseAll(ids, author, progress), options);
    if (result === CANCELLED) showSuccess('已停止。停止之前定稿的记录，仍是定稿。');
    else if (result instanceof ValidationError) showError(result.message);
    else if (result.rejected.length > 0) setOutcome(result);
    else showSuccess(`已定稿 ${formatCount(result.finalised.length)} 条记录`);
    return result instanceof ValidationError ? result === CANCELLED : result.rejected.length === 0;
  }

  if (outcome) {
    const title = `已定稿 ${formatCount(outcome.finalised.length)} 条，另有 ${formatCount(outcome.rejected.length)} 条还不能定稿`;
    return (
      <Dialog title={title} width={760} footer={<Button onClick={onClose}>知道了</Button>} onClose={onClose}>
        <DataTable label="不能定稿的记录" rows={outcome.rejected} columns={REJECTED_COLUMNS} />
      </Dialog>
    );
  }
  return (
    <SignedDialog
      title={`把选中的 ${formatCount(ids.length)} 条记录定稿？`}
      okText="定稿"
      progress={job && <ProgressBar {...job} />}
      onSign={finalise}
      onClose={onClose}
    >
      <p>
        定稿后，填的数、系数和结果都不再变动；如需修改，须逐条写明理由撤销定稿。有错误或校核未核查完的记录会略过，并列出原因。
      </p>
      {!job && <Warned records={records} />}
    </SignedDialog>
  );
}
