import { getOrCreate } from '../../engine/calc/memoize';
import { getIn, isList, type Raw } from '../../engine/calc/raw';
import { headerOf, rowWriter, type TableColumn, type TableForm, tableFormOf } from '../spreadsheet/columns';
import { type Address, type Cell, type Sheet, widthOf } from '../spreadsheet/write/model';
import { type Answer, answersOf } from './answers';
import { type Entry, headed, sheetTitle, WHOSE } from './entry';
import { HourlySheets } from './hourly-sheets';
import {
  filledGroups,
  fixedCell,
  type InputCell,
  inputCell,
  numberIn,
  type PlacedInput,
  rowCheck,
} from './input-cells';
import type { Places } from './places';
import type { Survey } from './survey';
import { type Column, Table, Tables, wrapped } from './table';

/** Where a record's inputs went. */
export interface Entered {
  readonly isImportable: boolean;
  /** Each row's own check. */
  readonly checks: readonly Address[];
  /** Each row's cell with the record's number, by which a sorting of the rows is noticed. */
  readonly numbers: readonly Address[];
}

interface Live {
  readonly survey: Survey;
  readonly places: Places;
}

const CHECK: Column = ['改动检查', 12];
/** The columns to the right of a table of live inputs. */
export const BESIDE: readonly Column[] = [CHECK, ['改动须知', 44, true], ['记录编号', 9]];
const LEGEND = '黄底蓝字的可以改，结果随之变化；橙底的改动不能跨档；灰底的改了要在软件中重算。请不要排序或增删行。';

function columnOf(form: TableForm, column: TableColumn): Column {
  const { kind, role, unit, isRequired, item } = column;
  const title = headerOf(form, { ...column, unit: '' });
  const least = { code: 22, number: 15, text: 20, choice: 20, choices: 24, flag: 10 }[kind];
  const width = role === 'ordinal' ? 10 : Math.max(least, Math.min(26, Math.ceil(widthOf(title) / 2) + 4));
  return [headed(title, unit), width, !isRequired && !(form.isNumbered && item)];
}

/** The row, of those that a record takes in its table, that holds the input at this path. */
function rowFor({ lists }: TableForm, input: Raw, path: readonly string[]): number {
  const [key = '', item, , innerItem] = path;
  if (!lists.some((list) => list.key === key)) return 0;
  const inner = lists.find((list) => list.key.startsWith(`${key}.`))?.key.split('.')[2];
  let row = inner !== undefined && path[2] === inner ? Number(innerItem) : 0;
  for (let at = 0; at < Number(item); at++) {
    const lines = inner && getIn(input, [key, at, inner]);
    row += isList(lines) ? Math.max(1, lines.length) : 1;
  }
  return row;
}

/** Inputs that are flat go into the tables that the import reads. The others are listed one by one. */
export class InputSheets {
  private readonly flat: Tables<TableForm>;
  private readonly writers = new WeakMap<TableForm, ReturnType<typeof rowWriter>>();
  private readonly listed: Table;
  private readonly readings = new HourlySheets();

  constructor(
    private readonly isLive: boolean,
    year: string,
  ) {
    this.flat = new Tables((form) => ({
      name: form.method ? sheetTitle('输入', form.method) : form.title,
      title: `输入：${form.title}`,
      // The import reads its year here.
      note: `核算年度：${year.trim()}　${isLive ? LEGEND : ''}本表可以再导入软件，全空的列已隐藏。`,
      columns: [...form.columns.map((column) => columnOf(form, column)), ...(isLive ? BESIDE : [])],
      frozen: form.columns.findIndex(({ key }) => key === '@subject.name') + 1,
    }));
    this.listed = new Table({
      name: '输入明细',
      title: '输入明细',
      note: `${isLive ? LEGEND : ''}这些记录排不进导入用的表格，要交给别人的软件，请用备份。`,
      columns: [
        ...WHOSE,
        ['所属', 30],
        ['项目', 36],
        ['内容', 34],
        ['计量单位', 16],
        ['说明', 44],
        ...(isLive ? [CHECK] : []),
      ],
      frozen: WHOSE.length,
    });
  }

  get sheets(): Sheet[] {
    return [this.flat, this.listed, this.readings].flatMap(({ sheets }) => sheets);
  }

