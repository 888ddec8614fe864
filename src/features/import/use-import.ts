import { useCallback, useEffect, useRef, useState } from 'react';
import { type ProgressCount, ValidationError } from '../../engine/calc';
import type { ImportChoices } from '../../files/import/dropped';
import type { Imported } from '../../storage/sync/import/import-files';
import type { ImportPreviewData } from '../../worker/import-tasks';
import { CANCELLED, type WorkerSession, openWorker } from '../../worker/in-worker';

export interface NamedFile {
  /** The file's name, with a number added if another file has the same. */
  readonly name: string;
  readonly file: File;
}

interface ImportRequest {
  readonly files: readonly NamedFile[];
  readonly choices: ImportChoices;
  readonly projectId: string | undefined;
}

/** Files dropped together arrive one by one. */
const DEBOUNCE_MS = 60;

/** Freeing a worker's memory slows the page down, so that waits until the outcome has been drawn. */
const RELEASE_MS = 1500;

/** Previews a request whenever it changes, in a worker that keeps the files, and imports what was previewed. */
export function useImport(request: ImportRequest) {
  const session = useRef<WorkerSession>(undefined);
  const [shown, setShown] = useState<{
    readonly request: ImportRequest;
    readonly preview: ImportPreviewData | ValidationError;
  }>();
  const [progress, setProgress] = useState<ProgressCount>();
  const [isStoring, setStoring] = useState(false);
  const onProgress = useCallback((done: number, total: number) => setProgress({ done, total }), []);

  const stop = useCallback(() => {
    session.current?.stop();
    session.current = undefined;
  }, []);
  useEffect(() => stop, [stop]);

  useEffect(() => {
    const { files, choices, projectId } = request;
    if (files.length === 0) return stop();
    let isRunning = false;
    async function show() {
      isRunning = true;
      setProgress(undefined);
      const { run } = (session.current ??= openWorker());
      const preview = await run((tasks, report) => tasks.previewImport(files, choices, projectId, report), {
        onProgress,
      });
      if (preview === CANCELLED) return;
      isRunning = false;
      if (preview instanceof ValidationError) stop();
      setShown({ request, preview });
    }
    const timer = setTimeout(() => void show(), DEBOUNCE_MS);
    return () => {
      clearTimeout(timer);
      if (isRunning) stop();
    };
  }, [request, stop, onProgress]);

  async function store(declined: readonly string[] | 'all'): Promise<Imported | ValidationError> {
    setStoring(true);
    setProgress(undefined);
    const { run, stop: release } = (session.current ??= openWorker());
    const result = await run((tasks, report) => tasks.commitImport(declined, report), { writes: true, onProgress });
    if (result instanceof ValidationError) stop();
    else {
      session.current = undefined;
      setTimeout(release, RELEASE_MS);
    }
    setStoring(false);
    return result;
  }

  const hasFiles = request.files.length > 0;
  return {
    /** The last preview stays on screen while the next is made. */
    preview: hasFiles ? shown?.preview : undefined,
    isReading: hasFiles && shown?.request !== request,
    isStoring,
    progress,
    store,
    stop,
  };
}
