import { Alert } from 'antd';
import { formatCount, ValidationError } from '../../engine/calc';
import {
  askToWrite,
  canPickFolder,
  loadFolder,
  type Folder,
  forgetFolder,
  KEPT_FILES,
  pickFolder,
} from '../../storage/sync/backup/folder';
import { Button } from '../../ui/controls/button';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { type BackupState, refreshBackupState } from '../../ui/data/use-backup-state';
import { useJob } from '../../ui/data/use-job';
import { formatTime } from '../../ui/format-time';
import { useFeedback } from '../../ui/use-feedback';
import { Card, Warning } from './card';
import { runFolderBackup } from './use-auto-backup';

const NOT_ALLOWED = '浏览器重新打开后，须再次授权。请点击“继续自动备份”。';

export function FolderCard({ state: { folder, mayWrite } }: { readonly state: BackupState }) {
  const { showError, attempt } = useFeedback();
  const { job, run } = useJob();

  async function backUp(chosen: Folder | undefined) {
    if (!chosen) return;
    if (!(await askToWrite(chosen))) {
      showError('浏览器未获授权，自动备份仍处于停止状态。');
      return;
    }
    refreshBackupState();
    const error = await run('正在备份到文件夹', () => runFolderBackup(chosen, true), false);
    if (error) showError(error.message);
  }
  async function pick() {
    const picked = await pickFolder();
    if (picked instanceof ValidationError) showError(picked.message);
    else if (picked) await backUp(await loadFolder());
  }

  const problem = folder && (mayWrite ? folder.fault : NOT_ALLOWED);
  const damaged = folder?.files[folder.files.length - 1]?.damaged ?? 0;
  return (
    <Card id="folder-title" title="自动备份">
      {canPickFolder() ? (
        <>
          {folder ? (
            <p>
              <strong>备份到文件夹“{folder.handle.name}”。</strong>
              <span className="muted">
                {' '}
                {folder.writtenAt ? `最近一份：${formatTime(folder.writtenAt)}。` : '尚未写入过。'}
              </span>
            </p>
          ) : (
            <p>
              <strong>尚未开启。</strong>
              <span className="muted"> 建议选 U 盘或另一块硬盘上的文件夹。</span>
            </p>
          )}
          <div className="button-row">
            {folder && (
              <Button
                variant={problem ? 'primary' : 'default'}
                disabled={Boolean(job)}
                onClick={() => void backUp(folder)}
              >
                {problem ? '继续自动备份' : '立即备份'}
              </Button>
            )}
            <Button disabled={Boolean(job)} onClick={() => void pick()}>
              {folder ? '更换文件夹' : '选择文件夹'}
            </Button>
            {folder && <Button onClick={() => attempt(forgetFolder())}>关闭自动备份</Button>}
          </div>
          {job && <ProgressBar {...job} />}
          {problem && !job && <Alert type="error" showIcon title={`自动备份已停：${problem}`} />}
          {damaged > 0 && (
            <Warning
              title={`本机有 ${formatCount(damaged)} 处数据已损坏，最近的备份可能缺了它们。损坏之前的备份不会被删除。`}
            />
          )}
          <p className="muted">
            {`本软件运行期间如有修改，每隔几分钟备份一次全部内容，保留最近 ${KEPT_FILES} 份。文件夹中的其他文件不受影响。`}
          </p>
        </>
      ) : (
        <p className="muted">
          当前浏览器或这个网址不允许网页写文件夹。请每天点击一次“备份全部”；或改用 Chrome、Edge 打开单文件版。
        </p>
      )}
    </Card>
  );
}
