import { Link } from 'react-router';
import { formatCount, ValidationError } from '../../engine/calc';
import { BACKUP_EXTENSION } from '../../files/backup/header';
import type { BackupPreview } from '../../storage/sync/backup/preview';
import { FileDrop } from '../../ui/controls/file-drop';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { routes } from '../../ui/routes';
import { Card, OutcomeAlert } from './card';
import { frozenSubjectsText } from './texts';
import type { useMerge } from './use-merge';

function doneText({ projects, records, notes, duplicates, lastCopies, frozenSubjects }: BackupPreview): string {
  const counts = [
    ['新增', records.get('new')?.count],
    ['更新', records.get('newer')?.count],
    ['从其他项目移来', projects.reduce((sum, { moved }) => sum + moved, 0)],
    ['放进回收站', records.get('deleted')?.count],
    ['冲突', records.get('conflict')?.count],
    ['两边各删了一条、现保留', lastCopies.count],
    ['疑似重复', duplicates.count],
    ['新到批注', notes.added],
  ] as const;
  const parts = counts.flatMap(([label, count]) => (count ? `${label} ${formatCount(count)} 条` : []));
  return (parts.length > 0 ? `已合并：${parts.join('，')}。` : '已合并。') + frozenSubjectsText(frozenSubjects);
}

export function OpenCard({ merging: { job, outcome, read } }: { readonly merging: ReturnType<typeof useMerge> }) {
  const message = outcome instanceof ValidationError ? outcome : outcome && doneText(outcome.preview);
  return (
    <Card id="open-title" title="恢复备份，或合并同事的文件">
      <OutcomeAlert outcome={message} action={<Link to={routes.records}>查看记录</Link>} />
      <FileDrop
        title="选择备份文件，或把它拖到此处"
        hint={`以 ${BACKUP_EXTENSION} 结尾。先预览，再合并；本机的修改不会被覆盖，合并后还可以撤销。`}
        isBusy={Boolean(job)}
        onFile={(file) => void read(file)}
      />
      {job && <ProgressBar {...job} />}
    </Card>
  );
}