  add(entry: Entry, live: Live | undefined): Entered {
    const { method, dossier } = entry.record;
    this.readings.add(entry);
    const form = tableFormOf(method);
    const rows = form && getOrCreate(this.writers, form, rowWriter)(dossier);
    if (!form || !rows) return this.addListed(entry, answersOf(entry.record), live);
    if (live) return this.addLive(entry, form, rows, live);
    for (const row of rows) {
      const cells = row.map((text, at): Cell => {
        const column = form.columns[at];
        const value = column?.kind === 'number' ? numberIn(text, column.unit) : undefined;
        return value === undefined ? text : { value, inFull: true };
      });
      this.flat.of(form).add(this.isLive ? [...cells, '', '本条只导出数值，改动不起作用。', entry.whose[0]] : cells);
    }
    return { isImportable: true, checks: [], numbers: [] };
  }

  private addLive(entry: Entry, form: TableForm, rows: readonly string[][], live: Live): Entered {
    const table = this.flat.of(form);
    const { columns } = form;
    const answers = new Map<string, Answer>();
    const elsewhere: Answer[] = [];
    for (const answer of answersOf(entry.record)) {
      const path = answer.path.split('.');
      const key = answer.path.replace(/\.\d+\./g, '.*.');
      if (columns.some((each) => each.key === key)) {
        answers.set(`${rowFor(form, entry.record.resolved.input, path)} ${key}`, answer);
      } else if (live.survey.inputs.has(answer.path)) elsewhere.push(answer);
    }

    const numbers = rows.map((texts, index) => {
      const row = table.add([]);
      const cells = columns.map(({ key, kind, title, unit }, at) => {
        const text = texts[at] ?? '';
        const answer = answers.get(`${index} ${key}`);
        const cell = answer ? inputCell({ ...answer, text }, live.survey, unit) : fixedCell(text, kind === 'number');
        return { ...this.place(table, table.at(row, at), cell, answer, live), title };
      });
      const remarks = cells.flatMap(({ title, cell: { prompt } }) => (prompt ? `“${title}”：${prompt}` : []));
      for (const [at, cell] of [
        rowCheck(cells),
        remarks.length > 0 ? wrapped(remarks.join('\n')) : '',
        entry.whose[0],
      ].entries()) {
        table.set(table.at(row, columns.length + at), cell);
      }
      return table.at(row, columns.length + 2);
    });
    const rest = this.addListed(entry, elsewhere, live);
    const checks = numbers.map(({ row }) => table.at(row, columns.length));
    return { isImportable: true, checks: [...checks, ...rest.checks], numbers: [...numbers, ...rest.numbers] };
  }

  private addListed({ whose }: Entry, answers: readonly Answer[], live: Live | undefined): Entered {
    const table = this.listed;
    const shown = answers.filter(({ isTelling, path }) => isTelling || live?.survey.inputs.has(path));
    const cells = shown.map((answer) => {
      const { within, label, path, pack } = answer;
      const cell = inputCell(answer, live?.survey);
      const remark = wrapped(`${pack ? `取自${pack}。` : ''}${cell.remark}`);
      const unit = answer.unit || (live?.survey.inputs.get(path)?.unit.label ?? '');
      const row = table.add([...whose, wrapped(within), wrapped(label), '', unit, remark]);
      return this.place(table, table.at(row, WHOSE.length + 2), cell, answer, live);
    });
    const groups = new Map(filledGroups(cells).map((group) => [group[0], [group]]));
    for (const cell of live ? cells : []) {
      table.set(table.at(cell.address.row, table.columns.length - 1), rowCheck([cell], groups.get(cell) ?? []));
    }
    const down = (column: number) => cells.map(({ address }) => table.at(address.row, column));
    return { isImportable: false, checks: down(table.columns.length - 1), numbers: down(0) };
  }

  private place(table: Table, address: Address, input: InputCell, answer?: Answer, live?: Live): PlacedInput {
    const { cell, role, limits, suffix } = input;
    table.set(address, cell);
    if (answer && role === 'live') {
      live?.places.inputs.set(answer.path, { address, isTyped: true, blank: limits?.default, suffix });
    }
    return { ...input, address, path: answer?.path };
  }
}
