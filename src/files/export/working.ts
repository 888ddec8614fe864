import { columnName } from '../../engine/calc/column-name';
import { definitionOf } from '../../engine/calc/describe';
import type { Quantity } from '../../engine/calc/quantity';
import type { Method } from '../../engine/methods/definition/method';
import type { Assessment } from '../../engine/records/assess';
import { recordName } from '../../engine/records/entities';
import { type Address, reference, type Sheet } from '../spreadsheet/write/model';
import {
  type Entry,
  formulaCell,
  fullTitle,
  hasLists,
  headerFor,
  methodTitle,
  sheetTitle,
  valueCell,
  valueOf,
  WHOSE,
} from './entry';
import { type Held, UNKNOWN } from './formula';
import { formulaText } from './formula-text';
import type { Places } from './places';
import type { Line } from './survey';
import { Table, Tables, wrapped } from './table';

const VALUE = WHOSE.length + 2;

const markOf = ({ id }: Assessment, key: string, result: Quantity): string =>
  `${id} ${key} ${valueOf(result)} ${result.unit.label}`;

function described(line: Quantity): string {
  const { formula, note } = line.name ?? {};
  return [`${formula ? `公式（${formula}）：` : ''}${formulaText(line)}`, note].filter(Boolean).join('\n');
}

/** The working: a row for each line, or where a method has many like records, a row for each record. */
export class WorkingSheets {
  private readonly byLine = new Table({
    name: '计算过程',
    title: '计算过程',
    note: '每一步一行。“算式”是导出时所取的那一种；“数值”里的公式还包括上下限等其他情形。',
    columns: [...WHOSE, ['步骤', 22], ['项目', 40], ['数值', 18], ['计量单位', 14], ['算式', 80]],
    frozen: WHOSE.length,
  });
  private readonly byRecord = new Tables((method: Method) => ({
    name: sheetTitle('计算', method),
    title: `计算过程：${methodTitle(method)}`,
    note: '每条记录一行，每一步一列。各列的算式见“算式”表。',
    columns: WHOSE,
    frozen: WHOSE.length,
  }));
  private readonly legend = new Table({
    name: '算式',
    title: '各列的算式',
    note: '以最先用到该列的记录为例，方括号里是普查表的项号。每条记录自己的公式，点击单元格即可看到。',
    columns: [
      ['工作表', 22],
      ['列', 6],
      ['项目', 44],
      ['算式', 110],
    ],
  });
  private readonly drawnOn = new Table({
    name: '引用的记录',
    title: '汇总所引用、但没有一同导出的记录',
    note: '只列其结果的数值。要看输入和公式，请把它们一同导出；汇总定稿之后改过的，列的是定稿时的数。',
    columns: [['记录', 24]],
    frozen: 1,
  });

  private readonly published = new Map<string, Held>();

  constructor(private readonly spills: Table) {}

  get sheets(): Sheet[] {
    return [this.byRecord, this.legend, this.byLine, this.drawnOn, this.spills].flatMap(({ sheets }) => sheets);
  }

  /** `lines` are those that are no coefficients. */
  add(entry: Entry, lines: readonly Line[], places: Places): void {
    const { record, whose, gate, isOneOfMany } = entry;
    if (gate) this.findDrawnOn(entry, places);
    const table = gate && isOneOfMany && !hasLists(record.method) ? this.byRecord.of(record.method) : this.byLine;
    const placeOf =
      table === this.byLine ? (line: Line) => this.addRow(entry, line) : this.columnsOf(table, [...whose]);

    for (const line of lines) {
      const { quantity } = line;
      const address = placeOf(line);
      const formula = gate && places.formula(quantity, table.name);
      const isFixed = !gate || !formula || formula === UNKNOWN;
      table.set(address, isFixed ? valueCell(quantity) : formulaCell(quantity, formula, reference(table.name, gate)));
      places.lines.set(quantity.node, { address });
    }
    for (const [key, result] of record.work.results) {
      const held = places.find(result);
      if (held) this.published.set(markOf(record, key, result), held);
    }
  }

  private addRow({ whose }: Entry, { quantity, heading }: Line): Address {
    const texts = [
      wrapped(heading),
      wrapped(fullTitle(quantity)),
      '',
      quantity.unit.label,
      wrapped(described(quantity)),
    ];
    return this.byLine.at(this.byLine.add([...whose, ...texts]), VALUE);
  }

  private columnsOf(table: Table, cells: Parameters<Table['add']>[0]): (line: Line) => Address {
    const row = table.add(cells);
    const taken = new Set<string>();
    return ({ quantity }) => {
      const header = headerFor(quantity);
      let key = header;
      while (taken.has(key)) key += '+';
      taken.add(key);
      const column = table.columnFor(key, () => {
        const letter = columnName(table.columns.length);
        this.legend.add([table.name, letter, wrapped(fullTitle(quantity)), wrapped(described(quantity))]);
        return [header, 20];
      });
      return table.at(row, column);
    };
  }

  /** Finds the cell of each result that a record draws on. A finalised county may count a village as it no longer is. */
  private findDrawnOn({ record }: Entry, places: Places): void {
    const { drawnOn } = this;
    for (const { status, record: other } of record.links ?? []) {
      let row: number | undefined;
      for (const [key, result] of status === 'included' ? other.work.results : []) {
        let held = this.published.get(markOf(other, key, result));
        if (!held) {
          const header = headerFor(result);
          row ??= drawnOn.add([recordName(other.dossier)]);
          held = {
            address: drawnOn.at(
              row,
              drawnOn.columnFor(header, () => [header, 20]),
            ),
          };
          drawnOn.set(held.address, valueCell(result));
          this.published.set(markOf(other, key, result), held);
        }
        places.drawnOn.set(definitionOf(result), held);
      }
    }
  }
}
