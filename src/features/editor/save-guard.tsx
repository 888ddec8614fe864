import { Alert, Button, Modal, Space } from 'antd';
import { useEffect } from 'react';
import { Link, useBlocker } from 'react-router';
import type { Assessment } from '../../engine/records/assess';
import { recordName } from '../../engine/records/entities';
import { download } from '../../ui/download';
import type { Draft, SaveState } from '../../storage/draft';
import { useActions, useOpenRecord } from '../../ui/contexts';
import { routes } from '../../ui/routes';

/** The record as `calc` reads it, with its unit and year. */
function saveAsFile({ dossier, resolved }: Assessment): void {
  const { subject, project, record } = dossier;
  const content = { ...resolved, subject, outlet: record.outlet, year: project.year };
  download(`${recordName(dossier)}.json`, JSON.stringify(content, undefined, 2), 'application/json');
}

function ForkNotice({ original }: { readonly original: string }) {
  const { apply } = useActions();
  return (
    <Alert
      banner
      className="no-print"
      title={
        <>
          另一个窗口同时改了这条记录，两个版本都已保留，这是本窗口的版本。请与
          <Link to={routes.record(original)}>另一个版本</Link>对照，删去不要的一条。
        </>
      }
      action={
        <Button size="small" onClick={() => apply([{ path: ['@record', 'forkOf'], value: undefined }])}>
          已处理
        </Button>
      }
    />
  );
}

/** Keeps what could not be saved from being lost unawares. */
export function SaveGuard({ draft, saveState }: { readonly draft: Draft; readonly saveState: SaveState }) {
  const { assessment } = useOpenRecord();
  const { forkOf } = assessment.dossier.record;
  const hasFailed = saveState.kind === 'failed';
  const blocker = useBlocker(
    ({ nextLocation }) => hasFailed && !nextLocation.pathname.startsWith(routes.record(assessment.id)),
  );

  useEffect(() => {
    const warn = (event: BeforeUnloadEvent) => {
      if (!draft.hasUnsaved) return;
      event.preventDefault();
      // oxlint-disable-next-line typescript/no-deprecated -- Chromium before 119 asks only if this is set
      event.returnValue = '还有内容没有保存。';
    };
    window.addEventListener('beforeunload', warn);
    return () => window.removeEventListener('beforeunload', warn);
  }, [draft]);

  if (draft.forkId && !hasFailed) {
    const copy = <Link to={routes.record(draft.forkId)}>冲突副本</Link>;
    return (
      <Alert
        banner
        className="no-print"
        title={<>另一个窗口同时改了这条记录。它的版本没有被覆盖；您在这里填的，都存进了一条{copy}。</>}
      />
    );
  }
  if (!hasFailed) return forkOf ? <ForkNotice original={forkOf} /> : null;
  const cause = saveState.isFull ? '磁盘空间不足，请清理后重试' : '浏览器不让本页存储数据';
  const toFile = <Button onClick={() => saveAsFile(assessment)}>另存为文件</Button>;
  return (
    <>
      <Alert
        banner
        type="error"
        className="no-print"
        title={`无法保存：${cause}。填的内容还在屏幕上，可以继续填写和打印；关闭之前，请打印或另存为文件。`}
        action={
          <Space>
            <Button onClick={() => void draft.flush()}>重试</Button>
            {toFile}
          </Space>
        }
      />
      <Modal
        open={blocker.state === 'blocked'}
        title="这条记录没有保存"
        onCancel={() => blocker.reset?.()}
        footer={
          <Space>
            <Button danger onClick={() => blocker.proceed?.()}>
              仍然离开
            </Button>
            {toFile}
            <Button type="primary" onClick={() => blocker.reset?.()}>
              留在这里
            </Button>
          </Space>
        }
      >
        离开后，没有保存的内容就找不回来了。
      </Modal>
    </>
  );
}
