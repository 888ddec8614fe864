import { useEffect, useState } from 'react';
import type { Summary } from '../../engine/aggregate/summary';
import type { Extent } from '../../engine/calc/progress';
import { Refusal } from '../../engine/calc/text';
import type { Project } from '../../engine/records/entities';
import type { Row } from '../../storage/db/database';
import { onStorageChange } from '../../storage/db/live-query';
import { currentProject } from '../../storage/records/projects';
import { listRecords } from '../../storage/summaries/listing';
import { summarise } from '../../storage/summaries/summaries';
import { type Errand, openWorker } from '../../worker/in-worker';
import { useStored } from './use-stored';

export interface Listing {
  /** The deleted included, in no order. Undefined while they first load. */
  readonly records?: readonly Summary[];
  /** Set while many are being worked out. `records` are then those from before. */
  readonly progress?: Extent;
}

/** More records than this are worked out in a worker, so that the page stays free. */
const MOST_ON_PAGE = 30;

async function list(
  projectId: string,
  signal: AbortSignal,
  onProgress: (progress: Listing['progress']) => void,
): Promise<Summary[]> {
  let errand: Errand | undefined;
  const inWorker: typeof summarise = async (...job) => {
    const result = await (errand ??= openWorker()).run((tasks) => tasks.summarise(...job));
    return result instanceof Refusal ? summarise(...job) : result;
  };
  try {
    return await listRecords(projectId, {
      signal,
      summariser: (size) => (size > MOST_ON_PAGE ? inWorker : summarise),
      onProgress: (done, total) => total > MOST_ON_PAGE && onProgress({ done, total }),
    });
  } finally {
    errand?.stop();
  }
}

/** One listing at a time: a second would work out the same records again. */
let queue: Promise<unknown> = Promise.resolve();

/** A project's summaries, kept up to date. It lists nothing for an undefined id. */
export function useListing(projectId: string | undefined): Listing {
  const [state, setState] = useState<Listing & { readonly of?: string; readonly error?: unknown }>({});
  useEffect(() => {
    if (projectId === undefined) return undefined;
    const wanted = new AbortController();
    const { signal } = wanted;
    let isQueued = false;
    const show = (next: typeof state) =>
      !signal.aborted && setState((last) => ({ ...(last.of === projectId && last), ...next, of: projectId }));
    async function run(id: string) {
      isQueued = false;
      if (!signal.aborted)
        show({ records: await list(id, signal, (progress) => show({ progress })), progress: undefined });
    }
    const refresh = () => {
      if (isQueued) return;
      isQueued = true;
      queue = queue.then(() => run(projectId)).catch((error: unknown) => show({ error }));
    };
    refresh();
    const unsubscribe = onStorageChange(refresh, ['project', 'subject', 'record', 'pack']);
    return () => {
      wanted.abort();
      unsubscribe();
    };
  }, [projectId]);
  if (state.error) throw state.error;
  return state.of === projectId ? state : {};
}

const projectOrNull = async () => (await currentProject()) ?? null;

/** The current project with its summaries. `project` is undefined while it loads, and null if there is none. */
export function useCurrentListing(): Listing & { readonly project?: Row<Project> | null } {
  const project = useStored(projectOrNull, null);
  const listing = useListing(project?.id);
  return project === null ? { project, records: NONE } : { ...listing, project };
}

const NONE: readonly Summary[] = [];
