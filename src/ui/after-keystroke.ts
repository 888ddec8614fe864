// The frame after a keystroke draws the field, the working and the save status. The rest of the page waits for the
// next frame, or for the user's next action if that comes sooner, so that no action ever meets a stale form.

const USER_EVENTS = ['keydown', 'beforeinput', 'paste', 'pointerdown', 'click', 'focusout'];

/** A hidden tab has no frames. */
const MAX_WAIT_MS = 200;

let queue: Set<() => void> | undefined;
let isListening = false;

function flush(): void {
  const batch = queue ?? [];
  queue = undefined;
  for (const callback of batch) callback();
}

/** Queues what is given to `afterKeystroke`, until the current keystroke has been drawn. */
export function beginKeystroke(): void {
  if (queue) return;
  if (!isListening) for (const type of USER_EVENTS) window.addEventListener(type, flush, true);
  isListening = true;
  const batch = (queue = new Set());
  const flushBatch = () => queue === batch && flush();
  requestAnimationFrame(() => setTimeout(flushBatch));
  setTimeout(flushBatch, MAX_WAIT_MS);
}

/** Calls back at once, unless a keystroke is being drawn. */
export function afterKeystroke(callback: () => void): void {
  if (queue) queue.add(callback);
  else callback();
}
