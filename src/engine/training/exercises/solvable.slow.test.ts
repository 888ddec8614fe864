import { expect, test } from 'vitest';
import { tableCellOf } from '../../calc/describe';
import { exact, toNumber } from '../../calc/exact';
import { plainDecimal } from '../../calc/format';
import { formatExerciseCode, parseExerciseCode, SEED_COUNT, SERIES } from './code';
import { diagnose, simulateMistakes } from './diagnosis';
import { buildLesson } from './lesson';
import { correctAnswer, markAnswer, learnerLine, scoreAnswers } from './marking';
import { isRoundingOf } from './rounding';

const SEED_LIST = Array.from({ length: 200 }, (_, at) => (at * 4621) % SEED_COUNT);
const exercisesOf = (series) => SEED_LIST.map((seed) => parseExerciseCode(formatExerciseCode(series, seed)));
const keysOf = (lesson) => Object.fromEntries(lesson.questions.map((each) => [each.id, correctAnswer(lesson, each)]));
const stepsOf = (lesson) => lesson.questions.filter(({ kind }) => kind === 'step');

function unsolvable({ result, work, questions, givens }) {
  return [
    ...(result.value.n > 0n ? [] : ['has no result']),
    ...(questions.some(({ kind }) => kind === 'step') ? [] : ['has no step']),
    ...(questions.some(({ kind }) => kind === 'row') || givens.some(tableCellOf) ? [] : ['uses no table']),
    ...[...result.findings, ...work.reported]
      .filter(({ level, code }) => level === 'error' || /implausible|slip|unknown-input/.test(code))
      .map(({ message }) => message),
  ];
}

const notRight = (lesson, answers) =>
  lesson.questions.filter((each) => markAnswer(lesson, answers, each).verdict !== 'right').map(({ id }) => id);

/** Each step from the learner's own earlier figures, written as `write` has it. */
const workOn = (lesson, steps, start, write) =>
  steps.reduce((answers, step) => ({ ...answers, [step.id]: write(learnerLine(lesson, answers, step).value) }), start);

/** Plants each mistake that changes a step, and gives those that the diagnosis neither names nor lists with its like. */
function undiagnosed(lesson, { line }) {
  const outcomes = simulateMistakes(lesson, line);
  const planted = outcomes.filter(({ figure }) => !isRoundingOf(figure, line.value));
  if (planted.length === 0 && line.value.n !== 0n) return ['has no mistake to plant'];
  return planted.flatMap(({ mistake, figure }) => {
    const isSame = ({ kind, message }) =>
      /row|class/.test(kind) ? message === mistake.message : kind === mistake.kind;
    return diagnose(outcomes, exact(toNumber(figure).toPrecision(4))).some(isSame) ? [] : mistake.message;
  });
}

function overcharged(lesson) {
  const [first, ...later] = stepsOf(lesson);
  const start = { ...keysOf(lesson), [first.id]: (toNumber(first.line.value) * 1.1).toPrecision(6) };
  const answers = workOn(lesson, later, start, (value) => plainDecimal(value, 12));
  const { earned, total } = scoreAnswers(lesson, answers);
  return earned === total - 1 ? [] : [`one error scores ${earned} of ${total}`];
}

test.each(SERIES.map((series) => [series.topic.id, series]))(
  '%s, over 200 seeds: solvable, full marks for the key, every mistake diagnosed, an error charged once',
  (topic, series) => {
    const faults = exercisesOf(series).flatMap((exercise, at) => {
      const lesson = buildLesson(exercise);
      const [steps, key] = [stepsOf(lesson), keysOf(lesson)];
      const toThreeDigits = (value) => toNumber(value).toPrecision(3);
      return [
        ...(lesson.topic.id === topic ? [] : ['is of another topic']),
        ...unsolvable(lesson),
        ...notRight(lesson, key),
        ...steps.flatMap((step) => undiagnosed(lesson, step)),
        ...(at % 5 === 0
          ? [...notRight(lesson, workOn(lesson, steps, key, toThreeDigits)), ...overcharged(lesson)]
          : []),
      ].map((fault) => `${exercise.id} ${fault}`);
    });
    expect(faults).toEqual([]);
  },
  180_000,
);
