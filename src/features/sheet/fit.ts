import { type RefObject, useLayoutEffect, useRef, useState } from 'react';
import { type FormEntry, leavesOf } from '../../engine/calc';
import { isHerdList } from '../../ui/herd-model';

/** How much the signed part of a sheet shows. The rest goes to the annex. */
export interface Detail {
  /** Set for 8 pt type, in place of 9 pt. */
  readonly isCompact: boolean;
  /** The most answers that a list or a group may have. */
  readonly maxAnswers: number;
  readonly hasBreakdowns: boolean;
}

/** Tried in this order. */
const DETAILS: readonly Detail[] = [
  { isCompact: false, maxAnswers: 120, hasBreakdowns: true },
  { isCompact: true, maxAnswers: 120, hasBreakdowns: true },
  { isCompact: true, maxAnswers: 60, hasBreakdowns: true },
  { isCompact: true, maxAnswers: 60, hasBreakdowns: false },
  { isCompact: true, maxAnswers: 24, hasBreakdowns: false },
  { isCompact: true, maxAnswers: 8, hasBreakdowns: false },
  { isCompact: true, maxAnswers: 3, hasBreakdowns: false },
];

/** For a sheet that no detail fits on one page. */
const SEVERAL_PAGES: Detail = { isCompact: false, maxAnswers: 60, hasBreakdowns: false };

/** The printed area of A4 is 178 mm by 264 mm. A printer breaks lines a little differently from the screen. */
const PAGE_RATIO = 259 / 178;

/** Of herds only the coefficients count, since their grid is always printed. */
export const isTooLong = (entry: FormEntry, { maxAnswers }: Detail): boolean =>
  entry.kind !== 'leaf' &&
  leavesOf([entry]).filter(({ display, slot }) => display && (slot || !isHerdList(entry))).length > maxAnswers;

/** The most detail with which the element fits one page. It is as wide on the screen as on paper, so it is measured. */
export function useFittingDetail(content: unknown): [Detail, RefObject<HTMLDivElement | null>] {
  const ref = useRef<HTMLDivElement>(null);
  const [tried, setTried] = useState({ content, index: 0 });
  const index = tried.content === content ? tried.index : 0;
  useLayoutEffect(() => {
    const { offsetHeight = 0, offsetWidth = 0 } = ref.current ?? {};
    if (offsetHeight > offsetWidth * PAGE_RATIO && index < DETAILS.length) setTried({ content, index: index + 1 });
  }, [content, index]);
  return [DETAILS[index] ?? SEVERAL_PAGES, ref];
}
