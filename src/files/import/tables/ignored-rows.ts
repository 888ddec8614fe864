import type { UnreadFigures } from '../../../engine/aggregate/bulk/unread-figures';
import { findRegion } from '../../../engine/reference/regions';
import type { TableForm } from '../../spreadsheet/columns';
import { cleanCode } from '../../spreadsheet/columns/identity';
import type { TableRow } from '../../spreadsheet/columns/parsed-subject';
import { vocabularyOf } from './vocabulary';

const isCode = (text: string): boolean => /^(\d{9}|\d{12})$/.test(cleanCode(text));

/** Codes and telephone numbers are longer. */
const isFigure = (text: string): boolean =>
  /^[\d０-９][\d０-９,，]*([.．][\d０-９]+)?\s*[户人]?$/.test(text) && !/^\d{6}/.test(text);

/** Splits a row that was pasted into a single cell. */
function splitCells({ cells }: TableRow): readonly string[] {
  const [only, other] = new Set(cells.filter(Boolean));
  return only && other === undefined ? only.split(/[\s;,|]+/) : cells;
}

/** The region that a row's code names. After the third column, 6 digits may be a figure instead. */
export function findRowRegion(row: TableRow): string | undefined {
  const cells = splitCells(row);
  const code = cells.find(isCode) ?? cells.slice(0, 3).find((text) => /^\d{6}$/.test(text));
  return code === undefined ? undefined : findRegion(cleanCode(code))?.code;
}

/** Whether a row outside any table may be data, and not a title, a date or a signature. */
function holdsFigures(form: TableForm, row: TableRow): boolean {
  const cells = splitCells(row).filter(Boolean);
  if (!cells.some(isFigure)) return false;
  const namesInput = (text: string) =>
    vocabularyOf(form)
      .read(text.replace(/[:：]$/, ''))
      .columns.some(({ role }) => role === 'input');
  if (cells.length <= 4 && cells.some(namesInput)) return true;
  const figures = cells.filter((text, at) => isFigure(text) && !/[:：]$/.test(cells[at - 1] ?? '')).length;
  return figures > (cells.some((text) => /日期|时间|^[年月]/.test(text)) ? 3 : 1);
}

/** Counts the rows with figures that are ignored for one cause, without storing the rows. */
export class IgnoredRows {
  private count = 0;
  private first = 0;
  private regions: Set<string> | undefined = new Set();

  constructor(
    private readonly form: TableForm,
    private readonly cause: string,
  ) {}

  add(row: TableRow): void {
    if (!holdsFigures(this.form, row)) return;
    this.count += 1;
    this.first ||= row.number;
    const region = findRowRegion(row);
    this.regions = region ? this.regions?.add(region) : undefined;
  }

  get omissions(): UnreadFigures[] {
    const { count, first, cause, regions } = this;
    if (count === 0) return [];
    const rows = count > 1 ? `第 ${first} 行等 ${count} 行` : `第 ${first} 行`;
    return [{ message: `${rows}有数字，未读入：${cause}`, ...(regions && { regions: [...regions] }) }];
  }
}
