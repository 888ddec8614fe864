import { Workbox } from 'workbox-window';

// A new build waits until a user asks for it. Every tab then saves, and only the one that asked reloads.

export type UpdateState =
  | 'none'
  | 'waiting'
  | 'saving'
  /** Some tab has something that it could not save. */
  | 'held'
  /** Another tab has taken the new build, and this one still runs the old. */
  | 'outdated';

/** Every tab holds this lock, shared, so that they can be counted. */
const TAB = 'chanpaiwu-tab';
const PATIENCE_MS = 5000;
const POLL_MS = 100;

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

async function within(ms: number, isDone: () => boolean): Promise<boolean> {
  // oxlint-disable-next-line no-await-in-loop -- it polls
  for (const until = performance.now() + ms; !isDone() && performance.now() < until;) await pause(POLL_MS);
  return isDone();
}

/** Whatever would lose something on closing says so by this event, which is here sent without closing. */
const isSaved = (): boolean => window.dispatchEvent(new Event('beforeunload', { cancelable: true }));

export class Updates {
  state: UpdateState = 'none';
  private readonly workbox = new Workbox('./sw.js');
  private readonly channel = new BroadcastChannel('chanpaiwu-updates');
  private isAsked = false;
  private savedTabs = 0;

  /** `loadRest` fetches the code that this tab has not needed yet, which a new build removes. */
  constructor(
    private readonly onChange: (state: UpdateState) => void,
    loadRest: () => Promise<unknown>,
  ) {
    void navigator.locks.request(TAB, { mode: 'shared' }, () => new Promise(() => undefined));
    const answer = async () => {
      await loadRest();
      // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a channel has none
      if (await within(PATIENCE_MS, isSaved)) this.channel.postMessage('saved');
    };
    this.channel.addEventListener('message', ({ data }) => {
      if (data === 'save') void answer();
      else this.savedTabs++;
    });

    let hadBuild = navigator.serviceWorker.controller !== null;
    navigator.serviceWorker.addEventListener('controllerchange', () => {
      // The first install replaces nothing.
      if (this.isAsked && isSaved()) location.reload();
      else if (hadBuild) this.become('outdated');
      hadBuild = true;
    });
    this.workbox.addEventListener('waiting', () => this.become('waiting'));
    // Without it the app still runs, as long as its server does.
    this.workbox.register().catch(() => undefined);
  }

  async update(): Promise<void> {
    if (this.state === 'outdated') {
      await within(PATIENCE_MS, isSaved);
      location.reload();
      return;
    }
    this.become('saving');
    const { held = [] } = await navigator.locks.query();
    const others = held.filter(({ name }) => name === TAB).length - 1;
    this.savedTabs = 0;
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a channel has none
    this.channel.postMessage('save');
    this.isAsked = await within(2 * PATIENCE_MS, () => this.savedTabs >= others && isSaved());
    if (this.isAsked) this.workbox.messageSkipWaiting();
    else this.become('held');
  }

  private become(state: UpdateState): void {
    this.state = state;
    this.onChange(state);
  }
}
