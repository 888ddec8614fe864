import type { Path } from '../../engine/calc/finding';
import type { Pack } from '../../engine/calc/inputs/pack';
import { getIn, isList, getOwn, textOf } from '../../engine/calc/raw';
import { ValidationError } from '../../engine/calc/text';
import type { RowAnswers } from '../../engine/records/entities';
import { EXTRA_INPUT_COLUMNS } from '../export/inputs';
import { findTableForm, type TableForm, tableForms } from '../spreadsheet/columns';
import type { Sheet } from '../spreadsheet/read/read-sheets';
import type { Incoming } from './plan/incoming';
import { findExportedForm, exportedYear, isInputSheet, isInputList, importableSheets } from './tables/own-sheets';
import { findYears } from './tables/preamble';
import { detectForm, readTables } from './tables/read-tables';
import type { ColumnChoice, CellProblem, SheetReading, TableRecord } from './tables/reading';

// Reads the files that a reviewer drops together. Each sheet is told by its own header, since two methods share columns.

export interface DroppedFile {
  readonly name: string;
  readonly sheets: readonly Sheet[] | ValidationError;
}

/** What the user has said about the files. */
export interface Choices {
  /** A form's id for a sheet, or an empty one to leave the sheet out. */
  readonly forms: readonly { readonly file: string; readonly sheet: string; readonly form: string }[];
  readonly columns: readonly ColumnChoice[];
  /** The region of a row that gives none. */
  readonly region: string;
  /** Her decisions on the rows that would wait, by `rowIdOf`. */
  readonly answers?: Readonly<Record<string, RowAnswers>>;
}

export const rowIdOf = ({ source: { file, sheet, row } }: Incoming): string => JSON.stringify([file, sheet, row]);

export interface SheetRead {
  readonly file: string;
  readonly sheet: string;
  /** Empty if it is none of our tables, or is left out. */
  readonly form: string;
  readonly reading?: SheetReading;
  /** Set on an exported workbook's list of the inputs that fit no table. */
  readonly isListed?: boolean;
  /** Set if it is a table that this app wrote for people to read: why it is not imported. */
  readonly refusal?: string;
}

export interface RowRead extends Incoming {
  readonly faults: readonly CellProblem[];
  readonly notes: readonly CellProblem[];
}

/** Our own lists of results and of faults name units and have figures beside them, which are no inputs. */
function refuseOutput({ rows }: Sheet): string | undefined {
  const hasHeader = (...titles: readonly string[]) =>
    rows.slice(0, 5).some((row) => titles.every((title) => row.includes(title)));
  if (hasHeader('原表位置', '现填', '答复'))
    return '这是本软件导出的退回清单，不能导入。请导入改正后的原表，或照“答复”在记录里修改。';
  return hasHeader('排放口或分项', '核算对象', '状态')
    ? '这是本软件导出的核算结果，不是填报的数据，不能导入。请导入导出的工作簿或输入表，或到“备份”页打开备份。'
    : undefined;
}

/** The workbook's own columns beside its inputs, which nobody need be asked about. */
function ownColumns(file: string, sheet: Sheet): ColumnChoice[] {
  const header = (isInputSheet(sheet) && sheet.rows[2]) || [];
  return header.flatMap((cell, index) =>
    EXTRA_INPUT_COLUMNS.some(([title]) => title === cell) ? { file, sheet: sheet.name, index, key: null } : [],
  );
}

const isSameColumn = (a: ColumnChoice, b: ColumnChoice): boolean =>
  a.file === b.file && a.sheet === b.sheet && a.index === b.index;

/** Our own templates and exports name a sheet after its form, which settles it where two forms fit alike. */
const formOf = (sheet: Sheet): TableForm | undefined =>
  findExportedForm(sheet) ??
  detectForm([{ ...sheet, isHidden: false }]) ??
  tableForms().find(({ title }) => title === sheet.name);

/** `namedYear` is its workbook's, or the one in its sheet's or its file's name, which counts only if the table gives none. */
function rowOf(unit: TableRecord, method: string, namedYear: string | undefined): RowRead {
  const { subject, outlet, input, faults, notes, source, places, area, doubt, year = namedYear } = unit;
  const textAt = (path: string) => textOf(getIn(input, pathIn(input, path)));
  const context = {
    ...(year && { year }),
    ...(area && { area }),
    ...(doubt && { doubt }),
    ...(faults.length > 0 && { unreadable: Object.fromEntries(faults.map(({ path }) => [path, textAt(path)])) }),
  };
  return { method, subject, outlet, input, faults, notes, context, source: { ...source, ...places } };
}

/** The steps of a path as a finding writes it. A key may itself hold a dot, as a filed figure's does. */
export function pathIn(parent: unknown, name: string): Path {
  const [key = ''] = getOwn(parent, name) === undefined ? name.split('.') : [name];
  const step = isList(parent) ? Number(key) : key;
  return key === name ? [step] : [step, ...pathIn(getOwn(parent, step), name.slice(key.length + 1))];
}

export function readDropped(
  files: readonly DroppedFile[],
  { forms, columns, region, answers }: Choices,
  packs: readonly Pack[],
) {
  const opened = files.flatMap(({ name, sheets }) => (sheets instanceof ValidationError ? [] : { name, sheets }));
  const read = opened.flatMap(({ name: file, sheets }) =>
    importableSheets(sheets).map((sheet): { sheet: SheetRead; rows: readonly RowRead[] } => {
      if (isInputList(sheet)) return { sheet: { file, sheet: sheet.name, form: '', isListed: true }, rows: [] };
      const refusal = refuseOutput(sheet);
      if (refusal) return { sheet: { file, sheet: sheet.name, form: '', refusal }, rows: [] };
      const chosen = forms.find((each) => each.file === file && each.sheet === sheet.name);
      const form = chosen ? findTableForm(chosen.form) : formOf(sheet);
      if (!form) return { sheet: { file, sheet: sheet.name, form: '' }, rows: [] };
      const namedYear = exportedYear(sheets) ?? findYears(sheet.name, form) ?? findYears(file, form);
      const table = readTables([{ name: file, sheets: [sheet] }], form, {
        choices: [
          ...columns,
          ...ownColumns(file, sheet).filter((own) => !columns.some((each) => isSameColumn(each, own))),
        ],
        packs,
        region: region || undefined,
      });
      return {
        sheet: { file, sheet: sheet.name, form: form.id, reading: table.sheets[0] },
        rows: table.units.map((unit) => rowOf(unit, form.id, namedYear)),
      };
    }),
  );
  const rows = read.flatMap((each) => each.rows);
  return {
    sheets: read.map(({ sheet }) => sheet),
    rows: answers ? rows.map((row) => ({ ...row, answers: answers[rowIdOf(row)] })) : rows,
  };
}
