import { useEffect, useEffectEvent } from 'react';

/** Listens on the window or the document while the component is mounted. `handler` need not be stable. */
export function useListener<K extends keyof GlobalEventHandlersEventMap>(
  target: GlobalEventHandlers,
  type: K,
  handler: (event: GlobalEventHandlersEventMap[K]) => unknown,
  { capture = false } = {},
): void {
  const onEvent = useEffectEvent(handler);
  useEffect(() => {
    const listener: typeof handler = (event) => onEvent(event);
    target.addEventListener(type, listener, capture);
    return () => target.removeEventListener(type, listener, capture);
  }, [target, type, capture]);
}
