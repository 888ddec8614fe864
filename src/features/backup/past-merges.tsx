import { useState } from 'react';
import { formatCount, ValidationError } from '../../engine/calc';
import type { Batch } from '../../storage/db/database';
import { listBatches, findBlocker } from '../../storage/log/batches';
import { Button } from '../../ui/controls/button';
import { DataTable } from '../../ui/controls/data-table';
import { useConfirm } from '../../ui/controls/dialog';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { useJob } from '../../ui/data/use-job';
import { useStored } from '../../ui/data/use-stored';
import { formatTime } from '../../ui/format-time';
import { Card, OutcomeAlert } from './card';

const loadMerges = () => listBatches('merge');

export function PastMerges({ onUndo }: { readonly onUndo: () => void }) {
  const confirm = useConfirm();
  const merges = useStored(loadMerges);
  const { job, runTask } = useJob();
  const [outcome, setOutcome] = useState<string | ValidationError>();

  async function undo({ id }: Batch) {
    onUndo();
    const options = { writes: true };
    const result = await runTask('正在撤销', (tasks, progress) => tasks.undoBatch(id, progress), options, false);
    if (result instanceof ValidationError) return setOutcome(result);
    const kept = result.kept > 0 ? `；${formatCount(result.kept)} 条后来改过或有了批注，保持现状` : '';
    const restored = result.restored ? `；${formatCount(result.restored)} 条因重复而删除的记录已恢复` : '';
    const undone = result.undone > 0 ? `：${formatCount(result.undone)} 条记录回到了合并之前` : '';
    return setOutcome(`已撤销这次合并${undone}${kept}${restored}。`);
  }
  const ask = (batch: Batch) =>
    confirm({
      title: '撤销这次合并？',
      content: `“${batch.title}”带来的内容将从本机去掉，不进回收站${batch.hasRefiled ? '，移动过的记录回到原来的项目' : ''}；后来改过的保持现状。要再得到它们，须重新打开该文件。`,
      okText: '撤销合并',
      okVariant: 'danger',
      onOk: () => void undo(batch),
    });
  function actionOn(batch: Batch) {
    const blocker = findBlocker(batch, merges ?? []);
    if (blocker) return <span className="muted">先撤销“{blocker.title}”</span>;
    return (
      <Button variant="link" disabled={Boolean(job)} aria-label={`撤销合并${batch.title}`} onClick={() => ask(batch)}>
        撤销
      </Button>
    );
  }

  if (!merges?.length && !outcome && !job) return null;
  return (
    <Card id="merges-title" title="合并过的文件">
      {merges?.some((batch) => findBlocker(batch, merges)) && (
        <p className="muted">后合并的文件也含有先前文件的内容时，须从后往前撤销。</p>
      )}
      {job && <ProgressBar {...job} />}
      <OutcomeAlert outcome={outcome} />
      {merges && merges.length > 0 && (
        <DataTable
          label="合并过的文件"
          rows={merges}
          columns={[
            { title: '时间', value: ({ time }) => time, cell: ({ time }) => formatTime(time) },
            { title: '文件', value: ({ title }) => title },
            {
              title: '涉及的记录',
              cell: ({ records }) => (records > 0 ? `${formatCount(records)} 条` : '只有单位信息、批注等'),
            },
            { title: '操作', cell: actionOn },
          ]}
        />
      )}
    </Card>
  );
}
