import { useCallback, useMemo, useSyncExternalStore } from 'react';
import type { Project } from '../../engine/records';
import type { EntityRow } from '../../storage/db/database';
import { loadComparison } from '../../storage/records/comparison';
import { NOTHING, useStored } from './use-stored';

// The user's choice holds on every page until the app is closed. It is not stored: a comparison that was turned off
// and forgotten would pass every later slip.

const choices = new Map<string, string>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The id of the project that the user has chosen to compare this one with, `NO_COMPARISON`, or blank. */
export const chosenComparison = (projectId: string): string => choices.get(projectId) ?? '';

export interface Comparison {
  readonly others: readonly EntityRow<Project>[];
  /** The project that this one is compared with. */
  readonly other?: EntityRow<Project>;
  readonly isLoading: boolean;
  readonly choose: (id: string) => void;
}

/** Which project another is compared with. `requested`, from a page's address, goes before the user's last choice. */
export function useComparison(projectId: string, project: Project | undefined, requested = ''): Comparison {
  const remembered = useSyncExternalStore(subscribe, () => chosenComparison(projectId));
  const chosen = requested || remembered;
  const { year, region = '' } = project ?? {};
  const key = [projectId, year, region, chosen].join();
  const query = useCallback(async () => {
    if (year === undefined) return undefined;
    return { key, ...(await loadComparison(projectId, { name: '', year, region, overrides: {} }, chosen)) };
  }, [key, projectId, year, region, chosen]);
  const loaded = useStored(query, null);
  const isLoading = loaded !== null && loaded?.key !== key;
  return useMemo(() => {
    function choose(id: string) {
      choices.set(projectId, id);
      for (const listener of listeners) listener();
    }
    return { others: loaded?.others ?? NOTHING, other: loaded?.other, isLoading, choose };
  }, [loaded, isLoading, projectId]);
}
