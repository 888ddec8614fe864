import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import type { RefObject } from 'react';

/** Up to this many, every row is drawn. */
const MOST_DRAWN = 30;
const ROW_HEIGHT = 30;

/** A row that is drawn, and the height of those left out just above it. */
interface Drawn {
  readonly index: number;
  readonly gap: number;
}

/** The rows of a long grid that are in sight, with `kept`, the first and the last two, where the cursor may go next. */
export function useRowWindow(scroller: RefObject<HTMLElement | null>, count: number, kept: readonly number[]) {
  const isLong = count > MOST_DRAWN;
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
      [...new Set([...defaultRangeExtractor(range), ...kept, 0, count - 2, count - 1])]
        .filter((index) => index >= 0 && index < count)
        .sort((a, b) => a - b),
  });
  const drawn: readonly Drawn[] = isLong
    ? virtualizer
        .getVirtualItems()
        .map(({ index, start }, at, all) => ({ index, gap: start - (all[at - 1]?.end ?? 0) }))
    : Array.from({ length: count }, (_, index) => ({ index, gap: 0 }));
  return { drawn, measure: isLong ? virtualizer.measureElement : undefined };
}
