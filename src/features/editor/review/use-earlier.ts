import { useEffect, useMemo, useState } from 'react';
import type { Summary } from '../../../engine/aggregate';
import { ValidationError } from '../../../engine/calc';
import { findMethod } from '../../../engine/methods';
import { isSmallProject, loadEarlierOutlines, summariseFew } from '../../../storage/records/earlier-records';
import { hasReadings, type LoadedRecord } from '../../../storage/records/load';
import { listOnce } from '../../../ui/data/use-listing';
import { inWorker } from '../../../worker/in-worker';

// Each of these reads once, after the form is drawn. A live query would read again after every save.

/** Undefined while it loads. If it fails, the record is edited without it. */
function useLoaded<T>(load: ((signal: AbortSignal) => Promise<T>) | undefined, fallback: T) {
  const [loaded, setLoaded] = useState<{ readonly load: unknown; readonly value: T }>();
  useEffect(() => {
    if (!load) return undefined;
    const wanted = new AbortController();
    const show = (value: T) => wanted.signal.aborted || setLoaded({ load, value });
    load(wanted.signal).then(show, () => show(fallback));
    return () => wanted.abort();
  }, [load, fallback]);
  if (!load) return fallback;
  return loaded?.load === load ? loaded.value : undefined;
}

interface Candidates {
  readonly outlines: readonly LoadedRecord[];
  readonly records: readonly Summary[];
}

const NO_CANDIDATES: Candidates = { outlines: [], records: [] };

/** A year of hours, or a sum of other records, would hold up the typing. */
const isHeavy = (each: LoadedRecord): boolean =>
  hasReadings(each) || findMethod(each.context.record.method)?.linking !== undefined;

/** The records of the earlier project that may be this one's predecessor. */
export function useEarlierCandidates(projectId: string | undefined, own: Summary): Candidates | undefined {
  const { subjectId, method, name, region, township, censusCode, creditCode, distinctFrom } = own;
  const load = useMemo(() => {
    if (projectId === undefined) return undefined;
    const subject = { subjectId, method, name, region, township, censusCode, creditCode, distinctFrom };
    return async (signal: AbortSignal): Promise<Candidates> => {
      const outlines = await loadEarlierOutlines(projectId, subject);
      if (outlines.length === 0) return NO_CANDIDATES;
      const ids = outlines.map(({ id }) => id);
      const fromWorker = outlines.some(isHeavy) && (await inWorker((tasks) => tasks.summariseFew(ids), { signal }));
      if (signal.aborted) return NO_CANDIDATES;
      return {
        outlines,
        records: !fromWorker || fromWorker instanceof ValidationError ? await summariseFew(ids) : fromWorker,
      };
    };
  }, [projectId, subjectId, method, name, region, township, censusCode, creditCode, distinctFrom]);
  return useLoaded(load, NO_CANDIDATES);
}

/** The project's records as they were when this one was opened. Null if it has too many to read, or no others. */
export function usePeers(projectId: string, hasOthers: boolean): readonly Summary[] | null | undefined {
  const load = useMemo(
    () =>
      hasOthers
        ? async (signal: AbortSignal) => ((await isSmallProject(projectId)) ? listOnce(projectId, signal) : null)
        : undefined,
    [projectId, hasOthers],
  );
  return useLoaded<readonly Summary[] | null>(load, null);
}
