import { isBlankCell } from '../cell-text';
import { readMarks } from './marks';
import { distinct, type Grid, isFigure, isLineFull, isWrappedFigure, type Part, partOf } from './part';

// A table may list several treatments in one cell and their efficiencies in the next, with no ruling between them.

const textsOf = ({ lines }: Part): string[] => lines.map((line) => readMarks([line]).text);

/** Cuts a cell before each of its lines at `starts`. */
function cut(part: Part, starts: readonly number[], doubt = part.doubt): Part[] {
  return starts.map((from, index) => {
    const to = starts[index + 1];
    const [top = part.box.top, bottom = part.box.bottom] = [from || undefined, to].map((at) =>
      at === undefined ? undefined : part.lineBoxes?.[at]?.top,
    );
    const lineBoxes = part.lineBoxes?.slice(from, to);
    return partOf(part.page, {
      box: { ...part.box, top, bottom },
      lines: part.lines.slice(from, to),
      lineBoxes,
      doubt,
    });
  });
}

/** The figures of a cell that has several, one above another. */
function stackedFigures(part: Part): Part[] | undefined {
  if (part.lines.length < 2) return undefined;
  const texts = textsOf(part);
  const starts = texts.flatMap((text, at) => {
    const before = texts[at - 1];
    if (before === undefined) return at;
    const ends = isFigure(before) || (before !== '' && isBlankCell(before));
    const begins = isFigure(text) || /^\d.*\d$/.test(text) || (text !== '' && isBlankCell(text));
    const isRaised = part.lines[at]?.every((run) => run.isRaised);
    return ends && begins && !isRaised && !isWrappedFigure(part, at - 1, text) ? at : [];
  });
  const figures = cut(part, starts);
  return starts.length > 1 && figures.every(({ text }) => /^[<>≤≥-]?\d/.test(text) || isBlankCell(text))
    ? figures
    : undefined;
}

/** Cuts a cell into `count` names, if its lines allow it. */
function stackedNames(part: Part, count: number): Part[] | undefined {
  const texts = textsOf(part);
  if (/[克吨米gt]\//.test(part.text)) return undefined;
  const possible = texts.flatMap((text, at) =>
    at > 0 && (!text || /[+＋、（(]$/.test(texts[at - 1] ?? '') || /^[+＋（(）)]/.test(text)) ? [] : at,
  );
  const certain = possible.filter((at) => at === 0 || !isLineFull(part, at - 1, texts[at] ?? ''));
  if (certain.length === count) return cut(part, certain);
  const doubt = '该单元格疑似上下写了几个名称，无法判断在哪里断开。请对照原文核对。';
  return possible.length === count ? cut(part, possible, doubt) : undefined;
}

/** Gives each stacked name and figure a row. Figures that pair with no names stay apart, and in doubt. */
export function unstack(grid: Grid): Grid {
  const stacks = new Map(
    distinct(grid.flat()).flatMap((part) => {
      const figures = stackedFigures(part);
      if (!figures) return [];
      const lines = part.lines.map((line, at) =>
        at > 0 && figures.some((each) => each.lines[0] === line) ? [{ text: '；' }, ...line] : line,
      );
      const doubt = '该单元格上下写了几个数，无法判断各属于哪一项。请对照原文，只保留一个。';
      return [[part, { figures, unpaired: partOf(part.page, { ...part, lines, doubt }) }] as const];
    }),
  );
  if (stacks.size === 0) return grid;
  return grid.flatMap((row, index) => {
    const isOwn = (part: Part) => !grid[index - 1]?.includes(part) && !grid[index + 1]?.includes(part);
    const first = row.findIndex((part) => stacks.has(part));
    const [name, figure] = [row[first - 1], row[first]];
    const count = (figure && isOwn(figure) && stacks.get(figure)?.figures.length) || 0;
    const names = name && isOwn(name) && count > 0 ? stackedNames(name, count) : undefined;
    return (names ?? [undefined]).map((own, at) =>
      row.map((part) => {
        const stack = stacks.get(part);
        if (!stack) return part === name && own ? own : part;
        return (own && isOwn(part) && stack.figures.length === count && stack.figures[at]) || stack.unpaired;
      }),
    );
  });
}
