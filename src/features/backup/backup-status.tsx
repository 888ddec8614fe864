import { Link } from 'react-router';
import { formatCount } from '../../engine/calc';
import { useBackupState } from '../../ui/data/use-backup-state';
import { routes } from '../../ui/routes';
import { useAutoBackup } from './use-auto-backup';
import { usePersistence } from './use-persistence';
import './backup.css';

/** Shows on every page how much is not backed up. Automatic backups run from here. */
export function BackupStatus() {
  const state = useBackupState();
  useAutoBackup(state);
  usePersistence(state?.hasRecords ?? false);
  if (!state) return null;
  const { unbacked, hasRecords, conflicts, folder, mayWrite } = state;
  const isStopped = folder && (!mayWrite || folder.fault);
  const behind =
    unbacked.records > 0 ? `${formatCount(unbacked.records)} 条未备份` : unbacked.others > 0 && '有修改未备份';
  const problem = isStopped ? '自动备份已停' : conflicts > 0 && `${formatCount(conflicts)} 处冲突待处理`;
  if (!hasRecords && !behind && !problem) return null;
  return (
    <Link
      className={`backup-status${behind || problem ? ' is-behind' : ''}`}
      to={routes.backup}
      data-testid="backup-status"
    >
      <span>{behind || '都已备份'}</span>
      {problem && <span>{problem}</span>}
    </Link>
  );
}
