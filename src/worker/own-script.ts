// The single file carries its code once: its worker runs the page's own script. See `app/single-file.ts`.

import { runToEnd, type Sliced } from '../engine/calc/sliced';

const PIECE = 2 ** 18;

/** Encoding megabytes at once would hold the page up. */
function* addressOfScript(): Sliced<string> {
  const script = document.querySelector('script[type="module"]')?.textContent ?? '';
  const pieces: Blob[] = [];
  for (let start = 0; start < script.length;) {
    yield;
    // A piece ends at a semicolon, and so never inside a character.
    const end = script.indexOf(';', start + PIECE) + 1 || script.length;
    pieces.push(new Blob([script.slice(start, end)]));
    start = end;
  }
  return URL.createObjectURL(new Blob(pieces, { type: 'text/javascript;charset=utf-8' }));
}

const making = addressOfScript();
let address: string | undefined;

function prepare(): void {
  if (address) return;
  const step = making.next();
  if (step.done) address = step.value;
  else requestIdleCallback(prepare);
}
if (typeof requestIdleCallback === 'function') requestIdleCallback(prepare);

export default class OwnScriptWorker extends Worker {
  constructor() {
    super((address ??= runToEnd(making)));
  }
}
