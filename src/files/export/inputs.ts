import { Scope } from '../../engine/calc/inputs/scope';
import { memoizeWeakly } from '../../engine/calc/memoize';
import {
  withNameColumns,
  columnHeaderOf,
  rowWriter,
  type TableColumn,
  type TableForm,
  tableFormOf,
} from '../spreadsheet/columns';
import { layOut } from '../spreadsheet/columns/row-layout';
import { type SheetAddress, type OutputCell, type OutputSheet, textWidth } from '../spreadsheet/write/model';
import { type ExportedAnswer, listAnswers } from './answers';
import type { CellLocator } from './cell-locator';
import type { Dependencies } from './dependencies';
import type { ExportedRecord } from './exported-record';
import { HourlySheets } from './hourly-sheets';
import { type ExportedInput, filledGroups, fixedCell, inputCell, rowStatusCell, toExactNumber } from './input-cells';
import { ID_COLUMNS, recordLayout, type SheetColumn, SheetTable, SheetTables, wrapped } from './sheet-table';
import { headerWithUnit, sheetTitle } from './titles';

/** Where a record's inputs were written. */
export interface InputRows {
  readonly isImportable: boolean;
  /** Each row's 改动检查 cell. */
  readonly checks: readonly SheetAddress[];
  /** Each row's cell with the record's number, which detects that the user has sorted the rows. */
  readonly numbers: readonly SheetAddress[];
}

/** What a record needs if it is exported with formulas. */
export interface LiveContext {
  readonly dependencies: Dependencies;
  readonly locator: CellLocator;
}

const STATUS_COLUMN: SheetColumn = ['改动检查', 12];
/** The columns to the right of a table of live inputs. */
export const EXTRA_INPUT_COLUMNS: readonly SheetColumn[] = [STATUS_COLUMN, ['改动须知', 44, true], ['记录编号', 9]];
const LEGEND = '黄底蓝字的可以改，结果随之变化；橙底的改动不能跨档；灰底的改了要在软件中重算。请不要排序或增删行。';

function toSheetColumn(form: TableForm, column: TableColumn): SheetColumn {
  const { kind, role, unit, isRequired, item } = column;
  const title = columnHeaderOf(form, { ...column, unit: '' });
  const minWidth = { code: 22, number: 15, text: 20, choice: 20, choices: 24, flag: 10 }[kind];
  const width = role === 'ordinal' ? 10 : Math.max(minWidth, Math.min(26, Math.ceil(textWidth(title) / 2) + 4));
  return [headerWithUnit(title, unit), width, !isRequired && !(form.isNumbered && item)];
}

function placeInput(address: SheetAddress, input: ExportedInput, path?: string, live?: LiveContext) {
  if (path !== undefined && input.role === 'live') {
    const { limits, suffix } = input;
    live?.locator.inputs.set(path, { address, isTyped: true, blank: limits?.default, suffix });
  }
  return { ...input, address, path };
}

/** Inputs that are flat go into the tables that the import reads. The others are listed one by one. */
export class InputSheets {
  private readonly flat: SheetTables<TableForm>;
  private readonly writerFor = memoizeWeakly(rowWriter);
  private readonly listed: SheetTable;
  private readonly readings = new HourlySheets();

  constructor(
    private readonly isLive: boolean,
    year: string,
    private readonly withNames?: ReadonlySet<string>,
  ) {
    this.flat = new SheetTables((form) => ({
      name: form.method ? sheetTitle('输入', form.method) : form.title,
      title: `输入：${form.title}`,
      // The import reads its year here.
      note: `核算年度：${year.trim()}　${isLive ? LEGEND : ''}本表可以再导入软件，全空的列已隐藏。`,
      columns: [...form.columns.map((column) => toSheetColumn(form, column)), ...(isLive ? EXTRA_INPUT_COLUMNS : [])],
      frozen: Math.max(1, form.columns.findIndex(({ key }) => key === '@subject.name') + 1),
    }));
    this.listed = new SheetTable({
      name: '输入明细',
      title: '输入明细',
      note: `${isLive ? LEGEND : ''}这些记录无法列入导入用的表格；需转交他人的，请使用备份。`,
      ...recordLayout({ 所属: 30, 项目: 36, 内容: 34, 计量单位: 16, 说明: 44 }, ...(isLive ? [STATUS_COLUMN] : [])),
    });
  }

