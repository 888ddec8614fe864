import { narrowDigits } from '../../../engine/calc/number-text';
import { textOf } from '../../../engine/calc/raw';
import { sheetTitle } from '../../export/titles';
import { type TableForm, tableForms } from '../../spreadsheet/columns';
import { GUIDE_HEADER } from '../../spreadsheet/columns/template';
import type { Sheet } from '../../spreadsheet/read/sheet';

// The sheets that this app writes itself.

const LISTED = '输入明细';

function startsWith({ rows }: Sheet, row: number, text: string): boolean {
  const cell = rows[row]?.[0];
  return typeof cell === 'string' && cell.startsWith(text);
}

/** An exported workbook's list of the inputs that fit no table. */
export const isListed = (sheet: Sheet): boolean => sheet.name === LISTED && startsWith(sheet, 0, LISTED);

export const exportedAs = ({ name }: Pick<Sheet, 'name'>): TableForm | undefined =>
  tableForms().find(({ method }) => method && sheetTitle('输入', method) === name);

/** By its title too, which outlasts a renaming. */
export const isInputs = (sheet: Sheet): boolean =>
  sheet.name === LISTED || exportedAs(sheet) !== undefined || startsWith(sheet, 0, '输入：');

/** The first sheet of an exported workbook. */
const aboutIn = (sheets: readonly Sheet[]): Sheet | undefined =>
  sheets.find((sheet) => startsWith(sheet, 1, '由“产排污核算”导出于'));

/** Every version has stated its year there. */
export const exportedYear = (sheets: readonly Sheet[]): string | undefined =>
  /^(\d{4}) 年度/.exec(narrowDigits(textOf(aboutIn(sheets)?.rows[2]?.[1])))?.[1];

/** A template's 填表说明, unless somebody has typed figures into it. */
const isGuide = ({ rows }: Sheet): boolean =>
  rows.slice(0, 10).some((row) => GUIDE_HEADER.every((title, at) => row[at] === title)) &&
  !rows.some((row) => row.some((text) => /^\d+$/.test(text)));

/** An exported workbook's results and working repeat its units, under headers that could pass for inputs. */
export function worthReading(sheets: readonly Sheet[]): readonly Sheet[] {
  const kept = sheets.filter((sheet) => !isGuide(sheet));
  if (aboutIn(sheets)) return kept.filter(isInputs);
  return kept.length > 0 ? kept : sheets;
}
