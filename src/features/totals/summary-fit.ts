import { type RefObject, useLayoutEffect, useRef, useState } from 'react';

/** How much the signed page shows. The rest goes to the annex. */
export interface Fit {
  readonly columns: number;
  /** Set for 8 pt type, in place of 9 pt. */
  readonly isCompact: boolean;
  /** Whether it says what each pollutant lacks, or only that some do. */
  readonly hasGaps: boolean;
  readonly hasParts: boolean;
}

const MAX_COLUMNS = 12;

/** The printed area is 273 mm by 184 mm. The rest is for a printer's own line breaks, and a warning of twin projects. */
const PAGE_RATIO = 172 / 273;

/**
 * The most with which the element fits one page. It is as wide on the screen as on paper, so it is measured.
 * Smaller type is preferred to dropping one of the `main` columns, or any if the page could hold them all.
 */
export function useFit(content: unknown, count: number, main: number): [Fit, RefObject<HTMLDivElement | null>] {
  const ref = useRef<HTMLDivElement>(null);
  const [tried, setTried] = useState<{ readonly content: unknown; readonly fit: Fit }>();
  const first = { columns: Math.min(count, MAX_COLUMNS), isCompact: false, hasGaps: true, hasParts: true };
  const fit = tried && tried.content === content ? tried.fit : first;
  const kept = count <= MAX_COLUMNS ? count : main;
  useLayoutEffect(() => {
    const { offsetHeight = 0, offsetWidth = 0, scrollWidth = 0 } = ref.current ?? {};
    const reduce = (change: Partial<Fit>) => setTried({ content, fit: { ...fit, ...change } });
    if (scrollWidth > offsetWidth + 1 && fit.columns > 1) {
      reduce(fit.columns > kept || fit.isCompact ? { columns: fit.columns - 1 } : { isCompact: true });
    } else if (offsetHeight > offsetWidth * PAGE_RATIO) {
      if (!fit.isCompact) reduce({ isCompact: true });
      else if (fit.hasGaps) reduce({ hasGaps: false });
      else if (fit.hasParts) reduce({ hasParts: false });
    }
  });
  return [fit, ref];
}
