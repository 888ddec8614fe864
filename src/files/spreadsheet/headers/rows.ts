import { isFiller, itemIn, unitsIn } from './text';

// Which rows are a header. Village tables, rosters, hourly files and packs differ only in their vocabulary.

type Cells = readonly string[];

export interface Line {
  /** Its row number in the sheet. */
  readonly number: number;
  readonly cells: Cells;
}

/** What the cells of one kind of table say. */
export interface Vocabulary {
  /** Whether it names a column. */
  readonly isName: (text: string) => boolean;
  /** Whether it names a column that every header has. Without this test, any two names make a header. */
  readonly isKey?: (text: string) => boolean;
  /** Whether it names a group of columns. */
  readonly isGroup?: (text: string) => boolean;
  /** Whether it may stand under a name, as a unit may. */
  readonly isDetail?: (text: string) => boolean;
  /** Whether it is data and never a heading, as a figure is. */
  readonly isValue?: (text: string) => boolean;
  /** Set if the columns of a printed form are known by their item numbers. */
  readonly isNumbered?: boolean;
}

const TALLEST_HEADER = 6;

export const isDigits = (text: string): boolean => /^[\d０-９][\d０-９,.，．]*$/.test(text);

const valuesIn = ({ isValue = isDigits }: Vocabulary, cells: Cells): Cells => cells.filter(isValue);
const namesIn = ({ isName }: Vocabulary, cells: Cells): number => new Set(cells.filter(isName)).size;

/** Whether a row holds item numbers, and beside them only fillers, column names or what stands above. */
function isNumbering({ isName, isKey }: Vocabulary, cells: Cells, above: Cells = []): boolean {
  const items = cells.flatMap((text) => itemIn(text) ?? []);
  // Where no name marks a row as data, one of small figures is data unless it counts the columns.
  if (isKey) return cells.filter(Boolean).every((text, at) => itemIn(text) === at + 1) && items.length > 3;
  const fits = (text: string, at: number) =>
    itemIn(text) !== undefined || isFiller(text) || text === above[at] || isName(text);
  return items.length > 1 && new Set(items).size === items.length && !items.includes(0) && cells.every(fits);
}

/** Whether a row is the one by which a header is known. */
export function opensHeader(vocabulary: Vocabulary, cells: Cells): boolean {
  const { isKey, isNumbered } = vocabulary;
  const filled = cells.filter(Boolean);
  // `单位名称：` above a table asks for an answer beside it.
  if (filled.some((text) => /[:：]$/.test(text))) return false;
  if (isKey) return filled.some(isKey) && new Set(filled).size > 1 && valuesIn(vocabulary, filled).length === 0;
  const names = namesIn(vocabulary, filled);
  const figures = valuesIn(vocabulary, filled).length;
  if (names > 1 && figures < names) return true;
  if (isNumbered && figures + names > 5 && cells.filter((text) => (itemIn(text) ?? 99) <= 16).length > 5) {
    return names > 0 ? cells.every((text) => !/^\d{3}/.test(text)) : isNumbering(vocabulary, cells);
  }
  return false;
}

/** Whether a row is the next of the header that has these rows so far. */
export function continuesHeader(vocabulary: Vocabulary, header: readonly Line[], cells: Cells): boolean {
  const { isName, isKey, isDetail, isNumbered } = vocabulary;
  const above = header[header.length - 1]?.cells ?? [];
  if (header.length >= TALLEST_HEADER) return false;
  if (isNumbering(vocabulary, cells, above)) return true;
  const fresh = cells.filter((text, at) => text !== '' && text !== above[at]);
  const values = valuesIn(vocabulary, fresh);
  if (values.some((text) => isKey ?? itemIn(text) === undefined)) return false;
  const names = namesIn(vocabulary, fresh);
  if (names > 1 || (names > 0 && values.length === 0 && isNumbered)) return true;
  const isPart = (text: string) =>
    unitsIn(text).length > 0 || /^(单位|[合小]计|男|女)$/.test(text) || isName(text) || isDetail?.(text);
  const parts = new Set(fresh.filter(isPart)).size;
  return fresh.every((text) => isPart(text) || isFiller(text)) || (parts > 1 && values.length === 0);
}

/** Whether the row above a header is its top: it names a group or a column. */
function topsHeader(vocabulary: Vocabulary, cells: Cells): boolean {
  const { isGroup, isKey } = vocabulary;
  const filled = cells.filter(Boolean);
  if (filled.some((text) => /[:：]/.test(text) && !/[(（]单位/.test(text))) return false;
  // A title starts at the left edge.
  const isTitle = new Set(filled).size === 1 && cells[0] !== '';
  const isNamed = filled.some((text) => isGroup?.(text)) || namesIn(vocabulary, filled) > 0;
  // Where a header may come between any two rows, the last row of the table before is no top.
  if (isKey) return isNamed && !isTitle && valuesIn(vocabulary, filled).length === 0;
  if (isNamed || isNumbering(vocabulary, cells)) return true;
  return (
    filled.length > 0 &&
    (new Set(filled).size > 2 || cells[0] === '') &&
    !filled.some((text) => isDigits(text) || text.endsWith('表'))
  );
}

/** The header that `line` opens, down to that line. Its upper rows are taken off the end of `before`. */
export function startHeader<Row extends Line>(vocabulary: Vocabulary, before: Row[], line: Row): Row[] {
  const header = [line];
  for (let top = before[before.length - 1]; top; top = before[before.length - 1]) {
    if (top.number < line.number - 2 * header.length || !topsHeader(vocabulary, top.cells)) break;
    header.unshift(top);
    before.pop();
  }
  return header;
}

/** A header and the lines under it. The lines above a sheet's first header have none. */
export interface Section {
  readonly header: Line[];
  readonly lines: Line[];
}

/** Parts a sheet at each header, and leaves out its blank rows. */
export function sectionsOf(vocabulary: Vocabulary, rows: readonly Cells[]): Section[] {
  let section: Section = { header: [], lines: [] };
  const sections = [section];
  rows.forEach((cells, at) => {
    if (!cells.some(Boolean)) return;
    const line = { number: at + 1, cells };
    const { header, lines } = section;
    if (header.length > 0 && lines.length === 0 && continuesHeader(vocabulary, header, cells)) header.push(line);
    else if (!opensHeader(vocabulary, cells)) lines.push(line);
    else {
      section = { header: startHeader(vocabulary, lines, line), lines: [] };
      sections.push(section);
    }
  });
  return sections;
}
