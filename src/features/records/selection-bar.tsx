import type { RowSelectionState } from '@tanstack/react-table';
import { type ReactNode, useMemo, useState } from 'react';
import { useNavigate } from 'react-router';
import type { Summary } from '../../engine/aggregate/summary';
import { formatCount } from '../../engine/calc/format';
import { ValidationError } from '../../engine/calc/text';
import { Button } from '../../ui/controls/button';
import { useConfirm } from '../../ui/controls/dialog';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { ReasonDialog } from '../../ui/controls/reason-dialog';
import { useJob } from '../../ui/data/use-job';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { CANCELLED, inWorker } from '../../worker/in-worker';
import { FinaliseDialog } from './finalise-dialog';

interface Props {
  readonly selection: RowSelectionState;
  /** All the records in the list's order, and those that the filters let through. */
  readonly all: readonly Summary[];
  readonly shown: readonly Summary[];
  readonly onClear: () => void;
  /** They stand there while no row is selected. */
  readonly children: ReactNode;
}

/** What can be done with the selected rows. They stay so while the filters change, so that several searches add up. */
export function SelectionBar({ selection, all, shown, onClear, children }: Props) {
  const selected = useMemo(() => all.filter(({ id }) => selection[id] === true), [all, selection]);
  const hidden = useMemo(
    () => selected.length && selected.length - shown.filter(({ id }) => selection[id] === true).length,
    [selected, shown, selection],
  );
  const navigate = useNavigate();
  const confirm = useConfirm();
  const { say, refuse, offerUndo } = useFeedback();
  const { job, runTask } = useJob();
  const [finalising, setFinalising] = useState<readonly string[]>();
  const [isAsking, setAsking] = useState(false);
  const count = selected.length;
  const idsOf = () => selected.map(({ id }) => id);

  /** It goes on if the page is left, as the offer to undo does. */
  async function restore(ids: readonly string[]) {
    const result = await inWorker((tasks, progress) => tasks.setAllDeleted(ids, false, undefined, progress), {
      writes: true,
    });
    return result instanceof ValidationError ? refuse(result.message) : say(`已恢复 ${formatCount(ids.length)} 条记录`);
  }
  async function remove(ids: readonly string[], reason?: string) {
    const result = await runTask('正在删除', (tasks, progress) => tasks.setAllDeleted(ids, true, reason, progress), {
      writes: true,
    });
    if (result instanceof ValidationError) return result === CANCELLED ? undefined : refuse(result.message);
    onClear();
    return offerUndo(`已删除 ${formatCount(ids.length)} 条记录`, () => void restore(ids));
  }
  const finalised = () => selected.filter(({ fingerprint }) => fingerprint).length;
  const confirmRemoval = () => {
    if (finalised() > 0) return setAsking(true);
    return confirm({
      title: `删除选中的 ${formatCount(count)} 条记录？`,
      content: '删除后，可以在回收站恢复。',
      okText: '删除',
      okVariant: 'danger',
      onOk: () => void remove(idsOf()),
    });
  };

  if (job) return <ProgressBar {...job} />;
  return (
    <div className="chosen-bar">
      {count === 0 ? (
        <span className="muted">{children}</span>
      ) : (
        <>
          <strong>
            已选 {formatCount(count)} 条{hidden > 0 && `（其中 ${formatCount(hidden)} 条不在当前筛选里）`}
          </strong>
          <Button variant="primary" onClick={() => void navigate(routes.print, { state: { ids: idsOf() } })}>
            打印核算表
          </Button>
          <Button onClick={() => void navigate(routes.export, { state: { ids: idsOf() } })}>导出</Button>
          <Button onClick={() => setFinalising(idsOf())}>定稿</Button>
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
          onConfirm={(reason) => void remove(idsOf(), reason)}
          onClose={() => setAsking(false)}
        >
          其中 {formatCount(finalised())} 条已定稿。删除后，可以在回收站恢复。
        </ReasonDialog>
      )}
      {finalising && <FinaliseDialog ids={finalising} onClose={() => setFinalising(undefined)} />}
    </div>
  );
}
