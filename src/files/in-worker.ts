import { type Remote, wrap } from 'comlink';
import { Refusal } from '../engine/core/text';
import type { Refused, Tasks } from './worker';
// oxlint-disable-next-line import/default -- the build makes this export
import FileWorker from './worker?worker&inline';

const PATIENCE_MS = 90_000;
const FAILED = '读不了这个文件：它可能太大，或已损坏。请用 Excel 或 WPS 另存一份，或分成几个文件后再试。';

const isRefused = (result: unknown): result is Refused =>
  typeof result === 'object' && result !== null && 'refused' in result;

/** Runs a task in a worker of its own, so that no file can freeze or crash the page. */
export async function inWorker<T>(task: (tasks: Remote<Tasks>) => Promise<T | Refused>): Promise<T | Refusal> {
  const worker = new FileWorker();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stopped = new Promise<never>((_, reject) => {
    worker.addEventListener('error', reject);
    timer = setTimeout(reject, PATIENCE_MS);
  });
  try {
    const result = await Promise.race([task(wrap<Tasks>(worker)), stopped]);
    return isRefused(result) ? new Refusal(result.refused) : result;
  } catch {
    return new Refusal(FAILED);
  } finally {
    clearTimeout(timer);
    worker.terminate();
  }
}
