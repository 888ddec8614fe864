import type { Progress } from '../engine/calc/progress';
import { ValidationError } from '../engine/calc/text';
import type { PrintedPage } from '../files/pdf/page';
import { rejectPdfSize, TOO_COMPLEX } from '../files/pdf/refusals';
import { CANCELLED, openSession, type Task } from './in-worker';
import type { PdfTasks } from './pdf-tasks';
// oxlint-disable-next-line import/default -- the build makes this export
import PdfWorker from './pdf-tasks?worker';

/** How long one page may take. */
const TIMEOUT_MS = 30_000;

const NOT_DRAWN = '无法显示这一页。请用 PDF 阅读器打开原文件核对。';
const ELSEWHERE = '也可以在较新的电脑上读取，再把生成的分发版或导出的系数包拿到本机上用。';
const OLD_BROWSER = new ValidationError(
  `当前浏览器太旧，不能读取 PDF。请换用 Chrome 87、Edge 87、Firefox 113 或更新的版本；${ELSEWHERE}`,
);
const NOT_STARTED = `读取 PDF 的功能未能启动。请重新打开本软件，或换用较新的 Chrome、Edge 浏览器；${ELSEWHERE}`;

/** Why this browser cannot read PDFs, if it cannot. */
const rejectOldBrowser = (): ValidationError | undefined =>
  ['OffscreenCanvas', 'DecompressionStream'].every((name) => name in globalThis) ? undefined : OLD_BROWSER;

export interface ReadPdf {
  readonly sha256: string;
  readonly pages: PrintedPage[];
}

export type PdfReader = ReturnType<typeof openPdfReader>;

/**
 * Reads and draws PDFs, one call at a time, in a worker that starts at the first. A file that hangs or kills the worker
 * fails alone. `stop` frees the worker and gives `CANCELLED` to every call made so far; a later call starts another.
 */
export function openPdfReader() {
  let session: ReturnType<typeof openSession<PdfTasks>> | undefined;
  let queue: Promise<unknown> = Promise.resolve();
  let stops = 0;
  let drawn: { readonly file: Blob; readonly id: number } | undefined;

  function endSession(): void {
    session?.stop();
    session = undefined;
  }

  function run<T>(file: Blob, task: Task<T, PdfTasks>, failure: string, onProgress?: Progress) {
    const stopsBefore = stops;
    const result = queue.then(async () => {
      const refusal = stops > stopsBefore ? CANCELLED : (rejectOldBrowser() ?? rejectPdfSize(file.size));
      if (refusal) return refusal;
      const { run } = (session ??= openSession<PdfTasks>(new PdfWorker(), TIMEOUT_MS));
      const started = await run((tasks) => tasks.start(), { failure: NOT_STARTED });
      const outcome = started instanceof ValidationError ? started : await run(task, { failure, onProgress });
      if (outcome instanceof ValidationError && [failure, NOT_STARTED].includes(outcome.message)) endSession();
      return outcome;
    });
    queue = result.then(
      () => undefined,
      () => undefined,
    );
    return result;
  }

  return {
    read: (file: Blob, onProgress?: Progress): Promise<ReadPdf | ValidationError> =>
      run<ReadPdf>(file, (tasks, progress) => tasks.read(file, progress), TOO_COMPLEX.message, onProgress),

    /** Draws a page at `scale` pixels to the point. The caller closes the picture. */
    draw: (file: Blob, page: number, rotation: number, scale: number): Promise<ImageBitmap | ValidationError> => {
      if (drawn?.file !== file) drawn = { file, id: (drawn?.id ?? 0) + 1 };
      const { id } = drawn;
      return run<ImageBitmap>(file, (tasks) => tasks.draw(file, id, page, rotation, scale), NOT_DRAWN);
    },

    stop: (): void => {
      stops += 1;
      endSession();
    },
  };
}
