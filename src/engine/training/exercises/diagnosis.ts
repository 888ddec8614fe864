import type { Exact } from '../../calc/exact';
import { getOrCreate } from '../../calc/memoize';
import { constant, type Quantity } from '../../calc/quantity';
import type { Working } from '../../calc/working';
import { evaluate } from '../../methods/evaluate';
import type { Lesson } from './lesson';
import { type Mistake, findMistakes, type Scenario } from './mistakes';
import { isRoundingOf } from './rounding';
import { lineId } from './tree';

/** Values by line id, each in the unit that the line has in the answer key. */
export type LineValues = ReadonlyMap<string, Exact>;

export const NO_VALUES: LineValues = new Map();

/** Only the latest lesson's runs are cached, since each is a whole working. */
let latest: { readonly lesson: Lesson; readonly runs: Map<string, Working> } | undefined;

/** Runs the method again with other figures or another input. */
export function rerun(lesson: Lesson, { figures = NO_VALUES, input }: Scenario): Working {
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
export function valueInScenario(lesson: Lesson, line: Quantity, scenario: Scenario): Exact | undefined {
  const supposed = scenario.figures?.get(lineId(line));
  if (supposed) return supposed;
  const other = rerun(lesson, scenario).named.get(lineId(line));
  return other?.unit.dimension === line.unit.dimension ? other.to(line.unit).value : undefined;
}

type MistakeResults = readonly { readonly mistake: Mistake; readonly figure: Exact }[];

/** A line's value with each mistake, made on top of these earlier figures. */
export function simulateMistakes(lesson: Lesson, line: Quantity, earlier = NO_VALUES): MistakeResults {
  return findMistakes(lesson, lineId(line), rerun(lesson, { figures: earlier })).flatMap((mistake) => {
    const figures = new Map([...earlier, ...(mistake.figures ?? NO_VALUES)]);
    const figure = valueInScenario(lesson, line, { input: mistake.input, figures });
    return figure ? { mistake, figure } : [];
  });
}

/** The mistakes that would give this answer: one of each kind, but every wrong row or class. */
export function diagnose(results: MistakeResults, answer: Exact): Mistake[] {
  const matching = results.flatMap(({ mistake, figure }) => (isRoundingOf(answer, figure) ? mistake : []));
  const isFirstOfKind = (mistake: Mistake) => matching.find(({ kind }) => kind === mistake.kind) === mistake;
  return matching.filter((mistake) => mistake.kind === 'row' || mistake.kind === 'class' || isFirstOfKind(mistake));
}
