import { useSyncExternalStore } from 'react';

/** Something that one part of the page announces and another shows, until it is replaced or its time is up. */
function createBriefNotice<T>(durationMs: number) {
  let current: T | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const listeners = new Set<() => void>();

  /** Without an argument, hides it. */
  function show(notice?: T): void {
    if (notice === current && notice === undefined) return;
    current = notice;
    clearTimeout(timer);
    if (notice !== undefined) timer = setTimeout(() => show(), durationMs);
    for (const listener of listeners) listener();
  }
  function subscribe(listener: () => void): () => void {
    listeners.add(listener);
    return () => listeners.delete(listener);
  }
  return { show, useNotice: () => useSyncExternalStore(subscribe, () => current) };
}

/** Says what an edit, an undo or a redo did to the open record. */
export const { show: showEditNotice, useNotice: useEditNotice } = createBriefNotice<string>(8000);

type UndoOffer = { readonly text: string; readonly undo: () => void };

/** Says what was just done, and offers to undo it. */
export const { show: setUndoOffer, useNotice: useUndoOffer } = createBriefNotice<UndoOffer>(10_000);
