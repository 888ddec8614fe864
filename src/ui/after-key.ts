// The frame that answers a key draws the field, the working and the save status. The rest of the page waits for the
// next frame, or for the user's next act if that comes sooner, so that no act ever meets a stale form.

const ACTS = ['keydown', 'beforeinput', 'paste', 'pointerdown', 'click', 'focusout'];

/** A hidden tab has no frames. */
const LONGEST_WAIT_MS = 200;

let waiting: Set<() => void> | undefined;
let isListening = false;

function release(): void {
  const held = waiting ?? [];
  waiting = undefined;
  for (const work of held) work();
}

/** Holds back what is given to `afterKey`, until the key that is being handled has been drawn. */
export function holdForKey(): void {
  if (waiting) return;
  if (!isListening) for (const act of ACTS) window.addEventListener(act, release, true);
  isListening = true;
  const held = (waiting = new Set());
  const releaseOwn = () => waiting === held && release();
  requestAnimationFrame(() => setTimeout(releaseOwn));
  setTimeout(releaseOwn, LONGEST_WAIT_MS);
}

/** Does the work at once, unless a key is being drawn. */
export function afterKey(work: () => void): void {
  if (waiting) waiting.add(work);
  else work();
}
