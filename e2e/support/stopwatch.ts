import type { Page } from '@playwright/test';

/** For benchmarks. Gives a function that times some work from outside, and prints that with the page's longest task. */
export async function stopwatch(page: Page) {
  const longest = await page.evaluateHandle(() => {
    const seen = { ms: 0 };
    new PerformanceObserver((list) => {
      seen.ms = Math.max(seen.ms, ...list.getEntries().map(({ duration }) => duration));
    }).observe({ entryTypes: ['longtask'] });
    return seen;
  });
  return async (title: string, act: () => Promise<unknown>, done: { selector?: string; text?: string }) => {
    await longest.evaluate((seen) => (seen.ms = 0));
    const start = performance.now();
    await act();
    await page.waitForFunction(
      ({ selector = 'body', text = '' }) => document.querySelector(selector)?.textContent.includes(text),
      done,
      { polling: 50 },
    );
    const seconds = ((performance.now() - start) / 1000).toFixed(2);
    // What the work leaves the page to do counts too.
    await page.waitForTimeout(500);
    const ms = await longest.evaluate((seen) => seen.ms);
    console.log(`${title}: ${seconds} s, longest task on the page ${ms || 'under 50'} ms`);
  };
}
