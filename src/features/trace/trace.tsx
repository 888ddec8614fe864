import { Breadcrumb, Drawer } from 'antd';
import { memo, type ReactNode, useCallback, useState } from 'react';
import { useLocation } from 'react-router';
import { labelOf } from '../../engine/calc/describe';
import type { Quantity } from '../../engine/calc/quantity';
import { TraceContext, useOpenRecord } from '../../ui/contexts';
import { Button } from '../../ui/controls/button';
import { Origin } from './origin';
import './trace.css';

interface Stop {
  readonly quantity: Quantity;
  /** Set if it is a line of the open record, which an override may change while the trace is open. */
  readonly id?: string;
  /** Whether it lies in a record that the open one draws on. */
  readonly isForeign: boolean;
}

/** Lets a click on any figure within open where that figure came from, and so on down. */
export function Trace({ children }: { readonly children: ReactNode }) {
  const visit = useLocation().key;
  const [opened, setOpened] = useState<{ readonly visit: string; readonly root: Quantity }>();
  const open = useCallback((root: Quantity) => setOpened({ visit, root }), [visit]);
  const root = opened?.visit === visit ? opened.root : undefined;
  const close = useCallback(() => setOpened(undefined), []);
  return (
    <TraceContext value={open}>
      {children}
      <TraceDrawer root={root} onClose={close} />
    </TraceContext>
  );
}

const TraceDrawer = memo(function TraceDrawer({
  root,
  onClose,
}: {
  readonly root?: Quantity;
  readonly onClose: () => void;
}) {
  return (
    <Drawer open={root !== undefined} title="数字的来历" size={760} destroyOnHidden onClose={onClose}>
      {root && <Path root={root} />}
    </Drawer>
  );
});

function Path({ root }: { readonly root: Quantity }) {
  const { named } = useOpenRecord().assessment.work;

  function stopFor(quantity: Quantity, from?: Stop): Stop {
    const id = quantity.name?.id ?? '';
    const isOwn = named.get(id)?.node === quantity.node;
    const isForeign = from?.isForeign || (!isOwn && quantity.name?.scope !== undefined);
    return { quantity, id: isOwn ? id : undefined, isForeign };
  }

  const [stops, setStops] = useState(() => [stopFor(root)]);
  const last = stops[stops.length - 1];
  if (!last) return null;
  const items = stops.map((stop, index) => ({
    key: index,
    title:
      stop === last ? (
        labelOf(stop.quantity)
      ) : (
        <Button variant="link" disabled={false} onClick={() => setStops(stops.slice(0, index + 1))}>
          {labelOf(stop.quantity)}
        </Button>
      ),
  }));
  const quantity = named.get(last.id ?? '') ?? last.quantity;
  return (
    <TraceContext value={(next) => next.node !== quantity.node && setStops([...stops, stopFor(next, last)])}>
      {stops.length > 1 && <Breadcrumb className="trace-path" items={items} />}
      <Origin key={stops.length} quantity={quantity} isOwn={!last.isForeign} />
    </TraceContext>
  );
}
