import { isFiller } from './text';

type Cells = readonly string[];

/** The header cells above one column. */
export interface ColumnHeading {
  readonly index: number;
  /** The column's cell in each header row. The name of a group that starts further left is filled in. */
  readonly levels: Cells;
  /** `levels` without blanks and repeats. */
  readonly texts: Cells;
  /** Set if the column has no heading, or the previous column's heading is merged over it. */
  readonly isSpanned: boolean;
}

const hasPartsBelow = (levels: Cells, level: number): boolean =>
  levels.slice(level + 1).some((text) => text !== levels[level] && !isFiller(text));

/** Plain text has no merged cells, so in CSV or on the clipboard a group's name is only above its first column. */
function fillGroupNames(cells: Cells, left: Cells): string[] {
  const levels: string[] = [];
  for (const [level, text] of cells.entries()) {
    const isSameGroup = levels.every((each, at) => each === left[at]);
    const isUnder = text === '' && isSameGroup && hasPartsBelow(cells, level) && hasPartsBelow(left, level);
    levels.push(isUnder ? (left[level] ?? '') : text);
  }
  return levels;
}

export function columnHeadings(rows: readonly Cells[], minWidth = 0): ColumnHeading[] {
  const headings: ColumnHeading[] = [];
  const width = Math.max(minWidth, ...rows.map((row) => row.length));
  for (let index = 0; index < width; index += 1) {
    const cells = rows.map((row) => row[index] ?? '');
    const levels = fillGroupNames(cells, headings[index - 1]?.levels ?? []);
    const texts = levels.filter((text, at) => text !== '' && text !== levels[at - 1]);
    const isSpanned = index > 0 && (texts.length === 0 || rows.every((row) => row[index] === row[index - 1]));
    headings.push({ index, levels, texts, isSpanned });
  }
  return headings;
}
