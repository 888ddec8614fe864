import { cleanFigure, cleanName } from '../cell-text';
import type { PrintedCell, PrintedTable } from '../printed/table';
import { headingOf, headingText, isBand, textsOf } from './grid';
import { type ColumnMapping, keyColumnsFor, type Role } from './mapping';
import { isPlaceName, type Level, levelOf } from './places';

/** The user's text for a printed cell. Text equal to what was read confirms a doubtful cell. */
export type CellCorrections = ReadonlyMap<PrintedCell, string>;

/** A cell that a figure rests on. */
export interface SourceCell {
  readonly role: Role | 'heading';
  readonly cell: PrintedCell;
  /** As corrected. */
  readonly text: string;
  readonly isCorrected: boolean;
  /** Until the user has corrected or confirmed it. */
  readonly doubt?: string;
  readonly level?: Level;
}

export const CELL_LABELS: Readonly<Record<SourceCell['role'], string>> = {
  value: '系数',
  region: '地区',
  key: '项目',
  unit: '单位',
  basis: '统计口径',
  note: '备注',
  heading: '表头',
  ignored: '',
};

const DITTO = /^(同上|同前|〃|″)$/;

/** Whether a row has blanks, and no key of its own to tell it from the row above. */
const repeatsAll = (own: readonly SourceCell[], above: readonly SourceCell[]): boolean =>
  own.some(({ text }) => !text) && own.every(({ text }, at) => !text || text === above[at]?.text);

/** A blank key repeats the one above, if no key to its left has changed. If nothing has, a region's name is lost. */
function fillDown(own: readonly SourceCell[], above: readonly SourceCell[]): SourceCell[] {
  const lost = repeatsAll(own, above) ? own.filter(({ role }) => role === 'region').pop() : undefined;
  let hasChanged = false;
  return own.map((each, at) => {
    if (each === lost && !each.text) return { ...each, text: '（空白）' };
    const repeats =
      DITTO.test(each.text) || (each.text === '' && !hasChanged && each.role !== 'note' && each.role !== 'basis');
    const kept = (repeats && !each.cell.doubt && above[at]) || each;
    hasChanged ||= kept.text !== above[at]?.text;
    return kept;
  });
}

/** A figure's own cell, then its subheadings, its row's keys, and its column's headings from the nearest. */
export type FigureCells = readonly [SourceCell, ...SourceCell[]];

/** The cells behind each figure of a column, by the index of its row. */
export function cellsDown(
  table: PrintedTable,
  columns: readonly ColumnMapping[],
  column: number,
  corrections: CellCorrections,
) {
  const sourceOf = (role: SourceCell['role'], cell: PrintedCell, level?: Level): SourceCell => {
    const text = corrections.get(cell) ?? cell.text;
    const clean = role === 'value' ? cleanFigure : cleanName;
    return {
      role,
      cell,
      level,
      text: clean(text),
      isCorrected: text !== cell.text,
      doubt: corrections.has(cell) ? undefined : cell.doubt,
    };
  };
  const keyColumns = keyColumnsFor(table, columns, column).map((at) => {
    const role = columns[at]?.role ?? 'key';
    return { at, role, level: role === 'region' ? levelOf(textsOf(table, at), headingText(table, at)) : undefined };
  });
  const heading = headingOf(table, column)
    .map((cell) => sourceOf('heading', cell))
    .reverse();
  const bands = new Map<Role, SourceCell>();
  const found = new Map<number, FigureCells>();
  let keys: SourceCell[] = [];
  for (const [index, row] of table.rows.entries()) {
    const cell = row[column];
    if (!cell) continue;
    if (isBand(row)) {
      const role = isPlaceName(cell.text) ? 'region' : 'key';
      bands.set(role, sourceOf(role, cell, 'province'));
      keys = [];
      continue;
    }
    const figure = sourceOf('value', cell);
    const own = keyColumns.map(({ at, role, level }) => sourceOf(role, row[at] ?? cell, level));
    // The second half of a table printed side by side may end early.
    if (!figure.text && !cell.doubt && repeatsAll(own, keys)) continue;
    keys = fillDown(own, keys);
    // A key merged across two columns is one key.
    const distinct = keys.filter((each, at) => each.cell !== keys[at - 1]?.cell);
    found.set(index, [figure, ...bands.values(), ...distinct, ...heading]);
  }
  return found;
}
