import { formatCount, ValidationError } from '../../engine/calc';
import { projectName } from '../../engine/records';
import type { Batch } from '../../storage/db/database';
import { hasCreatedProject } from '../../storage/log/batch-project';
import { listBatches, findBlocker } from '../../storage/log/batches';
import { allProjects } from '../../storage/records/projects';
import { Button } from '../../ui/controls/button';
import { DataTable } from '../../ui/controls/data-table';
import { useConfirm } from '../../ui/controls/dialog';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { useJob } from '../../ui/data/use-job';
import { useStored } from '../../ui/data/use-stored';
import { formatTime } from '../../ui/format-time';
import { useFeedback } from '../../ui/use-feedback';

const load = async () => ({ batches: await listBatches('import'), projects: await allProjects() });

export function PastImports({ onUndo }: { readonly onUndo: () => void }) {
  const loaded = useStored(load);
  const { job, runTask } = useJob();
  const confirm = useConfirm();
  const { showSuccess, showError } = useFeedback();
  if (!loaded?.batches.length) return null;

  async function undo({ id }: Batch) {
    const options = { writes: true };
    const result = await runTask('正在撤销', (tasks, progress) => tasks.undoBatch(id, progress), options, false);
    if (result instanceof ValidationError) return showError(result.message);
    onUndo();
    const kept = result.kept > 0 ? `；${formatCount(result.kept)} 条在导入后改过，保持不变` : '';
    return showSuccess(`已撤销 ${formatCount(result.undone)} 条${kept}`);
  }
  const confirmUndo = async (batch: Batch) => {
    const createdProject = (await hasCreatedProject(batch)) && loaded.projects.find(({ id }) => id === batch.projectId);
    confirm({
      title: createdProject ? `撤销，并删除项目“${projectName(createdProject.body)}”？` : '撤销这次导入？',
      content: createdProject
        ? '该项目是这一次建立的，会连同其中的记录一起删除，不进回收站。此后改过或新增的记录保持不变，项目也就随之保留。'
        : '它新增的记录会去掉，它更新的记录会恢复原样。导入之后又改过的记录保持不变。',
      okText: '撤销导入',
      okVariant: 'danger',
      onOk: () => void undo(batch),
    });
  };
  const projectTitle = ({ projectId }: Batch) => {
    const project = loaded.projects.find(({ id }) => id === projectId);
    return project && projectName(project.body);
  };
  const actionCell = (batch: Batch) => {
    const blocker = findBlocker(batch, loaded.batches);
    if (blocker) return <span className="muted">先撤销“{blocker.title}”</span>;
    return (
      <Button
        variant="link"
        disabled={job !== undefined}
        aria-label={`撤销导入${batch.title}`}
        onClick={() => void confirmUndo(batch)}
      >
        撤销
      </Button>
    );
  };
  return (
    <section className="card">
      <h2>导入过的文件</h2>
      {job && <ProgressBar {...job} />}
      <DataTable
        label="导入过的文件"
        rows={loaded.batches}
        columns={[
          { title: '时间', value: ({ time }) => time, cell: ({ time }) => formatTime(time) },
          { title: '文件', value: ({ title }) => title },
          { title: '项目', value: projectTitle },
          { title: '涉及的记录', cell: ({ records }) => `${formatCount(records)} 条` },
          { title: '操作', cell: actionCell },
        ]}
      />
    </section>
  );
}
