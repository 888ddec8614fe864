import { Refusal } from '../../engine/core/text';
import { findTableForm, type TableForm, tableForms } from '../../engine/flat';
import type { Incoming } from '../../engine/imports/plan';
import type { Pack } from '../../engine/packs/pack';
import type { Sheet } from '../read-sheets';
import { sheetTitle } from '../workbook/entry';
import { BESIDE } from '../workbook/inputs';
import { detectForm, readTables } from '../tables/read-tables';
import type { ColumnChoice, Fault, SheetReading } from '../tables/reading';

// Reads the files that a reviewer drops together. Each sheet is told by its own header, since two methods share columns.

export interface DroppedFile {
  readonly name: string;
  readonly sheets: readonly Sheet[] | Refusal;
}

/** What the user has said about the files. */
export interface Choices {
  /** A form's id for a sheet, or an empty one to leave the sheet out. */
  readonly forms: readonly { readonly file: string; readonly sheet: string; readonly form: string }[];
  readonly columns: readonly ColumnChoice[];
  /** The region of a row that gives none. */
  readonly region: string;
}

export interface SheetRead {
  readonly file: string;
  readonly sheet: string;
  /** Empty if it is none of our tables, or is left out. */
  readonly form: string;
  readonly reading?: SheetReading;
  /** Set on an exported workbook's list of the inputs that fit no table. */
  readonly isListed?: boolean;
}

export interface RowRead extends Incoming {
  readonly faults: readonly Fault[];
  readonly notes: readonly Fault[];
}

const LISTED = '输入明细';

const exportedAs = ({ name }: Sheet): TableForm | undefined =>
  tableForms().find(({ method }) => method && sheetTitle('输入', method) === name);

/** By its title too, which outlasts a renaming. */
const isInputs = (sheet: Sheet): boolean =>
  sheet.name === LISTED || exportedAs(sheet) !== undefined || startsWith(sheet, 0, '输入：');

function startsWith({ rows }: Sheet, row: number, text: string): boolean {
  const cell = rows[row]?.[0];
  return typeof cell === 'string' && cell.startsWith(text);
}

/** An exported workbook's results and working repeat its units, under headers that could pass for inputs. */
export function worthReading(sheets: readonly Sheet[]): readonly Sheet[] {
  const isExported = sheets.some((sheet) => startsWith(sheet, 1, '由“产排污核算”导出于'));
  return isExported ? sheets.filter(isInputs) : sheets;
}

/** The workbook's own columns beside its inputs, which nobody need be asked about. */
function ownColumns(file: string, sheet: Sheet): ColumnChoice[] {
  const header = (isInputs(sheet) && sheet.rows[2]) || [];
  return header.flatMap((cell, index) =>
    BESIDE.some(([title]) => title === cell) ? { file, sheet: sheet.name, index, key: null } : [],
  );
}

const isSameColumn = (a: ColumnChoice, b: ColumnChoice): boolean =>
  a.file === b.file && a.sheet === b.sheet && a.index === b.index;

/** Our own templates and exports name a sheet after its form, which settles it where two forms fit alike. */
const formOf = (sheet: Sheet): TableForm | undefined =>
  exportedAs(sheet) ??
  detectForm([{ ...sheet, isHidden: false }]) ??
  tableForms().find(({ title }) => title === sheet.name);

export function readDropped(
  files: readonly DroppedFile[],
  { forms, columns, region }: Choices,
  packs: readonly Pack[],
) {
  const read = files.flatMap(({ name: file, sheets }) =>
    (sheets instanceof Refusal ? [] : worthReading(sheets)).map(
      (sheet): { sheet: SheetRead; rows: readonly RowRead[] } => {
        if (sheet.name === LISTED && startsWith(sheet, 0, LISTED))
          return { sheet: { file, sheet: LISTED, form: '', isListed: true }, rows: [] };
        const chosen = forms.find((each) => each.file === file && each.sheet === sheet.name);
        const form = chosen ? findTableForm(chosen.form) : formOf(sheet);
        if (!form) return { sheet: { file, sheet: sheet.name, form: '' }, rows: [] };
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
          rows: table.units.map(({ source, places, ...unit }) => ({
            ...unit,
            method: form.id,
            source: { ...source, ...places },
          })),
        };
      },
    ),
  );
  return { sheets: read.map(({ sheet }) => sheet), rows: read.flatMap(({ rows }) => rows) };
}
