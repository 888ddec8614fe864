import { type Check, CHECK_VERDICT_LABELS } from '../../engine/calc/checking';
import { DECISION_LABELS } from '../../engine/calc/filing';
import { NO_FINDINGS } from '../../engine/calc/finding';
import { groupBy } from '../../engine/calc/group-by';
import { FLOWS } from '../../engine/calc/node';
import { Quantity } from '../../engine/calc/quantity';
import type { Unit } from '../../engine/calc/unit';
import { resultUnit } from '../../engine/calc/working';
import type { Method } from '../../engine/methods/definition/method';
import { STATE_LABELS } from '../../engine/records/assess';
import { findRegion } from '../../engine/reference/regions';
import { type SheetAddress, cellReference, type OutputCell, type OutputSheet } from '../spreadsheet/write/model';
import type { CellLocator } from './cell-locator';
import { type ExportedRecord, hasLists, numberOrReason, STATUS_OK, valueCell } from './exported-record';
import { textLiteral } from './formula';
import { flowWidths, ID_COLUMNS, recordLayout, SheetTable, SheetTables, wrapped } from './sheet-table';
import { fullTitle, lineHeader, methodTitle, sheetTitle } from './titles';

const VERDICT_COLUMN = ID_COLUMNS.length + 6;
const CHECK_FIGURES = { 核算值: 18, 校核下限: 18, 校核上限: 18, 填报值: 18 };
const NONE = '—';

/** A result's cell, and its value (without its tree) in that cell's unit. */
export interface ResultCell {
  readonly address: SheetAddress;
  readonly quantity: Quantity;
}

const withoutTree = ({ value, unit }: Quantity): Quantity =>
  new Quantity(value, unit, { kind: 'constant' }, NO_FINDINGS);

/** The cell that shows a record's state, or the gate's value after an invalidating edit. */
function stateCell({ record, gate }: ExportedRecord, sheet: string): OutputCell {
  const value = STATE_LABELS[record.state];
  const source = gate && cellReference(sheet, gate);
  const formula = source && `IF(${source}=${textLiteral(STATUS_OK)},${textLiteral(value)},${source})`;
  return { value, formula, style: record.state === 'incomplete' ? 'strong' : 'plain' };
}

/** A cell that repeats a line of the working. */
function lineCell(line: Quantity, unit: Unit, sheet: string, locator?: CellLocator): OutputCell {
  const converted = line.to(unit);
  const ref = locator?.find(line);
  if (!locator || !ref) return valueCell(converted);
  const source = cellReference(sheet, ref.address);
  const formula = converted === line ? source : `IFERROR(${locator.formula(converted, sheet)},${source})`;
  return { value: numberOrReason(converted), formula, style: 'figure' };
}

function verdictCell(check: Check, sheet: string, locator?: CellLocator): OutputCell {
  const { estimate, low, high, reported, verdict } = check;
  if (!reported) return '未填报';
  const value = verdict ? CHECK_VERDICT_LABELS[verdict] : NONE;
  const cells = [estimate, low, high, reported].flatMap((each) => locator?.find(each)?.address ?? []);
  if (!locator || cells.length < 4) return value;
  const [below, above] = [reported.below(low), reported.above(high)].map(({ truth }) => locator.formula(truth, sheet));
  const word = (key: keyof typeof CHECK_VERDICT_LABELS) => textLiteral(CHECK_VERDICT_LABELS[key]);
  const judged = `IF(${below},${word('below')},IF(${above},${word('above')},${word('within')}))`;
  const isKnown = `COUNT(${cells.map((each) => cellReference(sheet, each)).join(',')})=4`;
  return { value, formula: `IF(${isKnown},${judged},${textLiteral(NONE)})` };
}

/** The results and their checks. `locator` is given for a record that is exported with formulas. */
export class ResultSheets {
  private readonly bySubstance = new SheetTable({
    name: '结果',
    title: '核算结果',
    note: '每种污染物一行。分项已含在它上面的总量里，不要再相加。“未完成”的记录不参与汇总。',
    ...recordLayout({ 状态: 12, 污染物: 22, 分项: 26, ...flowWidths(18), 计量单位: 14 }),
  });
  private readonly byRecord = new SheetTables((method: Method) => ({
    name: sheetTitle('结果', method),
    title: `核算结果：${methodTitle(method)}`,
    note: '每条记录一行。括号里注明去向或分项的，已含在总量里，不要再相加。“未完成”的记录不参与汇总。',
    ...recordLayout({ 地区: 16, 所在乡镇: 14, 状态: 12 }),
  }));
  private readonly checks = new SheetTable({
    name: '校核',
    title: '校核',
    note: '填报值在下限和上限之间（含两端）为在范围内。“核查结论”是导出时的。',
    ...recordLayout({ 项目: 28, 计量单位: 13, ...CHECK_FIGURES, 校核结果: 12, 采用值: 16, 核查结论: 34 }),
  });

