import { FLOW_LABELS } from '../calc/describe';
import { NO_OUTLET } from '../calc/emission-row';
import { finding } from '../calc/finding';
import { groupBy } from '../calc/group-by';
import { inScope } from '../calc/linked';
import { compareNames } from '../calc/name-order';
import { type Flow, FLOWS } from '../calc/node';
import { named, type Quantity, sum, unknown } from '../calc/quantity';
import type { Substance } from '../calc/substance';
import type { Unit } from '../calc/unit';
import type { Method } from '../methods/definition/method';
import { PARTS } from '../methods/definition/parts';
import type { Assessment } from '../records/assess';
import { partName, trimmedOutlet } from '../records/outlets';
import { compareSubstances, flowKey, parseSubstanceKey } from '../records/substances';
import { isVolume } from '../reference/substances';
import { findIneligibility } from './figures';
import type { OutletFigure } from './outlet-figures';
import { listOutletQuestions, type OutletQuestion } from './outlet-questions';
import { FOR_REFERENCE, NMHC_NOTE } from './remarks';
import { type SettledRecords, settleRecords } from './settle-records';
import { PRECEDENCE_LABELS } from './subject';
import { appliesTo, needsUserAction } from './total';
import { isNmhc } from './total-keys';

// A subject's total with its working, for its printout. `settleSubject` decides what counts; this adds the quantities.

/** Records add up only within one edition. Undefined for a method that covers an area. */
export function editionTitle({ precedence, edition }: Method): string | undefined {
  return precedence && (edition === 'census' ? '第一次普查的方法' : '2021 年手册的方法');
}

/** What one method gives for one outlet. */
interface SubjectTerm {
  /** DA001 手工监测, 无组织 系数法. */
  readonly source: string;
  readonly quantity: Quantity;
  /** Why it does not count. */
  readonly reason?: string;
}

/** One substance of a subject's total. All of its figures are in `unit`. */
export interface SubjectLine {
  readonly substance: Substance;
  readonly unit: Unit;
  /** A flow is absent if no record gives it, or if it is withheld. */
  readonly flows: Readonly<Partial<Record<Flow, Quantity>>>;
  /** What its discharge is the sum of or, if it has none, its generation. */
  readonly terms: readonly SubjectTerm[];
  /** The figures that others replace, or that may not be used. */
  readonly replaced: readonly SubjectTerm[];
  /** Set on a volume that partly comes from a factory's coefficients. */
  readonly isForReference: boolean;
}

export interface SubjectTotal {
  readonly edition: string;
  readonly records: readonly Assessment[];
  readonly lines: readonly SubjectLine[];
  /** What the user must settle before the printout can be signed. */
  readonly questions: readonly string[];
  readonly outletQuestions: readonly OutletQuestion[];
  readonly notes: readonly string[];
  /** The first incomplete record that the total waits for. */
  readonly unfinished?: Assessment;
}

function sourceOf({ discharge, precedence }: OutletFigure, record: Assessment): string {
  if (!precedence || precedence === 'census') return partName(record);
  const method = PRECEDENCE_LABELS[precedence] ?? record.method.figureLabel ?? '系数法';
  const routes = discharge?.routes ?? [{ heading: 'always' }];
  const outlets = routes.map(
    ({ outlet, heading, answers }) => outlet ?? (heading && !answers && trimmedOutlet(record)),
  );
  return `${[...new Set(outlets)].filter(Boolean).join('、')} ${method}`.trim();
}

function quantitiesOf({ sharesOf, recordOf }: SettledRecords, figure: OutletFigure): Quantity[] {
  const record = partName(recordOf(figure.entry));
  return sharesOf(figure).map(({ quantity, emitters: [first, second] }) =>
    inScope(first?.row && !second ? `${record}：${first.row.stage.title}` : record, quantity),
  );
}

const isReplaced = ({ omission, isIneligible }: OutletFigure): boolean => isIneligible || omission?.cause === 'covered';

