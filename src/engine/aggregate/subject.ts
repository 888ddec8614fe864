import { groupBy } from '../calc/group-by';
import { getOrCreate } from '../calc/memoize';
import type { Substance } from '../calc/substance';
import type { Precedence } from '../methods/definition/method';
import { areDifferentOutlets, outletKey } from '../records/outlets';
import { allFlowKeys, parseSubstanceKey } from '../records/substances';
import { type LedgerEntry, isCounted, oldestFirst, type Omission, type OpenQuestion, setCounted } from './entry';
import { leaveOut, leaveOutIncomplete, unsettledBy } from './leave-out';
import { isMeasurement, type OutletFigure, outletFiguresOf, siteMediaOf } from './outlet-figures';
import { type Passage, reachesOutlet, Routing } from './routing';

// Decides which of a subject's figures count, outlet by outlet. Its printout and every total use the result.

/** The 2021 manual's order of priority. */
const PRIORITY: readonly (Precedence | undefined)[] = ['automatic', 'manual', 'coefficients'];
export const PRECEDENCE_LABELS: Partial<Record<Precedence, string>> = { automatic: '自动监测', manual: '手工监测' };

const SAME_SOURCE =
  '本单位有几条记录核算了同一种污染物，无法判断是否为同一处排放。是同一处的，请合并为一条；不是的，请分别写明排放口或设施名称，编号不要相同。';
const UNROUTED = '本单位既有监测数据，又有系数法或物料衡算的结果，无法判断监测代替的是哪些排放。请逐项说明。';
const WAITING = '同一排放口有更优先的记录尚未填写完整。请将其填写完整，或删除。';
const NO_FALLBACK = '该项的监测数据不能用于核算。请为该排放口另建一条系数法的记录。';
const UNUSABLE = '该记录不能用于核算，取本单位的其他记录。';
const WITHHELD = '本单位只有部分排放口有该项，或排放量取的是监测值，其核算表不提供该项的合计。';

const isMeasured = ({ precedence }: OutletFigure): boolean => isMeasurement(precedence);
const outletOf = ({ entry }: OutletFigure): string => entry.record.outlet;
const isOpen = ({ omission }: OutletFigure): boolean =>
  omission?.cause === 'unsettled' || omission?.cause === 'incomplete';
const isUsable = ({ isComplete, record }: LedgerEntry): boolean =>
  isComplete || record.figures.isOnlyIneligible === true;

/** Whether the rows behind two figures all name outlets, and none in common. */
const goSeparateWays = ({ discharge: a }: OutletFigure, { discharge: b }: OutletFigure): boolean =>
  a?.routes.every(({ outlet = '' }) => b?.routes.every((other) => areDifferentOutlets(outlet, other.outlet ?? ''))) ??
  false;

/** Whether two records' figures may describe the same discharge, with no rule to choose between them. */
function mayBeSameDischarge(a: OutletFigure, b: OutletFigure): boolean {
  if (a.entry === b.entry || isMeasured(a) !== isMeasured(b) || areDifferentOutlets(outletOf(a), outletOf(b)))
    return false;
  if (goSeparateWays(a, b)) return false;
  if (a.precedence === 'census') return a.entry.record.topicId === b.entry.record.topicId;
  if (!isMeasured(a) || outletKey(outletOf(a)) !== outletKey(outletOf(b))) return true;
  return a.precedence === b.precedence && a.isNmhc === b.isNmhc && !a.isIneligible && !b.isIneligible;
}

function replacedBy(best: OutletFigure, figure: OutletFigure): Omission {
  if (isOpen(best) && best.omission) return best.omission;
  if (!isUsable(best.entry))
    return { cause: 'unsettled', text: WAITING, question: { kind: 'incomplete', entries: [best.entry] } };
  const taken =
    best.precedence === figure.precedence && !figure.isIneligible
      ? '同一排放口取挥发性有机物的结果，不再重复计入非甲烷总烃。'
      : `同一排放口取${(best.precedence && PRECEDENCE_LABELS[best.precedence]) ?? '系数法或物料衡算'}的结果。`;
  return {
    cause: 'covered',
    text: figure.isIneligible ? `该项的监测数据不能用于核算，${taken}` : taken,
    by: best.entry,
  };
}

class Settlement {
  readonly figures: readonly OutletFigure[];
  /** A subject has at most one question of each kind, which lists every record involved. */
  private readonly questions = new Map<OpenQuestion['kind'], OpenQuestion & { readonly entries: LedgerEntry[] }>();
  private readonly routing: Routing;

  constructor(entries: readonly LedgerEntry[], substances: ReadonlyMap<string, Substance>) {
    this.figures = entries.flatMap(outletFiguresOf);
    this.routing = new Routing(entries, substances);
    for (const figures of groupBy(this.figures, ({ key }) => key).values()) this.decide(figures);
    for (const figures of groupBy(this.figures, ({ key }) => parseSubstanceKey(key)).values()) this.withhold(figures);
  }

  private ask(kind: 'duplicate' | 'outlet', ...figures: readonly OutletFigure[]): void {
    const question = getOrCreate(this.questions, kind, () => ({ kind, entries: [] }));
    for (const figure of figures) {
      if (!question.entries.includes(figure.entry)) question.entries.push(figure.entry);
      figure.omission ??= unsettledBy(question, kind === 'duplicate' ? SAME_SOURCE : UNROUTED);
    }
    question.entries.sort(oldestFirst);
  }

