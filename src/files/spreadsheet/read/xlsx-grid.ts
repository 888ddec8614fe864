import { utils } from '@e965/xlsx';
import { markStruck } from './cell-text';
import { UNCALCULATED } from './cells';
import { formatCellNumber } from './number-format';
import { PlaceholderResults } from './placeholder-results';
import { detachText, RichText } from './rich-text';
import { DAMAGED, type Merge, ReadError } from './sheet';
import { cellTooFar, type Limits, MAX_COLUMNS, tooManyCells } from './size-limit';
import { type Attributes, isOn, type XmlListener } from './xml';

export interface XlsxContext {
  readonly strings: readonly string[];
  /** The number format of each style. */
  readonly formats: readonly string[];
  /** The styles whose font is struck through. */
  readonly struckStyles: ReadonlySet<string | undefined>;
  readonly from1904: boolean;
  /** Whether the workbook asks to be calculated on opening, as programs do that write 0 for every formula. */
  readonly calcOnLoad: boolean;
  readonly limits: Limits;
  /** How much of the limits the sheets have used so far. */
  readonly used: { rows: number; cells: number };
}

function valueText(book: XlsxContext, value: string, { t: type = 'n', s: style = '0' }: Attributes): string {
  if (type === 's') {
    const text = book.strings[Number(value)];
    if (text === undefined) throw new ReadError(DAMAGED);
    return text;
  }
  if (type === 'b') return isOn(value) ? '是' : '否';
  if (type === 'd') return value.slice(0, 16).replace('T', ' ');
  const figure = type === 'n' && value !== '' ? Number(value) : NaN;
  if (Number.isNaN(figure)) return detachText(value);
  return formatCellNumber(figure, book.formats[Number(style)] ?? '', book.from1904);
}

function parseColumnIndex(letters: string): number {
  let column = 0;
  for (let at = 0; at < letters.length && letters.charCodeAt(at) > 64; at += 1) {
    column = column * 26 + letters.charCodeAt(at) - 64;
  }
  return column - 1;
}

/** Collects the cells of one sheet of an xlsx. */
export class GridReader implements XmlListener {
  private readonly rows: (string[] | undefined)[] = [];
  private readonly merges: Merge[] = [];
  private readonly hiddenRows: number[] = [];
  private readonly placeholders = new PlaceholderResults();
  private readonly inline = new RichText();
  private calcOnLoad = false;
  private row = -1;
  private column = -1;
  private cell: Attributes = {};
  private value: string | undefined;
  private inlineText: string | undefined;
  private isFormula = false;
  private within: 'v' | 'is' | undefined;

  constructor(
    private readonly book: XlsxContext,
    private readonly sheet: string,
  ) {}

  open(name: string, attributes: () => Attributes): void {
    if (this.within === 'is') this.inline.open(name, attributes);
    else if (name === 'c') this.openCell(attributes());
    else if (name === 'v') {
      this.within = name;
      this.value = '';
    } else if (name === 'is') this.within = name;
    else if (name === 'f') this.isFormula = true;
    else if (name === 'row') this.openRow(attributes());
    else if (name === 'sheetCalcPr') this.calcOnLoad = isOn(attributes().fullCalcOnLoad);
    else if (name === 'mergeCell') {
      const { s, e } = utils.decode_range(attributes().ref ?? 'A1');
      this.merges.push({ top: s.r, left: s.c, bottom: e.r, right: e.c });
    }
  }

  text(text: string): void {
    if (this.within === 'v') this.value += text;
    else if (this.within === 'is') this.inline.text(text);
  }

  close(name: string): void {
    if (name === 'is') this.inlineText = this.inline.take();
    if (name === this.within) this.within = undefined;
    else if (this.within === 'is') this.inline.close(name);
    else if (name === 'c') this.closeCell();
  }

  finish() {
    const { book, rows, merges, hiddenRows } = this;
    this.placeholders.mark(rows, book.calcOnLoad || this.calcOnLoad);
    book.used.rows += rows.length;
    return { rows, merges, hiddenRows };
  }

  private openRow({ r, hidden }: Attributes): void {
    this.row = r ? Number(r) - 1 : this.row + 1;
    this.column = -1;
    if (isOn(hidden)) this.hiddenRows.push(this.row + 1);
  }

  private openCell(cell: Attributes): void {
    this.cell = cell;
    this.column = cell.r ? parseColumnIndex(cell.r) : this.column + 1;
    this.value = this.inlineText = undefined;
    this.isFormula = false;
  }

  private closeCell(): void {
    const { cell, inlineText, isFormula } = this;
    const value = this.value?.trim();
    const text = inlineText ?? (value ? valueText(this.book, value, cell) : '');
    const hasResult = inlineText !== undefined || (cell.t === 'str' ? value !== undefined : Boolean(value));
    if (isFormula && !hasResult) this.set(UNCALCULATED);
    else if (text !== '') this.set(this.book.struckStyles.has(cell.s) ? markStruck(text) : text);
    if (!isFormula || !hasResult || !this.isWithinLimits()) return;
    const result = cell.t === 's' ? text : (value ?? text);
    // A spreadsheet stores 0, and Java's libraries store 0.0.
    this.placeholders.add(this.row, this.column, result, result.endsWith('.0'));
  }

  private isWithinLimits(): boolean {
    return this.row < this.book.limits.rows && this.column < MAX_COLUMNS;
  }

  private set(text: string): void {
    const { row, column, sheet } = this;
    const { limits, used } = this.book;
    if (!(row >= 0 && column >= 0)) throw new ReadError(DAMAGED);
    if (!this.isWithinLimits()) throw new ReadError(cellTooFar({ sheet, row, column }, limits));
    used.cells += 1;
    if (used.rows + row >= limits.rows || used.cells > limits.cells) throw new ReadError(tooManyCells(limits));
    const cells = (this.rows[row] ??= []);
    // If two rows have the same number, the later would silently overwrite the earlier.
    if ((cells[column] ?? text) !== text) throw new ReadError(DAMAGED);
    cells[column] = text;
  }
}
