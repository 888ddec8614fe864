import { isFiller } from './text';

type Cells = readonly string[];

/** What a header has over one column. */
export interface ColumnHeading {
  readonly index: number;
  /** Its cell in each of the header's rows, with the name of a group that starts further left written out. */
  readonly levels: Cells;
  /** Those from the top down, without blanks and repeats. */
  readonly texts: Cells;
  /** Set if it has no heading of its own: that of the column before is merged over it, or it has none. */
  readonly isSpanned: boolean;
}

const hasPartsBelow = (levels: Cells, level: number): boolean =>
  levels.slice(level + 1).some((text) => text !== levels[level] && !isFiller(text));

/** Text cannot be merged, so in a CSV or on the clipboard a group's name stands only over its first column. */
function withGroups(own: Cells, left: Cells): string[] {
  const levels: string[] = [];
  for (const [level, text] of own.entries()) {
    const isSameGroup = levels.every((each, at) => each === left[at]);
    const isUnder = text === '' && isSameGroup && hasPartsBelow(own, level) && hasPartsBelow(left, level);
    levels.push(isUnder ? (left[level] ?? '') : text);
  }
  return levels;
}

export function columnHeadings(rows: readonly Cells[], leastWidth = 0): ColumnHeading[] {
  const headings: ColumnHeading[] = [];
  const width = Math.max(leastWidth, ...rows.map((row) => row.length));
  for (let index = 0; index < width; index += 1) {
    const own = rows.map((row) => row[index] ?? '');
    const levels = withGroups(own, headings[index - 1]?.levels ?? []);
    const texts = levels.filter((text, at) => text !== '' && text !== levels[at - 1]);
    const isSpanned = index > 0 && (texts.length === 0 || rows.every((row) => row[index] === row[index - 1]));
    headings.push({ index, levels, texts, isSpanned });
  }
  return headings;
}
