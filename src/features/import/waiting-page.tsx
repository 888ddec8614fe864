import { Alert } from 'antd';
import { useCallback } from 'react';
import { Link } from 'react-router';
import { formatCount, ValidationError } from '../../engine/calc';
import { projectName, type RowAnswers } from '../../engine/records';
import { countRecords, currentProject } from '../../storage/records/projects';
import { listWaitingRows } from '../../storage/sync/import/waiting-rows';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { useJob } from '../../ui/data/use-job';
import { useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { useTitle } from '../../ui/use-title';
import { WaitingRows } from './waiting-rows';
import './import.css';

export function WaitingNotice({ projectId }: { readonly projectId: string }) {
  const count = useStored(
    useCallback(() => countRecords(projectId, ({ waiting }) => waiting !== undefined), [projectId]),
  );
  if (!count) return null;
  const title = (
    <>
      有 {formatCount(count)} 行等待决定，决定之前有关的合计不完整。<Link to={routes.waitingRows}>去决定</Link>
    </>
  );
  return <Alert type="warning" showIcon title={title} />;
}

const load = async () => {
  const project = await currentProject();
  return { project, rows: project ? await listWaitingRows(project.id) : [] };
};

export function WaitingPage() {
  useTitle('等待决定的行');
  const loaded = useStored(load);
  const { job, runTask } = useJob();
  const { showSuccess, showError } = useFeedback();
  if (!loaded) return null;
  const { project, rows } = loaded;

  async function settle(answers: Readonly<Record<string, RowAnswers>>) {
    const result = await runTask(
      '正在保存',
      (tasks, progress) => tasks.settleWaitingRows(project?.id ?? '', answers, progress),
      { writes: true },
      false,
    );
    if (result instanceof ValidationError) return showError(result.message);
    const { settled, asked, locked } = result;
    if (locked > 0)
      return showError(
        `${formatCount(locked)} 行对应的记录已定稿或有冲突，不能更新。请先撤销定稿，或到“备份”页处理冲突。`,
      );
    const parts = [
      settled > 0 && `已处理 ${formatCount(settled)} 行`,
      asked > 0 && `${formatCount(asked)} 行还有一个问题`,
    ];
    return showSuccess(parts.filter(Boolean).join('；') || '已保存');
  }

  return (
    <div className="page import">
      <div className="page-head">
        <h1>等待决定的行</h1>
        <span className="muted">
          {project && `导入到“${projectName(project.body)}”的这些行尚未参与汇总。`}决定有误的，可以在
          <Link to={routes.import}>导入</Link>页撤销。
        </span>
      </div>
      <WaitingRows rows={rows} isBusy={job !== undefined} onAnswer={(answers) => void settle(answers)} />
      {job && <ProgressBar {...job} />}
      {rows.length === 0 && (
        <section className="card">
          <p>
            没有等待决定的行。可以<Link to={routes.totals}>查看汇总</Link>，或<Link to={routes.import}>再导入表格</Link>
            。
          </p>
        </section>
      )}
    </div>
  );
}
