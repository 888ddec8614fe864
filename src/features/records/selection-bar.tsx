import type { RowSelectionState } from '@tanstack/react-table';
import { type ReactNode, useMemo, useState } from 'react';
import { useNavigate } from 'react-router';
import type { Summary } from '../../engine/aggregate';
import { formatCount, ValidationError } from '../../engine/calc';
import { Button } from '../../ui/controls/button';
import { useConfirm } from '../../ui/controls/dialog';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { ReasonDialog } from '../../ui/controls/reason-dialog';
import { useJob } from '../../ui/data/use-job';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { CANCELLED, inWorker } from '../../worker/in-worker';
import { FinaliseDialog } from './finalise-dialog';

const WRITES = { writes: true };

interface Props {
  readonly selection: RowSelectionState;
  /** All the records in the list's order, and those that the filters let through. */
  readonly all: readonly Summary[];
  readonly shown: readonly Summary[];
  readonly onClear: () => void;
  /** Shown while no row is selected. */
  readonly children: ReactNode;
}

/** Actions on the selected rows. The selection survives changes of filter, so that several searches add up. */
export function SelectionBar({ selection, all, shown, onClear, children }: Props) {
  const selected = useMemo(() => all.filter(({ id }) => selection[id] === true), [all, selection]);
  const hiddenCount = useMemo(
    () => selected.length && selected.length - shown.filter(({ id }) => selection[id] === true).length,
    [selected, shown, selection],
  );
  const navigate = useNavigate();
  const confirm = useConfirm();
  const { showSuccess, showError, offerUndo } = useFeedback();
  const { job, runTask } = useJob();
  const [isFinalising, setFinalising] = useState(false);
  const [isAsking, setAsking] = useState(false);
  const count = selected.length;
  const selectedIds = () => selected.map(({ id }) => id);

  /** Not a `useJob` task: like the undo offer, it must outlive the page. */
  async function restore(ids: readonly string[]) {
    const result = await inWorker((tasks, progress) => tasks.setAllDeleted(ids, false, undefined, progress), WRITES);
    return result instanceof ValidationError
      ? showError(result.message)
      : showSuccess(`已恢复 ${formatCount(ids.length)} 条记录`);
  }
  async function remove(ids: readonly string[], reason?: string) {
    const result = await runTask('正在删除', (tasks, report) => tasks.setAllDeleted(ids, true, reason, report), WRITES);
    if (result instanceof ValidationError) return result === CANCELLED ? undefined : showError(result.message);
    onClear();
    return offerUndo(`已删除 ${formatCount(ids.length)} 条记录`, () => void restore(ids));
  }
  const countFinalised = () => selected.filter(({ fingerprint }) => fingerprint).length;
  const confirmRemoval = () => {
    if (countFinalised() > 0) return setAsking(true);
    return confirm({
      title: `删除选中的 ${formatCount(count)} 条记录？`,
      content: '删除后，可以在回收站恢复。',
      okText: '删除',
      okVariant: 'danger',
      onOk: () => void remove(selectedIds()),
    });
  };

  if (job) return <ProgressBar {...job} />;
  return (
    <div className="button-row chosen-bar">
      {count === 0 ? (
        <span className="muted">{children}</span>
      ) : (
        <>
          <strong>
            已选 {formatCount(count)} 条{hiddenCount > 0 && `（其中 ${formatCount(hiddenCount)} 条不在当前筛选里）`}
          </strong>
          <Button variant="primary" onClick={() => void navigate(routes.print, { state: { ids: selectedIds() } })}>
            打印核算表
          </Button>
          <Button onClick={() => void navigate(routes.export, { state: { ids: selectedIds() } })}>导出</Button>
          <Button onClick={() => setFinalising(true)}>定稿</Button>
          <Button onClick={confirmRemoval}>删除</Button>
          <Button variant="link" onClick={onClear}>
            取消选择
          </Button>
        </>
      )}
      {isAsking && (
        <ReasonDialog
          title={`删除选中的 ${formatCount(count)} 条记录？`}
          okText="删除"
          onConfirm={(reason) => void remove(selectedIds(), reason)}
          onClose={() => setAsking(false)}
        >
          其中 {formatCount(countFinalised())} 条已定稿。删除后，可以在回收站恢复。
        </ReasonDialog>
      )}
      {isFinalising && <FinaliseDialog records={selected} onClose={() => setFinalising(false)} />}
    </div>
  );
}
