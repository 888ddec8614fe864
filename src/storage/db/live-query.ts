import { Dexie, liveQuery, type ObservabilitySet, RangeSet } from 'dexie';
import { database } from './database';

/** Reports a query's result now, and whenever what it read changes. Returns the unsubscribe function. */
export function subscribeToQuery<T>(
  query: () => Promise<T> | T,
  onResult: (result: T) => void,
  onError: (error: unknown) => void,
): () => void {
  // Dexie follows a query through native `await`s only if its outermost function is `async`. Otherwise it misses the
  // later reads, and the page goes stale when they change.
  const subscription = liveQuery(async () => query()).subscribe(onResult, onError);
  return () => subscription.unsubscribe();
}

/** The primary keys that a write changed in a table, or 'all' if it changed too many to name. */
type ChangedKeys = readonly string[] | 'all';

function changedKeys(parts: ObservabilitySet, table: string): ChangedKeys {
  const keys: string[] = [];
  for (const { from, to } of new RangeSet().add(parts.all ?? parts[`idb://${database.name}/${table}/`] ?? { d: 0 })) {
    if (typeof from !== 'string' || from !== to) return 'all';
    keys.push(from);
  }
  return keys;
}

/** Calls back after a write by any window. Returns the unsubscribe function. */
export function onStorageChange(listener: (changedIn: (table: string) => ChangedKeys) => void): () => void {
  // It must return nothing: Dexie skips the other listeners after one that returns false.
  const notify = (parts: ObservabilitySet) => {
    listener((table) => changedKeys(parts, table));
  };
  Dexie.on('storagemutated', notify);
  return () => Dexie.on.storagemutated.unsubscribe(notify);
}

/** Makes every window run its queries again. */
export function invalidateQueries(): void {
  Dexie.on.storagemutated.fire({ all: new RangeSet(-Infinity, [[]]) });
}
