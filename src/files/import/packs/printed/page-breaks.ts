import { getOrCreate } from '../../../../engine/calc/memoize';
import { memoizedFold } from '../../../../engine/calc/text';
import { findLateStarts } from './blank-pages';
import { isFilled } from './cut-off';
import { CERTAIN, LIKELY, scoreJoin } from './evidence';
import { type Body, firstRow, type Habits, habitsOf, lastRow } from './habits';
import { readMarks } from './marks';
import { isFigure, type Part } from './part';

// Joins the rows of one page to those of the next. Whether a border is drawn at the break says nothing.

/** A cell of the whole table. */
export interface JoinedCell {
  readonly parts: Part[];
  /** The parts that only say again what an earlier one says. */
  readonly repeats: Part[];
  doubt?: string;
}

/** The two cells that meet in one column. */
interface Seam {
  readonly column: number;
  readonly upper: JoinedCell;
  readonly lower: Part;
  readonly text: string;
  readonly kind: 'blank' | 'equal' | 'different';
  score: number;
}

/** What the nearest decided column on one side says. A new cell starts new ones in the columns that it contains. */
function vote({ column }: Seam, others: readonly Seam[], { crosses }: Habits): number {
  for (const other of others) {
    const isLeft = other.column < column;
    // A producer that repeats a merged cell's text on each page does not also split it.
    if (other.kind === 'equal' && !crosses(column, other.column)) return isLeft ? -3 : -LIKELY;
    if (other.score <= -LIKELY && !crosses(column, other.column)) return isLeft ? -5 : -LIKELY;
    if (other.score >= LIKELY && !crosses(other.column, column)) return isLeft ? LIKELY : Math.min(other.score, 5);
    if (!isLeft && other.score <= -LIKELY) break;
  }
  return 0;
}

function weighSeams(seams: readonly Seam[], habits: Habits): void {
  const open = seams.filter(({ kind, score }) => kind === 'different' && Math.abs(score) < CERTAIN);
  const own = open.map(({ score }) => score);
  // All the names of a combination hardly ever break at once.
  const bias = open.length > 2 && seams.every(({ score }) => score < LIKELY) ? -1 : 0;
  for (let round = 0; round < 2; round += 1) {
    for (const [index, seam] of open.entries()) {
      const at = seams.indexOf(seam);
      const votes = vote(seam, seams.slice(0, at).reverse(), habits) + vote(seam, seams.slice(at + 1), habits);
      seam.score = (own[index] ?? 0) + bias + votes;
    }
  }
}

const BLANK_DOUBT = '该单元格在换页处为空，无法判断是没有数，还是与相邻一页合用一个数。请对照原文；有数的填写。';
const PAGE_DOUBT = '该单元格在一整页上都为空，无法判断那一页属于前一页还是后一页的内容。请对照原文填写。';
const SPLIT_DOUBT =
  '该单元格在换页处，无法判断与相邻一页的是一格还是两格。请对照原文核对；是一格的，两处都填完整的内容。';

interface Knowledge {
  habits: Habits;
  seen: ReadonlySet<string>;
  lateStarts: ReturnType<typeof findLateStarts>;
}

/** Joins the cells that go on over a break. Returns those of the new page's first row. */
function joinAtBreak(above: readonly JoinedCell[], body: Body, { habits, seen, lateStarts }: Knowledge) {
  const top = firstRow(body);
  const seams = top.flatMap((lower, column): Seam | [] => {
    const upper = above[column];
    if (!upper || (lower === top[column - 1] && upper === above[column - 1])) return [];
    const { text } = readMarks(upper.parts.flatMap(({ lines }) => lines));
    const seam = { column, upper, lower, text };
    if (!text || !lower.text) return { ...seam, kind: 'blank', score: habits.hasBlanks(column) ? LIKELY : CERTAIN };
    if (memoizedFold(text) === memoizedFold(lower.text)) return { ...seam, kind: 'equal', score: 0 };
    const isInLine = top.indexOf(lower) === above.indexOf(upper) && top.lastIndexOf(lower) === above.lastIndexOf(upper);
    const mayFlow = isInLine && upper.parts[0]?.page !== lower.page;
    return {
      ...seam,
      kind: 'different',
      score: mayFlow ? scoreJoin(upper.parts, lower, seen) - (body.isTitled ? LIKELY : 0) : -CERTAIN,
    };
  });
  weighSeams(seams, habits);

  const cells = new Map<Part, JoinedCell>();
  let parent: Seam | undefined;
  for (const seam of seams) {
    const { column, upper, lower, text, kind, score } = seam;
    if (cells.has(lower)) continue;
    let isSame = score >= LIKELY;
    let doubt: string | undefined;
    if (upper.doubt === PAGE_DOUBT && !text) [isSame, doubt] = [false, lower.text ? undefined : PAGE_DOUBT];
    else if (kind === 'equal')
      isSame = !parent && !body.isTitled && (lower !== lastRow(body)[column] || !isFilled(lower) || isFigure(text));
    else if (!text && lower.text && upper.parts[0]?.page === lower.page) isSame = false;
    else if (kind === 'different') {
      if (Math.abs(score) < LIKELY) doubt = upper.doubt = SPLIT_DOUBT;
      if (!isSame) parent = seam;
    } else if (lateStarts.has(lower)) {
      [isSame, parent] = [false, seam];
      if (lateStarts.get(lower) === 'unclear') doubt = PAGE_DOUBT;
    } else if (parent) {
      const isMerged = habits.crosses(column, parent.column);
      // No cell is merged from one table into its 续表, unless the column is used to such merges.
      const mayBeBlank = habits.hasBlanks(column) || (body.isTitled && !isMerged);
      const isUnclear = isMerged === mayBeBlank && isFigure(text || lower.text);
      isSame = !isUnclear && (text || lower.text ? isMerged || !mayBeBlank : isMerged);
      if (isUnclear && text) doubt = BLANK_DOUBT;
      else if (isUnclear) upper.doubt = BLANK_DOUBT;
    }
    if (isSame) (kind === 'equal' ? upper.repeats : upper.parts).push(lower);
    cells.set(lower, isSame ? upper : { parts: [lower], repeats: [], doubt });
  }
  return cells;
}

/** The rows of a table's fragments, with each cell that runs over a break as one. Each comes with its body. */
export function joinBodies<Own extends Body>(bodies: readonly Own[], seen: ReadonlySet<string>) {
  const habits = habitsOf(bodies);
  const knowledge = { habits, seen, lateStarts: findLateStarts(bodies, habits, seen) };
  const joined: { body: Own; cells: JoinedCell[] }[] = [];
  for (const body of bodies) {
    const above = joined[joined.length - 1]?.cells;
    const known = above ? joinAtBreak(above, body, knowledge) : new Map<Part, JoinedCell>();
    for (const row of body.rows) {
      const cells = row.map((part) => getOrCreate(known, part, () => ({ parts: [part], repeats: [] })));
      // The rest of a row that the break has cut adds no row.
      const last = joined[joined.length - 1]?.cells;
      if (cells.some((cell, at) => cell !== last?.[at])) joined.push({ body, cells });
    }
  }
  return joined;
}
