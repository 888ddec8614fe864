import { Breadcrumb, Drawer } from 'antd';
import { memo, type ReactNode, useCallback, useState } from 'react';
import { useLocation } from 'react-router';
import { labelOf, type Quantity } from '../../engine/calc';
import { TraceContext, useOpenRecord } from '../../ui/contexts';
import { Button } from '../../ui/controls/button';
import { Origin } from './origin';
import './trace.css';

interface TraceStep {
  readonly quantity: Quantity;
  /** Set if it is a line of the open record, which an override may change while the trace is open. */
  readonly id?: string;
  /** Whether it belongs to a linked record. */
  readonly isForeign: boolean;
}

/** Lets a click on any figure inside open a drawer with that figure's origin, and so on for its terms. */
export function Trace({ children }: { readonly children: ReactNode }) {
  const visit = useLocation().key;
  const [opened, setOpened] = useState<{ readonly visit: string; readonly root: Quantity }>();
  const open = useCallback((root: Quantity) => setOpened({ visit, root }), [visit]);
  const root = opened?.visit === visit ? opened.root : undefined;
  const close = useCallback(() => setOpened(undefined), []);
  return (
    <TraceContext value={open}>
      {children}
      <TraceDrawer root={root} isLeft={opened !== undefined && !root} onClose={close} />
    </TraceContext>
  );
}

/** `isLeft` is set once a link has closed it: the cursor then stays where the link put it. */
type DrawerProps = Readonly<{ root?: Quantity; isLeft: boolean; onClose: () => void }>;

const TraceDrawer = memo(function TraceDrawer({ root, isLeft, onClose }: DrawerProps) {
  return (
    <Drawer
      open={root !== undefined}
      title="计算依据"
      size={760}
      destroyOnHidden
      focusable={{ focusTriggerAfterClose: !isLeft }}
      onClose={onClose}
    >
      {root && <TracePath root={root} />}
    </Drawer>
  );
});

function TracePath({ root }: { readonly root: Quantity }) {
  const { named } = useOpenRecord().assessment.work;

  function toStep(quantity: Quantity, from?: TraceStep): TraceStep {
    const id = quantity.name?.id ?? '';
    const isOwn = named.get(id)?.node === quantity.node;
    const isForeign = from?.isForeign || (!isOwn && quantity.name?.scope !== undefined);
    return { quantity, id: isOwn ? id : undefined, isForeign };
  }

  const [steps, setSteps] = useState(() => [toStep(root)]);
  const last = steps[steps.length - 1];
  if (!last) return null;
  const earlier = steps.slice(0, -1).map((step, index) => (
    <Button key={index} variant="link" disabled={false} onClick={() => setSteps(steps.slice(0, index + 1))}>
      {labelOf(step.quantity)}
    </Button>
  ));
  const items = [...earlier, labelOf(last.quantity)].map((title, key) => ({ key, title }));
  const quantity = named.get(last.id ?? '') ?? last.quantity;
  return (
    <TraceContext value={(next) => next.node !== quantity.node && setSteps([...steps, toStep(next, last)])}>
      {steps.length > 1 && <Breadcrumb className="trace-path" items={items} />}
      <Origin key={steps.length} quantity={quantity} isOwn={!last.isForeign} />
    </TraceContext>
  );
}
