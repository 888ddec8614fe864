import { useEffect, useState } from 'react';
import type { Summary } from '../../engine/aggregate';
import { type ProgressCount, ValidationError } from '../../engine/calc';
import type { Project } from '../../engine/records';
import type { EntityRow } from '../../storage/db/database';
import { currentProject } from '../../storage/records/projects';
import { type IndexedRecord, readIndex, watchIndex } from '../../storage/records/record-index';
import { listRecords, preloadSummaries } from '../../storage/summaries/listing';
import { summarise } from '../../storage/summaries/summaries';
import { type WorkerSession, openWorker } from '../../worker/in-worker';
import { useCanStore } from '../contexts';
import { NOTHING, useStored } from './use-stored';

export interface Listing {
  /** The deleted included, in no order. Undefined while they first load. */
  readonly records?: readonly Summary[];
  /** Set while many are being worked out. `records` are then those from before. */
  readonly progress?: ProgressCount;
}

/** More records than this are worked out in a worker, so that the page stays free. */
const MAX_ON_PAGE = 30;

/** Makes something of a project's records. It may show a part first. */
type Load<T> = (job: {
  readonly projectId: string;
  readonly index: readonly IndexedRecord[];
  readonly signal: AbortSignal;
  readonly show: (part: T) => void;
}) => Promise<T> | T;

/** Loads whenever a project's records change, one load at a time. Empty until the first, and for an undefined id. */
function useWatched<T extends object>(projectId: string | undefined, load: Load<T>): Partial<T> {
  const [state, setState] = useState<{ readonly of?: string; readonly shown?: T; readonly error?: unknown }>({});
  useEffect(() => {
    if (projectId === undefined) return undefined;
    const wanted = new AbortController();
    const { signal } = wanted;
    const show = (part: T) =>
      !signal.aborted &&
      setState((last) => ({ of: projectId, shown: { ...(last.of === projectId && last.shown), ...part } }));
    const stop = watchIndex(
      projectId,
      async (index) => show(await load({ projectId, index, signal, show })),
      (error) => setState({ error }),
    );
    return () => {
      wanted.abort();
      stop();
    };
  }, [projectId, load]);
  if (state.error) throw state.error;
  return (state.of === projectId && state.shown) || {};
}

const indexOnly: Load<{ readonly index: readonly IndexedRecord[] }> = ({ index }) => ({ index });

/** A project's records without their summaries, kept up to date. Undefined while they first load. */
export function useRecordIndex(projectId: string | undefined): readonly IndexedRecord[] | undefined {
  const canStore = useCanStore();
  const { index } = useWatched(canStore ? projectId : undefined, indexOnly);
  return canStore ? index : NOTHING;
}

/** One listing at a time: a second would work out the same records again. */
let queue: Promise<unknown> = Promise.resolve();

const list: Load<Listing> = async ({ projectId, index, signal, show }) => {
  let session: WorkerSession | undefined;
  const inWorker: typeof summarise = async (...job) => {
    const result = await (session ??= openWorker()).run((tasks) => tasks.summarise(...job));
    return result instanceof ValidationError ? summarise(...job) : result;
  };
  const listing = queue.then(() =>
    listRecords(projectId, {
      index,
      signal,
      summariser: (size) => (size > MAX_ON_PAGE ? inWorker : summarise),
      onProgress: (done, total) => total > MAX_ON_PAGE && show({ progress: { done, total } }),
    }),
  );
  queue = listing.catch(() => undefined).then(() => session?.stop());
  return { records: await listing, progress: undefined };
};

/** A project's summaries as they are now. */
export async function listOnce(projectId: string, signal: AbortSignal): Promise<readonly Summary[]> {
  const { records = NOTHING } = await list({ projectId, index: await readIndex(projectId), signal, show: () => {} });
  return records;
}

/** A project's summaries, kept up to date. It lists nothing for an undefined id. */
export function useListing(projectId: string | undefined): Listing {
  useEffect(() => {
    if (projectId !== undefined) void preloadSummaries(projectId);
  }, [projectId]);
  return useWatched(projectId, list);
}

const projectOrNull = async () => (await currentProject()) ?? null;

/** The current project with its summaries. `project` is undefined while it loads, and null if there is none. */
export function useCurrentListing(): Listing & { readonly project?: EntityRow<Project> | null } {
  const project = useStored(projectOrNull, null);
  const listing = useListing(project?.id);
  return project === null ? { project, records: NOTHING } : { ...listing, project };
}
