import Papa from 'papaparse';
import { Refusal } from '../../../engine/calc/text';
import { unguarded } from './cell-text';
import { type Limits, MOST_COLUMNS, tooManyCells } from './size-limit';

/** What old Windows programs end a text file with. */
const END_OF_FILE = '\u001A';

/** So few rows are dealt with before the garbage collector has to move them. */
const PIECE = 2 ** 12;
/** A quotation mark that is still open after this much text is a fault. */
const LONGEST_PIECE = 2 ** 20;
const SAMPLE = 2 ** 18;
/** A pasted manual has pages of prose before its first table. */
const SAMPLE_LINES = 600;

const withNewlines = (text: string): string => text.replace(/\r\r?\n|\r/g, '\n');

/** The separator that splits the most lines alike. Titles and notes have none, so they have no say. */
function separatorOf(text: string): string {
  const start = withNewlines(text.slice(0, SAMPLE));
  const scores = ['\t', ',', ';', '|', '，'].map((delimiter) => {
    const { data } = Papa.parse<string[]>(start, { delimiter, newline: '\n', fastMode: false, preview: SAMPLE_LINES });
    const widths = data.map((row) => row.length);
    // A sentence has full-width commas too, but not as many as a table's row.
    const least = delimiter === '，' ? 6 : 2;
    const cells = (width: number) => (width >= least ? widths.filter((each) => each === width).length * width : 0);
    return { delimiter, score: Math.max(0, ...widths.map(cells)) };
  });
  return scores.reduce((best, each) => (each.score > best.score ? each : best)).delimiter;
}

/** One parser for all the pieces. `Papa.parse` makes one for each, which keeps its cells alive until a full collection. */
function parserFor(delimiter: string): (piece: string) => Papa.ParseResult<string[]> {
  // Its fast mode splits each line, which looks every short cell up in V8's table of strings.
  const parser = new Papa.Parser({ delimiter, newline: '\n', fastMode: false });
  // oxlint-disable-next-line typescript/no-unsafe-return -- the library leaves this result untyped
  return (piece) => parser.parse(piece.replace(/^\uFEFF/, ''), 0, false);
}

/** The number of lines, without those at the end that have only separators. */
function linesIn(text: string): number {
  let end = text.length;
  while (end > 0 && ',;\t\r\n '.includes(text.charAt(end - 1))) end -= 1;
  let lines = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) lines += 1;
  return lines;
}

/**
 * Reads CSV, or what a spreadsheet puts on the clipboard, a piece at a time. Says whether its last line is left open.
 */
export function readDelimitedRows(
  content: string,
  limits: Limits,
  onRow: (cells: string[], number: number) => void,
): { readonly isOpenEnded: boolean } | Refusal {
  // The other line ends are mended piece by piece, which spares a copy of the whole.
  const text = (content.includes('\n') ? content : withNewlines(content)).replace(END_OF_FILE, '');
  if (linesIn(text) > limits.rows) return tooManyCells(limits);
  const delimiter = /^"?sep=(.)"?\r?\n/.exec(text)?.[1] ?? separatorOf(text);
  const parse = parserFor(delimiter);
  let rows = 0;
  let cells = 0;
  for (let start = 0, length = PIECE; start <= text.length;) {
    const found = text.indexOf('\n', start + length);
    const end = found < 0 ? text.length : found;
    const lines = withNewlines(text.slice(start, end + 1));
    const { data, errors } = parse(found < 0 ? lines : lines.slice(0, -1));
    const fault = errors.find(({ type }) => type === 'Quotes');
    if (fault?.code === 'MissingQuotes' && found >= 0 && length < LONGEST_PIECE) {
      // The piece ends inside a cell that has several lines.
      length *= 2;
      continue;
    }
    if (fault) {
      const cause = found < 0 && fault.row === data.length - 1 ? '文件也可能在这里断了。' : '';
      return new Refusal(
        `第 ${rows + (fault.row ?? 0) + 1} 行的引号不成对，无法分清各格。${cause}请改正，或另存为 xlsx 后再导入。`,
      );
    }
    for (const row of data) {
      if (row.length > MOST_COLUMNS && !row.splice(MOST_COLUMNS).every((cell) => cell === ''))
        return tooManyCells(limits);
      for (let at = 0; at < row.length; at += 1) row[at] = unguarded(row[at] ?? '');
      rows += 1;
      cells += row.length;
      if (rows <= limits.rows) onRow(row, rows);
    }
    if (cells > limits.cells) return tooManyCells(limits);
    start = end + 1;
    length = PIECE;
  }
  return { isOpenEnded: !/[\r\n]/.test(text.slice(-1)) };
}
