import { useSyncExternalStore } from 'react';

/** Something that one part of the page announces and another shows, until it is replaced or its time is up. */
export function createBriefNotice<T>(shownMs: number) {
  let current: T | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const listeners = new Set<() => void>();

  /** With nothing, withdraws it. */
  function show(notice?: T): void {
    if (notice === current && notice === undefined) return;
    current = notice;
    clearTimeout(timer);
    if (notice !== undefined) timer = setTimeout(() => show(), shownMs);
    for (const listener of listeners) listener();
  }
  function subscribe(listener: () => void): () => void {
    listeners.add(listener);
    return () => listeners.delete(listener);
  }
  return { show, useNotice: () => useSyncExternalStore(subscribe, () => current) };
}
