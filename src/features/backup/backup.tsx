import { Link, Route, Routes } from 'react-router';
import { formatCount } from '../../engine/calc';
import { useCanStore } from '../../ui/contexts';
import { useBackupState, useIsTakenOver } from '../../ui/data/use-backup-state';
import { Redirect } from '../../ui/redirect';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { BackupCard } from './backup-card';
import { Warning } from './card';
import { Conflicts } from './conflicts';
import { FolderCard } from './folder-card';
import { MergePreview } from './merge-preview';
import { NoStorage } from './no-storage';
import { OpenCard } from './open-card';
import { PastMerges } from './past-merges';
import { useMerge } from './use-merge';
import './backup.css';

function Overview() {
  const state = useBackupState();
  const merging = useMerge();
  if (merging.open) return <MergePreview {...merging.open} merging={merging} />;
  if (!state) return null;
  return (
    <div className="page backup">
      <div className="page-head">
        <h1>备份与合并</h1>
        <span className="muted">记录只存在本机的当前浏览器中。清理浏览器之后，只能通过备份恢复。</span>
        <Link to={routes.handout}>生成分发版</Link>
      </div>
      {state.conflicts > 0 && (
        <Warning
          title={`有 ${formatCount(state.conflicts)} 处冲突待选定。冲突中的记录不参与汇总。`}
          action={<Link to={routes.conflicts}>处理冲突</Link>}
        />
      )}
      <div className="backup-pair">
        <BackupCard state={state} />
        <FolderCard state={state} />
      </div>
      <OpenCard merging={merging} />
      <PastMerges onUndo={() => merging.close()} />
    </div>
  );
}

export function Backup() {
  useTitle('备份与合并');
  const canStore = useCanStore();
  const isTakenOver = useIsTakenOver();
  if (!canStore || isTakenOver) return <NoStorage />;
  return (
    <Routes>
      <Route index element={<Overview />} />
      <Route path="conflicts" element={<Conflicts />} />
      <Route path="*" element={<Redirect to={routes.backup} />} />
    </Routes>
  );
}
