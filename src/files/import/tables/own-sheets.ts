import { toHalfWidth } from '../../../engine/calc/number-text';
import { textOf } from '../../../engine/calc/raw';
import { sheetTitle } from '../../export/titles';
import { type TableForm, tableForms } from '../../spreadsheet/columns';
import { GUIDE_HEADER } from '../../spreadsheet/columns/template';
import type { Sheet } from '../../spreadsheet/read/sheet';

// Recognises the sheets that this app writes: exported workbooks and templates.

const INPUT_LIST = '输入明细';

function startsWith({ rows }: Sheet, row: number, text: string): boolean {
  const cell = rows[row]?.[0];
  return typeof cell === 'string' && cell.startsWith(text);
}

/** Whether a sheet is an exported workbook's list of the inputs that fit no table. */
export const isInputList = (sheet: Sheet): boolean => sheet.name === INPUT_LIST && startsWith(sheet, 0, INPUT_LIST);

export const findExportedForm = ({ name }: Pick<Sheet, 'name'>): TableForm | undefined =>
  tableForms().find(({ method }) => method && sheetTitle('输入', method) === name);

/** Also checks the title cell, since the user may have renamed the sheet. */
export const isInputSheet = (sheet: Sheet): boolean =>
  sheet.name === INPUT_LIST || findExportedForm(sheet) !== undefined || startsWith(sheet, 0, '输入：');

/** The first sheet of an exported workbook. */
const findAboutSheet = (sheets: readonly Sheet[]): Sheet | undefined =>
  sheets.find((sheet) => startsWith(sheet, 1, '由“产排污核算”导出于'));

/** Every released version writes the year in this cell. */
export const exportedYear = (sheets: readonly Sheet[]): string | undefined =>
  /^(\d{4}) 年度/.exec(toHalfWidth(textOf(findAboutSheet(sheets)?.rows[2]?.[1])))?.[1];

/** A template's 填表说明, unless somebody has typed figures into it. */
const isGuide = ({ rows }: Sheet): boolean =>
  rows.slice(0, 10).some((row) => GUIDE_HEADER.every((title, at) => row[at] === title)) &&
  !rows.some((row) => row.some((text) => /^\d+$/.test(text)));

/** Drops guides, and an export's results and working, which repeat its subjects under headers that resemble inputs. */
export function importableSheets(sheets: readonly Sheet[]): readonly Sheet[] {
  const kept = sheets.filter((sheet) => !isGuide(sheet));
  if (findAboutSheet(sheets)) return kept.filter(isInputSheet);
  return kept.length > 0 ? kept : sheets;
}
