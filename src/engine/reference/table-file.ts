import Papa from 'papaparse';
import { type CellFootnote, FOOTNOTE_KINDS } from '../calc/table-cell';

export interface FileCell {
  readonly text: string;
  readonly marks: readonly CellFootnote[];
}

/** A CSV of `coefficients/`: comment lines that cite it and hold its footnotes, a header, and rows. */
export interface CoefficientFile {
  /** The comment lines of the form `# 表号：表 6-1`, by their names. */
  readonly heading: ReadonlyMap<string, string>;
  readonly headers: readonly string[];
  readonly rows: readonly (readonly FileCell[])[];
}

function readComments(lines: readonly string[]) {
  const heading = new Map<string, string>();
  const footnotes = new Map<string, CellFootnote>();
  for (const line of lines) {
    const [, number, name = '', text = ''] = /^# (?:\[(\d+)\] )?([^：]+)：(.+)$/.exec(line) ?? [];
    const kind = FOOTNOTE_KINDS.find((each) => each === name);
    if (!text || (number ? !kind || footnotes.has(number) : heading.has(name))) {
      throw new Error(`Malformed or repeated comment: ${line}`);
    }
    if (number && kind) footnotes.set(number, { kind, text });
    else heading.set(name, text);
  }
  return { heading, footnotes };
}

/** Throws if the file is malformed. */
export function parseTableFile(csv: string): CoefficientFile {
  const lines = csv.replace(/^\uFEFF/, '').split(/\r?\n/);
  const { heading, footnotes } = readComments(lines.filter((line) => line.startsWith('#')));
  const body = lines.filter((line) => line && !line.startsWith('#')).join('\n');
  const { data, errors } = Papa.parse<string[]>(body, { delimiter: ',', newline: '\n' });
  const [headers = [], ...records] = data;
  if (errors[0]) throw new Error(`Malformed CSV: ${errors[0].message}`);

  const unused = new Set(footnotes.keys());
  const readCell = (written: string): FileCell => {
    const marks: CellFootnote[] = [];
    if (!written.includes('[')) return { text: written.trim(), marks };
    const text = written.replace(/\[(\d+)\]/g, (_, number: string) => {
      const mark = footnotes.get(number);
      if (!mark) throw new Error(`No footnote [${number}]`);
      unused.delete(number);
      marks.push(mark);
      return '';
    });
    return { text: text.trim(), marks };
  };
  const rows = records.map((record) => {
    if (record.length !== headers.length) throw new Error(`Wrong number of cells: ${record.join(',')}`);
    return record.map(readCell);
  });
  if (unused.size > 0) throw new Error(`No cell refers to footnote ${[...unused].join(', ')}`);
  return { heading, headers, rows };
}

/** A row's cell under a header. Throws if the file has no such column. */
export function cellUnder({ headers }: CoefficientFile, row: readonly FileCell[], header: string): FileCell {
  const cell = row[headers.indexOf(header)];
  if (!cell) throw new Error(`No column "${header}"`);
  return cell;
}
