import type { Exact } from '../../calc/exact';
import { constant, type Quantity } from '../../calc/quantity';
import type { Working } from '../../calc/working';
import { evaluate } from '../../methods/evaluate';
import type { Lesson } from './lesson';
import { isRoundingOf } from './rounding';
import { type Slip, slipsFor, type Supposition } from './slips';
import { idOf } from './tree';

/** By the id of a line, in the unit that the key has it in. */
export type Figures = ReadonlyMap<string, Exact>;

export const NONE: Figures = new Map();

/** Only the latest lesson's runs are kept: each is a whole working. */
let latest: { readonly lesson: Lesson; readonly runs: Map<string, Working> } | undefined;

/** The method, run again under a supposition. */
export function rerun(lesson: Lesson, { figures = NONE, input }: Supposition): Working {
  const { record } = lesson.exercise;
  if (figures.size === 0 && !input) return lesson.work;
  const variant = figures.size === 0 && lesson.variants.find((each) => each.input === input);
  if (variant) return variant.work;

  if (latest?.lesson !== lesson) latest = { lesson, runs: new Map() };
  const key = [...figures].map(([id, { n, d }]) => `${id} ${n}/${d}`).join() + JSON.stringify(input);
  // Some lines take a unit to suit their size, so a figure goes with the one that it was given in.
  const substitutions = new Map(
    [...figures].map(([id, figure]) => [id, { supposed: constant(figure, lesson.work.named.get(id)?.unit) }]),
  );
  const work = latest.runs.get(key) ?? evaluate({ ...record, input: input ?? record.input }, { substitutions }).work;
  latest.runs.set(key, work);
  return work;
}

/** What a line comes to under a supposition. */
export function figureUnder(lesson: Lesson, line: Quantity, supposition: Supposition): Exact | undefined {
  const supposed = supposition.figures?.get(idOf(line));
  if (supposed) return supposed;
  const other = rerun(lesson, supposition).named.get(idOf(line));
  return other?.unit.dimension === line.unit.dimension ? other.to(line.unit).value : undefined;
}

export interface Outcome {
  readonly slip: Slip;
  readonly figure: Exact;
}

/** What a line comes to with each slip, made on top of these earlier figures. */
export function outcomesOf(lesson: Lesson, line: Quantity, earlier = NONE): Outcome[] {
  return slipsFor(lesson, idOf(line), rerun(lesson, { figures: earlier })).flatMap((slip) => {
    const figure = figureUnder(lesson, line, {
      input: slip.input,
      figures: new Map([...earlier, ...(slip.figures ?? NONE)]),
    });
    return figure ? { slip, figure } : [];
  });
}

/** The slips that would give this answer. Two ways to make one kind of slip are one diagnosis, but two rows are two. */
export function diagnose(outcomes: readonly Outcome[], answer: Exact): Slip[] {
  return outcomes
    .flatMap(({ slip, figure }) => (isRoundingOf(answer, figure) ? slip : []))
    .filter(
      ({ kind }, at, all) => kind === 'row' || kind === 'class' || all.findIndex((other) => other.kind === kind) === at,
    );
}
