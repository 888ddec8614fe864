import { useEffect, useState } from 'react';
import { subscribeToQuery } from '../../storage/db/live-query';
import { useCanStore } from '../contexts';
import { watchTyping } from '../typing';

/**
 * The one way for a page to read storage. It gives a query's result, kept up to date: undefined while it first loads,
 * and `without` if there is no database. `query` must be stable: a module's function, or one from `useCallback`.
 *
 * Each keystroke is a write, which would have every query run again, so once there is a result it waits for the typing
 * to pause.
 */
export function useStored<T>(query: () => Promise<T> | T, without?: T): T | undefined {
  const canStore = useCanStore();
  const [state, setState] = useState<{ readonly result?: T; readonly error?: unknown }>({});
  useEffect(() => {
    if (!canStore) return undefined;
    let hasResult = false;
    let unsubscribe: (() => void) | undefined;
    function show(result: T) {
      hasResult = true;
      setState((last) => ('result' in last && last.result === result ? last : { result }));
    }
    function resume() {
      unsubscribe ??= subscribeToQuery(query, show, (error) => setState({ error }));
    }
    function pause() {
      unsubscribe?.();
      unsubscribe = undefined;
    }
    resume();
    const unwatch = watchTyping((isTyping) => (isTyping ? hasResult && pause() : resume()));
    return () => {
      unwatch();
      pause();
    };
  }, [canStore, query]);
  if (state.error) throw state.error;
  return canStore ? state.result : without;
}

export const NOTHING: readonly never[] = [];