  get sheets(): OutputSheet[] {
    return [this.flat, this.listed, this.readings].flatMap(({ sheets }) => sheets);
  }

  add(exported: ExportedRecord, live?: LiveContext): InputRows {
    const { method, context } = exported.record;
    this.readings.add(exported);
    const plain = tableFormOf(method);
    const form = plain && this.withNames?.has(method.id) ? withNameColumns(plain) : plain;
    const rows = form && this.writerFor(form)(context);
    if (!form || !rows) return this.addListed(exported, listAnswers(exported.record), live);
    if (live) return this.addLive(exported, form, rows, live);
    for (const row of rows) {
      const cells = row.map((text, index): OutputCell => {
        const column = form.columns[index];
        const value = column?.kind === 'number' ? toExactNumber(text, column.unit) : undefined;
        return value === undefined ? text : { value, allDigits: true };
      });
      if (this.isLive) cells.push('', '本条只导出数值，改动不起作用。', exported.idCells[0]);
      this.flat.get(form).add(cells);
    }
    return { isImportable: true, checks: [], numbers: [] };
  }

  private addLive(exported: ExportedRecord, form: TableForm, rows: readonly string[][], live: LiveContext): InputRows {
    const table = this.flat.get(form);
    const { columns } = form;
    const { method, resolved } = exported.record;
    const paths = layOut(form, new Scope(method.fields, resolved.input)).map((row) =>
      row.paths.map((path) => path?.join('.') ?? ''),
    );
    const answers = new Map(listAnswers(exported.record).map((answer) => [answer.path, answer]));
    const placed = new Set(paths.flat());
    const unplaced = [...answers.values()].filter(
      ({ path }) => !placed.has(path) && live.dependencies.inputs.has(path),
    );

    const numbers = rows.map((texts, rowIndex) => {
      const row = table.add([]);
      const cells = columns.map(({ kind, title, unit }, index) => {
        const text = texts[index] ?? '';
        const answer = answers.get(paths[rowIndex]?.[index] ?? '');
        const input = answer
          ? inputCell({ ...answer, text }, live.dependencies, unit)
          : fixedCell(text, kind === 'number');
        return { ...placeInput(table.set(row, index, input.cell), input, answer?.path, live), title };
      });
      const remarks = cells.flatMap(({ title, cell: { prompt } }) => (prompt ? `“${title}”：${prompt}` : []));
      const extra = [rowStatusCell(cells), remarks.length > 0 ? wrapped(remarks.join('\n')) : '', exported.idCells[0]];
      extra.forEach((cell, index) => table.set(row, columns.length + index, cell));
      return table.address(row, columns.length + 2);
    });
    const rest = this.addListed(exported, unplaced, live);
    const checks = numbers.map(({ row }) => table.address(row, columns.length));
    return { isImportable: true, checks: [...checks, ...rest.checks], numbers: [...numbers, ...rest.numbers] };
  }

  private addListed({ idCells }: ExportedRecord, answers: readonly ExportedAnswer[], live?: LiveContext): InputRows {
    const table = this.listed;
    const shown = answers.filter(({ isAlwaysListed, path }) => isAlwaysListed || live?.dependencies.inputs.has(path));
    const cells = shown.map((answer) => {
      const { groupLabel, label, path, pack } = answer;
      const input = inputCell(answer, live?.dependencies);
      const remark = wrapped(`${pack ? `取自${pack}。` : ''}${input.remark}`);
      const unit = answer.unit || (live?.dependencies.inputs.get(path)?.unit.label ?? '');
      const row = table.add([...idCells, wrapped(groupLabel), wrapped(label), input.cell, unit, remark]);
      return placeInput(table.address(row, ID_COLUMNS.length + 2), input, path, live);
    });
    const groups = new Map(filledGroups(cells).map((group) => [group[0], [group]]));
    for (const cell of live ? cells : []) {
      table.set(cell.address.row, table.columns.length - 1, rowStatusCell([cell], groups.get(cell) ?? []));
    }
    const columnCells = (column: number) => cells.map(({ address }) => table.address(address.row, column));
    return { isImportable: false, checks: columnCells(table.columns.length - 1), numbers: columnCells(0) };
  }
}
