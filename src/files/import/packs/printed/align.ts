import type { Fragment } from './flow';
import { type Grid, partOf } from './part';

// Lines up the columns of one page with those of the pages before it.

/** How far an edge may move between pages, as a share of the table's width. */
const MAX_SHIFT = 0.02;

/** For each column between the `fine` edges, the one between the `coarse` edges that contains it. */
export function mapColumns(fine: readonly number[], coarse: readonly number[]): number[] | undefined {
  const scale = (edges: readonly number[]) => {
    const [left = 0, right = 1] = [edges[0], edges[edges.length - 1]];
    return edges.map((edge) => (edge - left) / (right - left));
  };
  const [own, other] = [scale(fine), scale(coarse)];
  const matches = other.map((edge) => {
    const distances = own.map((each) => Math.abs(each - edge));
    const nearest = Math.min(...distances);
    return nearest < MAX_SHIFT ? distances.indexOf(nearest) : -1;
  });
  if (matches.some((at, index) => at <= (matches[index - 1] ?? -1))) return undefined;
  return own.slice(1).map((_, column) => matches.filter((at) => at <= column).length - 1);
}

export const remap = (grid: Grid, columns: readonly number[]): Grid =>
  grid.map((row) => columns.flatMap((at) => row[at] ?? []));

/** For each of a fragment's edges, the table's edge in the same place, or -1. */
const matchEdges = ({ page, edges }: Fragment, known: readonly number[]): number[] =>
  edges.map((edge) => (page > 0 ? known.findIndex((each) => Math.abs(each - edge) < 2) : -1));

/** Whether the edges that a fragment shares with its table bound other columns there. */
export const isShifted = (fragment: Fragment, known: readonly number[]): boolean =>
  matchEdges(fragment, known).filter((at, index) => at >= 0 && at !== index).length > Math.max(2, known.length / 3);

/** Restores the outer columns of a fragment. A merged cell that is higher than the page may be drawn with no ruling. */
export function widen(fragment: Fragment, known: readonly number[]): Fragment {
  const matches = matchEdges(fragment, known);
  const [first = -1, last = -1] = [matches[0], matches[matches.length - 1]];
  if (first < 0 || last < 0 || matches.filter((at) => at < 0).length > matches.length / 4) return fragment;
  const doubt = fragment.hasCompany ? '该单元格没有表格线，其中的文字未读入。请对照原文填写。' : undefined;
  const blanks = known.slice(1).map((right, at) => {
    const box = { ...fragment.box, left: known[at] ?? 0, right };
    return partOf(fragment.page, { box, lines: [], doubt });
  });
  return {
    ...fragment,
    edges: [...known.slice(0, first), ...fragment.edges, ...known.slice(last + 1)],
    grid: fragment.grid.map((row) => [...blanks.slice(0, first), ...row, ...blanks.slice(last)]),
  };
}
