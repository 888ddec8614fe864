import { Workbox } from 'workbox-window';

// A new build waits until a user asks for it. Every tab then saves, and only the one that asked reloads.

export type UpdateState =
  | 'none'
  | 'waiting'
  | 'saving'
  /** Some tab has something that it could not save. */
  | 'blocked'
  /** Another tab has taken the new build, and this one still runs the old. */
  | 'outdated';

/** Every tab holds this lock, shared, so that they can be counted. */
const TAB_LOCK = 'chanpaiwu-tab';
const SAVE_TIMEOUT_MS = 5000;
const POLL_MS = 100;

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

async function waitUntil(ms: number, isDone: () => boolean): Promise<boolean> {
  // oxlint-disable-next-line no-await-in-loop -- it polls
  for (const until = performance.now() + ms; !isDone() && performance.now() < until;) await sleep(POLL_MS);
  return isDone();
}

/** Unsaved work cancels `beforeunload`, so a synthetic one detects it without closing the tab. */
const isSaved = (): boolean => window.dispatchEvent(new Event('beforeunload', { cancelable: true }));

export class Updates {
  state: UpdateState = 'none';
  private readonly workbox = new Workbox('./sw.js');
  private readonly channel = new BroadcastChannel('chanpaiwu-updates');
  private isRequested = false;
  private savedTabs = 0;

  /** `loadRest` fetches the code that this tab has not needed yet, which a new build removes. */
  constructor(
    private readonly onChange: () => void,
    loadRest: () => Promise<unknown>,
  ) {
    void navigator.locks.request(TAB_LOCK, { mode: 'shared' }, () => new Promise(() => undefined));
    const reportWhenSaved = async () => {
      await loadRest();
      // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a channel has none
      if (await waitUntil(SAVE_TIMEOUT_MS, isSaved)) this.channel.postMessage('saved');
    };
    this.channel.addEventListener('message', ({ data }) => {
      if (data === 'save') void reportWhenSaved();
      else this.savedTabs++;
    });

    let hadBuild = navigator.serviceWorker.controller !== null;
    navigator.serviceWorker.addEventListener('controllerchange', () => {
      // The first install replaces nothing.
      if (this.isRequested && isSaved()) location.reload();
      else if (hadBuild) this.setState('outdated');
      hadBuild = true;
    });
    this.workbox.addEventListener('waiting', () => this.setState('waiting'));
    // Without a service worker the app still runs, as long as its server does.
    this.workbox.register().catch(() => undefined);
  }

  async update(): Promise<void> {
    if (this.state === 'outdated') {
      await waitUntil(SAVE_TIMEOUT_MS, isSaved);
      location.reload();
      return;
    }
    this.setState('saving');
    const { held = [] } = await navigator.locks.query();
    const otherTabs = held.filter(({ name }) => name === TAB_LOCK).length - 1;
    this.savedTabs = 0;
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a channel has none
    this.channel.postMessage('save');
    this.isRequested = await waitUntil(2 * SAVE_TIMEOUT_MS, () => this.savedTabs >= otherTabs && isSaved());
    if (this.isRequested) this.workbox.messageSkipWaiting();
    else this.setState('blocked');
  }

  private setState(state: UpdateState): void {
    this.state = state;
    this.onChange();
  }
}
