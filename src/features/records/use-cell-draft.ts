import { type KeyboardEvent, useEffect, useState, useSyncExternalStore } from 'react';

/** `rejected` is final, and the user has been told why. After `failed`, the same text may be tried again. */
export type SaveCell = (text: string, original: string) => Promise<'saved' | 'rejected' | 'failed'>;

interface CellDraft {
  readonly text: string;
  /** The cell's text when the typing began, which is all that the user has seen. */
  readonly original: string;
  readonly save: SaveCell;
  readonly state: 'typing' | 'saving' | 'failed';
}

/** Unsaved text, by cell. It lives outside React, since a row that scrolls out of view is unmounted. */
const drafts = new Map<string, CellDraft>();
const listeners = new Set<() => void>();

function onBeforeUnload(event: BeforeUnloadEvent): void {
  for (const key of drafts.keys()) void commit(key);
  event.preventDefault();
  // oxlint-disable-next-line typescript/no-deprecated -- Chromium before 119 asks only if this is set
  event.returnValue = '还有内容未保存。';
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** While any draft exists, closing the window asks first. */
function setDraft(key: string, draft: CellDraft | undefined): void {
  if (draft) drafts.set(key, draft);
  else drafts.delete(key);
  if (drafts.size > 0) window.addEventListener('beforeunload', onBeforeUnload);
  else window.removeEventListener('beforeunload', onBeforeUnload);
  for (const listener of listeners) listener();
}

async function commit(key: string): Promise<void> {
  const draft = drafts.get(key);
  if (!draft || draft.state === 'saving') return;
  if (draft.text === draft.original) {
    setDraft(key, undefined);
    return;
  }
  const sent: CellDraft = { ...draft, state: 'saving' };
  setDraft(key, sent);
  const outcome = await draft.save(draft.text, draft.original);
  const latest = drafts.get(key);
  if (latest === sent) setDraft(key, outcome === 'failed' ? { ...draft, state: 'failed' } : undefined);
  // The user has typed on, starting from a text that was never stored.
  else if (outcome === 'failed' && latest?.state === 'typing') setDraft(key, { ...latest, original: draft.original });
}

/** The text being typed in a cell. It is saved on blur, and on unmounting by scrolling or navigation. */
export function useCellDraft(key: string, stored: string, save: SaveCell) {
  const draft = useSyncExternalStore(subscribe, () => drafts.get(key));
  // The saved text is shown until `stored` has been read again.
  const [saved, setSaved] = useState<Pick<CellDraft, 'text' | 'original'>>();
  if (saved && saved.original !== stored) setSaved(undefined);
  const value = draft?.text ?? saved?.text ?? stored;

  useEffect(
    () => () => {
      if (drafts.get(key)?.state === 'typing') void commit(key);
    },
    [key],
  );

  const saveAndShow: SaveCell = async (text, original) => {
    const outcome = await save(text, original);
    if (outcome === 'saved') setSaved((last) => ({ text, original: last?.original ?? original }));
    return outcome;
  };
  function type(text: string) {
    const before = drafts.get(key);
    const original = before && before.state !== 'saving' ? before.original : value;
    setDraft(key, { text, original, save: saveAndShow, state: 'typing' });
  }
  function cancel() {
    if (drafts.get(key)?.state !== 'saving') setDraft(key, undefined);
  }
  function onKeyDown(event: KeyboardEvent) {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Enter') void commit(key);
    if (event.key === 'Escape') cancel();
  }
  return { value, hasFailed: draft?.state === 'failed', type, commit: () => void commit(key), cancel, onKeyDown };
}
