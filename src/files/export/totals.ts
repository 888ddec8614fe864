import type { Entry } from '../../engine/aggregate/entry';
import { type Ledger, ledgerOf } from '../../engine/aggregate/ledger';
import { isLeaf, placeTitle } from '../../engine/aggregate/place-tree';
import { remarksOn } from '../../engine/aggregate/remarks';
import { resultScale } from '../../engine/aggregate/scale';
import type { Summary } from '../../engine/aggregate/summary';
import { linesOf, shortfallsOf, sourceTitle, tableOfLeftOut } from '../../engine/aggregate/table';
import { regionsIn, type Slice, sliceOf, sourcesIn } from '../../engine/aggregate/total';
import { FLOW_LABELS } from '../../engine/calc/describe';
import { toNumber } from '../../engine/calc/exact';
import { type Flow, FLOWS } from '../../engine/calc/node';
import { named, type Quantity, sum } from '../../engine/calc/quantity';
import type { Substance } from '../../engine/calc/substance';
import { unit } from '../../engine/calc/unit';
import type { Edition } from '../../engine/methods/definition/parts';
import { keyOf } from '../../engine/records/substances';
import type { Cell, Sheet } from '../spreadsheet/write/model';
import { formulaCell } from './entry';
import { formulaFor, type Held, type Surroundings } from './formula';
import type { Shown } from './results';
import { type Column, Table, wrapped } from './table';

const FIGURES: readonly Column[] = [
  ['类别', 8],
  ['污染物', 20],
  ...FLOWS.map((flow): Column => [FLOW_LABELS[flow], 20]),
  ['计量单位', 12],
  ['说明', 72],
];

/** The slice and those under it. One whose records are all in a single narrower one would only repeat that one. */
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
  private readonly shown = new Map<string, ReadonlyMap<string, Shown>>();

  constructor(
    /** Where a long sum's parts go. Without it, the totals are values. */
    private readonly spills: Table | undefined,
  ) {}

  add(summary: Summary, results?: ReadonlyMap<string, Shown>): void {
    this.summaries.push(summary);
    if (this.spills && results) this.shown.set(summary.id, results);
  }

  /** `edition` is the one that counts where both account for a source. */
  finish(edition: Edition): { readonly sheets: Sheet[]; readonly leftOut: Sheet[]; readonly remarks: string[] } {
    const ledger = ledgerOf(this.summaries, edition);
    const whole = sliceOf(ledger, { place: ledger.top });
    const sources = new Table({
      name: '汇总',
      title: `汇总：${placeTitle(ledger.top)}`,
      note: '只含本工作簿里的记录，每个排放源只计一次；没有计入的见“未计入”表。各行层级不同，不要整列相加。空白不是 0。',
      columns: [['源类别', 34], ...FIGURES],
    });
    for (const slice of bySource(whole)) {
      const title = slice.part ? `${slice.sourceClass}：${sourceTitle(slice)}` : `${slice.sourceClass ?? '各类源'}合计`;
      this.addLines(sources, title, ledger, slice);
    }
    const regions = new Table({
      name: '分地区汇总',
      title: `分地区汇总：${placeTitle(ledger.top)}`,
      note: '同一污染物的各地区相加，就是“汇总”表里的合计。空白不是 0。',
      columns: [['地区', 30], ...FIGURES],
    });
    const parts = isLeaf(whole.place) ? [] : regionsIn(whole);
    for (const slice of parts.length > 1 ? parts : []) this.addLines(regions, placeTitle(slice.place), ledger, slice);

    const [header = [], ...rows] = tableOfLeftOut(whole);
    const leftOut = new Table({
      name: '未计入',
      title: '没有计入汇总，或只计入一部分的记录',
      note: '这是导出时的情况，不随工作簿里的改动而变。',
      columns: header.map((each, at) => [String(each), [24, 16, 26, 16, 16, 70, 24][at] ?? 20]),
    });
    for (const row of rows) leftOut.add(row.map((each) => wrapped(String(each))));
    const remarks = remarksOn(ledger, whole).map(({ text }) => text);
    return { sheets: [...sources.sheets, ...regions.sheets], leftOut: leftOut.sheets, remarks };
  }

  private addLines(table: Table, title: string, ledger: Ledger, slice: Slice): void {
    for (const line of linesOf(ledger, slice)) {
      const { substance, totals } = line;
      const figures = FLOWS.map((flow) => {
        const { value } = totals[flow];
        return value && (this.liveSum(table, slice, flow, substance, toNumber(value)) ?? toNumber(value));
      });
      const fixed = FLOWS.flatMap((flow, at) =>
        this.spills && typeof figures[at] === 'number' ? FLOW_LABELS[flow] : [],
      );
      const remarks = [
        ...shortfallsOf(line),
        ...(fixed.length > 0 ? [`${fixed.join('、')}是导出时的数，不随工作簿里的改动而变。`] : []),
      ];
      const names = [wrapped(title), substance.medium ?? '', wrapped(substance.label)];
      table.add([...names, ...figures, resultScale(substance).label, wrapped(remarks.join(''))]);
    }
  }

  /** The cells that make up what counts of a record. Totals may know a user's own substance by another key. */
  private cellsOf({ record, counted, keys }: Entry, key: string): Shown[] {
    if (counted[key] === undefined) return [];
    const { results } = record.figures;
    const own = (keys?.countedAmong(results) ?? [key]).filter((each) => (keys?.keyFor(each) ?? each) === key);
    return own.flatMap((each) => this.shown.get(record.id)?.get(each) ?? []);
  }

  private liveSum(table: Table, { subtotals }: Slice, flow: Flow, substance: Substance, value: number): Cell {
    const { spills } = this;
    if (!spills) return undefined;
    const key = keyOf(flow, substance);
    const measure = unit(resultScale(substance).label);
    const held = new Map<Quantity, Held>();
    const terms = subtotals.flatMap(({ entries }) =>
      entries.flatMap((entry) =>
        this.cellsOf(entry, key).map(({ address, quantity }) => {
          held.set(quantity, { address });
          return quantity;
        }),
      ),
    );
    const total = sum(terms, measure);
    // The ledger's figure is the one that counts, should it ever take a record otherwise than whole.
    if (!total.value || Math.abs(toNumber(total.value) - value) > Math.abs(value) * 1e-12) return undefined;
    const around = (sheet: string): Surroundings => ({
      sheet,
      find: (quantity) => held.get(quantity),
      spill: (part) => {
        const cell = formulaCell(part, formulaFor(part, around(spills.name)));
        return { address: spills.at(spills.add(['', table.name, cell, part.unit.label]), 2) };
      },
    });
    // A lone term is still to be referred to, and not written out.
    return formulaCell(total, formulaFor(named({ id: key, label: '' }, total), around(table.name)));
  }
}
