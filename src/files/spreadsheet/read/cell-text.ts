/** Converts digits to superscript characters. Otherwise 10⁴ would be read as 104. */
export const toSuperscript = (text: string): string =>
  text.replace(/[\d−-]/g, (each) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(each)] ?? '⁻');

/** Struck-through text may be meant as deleted. The suffix stops it from being counted as a figure unasked. */
export const markStruck = (text: string): string => text && `${text}（已划去）`;

const MAX_CELL_LENGTH = 1000;

/** No real cell is this long, and regular expressions could take minutes on it. The suffix makes it invalid. */
export const truncateCell = (text: string): string =>
  text.length > MAX_CELL_LENGTH
    ? `${text.slice(0, MAX_CELL_LENGTH).replace(/[\uD800-\uDBFF]$/, '')}…（太长，以下未读）`
    : text;

const isDigitAt = (text: string, at: number): boolean =>
  text !== '' && text.charCodeAt(at) >= 48 && text.charCodeAt(at) <= 57;

/** Trims a cell, and removes the ="0514" or leading apostrophe with which some programs force a code to be text. */
export function cleanCellText(cell: string): string {
  // Most cells are short figures, and trimming one takes longer than looking at its ends.
  if (cell.length <= 20 && isDigitAt(cell, 0) && isDigitAt(cell, cell.length - 1)) return cell;
  const text = truncateCell(cell.trim());
  const first = text.charCodeAt(0);
  return first === 39 || first === 61 ? text.replace(/^="(.*)"$|^'(.*)$/s, '$1$2') : text;
}
