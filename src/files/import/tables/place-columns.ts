import { columnName } from '../../../engine/calc/column-name';
import { SUBJECT_NAME, PLACES, TOWNSHIP } from '../../spreadsheet/columns/heading-columns';
import type { ColumnLayout, TableRow } from '../../spreadsheet/columns/parsed-subject';

const DITTO = /^(同上|〃|″|")$/;

interface PlaceColumn {
  readonly index: number;
  readonly title: string;
  readonly isTownship: boolean;
  /** Whether blanks are filled down: the column precedes the names, and has given each place only once so far. */
  fillsDown: boolean;
  /** The place that a row below may continue. */
  text: string;
  /** The previous row's cell, prefixed with its larger places. */
  above: string;
  readonly seen: Set<string>;
  filledCount: number;
}

/** The columns of townships, counties and larger places. A blank is filled only if it clearly means the place above. */
export class PlaceColumns {
  private readonly columns: PlaceColumn[];
  private lastCode = '';

  constructor({ bindings }: ColumnLayout, fillsDown: boolean) {
    const find = (key: string) => bindings.find(({ column }) => column.key === key);
    const nameAt = find(SUBJECT_NAME)?.index ?? Infinity;
    this.columns = [...PLACES, TOWNSHIP].flatMap((key) => {
      const found = find(key);
      if (!found) return [];
      const { index, column } = found;
      const initial = { text: '', above: '', seen: new Set<string>(), filledCount: 0 };
      const isTownship = key === TOWNSHIP;
      return { index, title: column.title, isTownship, fillsDown: fillsDown && index < nameAt, ...initial };
    });
  }

  get hasFilledWrongly(): boolean {
    return this.columns.some(({ fillsDown, filledCount }) => filledCount > 0 && !fillsDown);
  }

  get notes(): string[] {
    return this.columns.flatMap(({ index, title, filledCount }) =>
      filledCount > 0
        ? `${columnName(index)} 列“${title}”只写在各组的头一行，其下 ${filledCount} 个空格按上面的读。与实际不符的，请在原表中逐行填写。`
        : [],
    );
  }

  /** Fills in a row that may be a total, without affecting the rows below. */
  peek(row: TableRow): TableRow {
    const copies = this.columns.map((each) => ({ ...each }));
    return fill(row, copies);
  }

  /** Takes the places from a township's own row, for the villages below it. */
  enter(row: TableRow): void {
    for (const each of this.columns) each.text = row.cells[each.index] || each.text;
  }

  /** Fills in a subject's row. A village whose code is in another township does not inherit the township above. */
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
        if (larger + text === each.above || (text !== each.text && each.seen.has(larger + text)))
          each.fillsDown = false;
        if (each.fillsDown) each.seen.add(larger + text);
      }
      each.above = text && larger + text;
      larger += text && !DITTO.test(text) ? text : each.text;
    }
    return fill(row, this.columns);
  }
}

/** A place does not continue once a larger one has changed. */
function fill(row: TableRow, columns: readonly PlaceColumn[]): TableRow {
  let cells: string[] | undefined;
  let hasChanged = false;
  for (const each of columns) {
    const text = row.cells[each.index] ?? '';
    if (text && !DITTO.test(text)) {
      hasChanged ||= text !== each.text;
      each.text = text;
    } else if (hasChanged || (!text && !each.fillsDown)) each.text = '';
    else if (each.text) {
      (cells ??= [...row.cells])[each.index] = each.text;
      if (!text) each.filledCount += 1;
    }
  }
  return cells ? { ...row, cells } : row;
}
