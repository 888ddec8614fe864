import { Dexie, liveQuery, type ObservabilitySet, RangeSet } from 'dexie';

/** Gives a query's result now, and again whenever what it read changes. Returns what unsubscribes. */
export function subscribe<T>(
  query: () => Promise<T> | T,
  onResult: (result: T) => void,
  onError: (error: unknown) => void,
): () => void {
  // Dexie follows a query through native `await`s only if its outermost function is `async`. Otherwise it misses the
  // later reads, and the page goes stale when they change.
  const subscription = liveQuery(async () => query()).subscribe(onResult, onError);
  return () => subscription.unsubscribe();
}

/** Calls back after a write by any window to one of `tables`. Returns what unsubscribes. */
export function onStorageChange(listener: () => void, tables: readonly string[]): () => void {
  const isWatched = (part: string) => part === 'all' || tables.some((table) => part.includes(`/${table}/`));
  // It must return nothing: Dexie skips the other listeners after one that returns false.
  const notify = (changed: ObservabilitySet) => {
    if (Object.keys(changed).some(isWatched)) listener();
  };
  Dexie.on('storagemutated', notify);
  return () => Dexie.on.storagemutated.unsubscribe(notify);
}

/** Has every window read everything again. */
export function invalidateQueries(): void {
  Dexie.on.storagemutated.fire({ all: new RangeSet(-Infinity, [[]]) });
}
