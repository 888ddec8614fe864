import Papa from 'papaparse';
import { ValidationError } from '../../../engine/calc/text';
import { cleanCellText } from './cell-text';
import { type Limits, MAX_COLUMNS, tooManyCells } from './size-limit';

/** Old Windows programs end a text file with this character. */
const END_OF_FILE = '\u001A';

/** Small enough that a chunk's rows are freed before the garbage collector has to move them. */
const CHUNK_LENGTH = 2 ** 12;
/** A quotation mark that is still open after this much text is an error. */
const MAX_CHUNK_LENGTH = 2 ** 20;
const SAMPLE_LENGTH = 2 ** 18;
/** A pasted manual has pages of prose before its first table. */
const SAMPLE_LINES = 600;

const normalizeNewlines = (text: string): string => text.replace(/\r\r?\n|\r/g, '\n');

/** Picks the separator that splits the most lines equally. Titles and notes have none, so they do not count. */
function detectSeparator(text: string): string {
  const start = normalizeNewlines(text.slice(0, SAMPLE_LENGTH));
  const scores = ['\t', ',', ';', '|', '，'].map((delimiter) => {
    const { data } = Papa.parse<string[]>(start, { delimiter, newline: '\n', fastMode: false, preview: SAMPLE_LINES });
    const widths = data.map((row) => row.length);
    // A sentence has full-width commas too, but not as many as a table's row.
    const minWidth = delimiter === '，' ? 6 : 2;
    const cells = (width: number) => (width >= minWidth ? widths.filter((each) => each === width).length * width : 0);
    return { delimiter, score: Math.max(0, ...widths.map(cells)) };
  });
  return scores.reduce((best, each) => (each.score > best.score ? each : best)).delimiter;
}

/** One parser for all chunks. `Papa.parse` creates one per call, which keeps cells alive until a full collection. */
function createParser(delimiter: string): (chunk: string) => Papa.ParseResult<string[]> {
  // Fast mode splits each line, which looks every short cell up in V8's string table.
  const parser = new Papa.Parser({ delimiter, newline: '\n', fastMode: false });
  // oxlint-disable-next-line typescript/no-unsafe-return -- the library leaves this result untyped
  return (chunk) => parser.parse(chunk.replace(/^\uFEFF/, ''), 0, false);
}

/** Counts lines, except trailing lines that have only separators. */
function countLines(text: string): number {
  let end = text.length;
  while (end > 0 && ',;\t\r\n '.includes(text.charAt(end - 1))) end -= 1;
  let lines = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) lines += 1;
  return lines;
}

/** Reads CSV or clipboard text in chunks. `isOpenEnded` is set if the last line has no line break. */
export function readDelimitedRows(
  content: string,
  limits: Limits,
  onRow: (cells: string[], number: number) => void,
): { readonly isOpenEnded: boolean } | ValidationError {
  // Other line endings are normalised chunk by chunk, to avoid copying the whole text.
  const text = (content.includes('\n') ? content : normalizeNewlines(content)).replace(END_OF_FILE, '');
  if (countLines(text) > limits.rows) return tooManyCells(limits);
  const delimiter = /^"?sep=(.)"?\r?\n/.exec(text)?.[1] ?? detectSeparator(text);
  const parse = createParser(delimiter);
  let rows = 0;
  let cells = 0;
  for (let start = 0, length = CHUNK_LENGTH; start <= text.length;) {
    const found = text.indexOf('\n', start + length);
    const end = found < 0 ? text.length : found;
    const lines = normalizeNewlines(text.slice(start, end + 1));
    const { data, errors } = parse(found < 0 ? lines : lines.slice(0, -1));
    const problem = errors.find(({ type }) => type === 'Quotes');
    if (problem?.code === 'MissingQuotes' && found >= 0 && length < MAX_CHUNK_LENGTH) {
      // The chunk ends inside a cell that has several lines.
      length *= 2;
      continue;
    }
    if (problem) {
      const cause = found < 0 && problem.row === data.length - 1 ? '文件也可能在此处被截断。' : '';
      return new ValidationError(
        `第 ${rows + (problem.row ?? 0) + 1} 行的引号不成对，无法分清各格。${cause}请改正，或另存为 xlsx 后再导入。`,
      );
    }
    for (const row of data) {
      if (row.length > MAX_COLUMNS && !row.splice(MAX_COLUMNS).every((cell) => cell === ''))
        return tooManyCells(limits);
      for (let at = 0; at < row.length; at += 1) row[at] = cleanCellText(row[at] ?? '');
      rows += 1;
      cells += row.length;
      if (rows <= limits.rows) onRow(row, rows);
    }
    if (cells > limits.cells) return tooManyCells(limits);
    start = end + 1;
    length = CHUNK_LENGTH;
  }
  return { isOpenEnded: !/[\r\n]/.test(text.slice(-1)) };
}
