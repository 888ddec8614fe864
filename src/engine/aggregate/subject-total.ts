import { FLOW_LABELS, labelOf } from '../calc/describe';
import { finding } from '../calc/finding';
import { groupBy } from '../calc/group-by';
import { FLOWS } from '../calc/node';
import { named, type Quantity, sum, unknown } from '../calc/quantity';
import type { Substance } from '../calc/substance';
import { inScope } from '../calc/working';
import type { Method } from '../methods/definition/method';
import { PARTS } from '../methods/definition/parts';
import type { Assessment } from '../records/assess';
import { partName } from '../records/outlets';
import { parseSubstanceKey } from '../records/substances';
import { isVolume, isWaterVolume, SUBSTANCES } from '../reference/substances';
import { createEntry } from './entry';
import { findIneligibility } from './figures';
import { leaveOutIfBlocked } from './leave-out';
import { type OutletFigure, outletFiguresOf } from './outlet-figures';
import { WHOLE_COUNTRY } from './place-tree';
import { FOR_REFERENCE, NMHC_NOTE } from './remarks';
import { splitStages } from './stages';
import { settleSubject } from './subject';
import { createSummary } from './summary';
import { appliesTo, needsUserAction } from './total';

// A subject's total with its working, for its printout. `settleSubject` decides what counts; this adds the quantities.

/** Records add up only within one edition. Undefined for a method that covers an area. */
export function editionTitle({ precedence, edition }: Method): string | undefined {
  return precedence && (edition === 'census' ? '第一次普查的方法' : '2021 年手册的方法');
}

/** The figure of one record, or of one of its stages. */
interface Term {
  readonly source: string;
  readonly quantity: Quantity;
  /** Why the figure does not count. */
  readonly reason?: string;
}

export interface SubjectTotal {
  readonly edition: string;
  readonly records: readonly Assessment[];
  readonly results: readonly Quantity[];
  /** All terms of each result that mixes methods or has a term that does not count. */
  readonly choices: readonly { readonly label: string; readonly terms: readonly Term[] }[];
  /** What the user must settle before the printout can be signed. */
  readonly questions: readonly string[];
  readonly notes: readonly string[];
  /** The first incomplete record that the total waits for. */
  readonly unfinished?: Assessment;
}

const NOWHERE = { area: WHOLE_COUNTRY, place: WHOLE_COUNTRY };

function termOf(record: Assessment, figure: OutletFigure, substance: Substance): Term | [] {
  const { stage, ownKeys, omission, isIneligible } = figure;
  const stageLines = stage?.name ? splitStages(record).find(({ name }) => name === stage.name)?.lines : undefined;
  const lines = ownKeys
    .flatMap((key) => stageLines?.get(key) ?? record.work.results.get(key) ?? [])
    .map((line) => (stageLines && isWaterVolume(substance) && line.name ? named(line.name, line.asWater()) : line));
  const [first] = lines;
  if (!first?.name) return [];
  const source = stage?.name ? `${partName(record)}：${stage.name}` : partName(record);
  const line = lines.length > 1 ? named({ ...first.name, part: undefined }, sum(lines, first.unit)) : first;
  const quantity = inScope(source, line);
  return { source, quantity, reason: (isIneligible && findIneligibility(first)?.message) || omission?.text };
}

function buildEditionTotal(edition: string, records: readonly Assessment[]): SubjectTotal {
  const substances = new Map(SUBSTANCES.map((each) => [each.key, each]));
  const summarize = (each: Assessment) => createSummary({ ...each, isDeleted: false, updatedAt: 0 }, each);
  const owners = new Map(records.map((each) => [createEntry(summarize(each), NOWHERE, substances), each]));
  const entries = [...owners.keys()];
  const ready = entries.filter((entry) => !leaveOutIfBlocked(entry));
  const settled = settleSubject(ready, substances);
  const others = entries.filter((entry) => !settled.some((each) => each.entry === entry));
  const figures = [...settled, ...others.flatMap(outletFiguresOf)];

  const results: Quantity[] = [];
  const choices: SubjectTotal['choices'][number][] = [];
  const withheld: string[] = [];
  const notes = new Set<string>();
  for (const [key, own] of groupBy(figures, (figure) => figure.key)) {
    const [flow, substance] = [
      FLOWS.find((each) => key.startsWith(`${each}.`)),
      substances.get(parseSubstanceKey(key)),
    ];
    const given = own.flatMap((figure) => {
      const record = owners.get(figure.entry);
      return record && substance ? termOf(record, figure, substance) : [];
    });
    const unit = given[0]?.quantity.unit;
    if (!flow || !substance || !unit) continue;
    // Converted to one unit, so that the terms are easy to compare.
    const terms = given.map(({ quantity: each, ...term }) => ({
      ...term,
      quantity: each.name && unit.shiftTo(each.unit) !== 0 ? named(each.name, each.to(unit)) : each,
    }));
    const taken = terms.flatMap(({ quantity, reason }) => (reason ? [] : quantity));
    const gaps = entries.flatMap(({ omissions }) =>
      omissions.filter((each) => needsUserAction(each) && appliesTo(each, key, substance)),
    );
    const blanks = terms.flatMap(({ quantity }) =>
      quantity.value || findIneligibility(quantity) ? [] : quantity.findings,
    );
    const causes = blanks.length > 0 ? blanks : gaps.map(({ text }) => finding('inconsistent', text));
    const name = { id: key, label: FLOW_LABELS[flow], substance, flow };
    const total = named(name, gaps.length > 0 ? unknown(unit, causes) : sum(taken, unit));

    if (gaps.length > 0 || taken.length > 0) results.push(total);
    else if (flow !== 'removed') withheld.push(labelOf(total));
    const isMixed = taken.length > 0 && new Set(own.map(({ precedence }) => precedence)).size > 1;
    if (flow !== 'removed' && (isMixed || own.some(({ omission }) => omission && omission.cause !== 'lacking'))) {
      choices.push({ label: labelOf(total), terms });
    }
    if (own.some(({ entry, ownKeys }) => ownKeys.some((each) => entry.keys?.isNmhc(each)))) notes.add(NMHC_NOTE);
    const hasEstimate = own.some(({ entry, stage, omission }) => stage && !omission && entry.part === PARTS.key);
    if (isVolume(substance) && hasEstimate) notes.add(`合计${FOR_REFERENCE}`);
  }
  if (withheld.length > 0) notes.add(`${withheld.join('、')}只有部分排放口有数据，不给合计。`);
  const questions = entries.flatMap(({ omissions }) =>
    omissions.flatMap(({ question, text }) => (question && question.kind !== 'incomplete' ? text : [])),
  );
  const waitedFor = entries.find(({ omissions }) => omissions.some(({ cause }) => cause === 'incomplete'));
  const unfinished = waitedFor && owners.get(waitedFor);
  return { edition, records, results, choices, questions: [...new Set(questions)], notes: [...notes], unfinished };
}

/** A subject's totals: one for each edition in which it has several records. */
export function subjectTotals(all: readonly Assessment[]): SubjectTotal[] {
  return [...groupBy(all, ({ method }) => editionTitle(method))].flatMap(([edition, records]) =>
    edition && records.length > 1 ? buildEditionTotal(edition, records) : [],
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
