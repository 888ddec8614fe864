import { columnName } from '../../../engine/calc/column-name';
import { NAME, PLACES, TOWNSHIP } from '../../spreadsheet/columns/heading-columns';
import type { Layout, TableRow } from '../../spreadsheet/columns/unit-read';

const DITTO = /^(同上|〃|″|")$/;

interface Column {
  readonly index: number;
  readonly title: string;
  readonly isTownship: boolean;
  /** Whether it stands before the names, and has so far named each place only on its first row. */
  isPlain: boolean;
  /** The place that a row below may continue. */
  text: string;
  /** What the row above has in it. */
  above: string;
  readonly seen: Set<string>;
  filled: number;
}

/** The columns of townships, counties and larger places. A blank in one stays blank, unless it plainly means the place above. */
export class PlaceColumns {
  private readonly columns: Column[];
  private lastCode = '';

  constructor({ bindings }: Layout, fillsDown: boolean) {
    const find = (key: string) => bindings.find(({ column }) => column.key === key);
    const nameAt = find(NAME)?.index ?? Infinity;
    this.columns = [...PLACES, TOWNSHIP].flatMap((key) => {
      const found = find(key);
      if (!found) return [];
      const { index, column } = found;
      const isPlain = fillsDown && index < nameAt;
      return {
        index,
        title: column.title,
        isTownship: key === TOWNSHIP,
        isPlain,
        text: '',
        above: '',
        seen: new Set<string>(),
        filled: 0,
      };
    });
  }

  get hasFilledWrongly(): boolean {
    return this.columns.some(({ isPlain, filled }) => filled > 0 && !isPlain);
  }

  get notes(): string[] {
    return this.columns.flatMap(({ index, title, filled }) =>
      filled > 0
        ? `${columnName(index)} 列“${title}”只写在各组的头一行，其下 ${filled} 个空格按上面的读。不是这个意思的，请在原表里逐行填上。`
        : [],
    );
  }

  /** A row that may be a total, which says nothing of the rows below it. */
  peek(row: TableRow): TableRow {
    const copies = this.columns.map((each) => ({ ...each }));
    return fill(row, copies);
  }

  /** A township's own row, over its villages. */
  enter(row: TableRow): void {
    for (const each of this.columns) each.text = row.cells[each.index] || each.text;
  }

  /** A unit's row. A village whose code is of another township does not continue the one above. */
  take(row: TableRow, code: string): TableRow {
    if (this.columns.length === 0) return row;
    const township = /^\d/.test(code) && !code.includes('E') ? code.slice(0, 9) : '';
    const isElsewhere = this.lastCode !== '' && township !== '' && township !== this.lastCode;
    this.lastCode = township || this.lastCode;
    // Two counties may each have a 城关镇.
    let larger = '';
    for (const each of this.columns) {
      const text = row.cells[each.index] ?? '';
      if (each.isTownship && isElsewhere && !text) each.text = '';
      if (text && !DITTO.test(text)) {
        if (larger + text === each.above || (text !== each.text && each.seen.has(larger + text))) each.isPlain = false;
        if (each.isPlain) each.seen.add(larger + text);
      }
      each.above = text && larger + text;
      larger += text && !DITTO.test(text) ? text : each.text;
    }
    return fill(row, this.columns);
  }
}

/** A place does not continue once a larger one has changed. */
function fill(row: TableRow, columns: readonly Column[]): TableRow {
  let cells: string[] | undefined;
  let hasChanged = false;
  for (const each of columns) {
    const text = row.cells[each.index] ?? '';
    if (text && !DITTO.test(text)) {
      hasChanged ||= text !== each.text;
      each.text = text;
    } else if (hasChanged || (!text && !each.isPlain)) each.text = '';
    else if (each.text) {
      (cells ??= [...row.cells])[each.index] = each.text;
      if (!text) each.filled += 1;
    }
  }
  return cells ? { ...row, cells } : row;
}
