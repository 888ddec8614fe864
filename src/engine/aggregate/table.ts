import { FLOW_LABELS } from '../calc/describe';
import { toNumber } from '../calc/exact';
import { groupBy } from '../calc/group-by';
import { FLOWS } from '../calc/node';
import type { Substance } from '../calc/substance';
import { type Project, projectName } from '../records/entities';
import { firstError, listAllLeftOut } from './details';
import { CAUSES } from './entry';
import type { Ledger } from './ledger';
import { isLeaf, placeTitle } from './place-tree';
import { describeGaps, FOR_REFERENCE, PARTIAL, listTotalsRemarks } from './remarks';
import { chooseScale, resultScale, type Scale } from './scale';
import { listedName, topicTitle } from './summary';
import { type FlowTotals, regionsIn, type Slice, sourcesIn, sumFlows } from './total';

// The totals as rows of a spreadsheet. Figures are numbers in t, m³ or Nm³, unrounded; an unknown is an empty text.

export type Cell = string | number;

export const ALL_SOURCES = '各类源合计';

export const sourceTitle = ({ sourceClass, part }: Pick<Slice, 'sourceClass' | 'part'>): string =>
  part?.title ?? sourceClass ?? ALL_SOURCES;

export interface TotalsLine {
  readonly substance: Substance;
  readonly totals: FlowTotals;
}

const hasFigure = ({ totals }: TotalsLine): boolean => FLOWS.some((flow) => totals[flow].value);

/** A slice's totals, for each substance of which it has a figure. */
export const listTotalsLines = ({ substances }: Ledger, slice: Slice): TotalsLine[] =>
  substances.map((substance) => ({ substance, totals: sumFlows(slice, substance) })).filter(hasFigure);

export const mediumTitle = ({ substance }: TotalsLine): string => substance.medium ?? '未注明类别';

export function lineScale({ substance, totals }: TotalsLine): Scale {
  const values = FLOWS.map((flow) => totals[flow].value);
  return chooseScale(substance, values);
}

/** Why a row's figures are partial, and any caveat. Flows with the same reason share a sentence. */
export function describeLineGaps({ totals }: TotalsLine): string[] {
  const texts = FLOWS.map((flow) => {
    const total = totals[flow];
    if (total.isWithheld) return `不全，不与排放量并列：${describeGaps(total)}`;
    return total.value && total.isPartial ? `是${PARTIAL}：${describeGaps(total)}` : '';
  });
  const gaps = [...new Set(texts.filter(Boolean))].map((text) => {
    const flows = FLOWS.filter((_, index) => texts[index] === text).map((flow) => FLOW_LABELS[flow]);
    return `${flows.join('、')}${text}。`;
  });
  const isForReference = FLOWS.some((flow) => totals[flow].value && totals[flow].isForReference);
  return isForReference ? [...gaps, `合计${FOR_REFERENCE}`] : gaps;
}

/** Like `describeLineGaps`, for many rows. Substances with the same reason share a sentence. */
export function summarizeGaps(lines: readonly TotalsLine[]): string[] {
  const all = lines.flatMap((line) => describeLineGaps(line).map((text) => ({ text, name: line.substance.label })));
  return [...groupBy(all, ({ text }) => text)].map(
    ([text, own]) => `${own.map(({ name }) => name).join('、')}的${text}`,
  );
}

const SCOPE_HEADER = ['地区', '区划代码', '源类别', '组成部分'];
const HEADER = [...SCOPE_HEADER, '类别', '污染物', '单位', '产生量', '去除量', '排放量', '说明'];

function rowsOf(ledger: Ledger, slice: Slice): Cell[][] {
  const { place, sourceClass = ALL_SOURCES, part } = slice;
  const scope = [placeTitle(place), place.kind === 'region' ? place.id : '', sourceClass, part?.title ?? '合计'];
  return listTotalsLines(ledger, slice).map((line) => {
    const { substance, totals } = line;
    const names = [substance.medium ?? '', substance.label, resultScale(substance).label];
    const figures = FLOWS.map((flow) => totals[flow].value).map((value) => (value ? toNumber(value) : ''));
    return [...scope, ...names, ...figures, describeLineGaps(line).join('')];
  });
}

/** The slice, its classes and their parts. */
const withSources = (slice: Slice): Slice[] => [slice, ...(slice.part ? [] : sourcesIn(slice).flatMap(withSources))];

export const tableBySource = (ledger: Ledger, slice: Slice): Cell[][] => [
  HEADER,
  ...withSources(slice).flatMap((each) => rowsOf(ledger, each)),
];

/** The rows just under the slice, which add up to it. */
export const tableByRegion = (ledger: Ledger, slice: Slice): Cell[][] => [
  HEADER,
  ...[slice, ...(isLeaf(slice.place) ? [] : regionsIn(slice))].flatMap((each) => rowsOf(ledger, each)),
];

export const tableOfLeftOut = (slice: Slice): Cell[][] => [
  ['名称', '核算对象', '地区', '普查代码', '情况', '原因', '代它计入的记录'],
  ...listAllLeftOut(slice).flatMap(({ cause, text, records }) =>
    records.map(({ entry, by }) => [
      listedName(entry.record),
      topicTitle(entry.record),
      placeTitle(entry.area),
      entry.record.censusCode,
      CAUSES[cause],
      (cause === 'incomplete' && firstError(entry)) || entry.record.waiting?.reason || text,
      by ? listedName(by.record) : '',
    ]),
  ),
];

export const tableOfRemarks = (ledger: Ledger, slice: Slice, project: Project): Cell[][] => [
  ['说明'],
  [`${projectName(project)}：${placeTitle(slice.place)}，${project.year} 年度，${sourceTitle(slice)}。`],
  ['各行是不同层级的合计，不要整列相加。空白表示没有这一项的数，不是 0。'],
  ...listTotalsRemarks(ledger, slice).map(({ text }) => [text]),
];
