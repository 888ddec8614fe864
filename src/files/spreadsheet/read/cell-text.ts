/** Keeps a superscript, without which 10⁴ would read as 104. */
export const raised = (text: string): string => text.replace(/[\d−-]/g, (each) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(each)] ?? '⁻');

/** What is struck through may be meant as deleted. The mark keeps it from being a figure, and from counting unasked. */
export const struck = (text: string): string => text && `${text}（已划去）`;

const LONGEST_CELL = 1000;

/** No name or figure is this long, and patterns would take minutes over a long run. The mark keeps it from being a figure. */
export const clipped = (text: string): string =>
  text.length > LONGEST_CELL
    ? `${text.slice(0, LONGEST_CELL).replace(/[\uD800-\uDBFF]$/, '')}…（太长，以下未读）`
    : text;

const isDigitAt = (text: string, at: number): boolean =>
  text !== '' && text.charCodeAt(at) >= 48 && text.charCodeAt(at) <= 57;

/** Some programs guard a code as text with ="0514" or a leading apostrophe. */
export function unguarded(cell: string): string {
  // Most cells are short figures, and trimming one takes longer than looking at its ends.
  if (cell.length <= 20 && isDigitAt(cell, 0) && isDigitAt(cell, cell.length - 1)) return cell;
  const text = clipped(cell.trim());
  const first = text.charCodeAt(0);
  return first === 39 || first === 61 ? text.replace(/^="(.*)"$|^'(.*)$/s, '$1$2') : text;
}