function buildLine(settled: SettledRecords, substance: Substance, figures: readonly OutletFigure[]): SubjectLine | [] {
  // The unit of the factory's grid, if there is one.
  const [first] = [...figures.filter(({ discharge }) => discharge), ...figures];
  const unit = first && quantitiesOf(settled, first)[0]?.unit;
  if (!unit) return [];
  const ofFlow = (flow: Flow) => figures.filter(({ key }) => key === flowKey(flow, substance));
  const nameOf = (flow: Flow) => ({ id: flowKey(flow, substance), label: FLOW_LABELS[flow], substance, flow });
  const quantitiesIn = (some: readonly OutletFigure[]) => some.flatMap((figure) => quantitiesOf(settled, figure));

  function totalOf(flow: Flow): Quantity | undefined {
    const own = ofFlow(flow);
    const gaps = settled.allEntries.flatMap(({ omissions }) =>
      omissions.filter((each) => needsUserAction(each) && appliesTo(each, flowKey(flow, substance), substance)),
    );
    const taken = quantitiesIn(own.filter(({ omission, isIneligible }) => !omission && !isIneligible));
    if (!unit || own.length === 0 || gaps.length + taken.length === 0) return undefined;
    const blanks = quantitiesIn(own).flatMap((each) => (each.value || findIneligibility(each) ? [] : each.findings));
    const causes = blanks.length > 0 ? blanks : gaps.map(({ text }) => finding('inconsistent', text));
    return named(nameOf(flow), gaps.length > 0 ? unknown(unit, causes) : sum(taken, unit));
  }
  const termsOf = (flow: Flow, isWanted: (figure: OutletFigure) => boolean): SubjectTerm[] => {
    const terms = ofFlow(flow)
      .filter(isWanted)
      .map((figure) => {
        const quantities = quantitiesOf(settled, figure);
        const ineligibility = quantities.flatMap((each) => findIneligibility(each) ?? [])[0]?.message;
        const reason = isReplaced(figure) ? (ineligibility ?? figure.omission?.text) : undefined;
        return { source: sourceOf(figure, settled.recordOf(figure.entry)), quantities, reason };
      });
    const isFugitive = ({ source }: SubjectTerm) => source.startsWith(NO_OUTLET);
    return [...groupBy(terms, ({ source, reason }) => source + reason).values()]
      .flatMap((same) =>
        same.slice(0, 1).map(({ source, reason }) => {
          const added = sum(
            same.flatMap(({ quantities }) => quantities),
            unit,
          );
          return { source, reason, quantity: inScope(source, named(nameOf(flow), added)) };
        }),
      )
      .sort((a, b) => +isFugitive(a) - +isFugitive(b) || compareNames(a.source, b.source));
  };

  const flows = { generated: totalOf('generated'), removed: totalOf('removed'), discharged: totalOf('discharged') };
  const main = flows.discharged || !flows.generated ? 'discharged' : 'generated';
  const replaced = [...termsOf('generated', isReplaced), ...termsOf('discharged', isReplaced)];
  const isEstimate = ({ entry, discharge, omission }: OutletFigure) =>
    discharge && !omission && entry.part === PARTS.key;
  const isForReference = isVolume(substance) && FLOWS.flatMap(ofFlow).some(isEstimate);
  return { substance, unit, flows, terms: termsOf(main, (figure) => !isReplaced(figure)), replaced, isForReference };
}

const givesNmhc = ({ work }: Assessment): boolean =>
  work.resultLines.some(({ name }) => name?.substance && isNmhc(name.substance));

function listNotes(
  { figures }: SettledRecords,
  records: readonly Assessment[],
  lines: readonly SubjectLine[],
): string[] {
  const withheld = (...flows: Flow[]) =>
    lines.flatMap(({ substance, flows: given }) =>
      flows.flatMap((flow) =>
        !given[flow] && figures.some(({ key }) => key === flowKey(flow, substance)) ? { substance, flow } : [],
      ),
    );
  const partial = withheld('generated', 'discharged').map(({ substance, flow }) => substance.label + FLOW_LABELS[flow]);
  return [
    records.some(givesNmhc) && NMHC_NOTE,
    lines.some(({ isForReference }) => isForReference) && `合计${FOR_REFERENCE}`,
    partial.length > 0 && `${partial.join('、')}只有部分排放口有数据，不提供合计。`,
    withheld('removed').length > 0 && '采用监测值的，不提供去除量。',
  ].flatMap((note) => note || []);
}

/** The total of a subject's records of one edition. */
function buildEditionTotal(edition: string, records: readonly Assessment[]): SubjectTotal {
  const settled = settleRecords(records);
  const { allEntries, substances } = settled;
  const lines = [...groupBy(settled.figures, ({ key }) => parseSubstanceKey(key))]
    .flatMap(([key, own]) => {
      const substance = substances.get(key);
      return substance ? buildLine(settled, substance, own) : [];
    })
    .sort((a, b) => compareSubstances(a.substance, b.substance));
  const questions = allEntries.flatMap(({ omissions }) =>
    omissions.flatMap(({ question, text }) => (question && question.kind !== 'incomplete' ? text : [])),
  );
  const waitedFor = allEntries.find(({ omissions }) => omissions.some(({ cause }) => cause === 'incomplete'));
  return {
    edition,
    records,
    lines,
    questions: [...new Set(questions)],
    outletQuestions: listOutletQuestions(settled),
    notes: listNotes(settled, records, lines),
    unfinished: waitedFor && settled.recordOf(waitedFor),
  };
}

/** A subject's totals: one for each edition in which it has at least `least` records. */
export function subjectTotals(all: readonly Assessment[], least = 2): SubjectTotal[] {
  return [...groupBy(all, ({ method }) => editionTitle(method))].flatMap(([edition, records]) =>
    edition && records.length >= least ? buildEditionTotal(edition, records) : [],
  );
}

/** A record that prevents signing the subject's printout. Unusable data do not, if another record replaces them. */
export function findBlockingRecord(records: readonly Assessment[]): Assessment | undefined {
  const totals = subjectTotals(records);
  const alone = records.filter((record) => !totals.some((total) => total.records.includes(record)));
  return (
    alone.find(({ state }) => state === 'incomplete') ??
    totals.find(({ unfinished }) => unfinished)?.unfinished ??
    totals.find(({ questions }) => questions.length > 0)?.records[0]
  );
}
