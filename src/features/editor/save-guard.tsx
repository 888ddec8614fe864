import { useEffect, useRef } from 'react';
import { Link, useBlocker } from 'react-router';
import { ValidationError } from '../../engine/calc';
import { recordName } from '../../engine/records';
import type { Draft } from '../../storage/records/draft';
import { backupName } from '../../storage/sync/backup/file-name';
import { rescueFile } from '../../storage/sync/backup/rescue';
import { useActions, useOpenRecord } from '../../ui/contexts';
import { Button } from '../../ui/controls/button';
import { Dialog } from '../../ui/controls/dialog';
import { useIsTakenOver } from '../../ui/data/use-backup-state';
import { download } from '../../ui/download';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { Notice } from './form/notice';
import { useDraftValue } from './use-draft';

/** Returns a function that downloads the record on screen as a backup, which 备份 opens later. */
function useSaveAsFile(id: string, draft: Draft): () => Promise<void> {
  const { showError, showSuccess } = useFeedback();
  // The record as last saved, and each state since. What the database holds is our own work if it is one of them.
  const states = useRef([draft.context]);
  useEffect(
    () =>
      draft.subscribe(() => {
        if (!draft.hasUnsaved) states.current = [];
        states.current.push(draft.context);
      }),
    [draft],
  );
  return async () => {
    const { context } = draft;
    const file = await rescueFile(id, context, [...states.current]);
    if (file instanceof ValidationError) return showError(file.message);
    download(backupName(recordName(context)), file, 'application/octet-stream');
    return showSuccess('已另存为文件。能保存之后，在“备份”页打开它。');
  };
}

function ForkNotice({ original }: { readonly original: string }) {
  const { apply } = useActions();
  const dismiss = () => apply([{ path: ['@record', 'forkOf'], value: undefined }]);
  return (
    <Notice banner buttons={[{ label: '已处理', onClick: dismiss }]}>
      另一个窗口同时改了该记录，两个版本都已保留，这是本窗口的版本。请与
      <Link to={routes.record(original)}>另一个版本</Link>对照，删除多余的一条。
    </Notice>
  );
}

/** Warns of a failed save or a conflict, and asks before unsaved work is left. */
export function SaveGuard({ draft }: { readonly draft: Draft }) {
  const saveState = useDraftValue(draft, () => draft.state);
  const { assessment } = useOpenRecord();
  const { forkOf } = assessment.context.record;
  const hasFailed = saveState.kind === 'failed';
  const saveAsFile = useSaveAsFile(assessment.id, draft);
  const isTakenOver = useIsTakenOver();
  const blocker = useBlocker(
    ({ nextLocation }) => hasFailed && !nextLocation.pathname.startsWith(routes.record(assessment.id)),
  );

  useEffect(() => {
    const warn = (event: BeforeUnloadEvent) => {
      if (!draft.hasUnsaved) return;
      event.preventDefault();
      // oxlint-disable-next-line typescript/no-deprecated -- Chromium before 119 asks only if this is set
      event.returnValue = '还有内容未保存。';
    };
    window.addEventListener('beforeunload', warn);
    return () => window.removeEventListener('beforeunload', warn);
  }, [draft]);

  if (draft.forkId && !hasFailed) {
    const copy = <Link to={routes.record(draft.forkId)}>冲突副本</Link>;
    return <Notice banner>另一个窗口同时改了该记录。其版本没有被覆盖；您在此处填的，都存进了一条{copy}。</Notice>;
  }
  if (!hasFailed) return forkOf ? <ForkNotice original={forkOf} /> : null;
  const cause = isTakenOver
    ? '本机的记录已由较新的版本接管，请改用较新的版本'
    : saveState.isFull
      ? '磁盘空间不足，请清理后重试'
      : '浏览器不允许本页存储数据';
  const saveAsButton = <Button onClick={() => void saveAsFile()}>另存为文件</Button>;
  const message = `无法保存：${cause}。填的内容还在屏幕上，可以继续填写和打印；关闭之前，请打印或另存为文件。`;
  const action = (
    <div className="button-row">
      {!isTakenOver && <Button onClick={() => void draft.flush()}>重试</Button>}
      {saveAsButton}
    </div>
  );
  const stay = () => blocker.reset?.();
  const footer = (
    <>
      <Button variant="danger" onClick={() => blocker.proceed?.()}>
        仍然离开
      </Button>
      {saveAsButton}
      <Button variant="primary" onClick={stay}>
        留在此处
      </Button>
    </>
  );
  return (
    <>
      <Notice banner type="error" title={message} action={action} />
      <Dialog open={blocker.state === 'blocked'} title="该记录未保存" footer={footer} onClose={stay}>
        离开后，未保存的内容将无法恢复。
      </Dialog>
    </>
  );
}
