/**
 * Writes 同上 in the cells of a pasted block that are merged with a filled one above. The clipboard's text leaves them
 * blank, and only its HTML tells them from cells that are.
 */
export function withMergesAsDittos(block: readonly string[][], html: string): string[][] {
  const filled = block.map((row) => [...row]);
  const rows = new DOMParser().parseFromString(html, 'text/html').querySelector('table')?.rows ?? [];
  /** For each column, the last row that a cell so far reaches. */
  const reach: number[] = [];
  for (const [top, { cells }] of Array.from(rows).entries()) {
    let column = 0;
    for (const { rowSpan, colSpan } of Array.from(cells)) {
      while ((reach[column] ?? -1) >= top) column += 1;
      if (block[top]?.[column]) for (const row of filled.slice(top + 1, top + rowSpan)) row[column] ||= '同上';
      for (const end = column + colSpan; column < end; column++) reach[column] = top + rowSpan - 1;
    }
  }
  return filled;
}
