import type { Page } from '@playwright/test';

// Waits that take the place of a sleep.

/** Runs in the page. The form follows a key by a frame and a task, and this waits for the frame after those. */
export const nextDrawing = () =>
  new Promise((done) => requestAnimationFrame(() => setTimeout(() => requestAnimationFrame(done))));

/** Runs in the page: whether all that was fading or sliding in has arrived. */
export const isStill = () =>
  document
    .getAnimations()
    .every(({ playState, effect }) => playState !== 'running' || effect?.getTiming().iterations === Infinity);

/**
 * Does the act, and waits until the page has shown a match of the selector, however briefly. With `click`, the page
 * clicks it the instant that it shows, since a test's own click may come after the work has ended.
 */
export async function catchSight(page: Page, selector: string, act: () => Promise<unknown>, { click = false } = {}) {
  const sight = await page.evaluateHandle(
    ([wanted, isClicked]) => {
      const seen = { isSeen: false };
      const observer = new MutationObserver(() => {
        const found = document.querySelector<HTMLElement>(wanted);
        if (!found?.getClientRects()[0]) return;
        observer.disconnect();
        seen.isSeen = true;
        if (isClicked) found.click();
      });
      observer.observe(document.body, { subtree: true, childList: true, attributes: true });
      return seen;
    },
    [selector, click] as const,
  );
  await act();
  await page.waitForFunction(({ isSeen }) => isSeen, sight);
}