  get sheets(): OutputSheet[] {
    return [this.byRecord, this.bySubstance, this.checks].flatMap(({ sheets }) => sheets);
  }

  add(exported: ExportedRecord, locator?: CellLocator) {
    const checks = [...exported.record.work.checks];
    return {
      results: exported.isOneOfMany ? this.addRow(exported, locator) : this.addRows(exported, locator),
      verdicts: new Map(checks.map(([key, check]) => [key, this.addCheck(exported, check, locator)])),
    };
  }

  private addRow(exported: ExportedRecord, locator?: CellLocator): Map<string, ResultCell> {
    const { method, work, context } = exported.record;
    const table = this.byRecord.get(method);
    const { region, township = '' } = context.subject;
    const regionName = findRegion(region)?.name ?? region;
    const row = table.add([...exported.idCells, regionName, township, stateCell(exported, table.name)]);

    const varies = hasLists(method);
    const cells = new Map<string, ResultCell>();
    const results = [...work.results];
    const isShare = ([, { name }]: (typeof results)[number]) => name?.part !== undefined;
    for (const [key, result] of [...results.filter((each) => !isShare(each)), ...results.filter(isShare)]) {
      // A factory's unit of measure varies with the size of its figures, but a column needs a single unit.
      const unit = varies ? resultUnit(result) : result.unit;
      const column = table.columnFor(`${key} ${fullTitle(result)} ${unit.label}`, () => [lineHeader(result, unit), 20]);
      const address = table.set(row, column, lineCell(result, unit, table.name, locator));
      cells.set(key, { address, quantity: withoutTree(result.to(unit)) });
    }
    return cells;
  }

  private addRows(exported: ExportedRecord, locator?: CellLocator): Map<string, ResultCell> {
    const table = this.bySubstance;
    const firstCells = [...exported.idCells, stateCell(exported, table.name)];
    const cells = new Map<string, ResultCell>();
    const results = [...exported.record.work.results];
    if (results.length === 0) table.add([...firstCells, '尚无结果']);
    for (const ofSubstance of groupBy(results, ([, { name }]) => name?.substance?.key).values()) {
      const parts = [...groupBy(ofSubstance, ([key, { name }]) => (name?.part ? key.replace(/^\w+/, '') : ''))];
      for (const [, group] of parts.sort(([a], [b]) => Number(a !== '') - Number(b !== ''))) {
        const { name, unit } = group[0]?.[1] ?? {};
        if (!name || !unit) continue;
        const texts = [wrapped(name.substance?.label ?? ''), wrapped(name.part ?? '总量')];
        const row = table.add([...firstCells, ...texts, '', '', '', unit.label]);
        for (const [key, result] of group) {
          const column = firstCells.length + texts.length + FLOWS.indexOf(result.name?.flow ?? 'generated');
          const address = table.set(row, column, lineCell(result, unit, table.name, locator));
          cells.set(key, { address, quantity: withoutTree(result.to(unit)) });
        }
      }
    }
    return cells;
  }

  private addCheck({ idCells }: ExportedRecord, check: Check, locator?: CellLocator): SheetAddress {
    const { title, estimate, low, high, reported, adopted, filing } = check;
    const { name } = this.checks;
    const figure = (line: Quantity | undefined) => line && lineCell(line, estimate.unit, name, locator);
    const decision = filing.decision ? [DECISION_LABELS[filing.decision], filing.reason] : [];
    const row = this.checks.add([
      ...idCells,
      wrapped(title),
      estimate.unit.label,
      ...[estimate, low, high, reported].map(figure),
      verdictCell(check, name, locator),
      figure(adopted),
      wrapped(decision.filter(Boolean).join('：')),
    ]);
    return this.checks.address(row, VERDICT_COLUMN);
  }
}
