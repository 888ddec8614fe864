// oxlint-disable-next-line no-restricted-imports -- wrapped here for everyone else
import { useLiveQuery as useDexieQuery } from 'dexie-react-hooks';

/**
 * A query's result, kept up to date: undefined while it first loads. Dexie follows a query through native `await`s only
 * if its outermost function is `async`: otherwise it misses the later reads, and the page goes stale when they change.
 */
export function useLiveQuery<T>(query: () => Promise<T> | T, deps: unknown[] = []): T | undefined {
  return useDexieQuery(async () => query(), deps);
}
