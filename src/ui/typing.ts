/** How long after a keystroke the typing counts as paused. */
export const TYPING_PAUSE_MS = 400;

const listeners = new Set<(isTyping: boolean) => void>();
let timer: ReturnType<typeof setTimeout> | undefined;

function notify(isTyping: boolean): void {
  for (const listener of listeners) listener(isTyping);
}

function onInput(event: Event): void {
  // A checkbox or a select fires `input` too, but no `InputEvent`.
  if (!(event instanceof InputEvent)) return;
  clearTimeout(timer);
  timer = setTimeout(notify, TYPING_PAUSE_MS, false);
  notify(true);
}

/** Reports each keystroke that changes a text, and the pause after the last. Returns a function that unsubscribes. */
export function watchTyping(listener: (isTyping: boolean) => void): () => void {
  document.addEventListener('input', onInput, true);
  listeners.add(listener);
  return () => listeners.delete(listener);
}
