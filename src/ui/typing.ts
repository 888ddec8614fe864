/** How long after a key the typing counts as paused. */
export const PAUSE_MS = 400;

const listeners = new Set<(isTyping: boolean) => void>();
let timer: ReturnType<typeof setTimeout> | undefined;

function tell(isTyping: boolean): void {
  for (const listener of listeners) listener(isTyping);
}

function onInput(event: Event): void {
  // A tick or a choice is an `input` event too, but no `InputEvent`.
  if (!(event instanceof InputEvent)) return;
  clearTimeout(timer);
  timer = setTimeout(tell, PAUSE_MS, false);
  tell(true);
}

/** Tells of each key that changes a text, and of the pause after the last. Gives what stops that. */
export function watchTyping(listener: (isTyping: boolean) => void): () => void {
  document.addEventListener('input', onInput, true);
  listeners.add(listener);
  return () => listeners.delete(listener);
}
