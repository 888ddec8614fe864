import type { Page } from '@playwright/test';

/** What is on show once some work is done. */
interface Done {
  readonly selector?: string;
  readonly text?: string;
}

/** For benchmarks. Gives a function that times some work from outside, with the page's longest task: 0 if under 50 ms. */
export async function timer(page: Page) {
  const longest = await page.evaluateHandle(() => {
    const seen = { ms: 0 };
    new PerformanceObserver((list) => {
      seen.ms = Math.max(seen.ms, ...list.getEntries().map(({ duration }) => duration));
    }).observe({ entryTypes: ['longtask'] });
    return seen;
  });
  return async (act: () => Promise<unknown>, done: Done) => {
    await longest.evaluate((seen) => (seen.ms = 0));
    const start = performance.now();
    await act();
    await page.waitForFunction(
      ({ selector = 'body', text = '' }) => document.querySelector(selector)?.textContent.includes(text),
      done,
      { polling: 50 },
    );
    const seconds = (performance.now() - start) / 1000;
    // What the work leaves the page to do counts too.
    await page.waitForTimeout(500);
    return { seconds, longest: await longest.evaluate((seen) => seen.ms) };
  };
}

/** The same, which prints what it has timed. */
export async function stopwatch(page: Page) {
  const timed = await timer(page);
  return async (title: string, act: () => Promise<unknown>, done: Done) => {
    const { seconds, longest } = await timed(act, done);
    console.log(`${title}: ${seconds.toFixed(2)} s, longest task on the page ${longest || 'under 50'} ms`);
  };
}
