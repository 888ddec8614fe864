import { proxy, type Remote, wrap } from 'comlink';
import type { Progress } from '../engine/calc/progress';
import { getOwn } from '../engine/calc/raw';
import { ValidationError } from '../engine/calc/text';
import { WRITE_FAILED_MESSAGE } from '../engine/records/write-error';
import { invalidateQueries } from '../storage/db/live-query';
import type { SerializedError } from './task-result';
import type { Tasks } from './tasks';
// oxlint-disable-next-line import/default -- the build makes this export
import TaskWorker from './tasks?worker';

/** How long a task may go without reporting progress. */
const TIMEOUT_MS = 180_000;

const FAILED = '无法读取该文件：它可能太大，或已损坏。请用 Excel 或 WPS 另存一份，或分成几个文件后再试。';

/** The result of a task that was stopped. */
export const CANCELLED = new ValidationError('已取消。');

const isSerializedError = (result: unknown): result is SerializedError =>
  typeof getOwn(result, 'validationError') === 'string';

/** `progress` is a proxy that the worker can call. */
export type Task<T, Api = Tasks> = (tasks: Remote<Api>, progress: Progress) => Promise<T | SerializedError>;

interface Options {
  /** Set if it changes the database: every window then reads again. */
  readonly writes?: boolean;
  readonly onProgress?: Progress;
  /** The message if it fails without a cause. */
  readonly failure?: string;
}

export type WorkerSession = ReturnType<typeof openWorker>;

/** Starts a worker, which can keep what one task has read for the next. `stop` rolls back any open transaction. */
export const openWorker = () => openSession<Tasks>(new TaskWorker(), TIMEOUT_MS);

/** Runs tasks in a worker until it is stopped, fails, or goes `timeoutMs` without reporting progress. */
export function openSession<Api>(worker: Worker, timeoutMs: number) {
  const tasks = wrap<Api>(worker);
  let end: (cause?: ValidationError) => void;
  const ended = new Promise<ValidationError | undefined>((resolve) => {
    end = (cause) => {
      worker.terminate();
      resolve(cause);
    };
  });
  worker.addEventListener('error', () => end());

  async function run<T>(
    task: Task<T, Api>,
    { writes, onProgress, failure = writes ? WRITE_FAILED_MESSAGE : FAILED }: Options = {},
  ) {
    let timer = setTimeout(end, timeoutMs);
    let isOver = false;
    const progress: Progress = (done, total) => {
      // Progress has a channel of its own, and may arrive after the result.
      if (isOver) return;
      clearTimeout(timer);
      timer = setTimeout(end, timeoutMs);
      onProgress?.(done, total);
    };
    try {
      const result = await Promise.race([
        task(tasks, proxy(progress)),
        ended.then((cause) => cause ?? new ValidationError(failure)),
      ]);
      return isSerializedError(result) ? new ValidationError(result.validationError) : result;
    } catch {
      return new ValidationError(failure);
    } finally {
      isOver = true;
      clearTimeout(timer);
      if (writes) invalidateQueries();
    }
  }
  return { run, stop: () => end(CANCELLED) };
}

/** Runs a task in a worker of its own, so that no file can freeze or crash the page. */
export async function inWorker<T>(task: Task<T>, options?: Options & { readonly signal?: AbortSignal }) {
  const { run, stop } = openWorker();
  options?.signal?.addEventListener('abort', stop);
  try {
    return await run(task, options);
  } finally {
    stop();
  }
}
