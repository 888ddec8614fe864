import { startTransition, useLayoutEffect, useState } from 'react';
import type { Sliced } from '../engine/calc';

const SLICE_MS = 20;

/**
 * Runs long work in slices, and again whenever `start` changes. Until it is done, `value` is the previous result.
 * Short work is done before the page is next painted.
 */
export function useSliced<T>(start: (() => Sliced<T>) | undefined) {
  const [done, setDone] = useState<{ readonly start?: unknown; readonly value?: T; readonly error?: unknown }>({});
  useLayoutEffect(() => {
    const work = start?.();
    if (!work) return undefined;
    // A timer would wait 4 ms between slices, and a second while the window is hidden.
    const { port1, port2 } = new MessageChannel();
    const slice = (show: (update: () => void) => void) => {
      try {
        const until = performance.now() + SLICE_MS;
        let step = work.next();
        while (!step.done && performance.now() < until) step = work.next();
        const last = step;
        if (last.done) show(() => setDone({ start, value: last.value }));
        else port2.postMessage(0, []);
      } catch (error) {
        setDone({ error });
      }
    };
    // What took long to work out takes long to draw, so that is done in slices too.
    const resume = () => slice(startTransition);
    port1.addEventListener('message', resume);
    port1.start();
    slice((update) => update());
    return () => {
      port1.removeEventListener('message', resume);
      port1.close();
    };
  }, [start]);
  if (done.error) throw done.error;
  return { value: start && done.value, isCurrent: start !== undefined && done.start === start };
}
