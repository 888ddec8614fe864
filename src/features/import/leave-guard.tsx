import { Alert } from 'antd';
import { useEffect } from 'react';
import { useBeforeUnload, useBlocker } from 'react-router';
import { Button } from '../../ui/controls/button';

interface Props {
  readonly isStoring: boolean;
  /** Set if the last import was not stored. The user then stays, to read why. */
  readonly hasFailed: boolean;
}

/** While an import is being stored, navigation waits for it, and closing the window asks first. */
export function LeaveGuard({ isStoring, hasFailed }: Props) {
  const blocker = useBlocker(isStoring);
  useEffect(() => {
    if (!isStoring) (hasFailed ? blocker.reset : blocker.proceed)?.();
  }, [blocker, isStoring, hasFailed]);
  useBeforeUnload((event) => {
    if (!isStoring) return;
    event.preventDefault();
    event.returnValue = '';
  });
  if (blocker.state !== 'blocked') return null;
  const stay = (
    <Button size="small" onClick={() => blocker.reset()}>
      留在本页
    </Button>
  );
  return <Alert type="info" showIcon title="正在保存，保存后将转到所选的页面。" action={stay} />;
}
