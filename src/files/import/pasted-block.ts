import Papa from 'papaparse';
import { fold, quote, ValidationError } from '../../engine/calc/text';
import { shiftBetween } from '../../engine/calc/written-units';
import { substanceId } from '../../engine/reference/substances';
import { type HeaderText, headerTextReader } from '../spreadsheet/headers/text';

/** Parses cells copied from Excel or WPS. Undefined if the text is a single cell. */
export function parsePastedCells(text: string): string[][] | undefined {
  const body = text.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  if (!/[\t\n]/.test(body)) return undefined;
  const { data, errors } = Papa.parse<string[]>(body, { delimiter: '\t', newline: '\n' });
  // A cell that only starts with a quotation mark is not quoted, and must not swallow those after it.
  const rows = errors.length > 0 ? body.split('\n').map((line) => line.split('\t')) : data;
  return rows.map((row) => row.map((cell) => cell.trim()));
}

export interface PasteColumn {
  readonly label: string;
  readonly unit: string;
}

export interface PasteMapping {
  /** The block without its heading row. */
  readonly rows: readonly (readonly string[])[];
  /** The target column of each pasted column. */
  readonly targets: readonly (number | undefined)[];
}

type ReadHeading = (cell: string) => HeaderText<PasteColumn>;

function mapByHeadings(block: string[][], columns: readonly PasteColumn[], read: ReadHeading) {
  const [first = [], ...rows] = block;
  const targets: (number | undefined)[] = [];
  for (const [position, cell] of first.entries()) {
    const { columns: matches, unit } = read(cell);
    const [column] = matches;
    const index = column ? columns.indexOf(column) : -1;
    if (!column && (fold(cell).startsWith('序号') || rows.every((row) => !row[position]))) {
      targets.push(undefined);
      continue;
    }
    if (!column || targets.includes(index)) {
      return new ValidationError(
        `表头${quote(cell)}${column ? '出现了两次' : '不匹配此处的任何一列'}，未粘贴。请去掉该列再复制。`,
      );
    }
    // In 化学需氧量（COD） the brackets hold another name, not a unit.
    if (unit !== undefined && shiftBetween(unit, column.unit) !== 0 && read(unit).columns[0] !== column) {
      return new ValidationError(`表头${quote(cell)}的单位与此处的“${column.unit}”不同，未粘贴。请换算后只复制数据。`);
    }
    targets.push(index);
  }
  return { rows, targets };
}

/** Maps pasted columns by their heading row if there is one, or else in order from `start`. No cell is dropped. */
export function mapPastedColumns(
  block: string[][],
  columns: readonly PasteColumn[],
  start: number,
): PasteMapping | ValidationError {
  const [first = []] = block;
  const read = headerTextReader((name) =>
    columns.filter(({ label }) => fold(label) === name || substanceId(label) === substanceId(name)),
  );
  const hasHeadings = first.some((cell) => read(cell).columns.length > 0);
  return hasHeadings ? mapByHeadings(block, columns, read) : mapInOrder(block, columns.length, start);
}

/** Maps pasted columns that have no headings to those from `start` on, of `count` in all. */
export function mapInOrder(block: string[][], count: number, start: number): PasteMapping | ValidationError {
  const [first = []] = block;
  const width = block.reduce((widest, row) => Math.max(widest, row.map(Boolean).lastIndexOf(true) + 1), 0);
  const room = count - start;
  if (width > room) {
    return new ValidationError(
      `复制的内容有 ${width} 列，从该单元格起只有 ${room} 列，未粘贴。请核对起始位置，或少复制几列。`,
    );
  }
  const copied = Math.min(room, Math.max(width, first.length));
  return { rows: block, targets: Array.from({ length: copied }, (_, position) => start + position) };
}
