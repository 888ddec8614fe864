import type { LedgerEntry } from '../../engine/aggregate/entry';
import { type Ledger, buildLedger } from '../../engine/aggregate/ledger';
import { isLeaf, placeTitle } from '../../engine/aggregate/place-tree';
import { listTotalsRemarks } from '../../engine/aggregate/remarks';
import { resultScale } from '../../engine/aggregate/scale';
import type { Summary } from '../../engine/aggregate/summary';
import { listTotalsLines, describeLineGaps, sourceTitle, tableOfLeftOut } from '../../engine/aggregate/table';
import { regionsIn, type Slice, sliceOf, sourcesIn } from '../../engine/aggregate/total';
import { FLOW_LABELS } from '../../engine/calc/describe';
import { toNumber } from '../../engine/calc/exact';
import { type Flow, FLOWS } from '../../engine/calc/node';
import { named, sum } from '../../engine/calc/quantity';
import type { Substance } from '../../engine/calc/substance';
import { unit } from '../../engine/calc/unit';
import type { Edition } from '../../engine/methods/definition/parts';
import { flowKey } from '../../engine/records/substances';
import type { OutputCell } from '../spreadsheet/write/model';
import { addSpill } from './cell-locator';
import { formulaCell } from './exported-record';
import { type FormulaTarget, writeFormula } from './formula';
import type { ResultCell } from './results';
import { flowWidths, SheetTable, wrapped } from './sheet-table';

const FIGURE_WIDTHS = { 类别: 8, 污染物: 20, ...flowWidths(20), 计量单位: 12, 说明: 72 };

/** The slice and its sub-slices. A slice is omitted if it would only repeat its single sub-slice. */
function bySource(slice: Slice): Slice[] {
  const narrower = slice.part
    ? []
    : sourcesIn(slice).filter(({ subtotals }) => subtotals.some(({ sums }) => sums.size > 0));
  const isRepeated = narrower.length === 1 && narrower[0]?.subtotals.length === slice.subtotals.length;
  return [...(isRepeated ? [] : [slice]), ...narrower.flatMap(bySource)];
}

/** The totals of the records in the workbook, by the rules of the totals page. */
export class TotalSheets {
  private readonly summaries: Summary[] = [];
  private readonly resultCells = new Map<string, ReadonlyMap<string, ResultCell>>();

  /** `spills` takes the parts of long sums. Without it, the totals are values. */
  constructor(private readonly spills: SheetTable | undefined) {}

  add(summary: Summary, results?: ReadonlyMap<string, ResultCell>): void {
    this.summaries.push(summary);
    if (this.spills && results) this.resultCells.set(summary.id, results);
  }

  /** `edition` is the preferred edition where both editions cover a source. */
  finish(edition: Edition, notApplicable?: readonly string[]) {
    const ledger = buildLedger(this.summaries, edition, notApplicable);
    const whole = sliceOf(ledger, { place: ledger.top });
    const sources = new SheetTable({
      name: '汇总',
      title: `汇总：${placeTitle(ledger.top)}`,
      note: '只含本工作簿中的记录，每个排放源只计一次；未计入的见“未计入”表。各行层级不同，不要整列相加。空白不是 0。',
      columns: Object.entries({ 源类别: 34, ...FIGURE_WIDTHS }),
    });
    for (const slice of bySource(whole)) {
      const title = slice.part ? `${slice.sourceClass}：${sourceTitle(slice)}` : `${slice.sourceClass ?? '各类源'}合计`;
      this.addLines(sources, title, ledger, slice);
    }
    const regions = new SheetTable({
      name: '分地区汇总',
      title: `分地区汇总：${placeTitle(ledger.top)}`,
      note: '同一污染物的各地区相加，就是“汇总”表中的合计。空白不是 0。',
      columns: Object.entries({ 地区: 30, ...FIGURE_WIDTHS }),
    });
    const parts = isLeaf(whole.place) ? [] : regionsIn(whole);
    for (const slice of parts.length > 1 ? parts : []) this.addLines(regions, placeTitle(slice.place), ledger, slice);

    const [header = [], ...rows] = tableOfLeftOut(whole);
    const leftOut = new SheetTable({
      name: '未计入',
      title: '未计入汇总，或只计入一部分的记录',
      note: '这是导出时的情况，不随工作簿中的改动而变。',
      columns: header.map((each, index) => [String(each), [24, 16, 26, 16, 16, 70, 24][index] ?? 20]),
    });
    for (const row of rows) leftOut.add(row.map((each) => wrapped(String(each))));
    const remarks = listTotalsRemarks(ledger, whole).map(({ text }) => text);
    return { sheets: [...sources.sheets, ...regions.sheets], leftOut: leftOut.sheets, remarks };
  }

  private addLines(table: SheetTable, title: string, ledger: Ledger, slice: Slice): void {
    for (const line of listTotalsLines(ledger, slice)) {
      const { substance, totals } = line;
      const figures = FLOWS.map((flow) => {
        const { value } = totals[flow];
        return value && (this.liveSum(table, slice, flow, substance, toNumber(value)) ?? toNumber(value));
      });
      const fixed = FLOWS.filter((_, index) => this.spills && typeof figures[index] === 'number');
      const fixedNames = fixed.map((flow) => FLOW_LABELS[flow]).join('、');
      const remarks = [...describeLineGaps(line), fixedNames && `${fixedNames}是导出时的数，不随工作簿中的改动而变。`];
      const names = [wrapped(title), substance.medium ?? '', wrapped(substance.label)];
      table.add([...names, ...figures, resultScale(substance).label, wrapped(remarks.join(''))]);
    }
  }

  /** The cells of a record's counted results. The totals may use another key for a user-defined substance. */
  private countedCells({ record, counted, keys }: LedgerEntry, key: string): ResultCell[] {
    if (counted[key] === undefined) return [];
    const { results } = record.figures;
    const resultKeys = (keys?.countedAmong(results) ?? [key]).filter((each) => (keys?.keyFor(each) ?? each) === key);
    return resultKeys.flatMap((each) => this.resultCells.get(record.id)?.get(each) ?? []);
  }

  private liveSum(table: SheetTable, slice: Slice, flow: Flow, substance: Substance, value: number): OutputCell {
    const { spills } = this;
    if (!spills) return undefined;
    const key = flowKey(flow, substance);
    const cells = slice.subtotals.flatMap(({ entries }) => entries.flatMap((entry) => this.countedCells(entry, key)));
    const refs = new Map(cells.map(({ address, quantity }) => [quantity, { address }]));
    const terms = cells.map(({ quantity }) => quantity);
    const total = sum(terms, unit(resultScale(substance).label));
    // If the cells do not add up to the ledger's figure, the ledger is right, and its value is written instead.
    if (!total.value || Math.abs(toNumber(total.value) - value) > Math.abs(value) * 1e-12) return undefined;
    const target = (sheet: string): FormulaTarget => ({
      sheet,
      find: (quantity) => refs.get(quantity),
      spill: (part) =>
        addSpill(spills, ['', table.name], formulaCell(part, writeFormula(part, target(spills.name))), part),
    });
    // `named` makes a single term a cell reference instead of an inlined value.
    return formulaCell(total, writeFormula(named({ id: key, label: '' }, total), target(table.name)));
  }
}