  /** Decides between all the figures for one result. */
  private decide(figures: readonly OutletFigure[]): void {
    this.ask('duplicate', ...figures.filter((one) => figures.some((other) => mayBeSameDischarge(one, other))));
    const estimates = figures.filter((figure) => !isMeasured(figure));
    const rankOf = ({ precedence, isNmhc, isIneligible }: OutletFigure) =>
      PRIORITY.indexOf(precedence) * 2 + +isNmhc + (isIneligible ? 10 : 0);
    const ranked = figures.filter(isMeasured).sort((a, b) => rankOf(a) - rankOf(b));
    const unrouted: OutletFigure[] = [];
    for (const [best, ...others] of groupBy(ranked, (figure) => outletKey(outletOf(figure))).values()) {
      if (!best) continue;
      const passages = groupBy(estimates, (each) => this.routing.passageOf(each, best.entry));
      const having = (...wanted: Passage[]) => wanted.flatMap((passage) => passages.get(passage) ?? []);
      // Data that may not be used replace nothing, so it is enough to know that something else covers their outlet.
      const [fallback] = best.isIneligible ? having('through', 'unconfirmed', 'mixed') : [];
      const unanswered = fallback ? [] : having('unknown', 'unconfirmed', 'mixed');
      for (const each of unanswered) each.awaited = [...(each.awaited ?? []), best.entry];
      if (unanswered.length > 0) unrouted.push(best, ...unanswered);
      if (!best.isIneligible)
        for (const each of [...others, ...having('through')]) each.omission ??= replacedBy(best, each);
      else if (fallback) for (const each of [best, ...others]) each.omission ??= replacedBy(fallback, each);
      else if (unanswered.length > 0) unrouted.push(...others);
      else for (const each of [best, ...others]) each.omission ??= { cause: 'incomplete', text: NO_FALLBACK };
    }
    this.ask('outlet', ...unrouted);
  }

  /** Leaves out sums over only some outlets, which would look complete, and removals beside a measured discharge. */
  private withhold(figures: readonly OutletFigure[]): void {
    const ofFlow = (flow: string) => figures.filter(({ key }) => key.startsWith(`${flow}.`));
    const [generated, removed, discharged] = [ofFlow('generated'), ofFlow('removed'), ofFlow('discharged')];
    const taken = (some: readonly OutletFigure[]) => some.filter((figure) => isMeasured(figure) && !figure.omission);
    const lacksPoint = (own: readonly OutletFigure[], measured: OutletFigure) =>
      !own.some((each) =>
        isMeasured(each)
          ? outletKey(outletOf(each)) === outletKey(outletOf(measured))
          : reachesOutlet(this.routing.passageOf(each, measured.entry)),
      );
    const undecided = [...generated, ...discharged].find((figure) => isOpen(figure) && !figure.isIneligible)?.omission;
    const lacking: Omission = { cause: 'lacking', text: WITHHELD };
    // Until the user answers, it is unknown whether the other flows will be complete.
    if (undecided)
      for (const figure of figures) figure.omission ??= figure.key.startsWith('discharged.') ? undefined : undecided;
    if (taken(figures).length > 0) for (const figure of removed) figure.omission ??= lacking;
    for (const [own, others] of [
      [generated, discharged],
      [discharged, generated],
    ] as const) {
      if (taken(others).some((measured) => lacksPoint(own, measured)))
        for (const each of own) each.omission ??= lacking;
    }
  }
}

/** Writes the decisions about an entry's figures to the entry. */
function applyDecisions(entry: LedgerEntry, figures: readonly OutletFigure[]): void {
  const counted: Record<string, bigint> = {};
  for (const { key, amount, omission } of figures) {
    if (!omission && amount !== undefined) counted[key] = (counted[key] ?? 0n) + amount;
  }
  const omitted = figures.flatMap(({ key, omission }) => (omission ? { key, omission } : []));
  const alike = groupBy(omitted, ({ omission }) => `${omission.by?.record.id} ${omission.text}`);
  const omissions = [...alike.values()].flatMap((same) => {
    const [omission, keys] = [same[0]?.omission, same.map(({ key }) => key)];
    // A flow that the record does not give will be lacking once the record counts.
    const lacking = omission?.question ? [...allFlowKeys(keys)].filter((key) => !(key in entry.results)) : [];
    return omission ? { ...omission, keys: new Set([...keys, ...lacking]) } : [];
  });
  entry.omissions = [...entry.omissions, ...omissions];
  setCounted(entry, counted);
}

/** Settles one subject's records under one edition. Returns every figure, with its omission if it does not count. */
export function settleSubject(entries: readonly LedgerEntry[], substances: ReadonlyMap<string, Substance>) {
  // Unusable data do not block a total if another record replaces them.
  const isReady = (entry: LedgerEntry) => entry.isComplete || (entries.length > 1 && isUsable(entry));
  const figures = entries.length > 1 ? new Settlement(entries, substances).figures : [];
  const byEntry = groupBy(figures, ({ entry }) => entry);
  for (const entry of entries.filter(isCounted)) {
    const own = byEntry.get(entry) ?? [];
    const question = own.find(({ omission }) => omission?.question?.kind === 'duplicate')?.omission?.question;
    const media = siteMediaOf(entry);
    if (isReady(entry) && own.length > 0) applyDecisions(entry, own);
    else if (question) leaveOut(entry, { ...unsettledBy(question, SAME_SOURCE, media), cause: 'incomplete' });
    else if (!isReady(entry)) leaveOutIncomplete(entry, media);
    else if (!entry.isComplete) leaveOut(entry, { cause: 'apart', text: UNUSABLE, media });
  }
  return figures;
}
