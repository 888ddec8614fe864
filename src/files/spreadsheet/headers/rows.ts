import { isFiller, parseItemNumber, parseUnitList } from './text';

// Finds header rows. Subject tables, rosters, hourly files and packs differ only in their vocabulary.

type Cells = readonly string[];

export interface NumberedRow {
  /** The row's number in the sheet, from 1. */
  readonly number: number;
  readonly cells: Cells;
}

/** Tests that classify the text of a cell, for one kind of table. */
export interface HeaderVocabulary {
  /** Whether the text names a column. */
  readonly isName: (text: string) => boolean;
  /** Whether the text names a column that every header has. Without this test, any two names make a header. */
  readonly isKey?: (text: string) => boolean;
  /** Whether the text names a group of columns. */
  readonly isGroup?: (text: string) => boolean;
  /** Whether the text may appear under a column's name, as a unit may. */
  readonly isDetail?: (text: string) => boolean;
  /** Whether the text is data and never a heading, as a figure is. */
  readonly isValue?: (text: string) => boolean;
  /** Set if the columns of a printed form are known by their item numbers. */
  readonly isNumbered?: boolean;
}

const MAX_HEADER_ROWS = 6;

export const isDigits = (text: string): boolean => /^[\d０-９][\d０-９,.，．]*$/.test(text);

const valuesIn = ({ isValue = isDigits }: HeaderVocabulary, cells: Cells): Cells => cells.filter(isValue);
const countNames = ({ isName }: HeaderVocabulary, cells: Cells): number => new Set(cells.filter(isName)).size;

/** Whether a row holds item numbers, and otherwise only fillers, column names or repeats of the row above. */
function isItemNumberRow({ isName, isKey }: HeaderVocabulary, cells: Cells, above: Cells = []): boolean {
  const items = cells.flatMap((text) => parseItemNumber(text) ?? []);
  // In such tables data rows have no name, so a row of small figures is data unless it counts 1, 2, 3…
  if (isKey) return cells.filter(Boolean).every((text, at) => parseItemNumber(text) === at + 1) && items.length > 3;
  const fits = (text: string, at: number) =>
    parseItemNumber(text) !== undefined || isFiller(text) || text === above[at] || isName(text);
  return items.length > 1 && new Set(items).size === items.length && !items.includes(0) && cells.every(fits);
}

/** Whether a row is the main row of a header. */
export function opensHeader(vocabulary: HeaderVocabulary, cells: Cells): boolean {
  const { isKey, isNumbered } = vocabulary;
  const filled = cells.filter(Boolean);
  // `单位名称：` above a table is a label for the cell beside it.
  if (filled.some((text) => /[:：]$/.test(text))) return false;
  if (isKey) return filled.some(isKey) && new Set(filled).size > 1 && valuesIn(vocabulary, filled).length === 0;
  const names = countNames(vocabulary, filled);
  const figures = valuesIn(vocabulary, filled).length;
  if (names > 1 && figures < names) return true;
  if (isNumbered && figures + names > 5 && cells.filter((text) => (parseItemNumber(text) ?? 99) <= 16).length > 5) {
    return names > 0 ? cells.every((text) => !/^\d{3}/.test(text)) : isItemNumberRow(vocabulary, cells);
  }
  return false;
}

/** Whether a row continues the header, whose rows so far are `header`. */
export function continuesHeader(vocabulary: HeaderVocabulary, header: readonly NumberedRow[], cells: Cells): boolean {
  const { isName, isKey, isDetail, isNumbered } = vocabulary;
  const above = header[header.length - 1]?.cells ?? [];
  if (header.length >= MAX_HEADER_ROWS) return false;
  if (isItemNumberRow(vocabulary, cells, above)) return true;
  const changed = cells.filter((text, at) => text !== '' && text !== above[at]);
  const values = valuesIn(vocabulary, changed);
  if (values.some((text) => isKey ?? parseItemNumber(text) === undefined)) return false;
  const names = countNames(vocabulary, changed);
  if (names > 1 || (names > 0 && values.length === 0 && isNumbered)) return true;
  const isPart = (text: string) =>
    parseUnitList(text).length > 0 || /^(单位|[合小]计|男|女)$/.test(text) || isName(text) || isDetail?.(text);
  const parts = new Set(changed.filter(isPart)).size;
  return changed.every((text) => isPart(text) || isFiller(text)) || (parts > 1 && values.length === 0);
}

/** Whether the row above a header also belongs to it, by naming a group or a column. */
function isUpperHeaderRow(vocabulary: HeaderVocabulary, cells: Cells): boolean {
  const { isGroup, isKey } = vocabulary;
  const filled = cells.filter(Boolean);
  if (filled.some((text) => /[:：]/.test(text) && !/[(（]单位/.test(text))) return false;
  // A title starts at the left edge.
  const isTitle = new Set(filled).size === 1 && cells[0] !== '';
  const isNamed = filled.some((text) => isGroup?.(text)) || countNames(vocabulary, filled) > 0;
  // Where a header may follow any row, the previous table's last row must not be taken into it.
  if (isKey) return isNamed && !isTitle && valuesIn(vocabulary, filled).length === 0;
  if (isNamed || isItemNumberRow(vocabulary, cells)) return true;
  return (
    filled.length > 0 &&
    (new Set(filled).size > 2 || cells[0] === '') &&
    !filled.some((text) => isDigits(text) || text.endsWith('表'))
  );
}

/** The header rows down to its main row, `line`. The rows above `line` are removed from the end of `before`. */
export function startHeader<Row extends NumberedRow>(vocabulary: HeaderVocabulary, before: Row[], line: Row): Row[] {
  const header = [line];
  for (let top = before[before.length - 1]; top; top = before[before.length - 1]) {
    if (top.number < line.number - 2 * header.length || !isUpperHeaderRow(vocabulary, top.cells)) break;
    header.unshift(top);
    before.pop();
  }
  return header;
}

/** A header and the lines under it. The lines above a sheet's first header have none. */
export interface HeaderSection {
  readonly header: NumberedRow[];
  readonly lines: NumberedRow[];
}

/** Splits a sheet at each header, and drops blank rows. */
export function splitAtHeaders(vocabulary: HeaderVocabulary, rows: readonly Cells[]): HeaderSection[] {
  let section: HeaderSection = { header: [], lines: [] };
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
