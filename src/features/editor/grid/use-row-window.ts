import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import type { RefObject } from 'react';

/** Up to this many, every row is drawn. */
const MAX_PLAIN_ROWS = 30;
const ROW_HEIGHT = 30;

/**
 * The rows to draw, each with the height of those left out just above it. Of a long grid they are those in sight, and
 * those where the cursor may go next: `pinned`, the first and the last two.
 */
export function useRowWindow(scroller: RefObject<HTMLElement | null>, count: number, pinned: readonly number[]) {
  const isLong = count > MAX_PLAIN_ROWS;
  // oxlint-disable-next-line react/incompatible-library -- nothing that it gives is remembered
  const virtualizer = useVirtualizer({
    count,
    enabled: isLong,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    // Before it is measured, so that a link finds its row at the first drawing.
    initialRect: { width: 0, height: ROW_HEIGHT },
    overscan: 2,
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), ...pinned, 0, count - 2, count - 1])]
        .filter((index) => index >= 0 && index < count)
        .sort((a, b) => a - b),
  });
  const drawn = isLong
    ? virtualizer
        .getVirtualItems()
        .map(({ index, start }, position, all) => ({ index, gap: start - (all[position - 1]?.end ?? 0) }))
    : Array.from({ length: count }, (_, index) => ({ index, gap: 0 }));
  return { drawn, measure: isLong ? virtualizer.measureElement : undefined };
}
