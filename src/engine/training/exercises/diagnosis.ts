import type { Exact } from '../../calc/exact';
import { getOrCreate } from '../../calc/memoize';
import { constant, type Quantity } from '../../calc/quantity';
import type { Working } from '../../calc/working';
import { evaluate } from '../../methods/evaluate';
import type { Lesson } from './lesson';
import { isRoundingOf } from './rounding';
import { type Slip, slipsFor, type Supposition } from './slips';
import { idOf } from './tree';

/** Values by line id, each in the unit that the line has in the answer key. */
export type Figures = ReadonlyMap<string, Exact>;

export const NONE: Figures = new Map();

/** Only the latest lesson's runs are cached, since each is a whole working. */
let latest: { readonly lesson: Lesson; readonly runs: Map<string, Working> } | undefined;

/** Runs the method again with other figures or another input. */
export function rerun(lesson: Lesson, { figures = NONE, input }: Supposition): Working {
  const { record } = lesson.exercise;
  if (figures.size === 0 && !input) return lesson.work;
  const variant = figures.size === 0 && lesson.variants.find((each) => each.input === input);
  if (variant) return variant.work;

  if (latest?.lesson !== lesson) latest = { lesson, runs: new Map() };
  const key = [...figures].map(([id, { n, d }]) => `${id} ${n}/${d}`).join() + JSON.stringify(input);
  // Some lines choose a unit to suit their size, so each figure is passed with the unit that it was given in.
  const substitutions = new Map(
    [...figures].map(([id, figure]) => [id, { supposed: constant(figure, lesson.work.named.get(id)?.unit) }]),
  );
  const run = () => evaluate({ ...record, input: input ?? record.input }, { substitutions }).work;
  return getOrCreate(latest.runs, key, run);
}

/** A line's value in that run. */
export function figureUnder(lesson: Lesson, line: Quantity, supposition: Supposition): Exact | undefined {
  const supposed = supposition.figures?.get(idOf(line));
  if (supposed) return supposed;
  const other = rerun(lesson, supposition).named.get(idOf(line));
  return other?.unit.dimension === line.unit.dimension ? other.to(line.unit).value : undefined;
}

type SlipResults = readonly { readonly slip: Slip; readonly figure: Exact }[];

/** A line's value with each mistake, made on top of these earlier figures. */
export function outcomesOf(lesson: Lesson, line: Quantity, earlier = NONE): SlipResults {
  return slipsFor(lesson, idOf(line), rerun(lesson, { figures: earlier })).flatMap((slip) => {
    const figures = new Map([...earlier, ...(slip.figures ?? NONE)]);
    const figure = figureUnder(lesson, line, { input: slip.input, figures });
    return figure ? { slip, figure } : [];
  });
}

/** The mistakes that would give this answer: one of each kind, but every wrong row or class. */
export function diagnose(results: SlipResults, answer: Exact): Slip[] {
  const matching = results.flatMap(({ slip, figure }) => (isRoundingOf(answer, figure) ? slip : []));
  const isFirstOfKind = (slip: Slip) => matching.find(({ kind }) => kind === slip.kind) === slip;
  return matching.filter((slip) => slip.kind === 'row' || slip.kind === 'class' || isFirstOfKind(slip));
}
