// What was typed into cells and is not stored yet. It is kept apart from them, since a row that scrolls away is gone.

/** A refusal is final, and has been explained. After a failure to write, the same text may be tried again. */
export type Save = (text: string, was: string) => Promise<'saved' | 'refused' | 'failed'>;

export interface Typed {
  readonly text: string;
  /** What the cell held when the typing began, which is all that the user has seen. */
  readonly was: string;
  readonly save: Save;
  readonly state: 'typing' | 'saving' | 'failed';
}

const cells = new Map<string, Typed>();
const listeners = new Set<() => void>();

function hold(event: BeforeUnloadEvent): void {
  for (const key of cells.keys()) void commit(key);
  event.preventDefault();
  // oxlint-disable-next-line typescript/no-deprecated -- Chromium before 119 asks only if this is set
  event.returnValue = '还有内容没有保存。';
}

export const typedIn = (key: string): Typed | undefined => cells.get(key);

export function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** While any cell holds something, the window does not close unasked. */
export function setTyped(key: string, typed: Typed | undefined): void {
  if (typed) cells.set(key, typed);
  else cells.delete(key);
  if (cells.size > 0) window.addEventListener('beforeunload', hold);
  else window.removeEventListener('beforeunload', hold);
  for (const listener of listeners) listener();
}

export async function commit(key: string): Promise<void> {
  const typed = cells.get(key);
  if (!typed || typed.state === 'saving') return;
  if (typed.text === typed.was) {
    setTyped(key, undefined);
    return;
  }
  const sent: Typed = { ...typed, state: 'saving' };
  setTyped(key, sent);
  const outcome = await typed.save(typed.text, typed.was);
  const now = cells.get(key);
  if (now === sent) setTyped(key, outcome === 'failed' ? { ...typed, state: 'failed' } : undefined);
  // She has typed on, from a text that was never stored.
  else if (outcome === 'failed' && now?.state === 'typing') setTyped(key, { ...now, was: typed.was });
}
