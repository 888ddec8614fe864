import { columnName } from '../../engine/calc/column-name';
import { definitionOf, formatQuantity, isItemNumber, labelOf } from '../../engine/calc/describe';
import { formulaConditionsOf, formulaOf, type FormulaToken } from '../../engine/calc/formula';
import { getOrCreate } from '../../engine/calc/memoize';
import type { Quantity } from '../../engine/calc/quantity';
import type { Method } from '../../engine/methods/definition/method';
import { toSuperscript } from '../spreadsheet/read/cell-text';
import { type SheetAddress, cellReference, type OutputSheet } from '../spreadsheet/write/model';
import type { CellLocator } from './cell-locator';
import type { ExportedLine } from './dependencies';
import { type ExportedRecord, formulaCell, hasLists, numberOrReason, valueCell } from './exported-record';
import { type CellRef, UNKNOWN } from './formula';
import { ID_COLUMNS, recordLayout, SheetTable, SheetTables, wrapped } from './sheet-table';
import { fullTitle, lineHeader, methodTitle, sheetTitle } from './titles';

/** A line's formula in words. Operands omit their substance if it is the line's own. */
function formulaText(line: Quantity): string {
  const operandName = (quantity: Quantity): string => {
    const { name, node } = quantity;
    if (node.kind === 'input' && isItemNumber(node.item)) return `${node.label}[${node.item}]`;
    if (!name || name.substance?.key !== line.name?.substance?.key)
      return labelOf(quantity) || formatQuantity(quantity);
    return `${name.label}${name.part ? `（${name.part}）` : ''}`;
  };
  const formatToken = (token: FormulaToken) => {
    if (token.kind === 'text') return token.text;
    return token.kind === 'power' ? `10${toSuperscript(String(token.exponent))}` : operandName(token.quantity);
  };
  const formatTokens = (tokens: readonly FormulaToken[]) => tokens.map(formatToken).join('');
  const conditions = formulaConditionsOf(line).map(formatTokens);
  return `${formatTokens(formulaOf(line))}${conditions.length > 0 ? `（导出时 ${conditions.join('，且 ')}）` : ''}`;
}

const VALUE_COLUMN = ID_COLUMNS.length + 2;

const resultKey = ({ id }: { readonly id?: string }, key: string, result: Quantity): string =>
  `${id} ${key} ${numberOrReason(result)} ${result.unit.label}`;

function describeLine(line: Quantity): string {
  const { formula, note } = line.name ?? {};
  return [`${formula ? `公式（${formula}）：` : ''}${formulaText(line)}`, note].filter(Boolean).join('\n');
}

/** The working: a row for each line, or a row for each record if a method has many similar records. */
export class WorkingSheets {
  private readonly byLine = new SheetTable({
    name: '计算过程',
    title: '计算过程',
    note: '每一步一行。“算式”是导出时所取的那一种；“数值”中的公式还包括上下限等其他情形。',
    ...recordLayout({ 步骤: 22, 项目: 40, 数值: 18, 计量单位: 14, 算式: 80 }),
  });
  private readonly byRecord = new SheetTables((method: Method) => ({
    name: sheetTitle('计算', method),
    title: `计算过程：${methodTitle(method)}`,
    note: '每条记录一行，每一步一列。各列的算式见“算式”表。',
    ...recordLayout({}),
  }));
  private readonly legend = new SheetTable({
    name: '算式',
    title: '各列的算式',
    note: '以最先用到该列的记录为例，方括号里是普查表的项号。每条记录自己的公式，点击单元格即可看到。',
    columns: Object.entries({ 工作表: 22, 列: 6, 项目: 44, 算式: 110 }),
  });
  private readonly linkedResults = new SheetTable({
    name: '引用的记录',
    title: '汇总所引用、但没有一同导出的记录',
    note: '只列其结果的数值。要看输入和公式，请把它们一同导出；汇总定稿之后改过的，列的是定稿时的数。',
    columns: [['记录', 24]],
    frozen: 1,
  });

  private readonly resultRefs = new Map<string, CellRef>();

  constructor(private readonly spills: SheetTable) {}

  get sheets(): OutputSheet[] {
    return [this.byRecord, this.legend, this.byLine, this.linkedResults, this.spills].flatMap(({ sheets }) => sheets);
  }

  /** `lines` excludes the coefficients. */
  add(exported: ExportedRecord, lines: readonly ExportedLine[], locator: CellLocator): void {
    const { record, gate, isOneOfMany } = exported;
    if (gate) this.locateLinkedResults(exported, locator);
    const table = gate && isOneOfMany && !hasLists(record.method) ? this.byRecord.get(record.method) : this.byLine;
    const placeInRow = table === this.byLine ? undefined : this.addRecordRow(exported, table);

    for (const line of lines) {
      const { quantity } = line;
      const address = placeInRow?.(line) ?? this.addRow(exported, line);
      const formula = gate && locator.formula(quantity, table.name);
      const isFixed = !gate || !formula || formula === UNKNOWN;
      const cell = isFixed ? valueCell(quantity) : formulaCell(quantity, formula, cellReference(table.name, gate));
      table.set(address.row, address.column, cell);
      locator.lines.set(quantity.node, { address });
    }
    for (const [key, result] of [...record.work.results, ...record.work.offered]) {
      const ref = locator.find(result);
      if (ref) this.resultRefs.set(resultKey(record, key, result), ref);
    }
  }

  private addRow({ idCells }: ExportedRecord, { quantity, heading }: ExportedLine): SheetAddress {
    const titles = [wrapped(heading), wrapped(fullTitle(quantity))];
    const cells = [...idCells, ...titles, '', quantity.unit.label, wrapped(describeLine(quantity))];
    return this.byLine.address(this.byLine.add(cells), VALUE_COLUMN);
  }

  /** Adds the record's one row. Returns a function that finds or adds the column for each of its lines. */
  private addRecordRow({ idCells }: ExportedRecord, table: SheetTable): (line: ExportedLine) => SheetAddress {
    const row = table.add([...idCells]);
    const taken = new Set<string>();
    return ({ quantity }) => {
      const header = lineHeader(quantity);
      let key = header;
      while (taken.has(key)) key += '+';
      taken.add(key);
      const column = table.columnFor(key, () => {
        const letter = columnName(table.columns.length);
        this.legend.add([table.name, letter, wrapped(fullTitle(quantity)), wrapped(describeLine(quantity))]);
        return [header, 20];
      });
      return table.address(row, column);
    };
  }

  /** Finds the cell of each linked record's result. A finalised county may count an older version of a village. */
  private locateLinkedResults({ record }: ExportedRecord, locator: CellLocator): void {
    const { linkedResults } = this;
    for (const { id, name, work, offered } of record.work.links.included) {
      let row: number | undefined;
      for (const [key, result] of [...work.results, ...offered]) {
        const ref = getOrCreate(this.resultRefs, resultKey({ id }, key, result), () => {
          const header = lineHeader(result);
          row ??= linkedResults.add([name]);
          const column = linkedResults.columnFor(header, () => [header, 20]);
          return { address: linkedResults.set(row, column, valueCell(result)) };
        });
        locator.linkedResults.set(definitionOf(result), ref);
      }
    }
  }
}
