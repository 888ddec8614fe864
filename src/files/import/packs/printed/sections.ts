import { fold } from '../../../../engine/calc/text';
import type { Place } from '../../../pdf/page';
import { isShifted, mapColumns, remap, widen } from './align';
import { baseTitle, type Captions, type Note, readCaptions, saysContinued } from './captions';
import { isFilled } from './cut-off';
import type { FlowItem, Fragment, Line, Unread } from './flow';
import { hasFigure, headerDepth, headingsByColumn, headingsOf, mendHeader } from './header';
import type { MarkedText } from './marks';
import type { Grid, Part } from './part';

// Decides which fragments are one table, and lines up their columns.

/** A fragment as a part of its table. Without a title or a header of its own, it has those before it. */
export interface Section extends Place {
  readonly title: MarkedText;
  readonly isTitled: boolean;
  header: Grid;
  rows: Grid;
  /** Those printed under it. */
  readonly notes: Note[];
  /** The sections under one title and its 续表, whatever their columns. They may share notes. */
  readonly family: Section[];
}

export interface SectionedTable {
  readonly sections: Section[];
  edges: readonly number[];
  /** The blocks directly before and after it, with no title or prose between. */
  readonly neighbours: { before?: Place; after?: Place };
}

/** A fragment's grid in the columns of a table, which it may divide further. Undefined if they do not line up. */
function alignColumns(table: SectionedTable, fragment: Fragment): Grid | undefined {
  const { edges, grid } = fragment;
  if (edges.length === table.edges.length) return isShifted(fragment, table.edges) ? undefined : grid;
  const isFiner = edges.length > table.edges.length;
  const columns = isFiner ? mapColumns(edges, table.edges) : mapColumns(table.edges, edges);
  if (!columns || !isFiner) return columns && remap(grid, columns);
  for (const section of table.sections)
    [section.header, section.rows] = [remap(section.header, columns), remap(section.rows, columns)];
  table.edges = edges;
  return grid;
}

/** A fragment's header and rows, if it goes on with a table. */
function continueTable(table: SectionedTable, last: Section, fragment: Fragment, hasTitle: boolean) {
  const depth = headerDepth(fragment.grid);
  const [own, known] = [headingsOf(fragment.grid.slice(0, depth)), headingsOf(last.header)];
  const isEmpty = table.sections.every(({ rows }) => rows.length === 0);
  const repeated = [depth, last.header.length, 1].find((count) => {
    const headings = headingsOf(fragment.grid.slice(0, count)).join();
    const isWholeRows = !fragment.grid[count]?.some((part, at) => part === fragment.grid[count - 1]?.[at]);
    return (
      count > 0 &&
      isWholeRows &&
      [last.header, last.header.slice(0, 1)].some((rows) => headingsOf(rows).join() === headings)
    );
  });
  const shared = (depth > 0 ? own : headingsOf(fragment.grid.slice(0, 1))).filter(
    (text) => text && known.includes(text),
  ).length;
  const isHeading = depth > 0 && fragment.grid[0]?.every(({ text }) => text) === true;
  const isOnNextPage = fragment.page === last.page + 1 || hasTitle || fragment.page === 0;
  if (repeated === undefined && !(isEmpty && isOnNextPage)) {
    const isInLine = mapColumns(table.edges, fragment.edges) !== undefined && fragment.page > 0;
    const isOtherHeader = shared > (isHeading ? 0 : 1) || (isHeading && !isInLine);
    if (isOtherHeader || !isOnNextPage) return undefined;
  }
  const grid = alignColumns(table, fragment);
  if (
    !grid ||
    (repeated && headingsByColumn(grid.slice(0, 1)).join() !== headingsByColumn(last.header.slice(0, 1)).join())
  )
    return undefined;
  const count = repeated ?? (isEmpty && !hasFigure(grid[0] ?? []) ? depth : 0);
  const [head, rows] = [grid.slice(0, count), grid.slice(count)];
  if (count === 0 || (count < last.header.length && repeated)) return { header: last.header, rows };
  // A header that was cut short at the foot of a page may be printed again in full.
  const isAgain = repeated !== undefined || own.every((text, at) => text.startsWith(known[at] ?? '')) || shared > 1;
  return { header: isAgain ? head : mendHeader(last.header, head), rows };
}

const codeOf = (title: string): string | undefined => /\d{3,4}/.exec(baseTitle(title))?.[0];

