import type { Omission } from '../../engine/bulk/omissions';
import type { TableForm } from '../../engine/flat';
import { codeIn } from '../../engine/flat/identity';
import type { TableRow } from '../../engine/flat/unit-read';
import { findRegion } from '../../engine/tables/regions';
import { vocabularyOf } from './vocabulary';

const FIGURE = /^[\d０-９][\d０-９,.，．]*\s*[户人]?$/;
const isCode = (text: string): boolean => /^(\d{9}|\d{12})$/.test(codeIn(text));

/** The region that a row's code names. Further right, 6 digits may as well be a figure. */
export function regionIn({ cells }: TableRow): string | undefined {
  const code = cells.find(isCode) ?? cells.slice(0, 3).find((text) => /^\d{6}$/.test(text));
  return code === undefined ? undefined : findRegion(codeIn(code))?.code;
}

/** Whether a row that no header explains may be a unit's figures, and not a title, a date or a signature. */
function holdsFigures(form: TableForm, { cells }: TableRow): boolean {
  const figures = cells.filter((text) => FIGURE.test(text) && !isCode(text)).length;
  if (figures === 0) return false;
  const namesInput = (text: string) =>
    vocabularyOf(form)
      .read(text.replace(/[:：]$/, ''))
      .columns.some(({ role }) => role === 'input');
  if (figures > 3 || cells.some(namesInput)) return new Set(cells.filter(Boolean)).size > 1;
  return figures > 1 && !cells.some((text) => /[:：]$|^[年月]$/.test(text));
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
