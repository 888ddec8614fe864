import type { TableForm } from '../../spreadsheet/columns';
import { CREDIT_CODE, SUBJECT_NAME } from '../../spreadsheet/columns/heading-columns';
import type { Sheet } from '../../spreadsheet/read/sheet';
import { readTables } from '../tables/read-tables';
import { findDeclaredHeaders } from './read';

const TOP_ROWS = 60;

/** The columns of a sheet that hold firms' own figures. `isWhole` is set if it has no figures for a record. */
export interface DeclaredPart {
  readonly columns: readonly number[];
  readonly isWhole: boolean;
}

/** `form` is the table that the sheet was taken for. An area's or a facility's has columns of the same names. */
export function findDeclaredPart(sheet: Sheet, form: TableForm | undefined): DeclaredPart | undefined {
  const rows = sheet.rows.slice(0, TOP_ROWS);
  const [header] = findDeclaredHeaders(rows);
  if (!header) return undefined;
  const { figures, identity } = header;
  const columns = figures.flatMap(({ index, unitAt }) => [index, ...(unitAt === undefined ? [] : [unitAt])]);
  const isMarked = figures.some((each) => each.isMarked);
  if (!form) return { columns, isWhole: true };
  if (form.subject !== 'site') {
    const names = rows.map((cells) => cells[identity.get(SUBJECT_NAME) ?? -1] ?? '');
    const areFirms = identity.has(CREDIT_CODE) || names.some((name) => /^企业(名称)?$|详细名称|(公司|厂)$/.test(name));
    return isMarked || areFirms ? { columns, isWhole: true } : undefined;
  }
  const [reading] = readTables([{ name: '', sheets: [{ name: sheet.name, rows }] }], form).sheets;
  const isInput = (key?: string) =>
    form.columns.some((each) => each.key === key && each.role === 'input' && each.kind === 'number');
  if (!reading?.columns.some(({ index, key }) => isInput(key) && !columns.includes(index)))
    return { columns, isWhole: true };
  return isMarked && form.method?.precedence !== 'census' ? { columns, isWhole: false } : undefined;
}
