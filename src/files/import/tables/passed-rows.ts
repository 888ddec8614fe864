import type { Omission } from '../../../engine/aggregate/bulk/omissions';
import { findRegion } from '../../../engine/reference/regions';
import type { TableForm } from '../../spreadsheet/columns';
import { codeIn } from '../../spreadsheet/columns/identity';
import type { TableRow } from '../../spreadsheet/columns/unit-read';
import { vocabularyOf } from './vocabulary';

const isCode = (text: string): boolean => /^(\d{9}|\d{12})$/.test(codeIn(text));

/** Codes and telephone numbers are longer. */
const isFigure = (text: string): boolean =>
  /^[\d０-９][\d０-９,，]*([.．][\d０-９]+)?\s*[户人]?$/.test(text) && !/^\d{6}/.test(text);

/** A row that was pasted into one cell is taken apart. */
function cellsOf({ cells }: TableRow): readonly string[] {
  const [only, other] = new Set(cells.filter(Boolean));
  return only && other === undefined ? only.split(/[\s;,|]+/) : cells;
}

/** The region that a row's code names. Further right, 6 digits may as well be a figure. */
export function regionIn(row: TableRow): string | undefined {
  const cells = cellsOf(row);
  const code = cells.find(isCode) ?? cells.slice(0, 3).find((text) => /^\d{6}$/.test(text));
  return code === undefined ? undefined : findRegion(codeIn(code))?.code;
}

/** Whether a row that no header explains may be a unit's figures, and not a title, a date or a signature. */
function holdsFigures(form: TableForm, row: TableRow): boolean {
  const cells = cellsOf(row).filter(Boolean);
  if (!cells.some(isFigure)) return false;
  const namesInput = (text: string) =>
    vocabularyOf(form)
      .read(text.replace(/[:：]$/, ''))
      .columns.some(({ role }) => role === 'input');
  if (cells.length <= 4 && cells.some(namesInput)) return true;
  const figures = cells.filter((text, at) => isFigure(text) && !/[:：]$/.test(cells[at - 1] ?? '')).length;
  return figures > (cells.some((text) => /日期|时间|^[年月]/.test(text)) ? 3 : 1);
}

/** The rows with figures that are passed over for one cause. It keeps none of them. */
export class PassedRows {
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
    const region = regionIn(row);
    this.regions = region ? this.regions?.add(region) : undefined;
  }

  get omissions(): Omission[] {
    const { count, first, cause, regions } = this;
    if (count === 0) return [];
    const rows = count > 1 ? `第 ${first} 行等 ${count} 行` : `第 ${first} 行`;
    return [{ message: `${rows}有数字，没有读入：${cause}`, ...(regions && { regions: [...regions] }) }];
  }
}
