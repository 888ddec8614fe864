import type { Block, Box, PrintedPage, RuledCell, TableBlock } from '../../../pdf/page';
import { placeCells } from '../../../spreadsheet/read/html-cells';
import { linesOf } from './pasted-text';

/** Word pads a table whose cells are out of line with a last row and column that have no size. */
const isPadding = (element: Element): boolean => ['width', 'height'].some((size) => element.getAttribute(size) === '0');

function doubtAbout(cell: Element): string | undefined {
  if (cell.querySelector('img, table')) return '该单元格中有图片、公式或另一个表格。请对照原文核对。';
  return cell.querySelector('s, strike, [style*="line-through"]')
    ? '该单元格中有划掉的文字。请对照原文核对。'
    : undefined;
}

function readTable(table: HTMLTableElement, top: number): TableBlock {
  const rows = Array.from(table.rows).filter((row) => !isPadding(row));
  const placed = placeCells(rows).filter(({ element }) => element.textContent.trim() || !isPadding(element));
  const width = placed.reduce((most, { column, columnSpan }) => Math.max(most, column + columnSpan), 0);
  const covered = rows.map(() => Array.from({ length: width }, () => false));
  const boxed = (cell: Omit<RuledCell, 'box'>): RuledCell => {
    const { row, column, rowSpan, columnSpan } = cell;
    return { ...cell, box: { left: column, top: top + row, right: column + columnSpan, bottom: top + row + rowSpan } };
  };
  const cells = placed.map(({ element, ...cell }) => {
    const { row, column, rowSpan, columnSpan } = cell;
    for (const line of covered.slice(row, row + rowSpan)) line.fill(true, column, column + columnSpan);
    return boxed({ ...cell, lines: linesOf([element]), doubt: doubtAbout(element) });
  });
  const blanks = covered.flatMap((line, row) =>
    line.flatMap((isCovered, column) =>
      isCovered ? [] : boxed({ row, column, rowSpan: 1, columnSpan: 1, lines: [] }),
    ),
  );
  return {
    type: 'table',
    box: { left: 0, top, right: width, bottom: top + rows.length },
    columnEdges: Array.from({ length: width + 1 }, (_, at) => at),
    rowCount: rows.length,
    cells: [...cells, ...blanks].sort((a, b) => a.row - b.row || a.column - b.column),
  };
}

/** The clipboard's HTML from Word or WPS, as one page with its titles, tables and notes. Empty without a table. */
export function pastedPages(html: string): PrintedPage[] {
  const { body } = new DOMParser().parseFromString(html, 'text/html');
  if (!body.querySelector('table')) return [];
  const blocks: Block[] = [];
  const bottom = () => blocks[blocks.length - 1]?.box.bottom ?? 0;
  function addLines(nodes: readonly Node[]): void {
    for (const runs of linesOf(nodes)) {
      const box: Box = { left: 0, top: bottom(), right: 1, bottom: bottom() + 1 };
      blocks.push({ type: 'line', box, runs });
    }
  }
  function visit(parent: Element): void {
    const text: Node[] = [];
    for (const node of Array.from(parent.childNodes)) {
      if (node instanceof HTMLTableElement) {
        addLines([...text.splice(0), ...(node.caption ? [node.caption] : [])]);
        blocks.push(readTable(node, bottom()));
      } else if (node instanceof Element && node.querySelector('table')) {
        addLines(text.splice(0));
        visit(node);
      } else text.push(node);
    }
    addLines(text);
  }
  visit(body);
  const width = blocks.reduce((most, { box }) => Math.max(most, box.right), 0);
  return [{ number: 0, width, height: bottom(), rotation: 0, blocks }];
}
