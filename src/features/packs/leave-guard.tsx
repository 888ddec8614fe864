import { useBeforeUnload, useBlocker } from 'react-router';
import { Button } from '../../ui/controls/button';
import { Dialog } from '../../ui/controls/dialog';

export function LeaveDialog({ onLeave, onStay }: { readonly onLeave: () => void; readonly onStay: () => void }) {
  const footer = (
    <>
      <Button variant="danger" onClick={onLeave}>
        不保存，离开
      </Button>
      <Button variant="primary" onClick={onStay}>
        留在此处
      </Button>
    </>
  );
  return (
    <Dialog title="还有系数包未保存" footer={footer} onClose={onStay}>
      离开后，所作的指定和更正都不保留。
    </Dialog>
  );
}

/** Asks before the page is left with manuals that are not saved. */
export function LeaveGuard({ hasUnsaved }: { readonly hasUnsaved: () => boolean }) {
  const blocker = useBlocker(
    ({ currentLocation, nextLocation }) => currentLocation.pathname !== nextLocation.pathname && hasUnsaved(),
  );
  useBeforeUnload((event) => {
    if (!hasUnsaved()) return;
    event.preventDefault();
    // oxlint-disable-next-line typescript/no-deprecated -- Chromium before 119 asks only if this is set
    event.returnValue = '还有系数包未保存。';
  });
  if (blocker.state !== 'blocked') return null;
  return <LeaveDialog onLeave={() => blocker.proceed()} onStay={() => blocker.reset()} />;
}
