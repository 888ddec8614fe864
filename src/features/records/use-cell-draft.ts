import { useEffect, useState, useSyncExternalStore } from 'react';
import { commit, type Save, setTyped, subscribe, type Typed, typedIn } from './unsaved-cells';

/** What is being typed in a cell. It is saved on leaving the cell, also by scrolling it away or leaving the page. */
export function useCellDraft(key: string, stored: string, save: Save) {
  const typed = useSyncExternalStore(subscribe, () => typedIn(key));
  // What was saved stands in for what is stored until that has been read again.
  const [saved, setSaved] = useState<Pick<Typed, 'text' | 'was'>>();
  if (saved && saved.was !== stored) setSaved(undefined);
  const value = typed?.text ?? saved?.text ?? stored;

  useEffect(
    () => () => {
      if (typedIn(key)?.state === 'typing') void commit(key);
    },
    [key],
  );

  const saveAndShow: Save = async (text, was) => {
    const outcome = await save(text, was);
    if (outcome === 'saved') setSaved((last) => ({ text, was: last?.was ?? was }));
    return outcome;
  };
  function type(text: string) {
    const before = typedIn(key);
    const was = before && before.state !== 'saving' ? before.was : value;
    setTyped(key, { text, was, save: saveAndShow, state: 'typing' });
  }
  function cancel() {
    if (typedIn(key)?.state !== 'saving') setTyped(key, undefined);
  }
  return { value, hasFailed: typed?.state === 'failed', type, commit: () => void commit(key), cancel };
}
