import { FLOW_LABELS } from '../calc/describe';
import { divide, type Exact, round, shiftDecimal, toNumber } from '../calc/exact';
import { FLOWS } from '../calc/node';
import type { Substance } from '../calc/substance';
import { ALL_PARTS } from '../methods';
import { type Project, projectName } from '../records/entities';
import { flowKey } from '../records/substances';
import { firstError, listAllLeftOut } from './details';
import { CAUSES, isCounted } from './entry';
import type { Ledger } from './ledger';
import { isLeaf, placeTitle } from './place-tree';
import { type Measure, NOT_RANKED, RANKED_TOTAL, rankUnits } from './ranking';
import { describeGaps, FOR_REFERENCE, PARTIAL, listTotalsRemarks } from './remarks';
import { chooseScale, resultScale, type Scale } from './scale';
import { listedName, topicTitle } from './summary';
import { amountToExact, type FlowTotals, regionsIn, type Slice, sourcesIn, sumFlow, sumFlows } from './total';
import { classesIn, divisionsIn, KEY_UNITS_TOTAL, keyUnitsIn } from './trades';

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

const SCOPE_HEADER = ['地区', '区划代码', '源类别', '组成部分'];
const LINE_HEADER = ['类别', '污染物', '单位', '产生量', '去除量', '排放量', '说明'];
const HEADER = [...SCOPE_HEADER, ...LINE_HEADER];

const scopeCells = ({ place, sourceClass, part }: Slice): Cell[] => [
  placeTitle(place),
  place.kind === 'region' ? place.id : '',
  sourceClass ?? ALL_SOURCES,
  part?.title ?? '合计',
];

function rowsOf(ledger: Ledger, slice: Slice, scope = scopeCells(slice)): Cell[][] {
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

/** The key units, each division, and under it its classes. */
export function tableByTrade(ledger: Ledger, slice: Slice): Cell[][] {
  const whole = keyUnitsIn(slice);
  const rows = divisionsIn(whole).flatMap((division) => [
    ...rowsOf(ledger, division.slice, [division.title, '合计']),
    ...classesIn(division).flatMap((each) => rowsOf(ledger, each.slice, [division.title, each.title])),
  ]);
  return [['行业大类', '行业小类', ...LINE_HEADER], ...rowsOf(ledger, whole, [KEY_UNITS_TOTAL, '合计']), ...rows];
}

const percent = (part: Exact | undefined, whole: Exact | undefined): Cell => {
  const share = part && whole && divide(part, whole);
  return share ? toNumber(round(shiftDecimal(share, 2), 2)) : '';
};

/** One ranking after another. Each ends in the base of its shares. */
export function tableOfRankings(slice: Slice, measures: readonly Measure[]): Cell[][] {
  const rows = measures.flatMap(({ substance, flow }) => {
    const { units, base } = rankUnits(slice, flow, substance);
    if (!base.value) return [];
    const [measure, { label }] = [[substance.label, FLOW_LABELS[flow]], resultScale(substance)];
    const ranked = units.map(({ entry, rank = '', value, cumulative, isPartial }) => [
      ...measure,
      rank,
      entry.record.name,
      placeTitle(entry.area),
      label,
      value ? toNumber(value) : '',
      percent(value, base.value),
      percent(cumulative, base.value),
      isPartial ? (value ? PARTIAL : NOT_RANKED) : '',
    ]);
    const note = [base.isPartial && `${PARTIAL}：${describeGaps(base)}。`, base.isForReference && FOR_REFERENCE];
    const figures = [toNumber(base.value), percent(base.value, base.value), ''];
    return [...ranked, [...measure, '', RANKED_TOTAL, '', label, ...figures, note.filter(Boolean).join('')]];
  });
  return [
    ['污染物', '核算量', '位次', '单位名称', '地区', '单位', '数量', '占比（%）', '累计占比（%）', '说明'],
    ...rows,
  ];
}

/** What counts of each record: a column for each total, which it adds up to. */
export function tableOfCounted(ledger: Ledger, slice: Slice): Cell[][] {
  const columns = ledger.substances
    .flatMap((substance) => FLOWS.map((flow) => ({ substance, flow, key: flowKey(flow, substance) })))
    .filter(({ key }) => slice.subtotals.some(({ sums }) => sums.has(key)));
  const headings = columns.map(({ substance, flow }) => {
    const total = sumFlow(slice, flow, substance);
    const marks = [
      resultScale(substance).label,
      total.isPartial && '本列不全',
      total.isForReference && '含仅供校核的数',
    ];
    return `${substance.label}${FLOW_LABELS[flow]}（${marks.filter(Boolean).join('，')}）`;
  });
  const entries = ALL_PARTS.flatMap((part) => slice.subtotals.filter((each) => each.part === part))
    .flatMap((subtotal) => subtotal.entries)
    .filter(isCounted);
  const rows = entries.map(({ record, area, part, counted }) => [
    listedName(record),
    topicTitle(record),
    placeTitle(area),
    part.sourceClass ?? '',
    part.title,
    ...columns.map(({ key }) => counted[key]).map((each) => (each === undefined ? '' : toNumber(amountToExact(each)))),
  ]);
  return [['名称', '核算对象', '地区', '源类别', '组成部分', ...headings], ...rows];
}

export const tableOfLeftOut = (slice: Slice): Cell[][] => [
  ['名称', '核算对象', '地区', '普查代码', '情况', '原因', '替代计入的记录'],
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
  ['各行是不同层级的合计，不要整列相加。空白表示没有该项的数，不是 0。'],
  ...listTotalsRemarks(ledger, slice).map(({ text }) => [text]),
];