/** Whether the lines before a fragment let it be more of what came under the `previous` title. */
function keepsTitle({ title, isGuessed, prose }: Captions, previous: string, fragment: Fragment | Unread): boolean {
  if (title && !isGuessed) {
    const [own, other] = [codeOf(title.text), codeOf(previous)];
    return baseTitle(title.text) === baseTitle(previous) || (saysContinued(title.text) && (own ?? other) === other);
  }
  if (prose.length === 0) return true;
  // An unknown running head, or a note without a mark, may stand between two pages of a table.
  const opensBlank = (grid: Grid) =>
    headerDepth(grid) === 0 || grid[headerDepth(grid)]?.slice(0, 3).every(({ text }) => !text);
  return (
    fragment.type === 'fragment' && (opensBlank(fragment.grid) === true || fold(title?.text ?? '') === fold(previous))
  );
}

function doubtLastRow(section: Section, applies: (part: Part) => boolean, doubt: string): void {
  const named = (section.rows[section.rows.length - 1] ?? []).filter(
    (part) => /[\u4E00-\u9FFF]/.test(part.text) && applies(part),
  );
  const doubted = new Map(named.map((part) => [part, { ...part, doubt }]));
  if (doubted.size > 0) section.rows = section.rows.map((row) => row.map((part) => doubted.get(part) ?? part));
}

/** A browser may print the last lines of a cell under the table, when the table goes on over the page. */
function doubtSpilled(section: Section, lines: readonly Place[]): void {
  for (const { page, box } of lines) {
    if (page !== section.page || box.top - section.box.bottom > (box.bottom - box.top) / 2) continue;
    const isAbove = (part: Part) => part.box.left < box.right && part.box.right > box.left && isFilled(part);
    doubtLastRow(section, isAbove, '表格下方有文字，可能是该单元格的后半截。请对照原文核对，补全。');
  }
}

const NO_TITLE: MarkedText = { text: '', marks: [] };

export function findTables(flow: readonly FlowItem[]): SectionedTable[] {
  const tables: SectionedTable[] = [];
  let lines: Line[] = [];
  let previous: Fragment | Unread | undefined;
  let family: Section[] = [];
  let title = NO_TITLE;
  const readLines = (isOpen: boolean) => {
    const captions = readCaptions(lines, previous?.page, isOpen);
    family[family.length - 1]?.notes.push(...captions.notes);
    lines = [];
    return captions;
  };
  for (const item of flow) {
    if (item.type === 'line') {
      lines.push(item);
      continue;
    }
    const captions = readLines(false);
    const isKept = previous !== undefined && keepsTitle(captions, title.text, item);
    const isTitled = captions.title !== undefined && !captions.isGuessed;
    if (!isKept) [family, title] = [[], captions.title ?? NO_TITLE];
    else if (isTitled && captions.title && baseTitle(captions.title.text).length >= baseTitle(title.text).length / 2) {
      title = { text: captions.title.text, marks: [...title.marks, ...captions.title.marks] };
    }
    const table = isKept && previous?.type === 'fragment' ? tables[tables.length - 1] : undefined;
    const last = table?.sections[table.sections.length - 1];
    const rest =
      table && last && item.type === 'fragment'
        ? continueTable(table, last, widen(item, table.edges), isTitled)
        : undefined;
    if (last && rest) doubtSpilled(last, captions.prose);
    const place = { page: item.page, box: item.box };
    if (table && !rest && (item.type === 'fragment' || isTitled || last?.notes.every(({ mark }) => /\d/.test(mark)))) {
      table.neighbours.after = place;
      if (last && last.page < item.page && !isTitled)
        doubtLastRow(last, isFilled, '该单元格可能接到未读入的下一页。请对照原文核对，补全。');
    }
    if (item.type === 'fragment') {
      const depth = headerDepth(item.grid);
      const grids = rest ?? { header: item.grid.slice(0, depth), rows: item.grid.slice(depth) };
      const section = { ...place, ...grids, title, isTitled, notes: [...captions.leadingNotes], family };
      family.push(section);
      const before = isKept && previous ? { page: previous.page, box: previous.box } : undefined;
      if (table && rest) table.sections.push(section);
      else tables.push({ sections: [section], edges: item.edges, neighbours: { before } });
    }
    previous = item;
  }
  readLines(true);
  return tables;
}
