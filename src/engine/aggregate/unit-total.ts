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
import { substanceKeyIn } from '../records/substances';
import { isVolume, isWaterVolume, SUBSTANCES } from '../reference/substances';
import { type Entry, entryOf } from './entry';
import { barOf } from './figures';
import { holdBack } from './held-back';
import { COUNTRY } from './place-tree';
import { FOR_REFERENCE, NMHC_NOTE } from './remarks';
import { stagesOf } from './stages';
import { summaryOf } from './summary';
import { concerns, isOpen } from './total';
import { settleUnit } from './unit';
import { type OutletFigure, figuresIn } from './unit-figures';

// A unit's total with its working, for its sheet. `settleUnit` decides; this only puts quantities to its figures.

/** Records add up only within one edition. A method that accounts for an area has none here. */
export function editionOf({ standing, edition }: Method): string | undefined {
  return standing && (edition === 'census' ? '第一次普查的方法' : '2021 年手册的方法');
}

/** The figure of one record, or of one of its stages. */
export interface Term {
  readonly source: string;
  readonly quantity: Quantity;
  /** Why it is not taken. */
  readonly reason?: string;
}

export interface UnitTotal {
  readonly edition: string;
  readonly records: readonly Assessment[];
  readonly results: readonly Quantity[];
  /** All the terms of each result that has terms of several methods, or one that is not taken. */
  readonly choices: readonly { readonly label: string; readonly terms: readonly Term[] }[];
  /** What the user must settle before it can be signed. */
  readonly questions: readonly string[];
  readonly notes: readonly string[];
  /** The first record that is unfinished, and that the total waits for. */
  readonly unfinished?: Assessment;
}

const NOWHERE = { area: COUNTRY, place: COUNTRY };

function termOf(
  record: Assessment,
  { stage, ownKeys, omission, isBarred }: OutletFigure,
  substance: Substance,
): Term | [] {
  const stageLines = stage?.name ? stagesOf(record).find(({ name }) => name === stage.name)?.lines : undefined;
  const lines = ownKeys
    .flatMap((key) => stageLines?.get(key) ?? record.work.results.get(key) ?? [])
    .map((line) => (stageLines && isWaterVolume(substance) && line.name ? named(line.name, line.asWater()) : line));
  const [first] = lines;
  if (!first?.name) return [];
  const source = stage?.name ? `${partName(record)}：${stage.name}` : partName(record);
  const quantity = inScope(
    source,
    lines.length > 1 ? named({ ...first.name, part: undefined }, sum(lines, first.unit)) : first,
  );
  return { source, quantity, reason: (isBarred && barOf(first)?.message) || omission?.text };
}

function totalOver(edition: string, records: readonly Assessment[]): UnitTotal {
  const substances = new Map(SUBSTANCES.map((each) => [each.key, each]));
  const owners = new Map<Entry, Assessment>(
    records.map((each) => [
      entryOf(summaryOf({ ...each, isDeleted: false, updatedAt: 0 }, each), NOWHERE, substances),
      each,
    ]),
  );
  const entries = [...owners.keys()];
  const ready = entries.filter((entry) => !holdBack(entry));
  const settled = settleUnit(ready, substances);
  const figures = [
    ...settled,
    ...entries.filter((entry) => !settled.some((each) => each.entry === entry)).flatMap(figuresIn),
  ];

  const results: Quantity[] = [];
  const choices: UnitTotal['choices'][number][] = [];
  const withheld: string[] = [];
  const notes = new Set<string>();
  for (const [key, own] of groupBy(figures, (figure) => figure.key)) {
    const [flow, substance] = [FLOWS.find((each) => key.startsWith(`${each}.`)), substances.get(substanceKeyIn(key))];
    const given = own.flatMap((figure) => {
      const record = owners.get(figure.entry);
      return record && substance ? termOf(record, figure, substance) : [];
    });
    const unit = given[0]?.quantity.unit;
    if (!flow || !substance || !unit) continue;
    // In one unit, so that they can be compared at a glance.
    const terms = given.map(({ quantity: each, ...term }) => ({
      ...term,
      quantity: each.name && unit.shiftTo(each.unit) !== 0 ? named(each.name, each.to(unit)) : each,
    }));
    const taken = terms.flatMap(({ quantity, reason }) => (reason ? [] : quantity));
    const holes = entries.flatMap(({ omissions }) =>
      omissions.filter((each) => isOpen(each) && concerns(each, key, substance)),
    );
    const blanks = terms.flatMap(({ quantity }) => (quantity.value || barOf(quantity) ? [] : quantity.findings));
    const causes = blanks.length > 0 ? blanks : holes.map(({ text }) => finding('inconsistent', text));
    const name = { id: key, label: FLOW_LABELS[flow], substance, flow };
    const total = named(name, holes.length > 0 ? unknown(unit, causes) : sum(taken, unit));

    if (holes.length > 0 || taken.length > 0) results.push(total);
    else if (flow !== 'removed') withheld.push(labelOf(total));
    const isMixed = taken.length > 0 && new Set(own.map(({ standing }) => standing)).size > 1;
    if (flow !== 'removed' && (isMixed || own.some(({ omission }) => omission && omission.cause !== 'lacking'))) {
      choices.push({ label: labelOf(total), terms });
    }
    if (own.some(({ entry, ownKeys }) => ownKeys.some((each) => entry.keys?.isNmhc(each)))) notes.add(NMHC_NOTE);
    if (
      isVolume(substance) &&
      own.some(({ entry, stage, omission }) => stage && !omission && entry.part === PARTS.key)
    ) {
      notes.add(`合计${FOR_REFERENCE}`);
    }
  }
  if (withheld.length > 0) notes.add(`${withheld.join('、')}只有部分排放口有数据，不给合计。`);
  const questions = entries.flatMap(({ omissions }) =>
    omissions.flatMap(({ question, text }) => (question && question.kind !== 'incomplete' ? text : [])),
  );
  const waitedFor = entries.find(({ omissions }) => omissions.some(({ cause }) => cause === 'incomplete'));
  const unfinished = waitedFor && owners.get(waitedFor);
  return { edition, records, results, choices, questions: [...new Set(questions)], notes: [...notes], unfinished };
}

/** The totals over one unit's records: one for each edition of which it has several. */
export function unitTotals(all: readonly Assessment[]): UnitTotal[] {
  return [...groupBy(all, ({ method }) => editionOf(method))].flatMap(([edition, records]) =>
    edition && records.length > 1 ? totalOver(edition, records) : [],
  );
}

/** A record that keeps its unit's sheet from being signed. Data that may not be used do not, once another record stands in. */
export function unfinishedAmong(records: readonly Assessment[]): Assessment | undefined {
  const totals = unitTotals(records);
  const alone = records.filter((record) => !totals.some((total) => total.records.includes(record)));
  return (
    alone.find(({ state }) => state === 'incomplete') ??
    totals.find(({ unfinished }) => unfinished)?.unfinished ??
    totals.find(({ questions }) => questions.length > 0)?.records[0]
  );
}
