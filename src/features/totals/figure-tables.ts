import {
  byPriority,
  type FigureTable,
  isLeaf,
  levelUnder,
  type Measure,
  regionsIn,
  rowTitle,
  type Slice,
  sourceRows,
  sumFlow,
  summaryOf,
  totalCell,
  unitCell,
} from '../../engine/aggregate';
import { type Flow, FLOW_LABELS, FLOWS, formatNameTitle, type Substance } from '../../engine/calc';
import type { TotalsView } from './view';

// The tables of the totals that can be copied.

export const measureTitle = ({ substance, flow }: Measure): string =>
  formatNameTitle({ substance, label: FLOW_LABELS[flow] });

interface NamedSlice {
  readonly title: string;
  readonly slice: Slice;
}

/** One flow: the rows against every substance that any of them has. */
export function crossFigures(
  heading: string,
  rows: readonly NamedSlice[],
  flow: Flow,
  all: readonly Substance[],
): FigureTable {
  const substances = byPriority(all).filter((each) => rows.some(({ slice }) => sumFlow(slice, flow, each).value));
  return {
    title: `分${heading}${FLOW_LABELS[flow]}`,
    header: [heading, ...substances.map((each) => unitCell(each, each.label))],
    rows: rows.map(({ title, slice }) => [
      title,
      ...substances.map((each) => totalCell(sumFlow(slice, flow, each), each)),
    ]),
  };
}

const pollutantFigures = ({ lines }: TotalsView): FigureTable => ({
  title: '各污染物',
  header: ['污染物', '单位', ...FLOWS.map((flow) => FLOW_LABELS[flow])],
  rows: lines.map(({ substance, totals }) => [
    substance.label,
    unitCell(substance),
    ...FLOWS.map((flow) => totalCell(totals[flow], substance)),
  ]),
});

export function summaryFigures({ ledger, slice }: TotalsView): FigureTable {
  const { flow, substances } = summaryOf(ledger, slice);
  const rows = sourceRows(ledger, slice).map((row) => ({
    ...row,
    title: `${row.level === 'part' ? '　' : ''}${rowTitle(row)}`,
  }));
  return crossFigures('源类别', rows, flow, substances);
}

export function overviewFigures(view: TotalsView): FigureTable[] {
  const { ledger, slice, flow } = view;
  const regions = (isLeaf(slice.place) ? [] : regionsIn(slice)).map((own) => ({ title: own.place.name, slice: own }));
  const byRegion = crossFigures(
    levelUnder(slice.place),
    [...regions, { title: '合计', slice }],
    flow,
    ledger.substances,
  );
  return [pollutantFigures(view), summaryFigures(view), ...(regions.length > 1 ? [byRegion] : [])];
}
