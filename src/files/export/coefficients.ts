import { tableCellOf, definitionOf, formatQuantity, replacementOf, formatNameTitle } from '../../engine/calc/describe';
import type { Quantity } from '../../engine/calc/quantity';
import { citeManual } from '../../engine/reference/manuals';
import { tableAddressOf } from '../../engine/reference/table';
import { type SheetAddress, cellReference, type RichCell } from '../spreadsheet/write/model';
import { type ExportedRecord, numberOrReason, STATUS_INVALID, STATUS_OK } from './exported-record';
import { type CellRef, textLiteral } from './formula';
import { SheetTable, wrapped } from './sheet-table';
import { fullTitle } from './titles';

const VALUE_COLUMN = 1;

/** Lists each table cell and override that the records use, once. */
export class CoefficientSheet {
  readonly table: SheetTable;
  private readonly addresses = new Map<string, SheetAddress>();
  private readonly numbers: SheetAddress[] = [];

  constructor(private readonly isLive: boolean) {
    this.table = new SheetTable({
      name: '系数',
      title: '系数及其出处',
      note: isLive
        ? '各记录共用这些系数，修改后，用到该系数的记录都随之变化。改用表中其他行、补填缺少的系数，要在软件中进行。'
        : '各记录用到的系数，每个只列一次。',
      columns: Object.entries({ 系数: 38, 取值: 12, 计量单位: 16, 手册: 42, 表: 42, 行: 30, 说明: 40 }),
    });
  }

  /** Lists a line if it is a table cell or a replacement. Returns its cell, unless it has a formula of its own. */
  add(line: Quantity, { idCells: [, owner], record }: ExportedRecord): CellRef | undefined {
    const [cell, replacement, { name, unit }] = [tableCellOf(line), replacementOf(line), line];
    if (!name || !(cell || replacement)) return undefined;
    const { node } = definitionOf(line);
    const isFigure = replacement !== undefined || (node.kind === 'cell' && !node.operand);
    const { table, keys = [], header, cell: printed, citation, footnotes = [] } = tableAddressOf(line) ?? {};
    const value = isFigure ? numberOrReason(line) : (printed?.printed ?? '');
    const manual = citation?.manual ?? (table ? citeManual(table.spec.manual) : '');
    const caption = citation ? [citation.table, citation.page].filter(Boolean).join('，') : (table?.caption ?? '');
    const isRecordOverride = replacement && !(cell && replacement.shared);
    const key = [
      name.id,
      manual,
      caption,
      citation?.correction,
      unit.label,
      value,
      replacement?.reason,
      isRecordOverride && record.id,
    ].join('\n');

    let address = this.addresses.get(key);
    if (!address) {
      const remarks = [
        replacement &&
          `${isRecordOverride ? owner : '全项目'}改用此值（原值：${replacement.operand.value ? formatQuantity(replacement.operand) : '无'}）。理由：${replacement.reason}`,
        !isFigure && '按所填的参数算出，见计算过程。',
        ...(printed?.marks ?? []).map(({ kind, text }) => `${kind}：${text}`),
        citation?.correction,
        ...footnotes.map((text) => `表注：${text}`),
      ];
      const isNumber = typeof value === 'number';
      const row = this.table.add([
        wrapped(cell ? formatNameTitle(name) : fullTitle(line)),
        { value, allDigits: true, style: this.isLive && isNumber ? 'input' : 'figure' },
        unit.label,
        wrapped(manual),
        wrapped(caption),
        wrapped([keys.join('，'), header && `列：${header}`].filter(Boolean).join('；')),
        wrapped(remarks.filter(Boolean).join('\n')),
      ]);
      this.addresses.set(key, (address = this.table.address(row, VALUE_COLUMN)));
      if (isNumber) this.numbers.push(address);
    }
    return isFigure ? { address, isTyped: line.value !== undefined } : undefined;
  }

  /** The cell that says whether every coefficient is still a number. */
  check(from: string): RichCell {
    const [first, last] = [this.numbers[0], this.numbers[this.numbers.length - 1]];
    if (!first) return { value: STATUS_OK };
    const range = cellReference(from, first, last);
    const isValid = `AND(COUNT(${range})=${this.numbers.length},MIN(${range})>=0)`;
    return { value: STATUS_OK, formula: `IF(${isValid},${textLiteral(STATUS_OK)},${textLiteral(STATUS_INVALID)})` };
  }
}
