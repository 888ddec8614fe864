import { useEffect, useRef, useState } from 'react';
import type { Progress, ProgressCount } from '../../engine/calc';
import { inWorker } from '../../worker/in-worker';

interface Job {
  readonly label: string;
  readonly progress?: ProgressCount;
  readonly onCancel?: () => void;
}

interface Controls {
  readonly onProgress: Progress;
  readonly signal: AbortSignal;
}

/** Long work, one at a time, as `ProgressBar` shows it. What can be cancelled is cancelled when the page is left. */
export function useJob() {
  const [job, setJob] = useState<Job>();
  const latest = useRef<Job>(undefined);
  useEffect(() => () => latest.current?.onCancel?.(), []);

  async function run<T>(label: string, work: (controls: Controls) => Promise<T>, canCancel = true): Promise<T> {
    latest.current?.onCancel?.();
    const controller = new AbortController();
    const started = (latest.current = { label, onCancel: canCancel ? () => controller.abort() : undefined });
    setJob(started);
    // Progress comes by a channel of its own, and may arrive after the result.
    const onProgress: Progress = (done, total) =>
      latest.current === started && setJob({ ...started, progress: { done, total } });
    try {
      return await work({ onProgress, signal: controller.signal });
    } finally {
      if (latest.current === started) setJob((latest.current = undefined));
    }
  }

  /** The same for a task in a worker of its own. */
  function runTask<T>(label: string, ...[task, options, canCancel]: [...Parameters<typeof inWorker<T>>, boolean?]) {
    return run(label, (controls) => inWorker(task, { ...options, ...controls }), canCancel);
  }
  return { job, run, runTask };
}
