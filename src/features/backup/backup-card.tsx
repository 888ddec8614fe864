import { useState } from 'react';
import { formatCount, ValidationError } from '../../engine/calc';
import { projectName } from '../../engine/records';
import { loadReceipt } from '../../storage/db/handout-receipt';
import { readSetting, writeSetting } from '../../storage/db/settings';
import { currentProject } from '../../storage/records/projects';
import { backupName } from '../../storage/sync/backup/file-name';
import { recordBackup } from '../../storage/sync/backup/last-backup';
import { AuthorField } from '../../ui/controls/author-field';
import { Button } from '../../ui/controls/button';
import { ProgressBar } from '../../ui/controls/progress-bar';
import type { BackupState } from '../../ui/data/use-backup-state';
import { useJob } from '../../ui/data/use-job';
import { useStored } from '../../ui/data/use-stored';
import { download, safeFileName } from '../../ui/download';
import { formatTime } from '../../ui/format-time';
import { CANCELLED } from '../../worker/in-worker';
import { Card, OutcomeAlert } from './card';
import { NOT_BACKED_UP, unbackedText } from './texts';
import { usePersistence } from './use-persistence';

function Persistence() {
  const isPersistent = usePersistence(true);
  if (isPersistent === undefined) return null;
  return (
    <p className="muted">
      {isPersistent
        ? '浏览器已同意长期保留记录，不会自行清除。但清理软件和“清除浏览数据”仍会将其删除。'
        : '浏览器没有同意长期保留记录：磁盘紧张时它可能自行清除，清理软件也会。请每天备份。'}
    </p>
  );
}

const load = async () => ({
  project: await currentProject(),
  author: await readSetting('author'),
  hasHandout: (await loadReceipt()).carried.length > 0,
});

export function BackupCard({ state: { unbacked, hasRecords, last } }: { readonly state: BackupState }) {
  const loaded = useStored(load);
  const { job, runTask } = useJob();
  const [outcome, setOutcome] = useState<string | ValidationError>();
  if (!loaded) return null;
  const { project, author, hasHandout } = loaded;
  const isBehind = unbacked.records + unbacked.others > 0;

  async function backUp(what: string, projectId?: string) {
    setOutcome(undefined);
    const backup = await runTask('正在备份', (tasks, progress) => tasks.makeBackup(projectId, progress), {
      writes: true,
      failure: NOT_BACKED_UP,
    });
    if (backup instanceof ValidationError) return setOutcome(backup === CANCELLED ? undefined : backup);
    if (backup.revisions === 0) return setOutcome(new ValidationError('本机尚无可备份的内容。'));
    const name = safeFileName(backupName(what, await readSetting('author')));
    download(name, backup.bytes, 'application/octet-stream');
    // If this fails the changes still count as not backed up, which is the safe side.
    await recordBackup(backup, name).catch(() => undefined);
    const damageNote =
      backup.damaged > 0
        ? `本机有 ${formatCount(backup.damaged)} 处数据已损坏，备份里已尽量按修改历史补上。请保留以前的备份；在下面打开一份备份，可以修补本机的数据。`
        : '';
    return setOutcome(
      `已把“${name}”交给浏览器下载，共 ${formatCount(backup.records)} 条记录。请在下载文件夹中找到它，复制到 U 盘。${damageNote}`,
    );
  }

  return (
    <Card id="make-title" title="备份">
      <p className={isBehind ? 'finding-warning' : undefined}>
        <strong>{isBehind ? unbackedText(unbacked) : hasRecords ? '所有修改都已备份。' : '本机尚无记录。'}</strong>
        {last && <span className="muted"> 上次备份：{formatTime(last.time)}。</span>}
      </p>
      <div className="button-row">
        <Button variant="primary" disabled={Boolean(job)} onClick={() => void backUp('产排污核算全部')}>
          备份全部
        </Button>
        {project && (
          <Button disabled={Boolean(job)} onClick={() => void backUp(projectName(project.body), project.id)}>
            备份当前项目
          </Button>
        )}
      </div>
      {job && <ProgressBar {...job} />}
      <OutcomeAlert outcome={outcome} type={last?.damaged ? 'warning' : 'success'} />
      <p className="muted">
        一个文件，含记录、草稿、批注、名录、系数包和全部修改历史。交给同事合并时也使用该文件。
        {hasHandout && '分发版带来的名录和没有用到的系数包，未经修改的不列入备份，打开分发版即可取得。'}
      </p>
      <AuthorField initial={author} save={(name) => writeSetting('author', name)} />
      <Persistence />
    </Card>
  );
}
