import { FLOW_LABELS } from '../calc/describe';
import { toNumber } from '../calc/exact';
import { groupBy } from '../calc/group-by';
import type { Flow } from '../calc/node';
import type { Substance } from '../calc/substance';
import { EDITION_LABELS } from '../methods/definition/parts';
import { JOB_LABELS } from '../methods/jobs';
import { type Project, projectName } from '../records/entities';
import type { Ledger } from './ledger';
import { isLocalEstimate, LOCAL_ESTIMATE } from './local-estimate';
import { placeTitle } from './place-tree';
import { projectEdition } from './project-edition';
import { describeGaps, FOR_REFERENCE, listTotalsRemarks, PARTIAL } from './remarks';
import { NO_FIGURE, resultScale } from './scale';
import { type Cell, sourceTitle } from './table';
import { isNotApplicable, type Slice, sourcesIn, sumFlow } from './total';

// The summary that goes up: one flow, by source and pollutant.

const MAIN = ['cod', 'nh3n', 'tn', 'tp', 'so2', 'nox', 'pm', 'vocs'];
const VOLUMES = ['wastewater', 'flueGas'];

export const isMainPollutant = ({ key }: Substance): boolean => MAIN.includes(key);

/** The order in which substances claim a place on a page: the main pollutants, the volumes, and the rest. */
export const byPriority = (substances: readonly Substance[]): Substance[] => [
  ...new Set([
    ...substances.filter(isMainPollutant),
    ...substances.filter(({ key }) => VOLUMES.includes(key)),
    ...substances,
  ]),
];

/** What a slice's summary shows: discharge, or generation if nothing has a discharge, as with villages alone. */
export function summaryOf(ledger: Ledger, slice: Slice) {
  const having = (flow: Flow) => ledger.substances.filter((each) => sumFlow(slice, flow, each).value);
  const [discharged, generated] = [having('discharged'), having('generated')];
  const flow: Flow = discharged.length === 0 && generated.length > 0 ? 'generated' : 'discharged';
  // A pollutant whose discharge is still unknown keeps its column, so that the gap shows.
  const isShown = (each: Substance) => {
    const { value, isPartial } = sumFlow(slice, flow, each);
    return value ?? (isPartial && each.medium !== '固废' && generated.includes(each));
  };
  return { flow, title: `污染物${FLOW_LABELS[flow]}汇总表`, substances: ledger.substances.filter(isShown) };
}

export interface SourceRow {
  readonly title: string;
  readonly slice: Slice;
  readonly level: 'class' | 'part' | 'total';
  /** Why it has no figures, or that they are a local estimate. */
  readonly remark?: string;
}

/** Each class with its parts, and the total. A class whose parts all lack figures alike is one row. */
export function sourceRows(ledger: Ledger, slice: Slice): SourceRow[] {
  const absenceOf = (own: Slice) => {
    if (own.subtotals.some(({ counted }) => counted > 0)) return undefined;
    if (own.subtotals.some(({ part }) => part.sourceClass)) return '未计入';
    return isNotApplicable(ledger, own) ? '不涉及' : '无记录';
  };
  const partRow = (own: Slice): SourceRow => {
    const isEstimate = own.subtotals.some(({ representatives }) => representatives.some(isLocalEstimate));
    const remark = isEstimate ? LOCAL_ESTIMATE : absenceOf(own);
    return { title: sourceTitle(own), slice: own, level: 'part', remark };
  };
  const rows = (slice.sourceClass ? [slice] : sourcesIn(slice)).flatMap((own): SourceRow[] => {
    if (own.part) return [{ ...partRow(own), level: 'class' }];
    const parts = sourcesIn(own).map(partRow);
    const remark = parts.every((each) => each.remark === parts[0]?.remark) ? absenceOf(own) : undefined;
    return [{ title: sourceTitle(own), slice: own, level: 'class', remark }, ...(remark ? [] : parts)];
  });
  return slice.sourceClass ? rows : [...rows, { title: '合计', slice, level: 'total' }];
}

export const rowTitle = ({ title, remark }: Pick<SourceRow, 'title' | 'remark'>): string =>
  remark ? `${title}（${remark}）` : title;

/** What each partial total lacks. Substances with the same gap share a sentence. */
export function describeSummaryGaps(slice: Slice, flow: Flow, substances: readonly Substance[]): string[] {
  const gapsOf = (each: Substance) => describeGaps({ ...sumFlow(slice, flow, each), duplicates: 0 });
  return [...groupBy(substances, gapsOf)].flatMap(([gaps, own]) => {
    const names = own.length > 1 && own.length === substances.length ? ['各污染物'] : own.map(({ label }) => label);
    return gaps ? `${names.join('、')}：${gaps}。` : [];
  });
}

/** The project's job, and the preferred edition if the user has chosen the other. */
export function describeJob({ subtotals, edition }: Ledger, project: Project): string {
  const job = projectEdition(
    project,
    subtotals.flatMap(({ entries }) => entries.map(({ record }) => record)),
  );
  return `工作任务：${JOB_LABELS[job]}${job === edition ? '' : `（优先采用${EDITION_LABELS[edition]}）`}`;
}

/** A partial total is still a number, so that it can be calculated with. */
export type SummaryCell = Cell | { readonly partial: number };

/** The summary as a spreadsheet's rows, of which the first three are its heading. Figures are unrounded numbers. */
export function tableOfSummary(ledger: Ledger, slice: Slice, project: Project): SummaryCell[][] {
  const { flow, title, substances: all } = summaryOf(ledger, slice);
  const substances = byPriority(all);
  const rows = sourceRows(ledger, slice).map((row) => {
    const totals = substances.map((each) => sumFlow(row.slice, flow, each));
    const named = (mark: string, key: 'isPartial' | 'isForReference') => {
      const names = substances
        .filter((_, index) => totals[index]?.value && totals[index][key])
        .map(({ label }) => label);
      return names.length > 0 ? `${names.join('、')}${mark}` : '';
    };
    const note = named(`为${PARTIAL}。`, 'isPartial') + named(FOR_REFERENCE, 'isForReference');
    const figures = totals.map(({ value, isPartial }) => {
      if (!value) return NO_FIGURE;
      return isPartial ? { partial: toNumber(value) } : toNumber(value);
    });
    return [(row.level === 'part' ? '　' : '') + rowTitle(row), ...figures, note];
  });
  const notes = [
    `“${NO_FIGURE}”表示无数据，不是 0；带底色的为${PARTIAL}。各源类别为其下各组成部分的合计，请勿整列相加。`,
    ...describeSummaryGaps(slice, flow, substances).map((text) => `${PARTIAL}　${text}`),
    ...listTotalsRemarks(ledger, slice).map(({ text }) => text),
  ];
  return [
    [`${placeTitle(slice.place)} ${project.year} 年度${title}`],
    [`项目：${projectName(project)}　${describeJob(ledger, project)}`],
    ['源类别', ...substances.map((each) => `${each.label}（${resultScale(each).label}）`), '说明'],
    ...rows,
    [],
    ...notes.map((text) => [text]),
  ];
}
