// oxlint-disable-next-line no-restricted-imports -- ui/ cannot import storage/live-query, so it keeps the same rule itself
// oxlint-disable-next-line layers/order
import { liveQuery, type Subscription } from 'dexie';
import { useEffect, useState } from 'react';
import { useCanStore } from '../contexts';
import { watchTyping } from '../typing';

/**
 * A query's result, kept up to date: undefined while it first loads, and `without` if there is no database. Each key
 * is a write, which would have every query run again, so once it has a result it waits for the typing to pause.
 */
export function useStored<T>(query: () => Promise<T> | T, without: T): T | undefined {
  const canStore = useCanStore();
  const [state, setState] = useState<{ readonly result?: T; readonly error?: unknown }>({});
  useEffect(() => {
    if (!canStore) return undefined;
    let hasResult = false;
    let following: Subscription | undefined;
    function follow() {
      following ??= liveQuery(async () => query()).subscribe({
        next(result) {
          hasResult = true;
          setState((last) => ('result' in last && last.result === result ? last : { result }));
        },
        error: (error: unknown) => setState({ error }),
      });
    }
    function leave() {
      following?.unsubscribe();
      following = undefined;
    }
    follow();
    const unwatch = watchTyping((isTyping) => (isTyping ? hasResult && leave() : follow()));
    return () => {
      unwatch();
      leave();
    };
  }, [canStore, query]);
  if (state.error) throw state.error;
  return canStore ? state.result : without;
}

export const NOTHING: readonly never[] = [];
