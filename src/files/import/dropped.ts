import type { Path } from '../../engine/calc/finding';
import type { Pack } from '../../engine/calc/inputs/pack';
import { getIn, isList, getOwn, textOf } from '../../engine/calc/raw';
import { ValidationError } from '../../engine/calc/text';
import type { RowAnswers } from '../../engine/records/entities';
import { EXTRA_INPUT_COLUMNS } from '../export/inputs';
import { findTableForm, type TableForm, tableForms } from '../spreadsheet/columns';
import type { Sheet } from '../spreadsheet/read/read-sheets';
import { findDeclaredPart } from './declared/detect';
import type { IncomingRow } from './plan/incoming';
import { findExportedForm, exportedYear, isInputSheet, isInputList, importableSheets } from './tables/own-sheets';
import { findYears } from './tables/preamble';
import { detectForm, readTables } from './tables/read-tables';
import type { ColumnChoice, CellProblem, SheetReading, TableRecord } from './tables/reading';

// Reads the files that are dropped together. Each sheet is identified by its own header: two methods share columns.

export interface DroppedFile {
  readonly name: string;
  readonly sheets: readonly Sheet[] | ValidationError;
}

/** The user's choices about the files. */
export interface ImportChoices {
  /** A form's id for a sheet, or an empty one to leave the sheet out. */
  readonly forms: readonly { readonly file: string; readonly sheet: string; readonly form: string }[];
  readonly columns: readonly ColumnChoice[];
  /** The region of a row that gives none. */
  readonly region: string;
  /** Decisions on the rows that would wait, by `rowIdOf`. */
  readonly answers?: Readonly<Record<string, RowAnswers>>;
}

export const rowIdOf = ({ source: { file, sheet, row } }: IncomingRow): string => JSON.stringify([file, sheet, row]);

export interface SheetRead {
  readonly file: string;
  readonly sheet: string;
  /** Empty if it is none of our tables, or is left out. */
  readonly form: string;
  readonly reading?: SheetReading;
  /** Set on an exported workbook's list of the inputs that fit no table. */
  readonly isListed?: boolean;
  /** Why it is not imported, if it is a report that this app exported. */
  readonly rejection?: string;
  /** Set if it holds firms' own figures, which have an import of their own. */
  readonly hasDeclared?: boolean;
}

export interface RowRead extends IncomingRow {
  readonly cellProblems: readonly CellProblem[];
  readonly notes: readonly CellProblem[];
}

/** The app's own lists of results and findings look like input tables, but their figures are no inputs. */
function rejectOwnReport({ rows }: Sheet): string | undefined {
  const hasHeader = (...titles: readonly string[]) =>
    rows.slice(0, 5).some((row) => titles.every((title) => row.includes(title)));
  if (hasHeader('原表位置', '现填', '答复'))
    return '这是本软件导出的退回清单，不能导入。请导入改正后的原表，或按“答复”在记录中修改。';
  return hasHeader('排放口或分项', '核算对象', '状态')
    ? '这是本软件导出的核算结果，不是填报的数据，不能导入。请导入导出的工作簿或输入表，或到“备份”页打开备份。'
    : undefined;
}

/** An exported workbook's extra columns beside its inputs, which are ignored without asking. */
function ownColumns(file: string, sheet: Sheet): ColumnChoice[] {
  const header = (isInputSheet(sheet) && sheet.rows[2]) || [];
  return header.flatMap((cell, index) =>
    EXTRA_INPUT_COLUMNS.some(([title]) => title === cell) ? { file, sheet: sheet.name, index, key: null } : [],
  );
}

const isSameColumn = (a: ColumnChoice, b: ColumnChoice): boolean =>
  a.file === b.file && a.sheet === b.sheet && a.index === b.index;

/** The app's templates and exports name a sheet after its form, which decides when two forms fit equally. */
const findForm = (sheet: Sheet): TableForm | undefined =>
  findExportedForm(sheet) ??
  detectForm([{ ...sheet, isHidden: false }]) ??
  tableForms().find(({ title }) => title === sheet.name);

/** `namedYear` comes from the workbook, or from the sheet's or the file's name. The table's own year wins. */
function toRow(record: TableRecord, method: string, namedYear: string | undefined): RowRead {
  const { subject, outlet, input, cellProblems, notes, source, places, area, doubt, year = namedYear } = record;
  const textAt = (path: string) => textOf(getIn(input, parsePath(input, path)));
  const rowContext = {
    ...(year && { year }),
    ...(area && { area }),
    ...(doubt && { doubt }),
    ...(cellProblems.length > 0 && {
      unreadable: Object.fromEntries(cellProblems.map(({ path }) => [path, textAt(path)])),
    }),
  };
  return { method, subject, outlet, input, cellProblems, notes, rowContext, source: { ...source, ...places } };
}

/** Parses a finding's path. A key may itself contain a dot, as a reported figure's does. */
export function parsePath(parent: unknown, name: string): Path {
  const [key = ''] = getOwn(parent, name) === undefined ? name.split('.') : [name];
  const step = isList(parent) ? Number(key) : key;
  return key === name ? [step] : [step, ...parsePath(getOwn(parent, step), name.slice(key.length + 1))];
}

export function readDropped(files: readonly DroppedFile[], choices: ImportChoices, packs: readonly Pack[]) {
  const { forms, columns, region, answers } = choices;
  const opened = files.flatMap(({ name, sheets }) => (sheets instanceof ValidationError ? [] : { name, sheets }));
  const read = opened.flatMap(({ name: file, sheets }) =>
    importableSheets(sheets).map((sheet): { sheet: SheetRead; rows: readonly RowRead[] } => {
      if (isInputList(sheet)) return { sheet: { file, sheet: sheet.name, form: '', isListed: true }, rows: [] };
      const rejection = rejectOwnReport(sheet);
      if (rejection) return { sheet: { file, sheet: sheet.name, form: '', rejection }, rows: [] };
      const chosen = forms.find((each) => each.file === file && each.sheet === sheet.name);
      const form = chosen ? findTableForm(chosen.form) : findForm(sheet);
      const declared = isInputSheet(sheet) || sheet.isHidden ? undefined : findDeclaredPart(sheet, form);
      const found = { file, sheet: sheet.name, ...(declared && { hasDeclared: true }) };
      if (!form || (declared?.isWhole && !chosen)) return { sheet: { ...found, form: '' }, rows: [] };
      const namedYear = exportedYear(sheets) ?? findYears(sheet.name, form) ?? findYears(file, form);
      const apart = declared?.isWhole
        ? []
        : (declared?.columns ?? []).map((index) => ({ file, sheet: sheet.name, index, key: null }));
      const ignored = [...ownColumns(file, sheet), ...apart].filter(
        (own) => !columns.some((each) => isSameColumn(each, own)),
      );
      const options = { choices: [...columns, ...ignored], packs, region: region || undefined };
      const table = readTables([{ name: file, sheets: [sheet] }], form, options);
      return {
        sheet: { ...found, form: form.id, reading: table.sheets[0] },
        rows: table.records.map((record) => toRow(record, form.id, namedYear)),
      };
    }),
  );
  const rows = read.flatMap((each) => each.rows);
  return {
    sheets: read.map(({ sheet }) => sheet),
    rows: answers ? rows.map((row) => ({ ...row, answers: answers[rowIdOf(row)] })) : rows,
  };
}
