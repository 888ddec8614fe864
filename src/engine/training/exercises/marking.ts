import { definitionOf, formatQuantity } from '../../calc/describe';
import { compare, type Exact } from '../../calc/exact';
import { getOrCreate } from '../../calc/memoize';
import { parseNumber } from '../../calc/number-text';
import { named, type Quantity } from '../../calc/quantity';
import { ValidationError } from '../../calc/text';
import { diagnose, type LineValues, valueInScenario, NO_VALUES, simulateMistakes, rerun } from './diagnosis';
import type { Lesson, ExerciseQuestion, QuestionOf } from './lesson';
import { isRoundingOf, MIN_DIGITS } from './rounding';
import { rowText } from './rows';
import { lineId, allTerms } from './tree';

/** By question id. An empty answer is one that the learner gave up on. */
export type Answers = Readonly<Record<string, string | undefined>>;

/** `carried` is right given an earlier error, and scores as right. */
export type Verdict = 'right' | 'carried' | 'wrong' | 'skipped';

export interface AnswerMark {
  readonly verdict: Verdict;
  /** The likely mistakes. There are several if the answer cannot tell them apart. */
  readonly causes: readonly string[];
}

const mark = (verdict: Verdict, ...causes: string[]): AnswerMark => ({ verdict, causes });

export const parseFigure = (line: Quantity, typed: string): Exact | ValidationError =>
  parseNumber(typed, line.unit.label);

export function correctAnswer({ topic }: Lesson, question: ExerciseQuestion): string {
  if (question.kind === 'scope') return topic.id;
  if (question.kind === 'class') return question.statement.text;
  return question.kind === 'row' ? lineId(question.line) : formatQuantity(question.line);
}

export function answerOptions(question: QuestionOf<'scope' | 'class' | 'row'>): readonly string[] {
  if (question.kind === 'class') return question.options;
  return (question.kind === 'scope' ? question.topics : question.rows).map(({ id }) => id);
}

export function formatAnswer(question: ExerciseQuestion, answer: string): string {
  if (question.kind === 'class') return answer;
  if (question.kind === 'scope') return question.topics.find(({ id }) => id === answer)?.title ?? '';
  const unit = question.line.unit.label;
  if (question.kind === 'step') return !answer || answer.endsWith(unit) ? answer : `${answer} ${unit}`;
  const row = question.rows.find(({ id }) => id === answer);
  return row ? `${rowText(row)}：${row.cell.printed.replace(/%$/, '')} ${unit}`.trim() : '';
}

function figureGiven(question: QuestionOf<'row' | 'step'>, answer = ''): Exact | undefined {
  if (question.kind === 'row') return question.rows.find(({ id }) => id === answer)?.value;
  const figure = parseFigure(question.line, answer);
  return figure instanceof ValidationError ? undefined : figure;
}

/** The learner's figures for the lines that a step depends on, from the first that differs from the answer key. */
function earlierFigures({ questions }: Lesson, answers: Answers, step: QuestionOf<'step'>): LineValues {
  const used = new Set(allTerms(step.line).map(lineId));
  const figures = new Map<string, Exact>();
  let hasErred = false;
  for (const question of questions.slice(0, questions.indexOf(step))) {
    if (!('line' in question) || !used.has(lineId(question.line))) continue;
    const figure = figureGiven(question, answers[question.id]);
    if (!figure || !question.line.value) continue;
    // After an error, even a correct figure must be kept, or it would be recalculated from the wrong one.
    hasErred ||= compare(figure, question.line.value) !== 0;
    if (hasErred) figures.set(lineId(question.line), figure);
  }
  // A coefficient such as 16S is asked for both as a row and as a step.
  return without(figures, [lineId(step.line)]);
}

const without = (figures: LineValues, ids: readonly string[]): LineValues =>
  new Map([...figures].filter(([id]) => !ids.includes(id)));

/** A step's line, calculated from the learner's own earlier figures. */
export function learnerLine(lesson: Lesson, answers: Answers, step: QuestionOf<'step'>): Quantity {
  const line = rerun(lesson, { figures: earlierFigures(lesson, answers, step) }).named.get(lineId(step.line));
  return line?.name && line.value ? named(line.name, definitionOf(line).to(step.line.unit)) : step.line;
}

/** For each of this many errors, the learner may go on from either the wrong figure or the corrected one. */
const MAX_ERRORS = 4;

function markStep(lesson: Lesson, answers: Answers, step: QuestionOf<'step'>): AnswerMark {
  const { line } = step;
  const answer = figureGiven(step, answers[step.id]);
  if (!answer) return mark('skipped');
  const fits = (figures: LineValues, digits?: number) => {
    const value = valueInScenario(lesson, line, { figures });
    return value !== undefined && isRoundingOf(answer, value, digits);
  };
  if (fits(NO_VALUES)) return mark('right');

  const own = earlierFigures(lesson, answers, step);
  const errors = lesson.questions.slice(0, lesson.questions.indexOf(step)).flatMap((question) => {
    if (!('line' in question) || !own.has(lineId(question.line))) return [];
    return markAnswer(lesson, answers, question)?.verdict === 'right' ? [] : lineId(question.line);
  });
  if (fits(without(own, errors))) return mark('right');
  const shown = errors.flatMap((id) => {
    const corrected = lesson.work.named.get(id);
    const figure = corrected && parseFigure(corrected, formatQuantity(corrected));
    return figure && !(figure instanceof ValidationError) ? [[id, figure] as const] : [];
  });
  if (fits(new Map([...own, ...shown]))) return mark('right');
  const corrections = errors
    .slice(-MAX_ERRORS)
    .reduce<string[][]>((sets, id) => [...sets, ...sets.map((set) => [...set, id])], [[]]);
  if (corrections.some((corrected) => fits(without(own, corrected)))) return mark('carried');

  const onOwn = diagnose(simulateMistakes(lesson, line, own), answer);
  const mistakes = onOwn.length > 0 || own.size === 0 ? onOwn : diagnose(simulateMistakes(lesson, line), answer);
  if (mistakes.length > 0) return mark('wrong', ...mistakes.map(({ message }) => message));
  const isCoarse = fits(NO_VALUES, 1) || fits(own, 1);
  return isCoarse ? mark('wrong', `数值接近，但保留的位数过少。请至少保留 ${MIN_DIGITS} 位有效数字。`) : mark('wrong');
}

function markScope({ topic }: Lesson, { topics }: QuestionOf<'scope'>, answer: string): AnswerMark {
  const picked = topics.find(({ id }) => id === answer);
  if (picked === topic) return mark('right');
  return picked ? mark('wrong', `“${picked.title}”核算的是：${picked.covers.join('')}`) : mark('wrong');
}

function markClass({ statement: { label, text, source } }: QuestionOf<'class'>, answer: string): AnswerMark {
  const advice = source ? `依据：${source}。` : '请对照题目的数据，看清各档的界限。';
  return answer === text ? mark('right') : mark('wrong', `${label}不是“${answer}”。${advice}`);
}

function markRow(lesson: Lesson, answers: Answers, { line, rows }: QuestionOf<'row'>, answer: string): AnswerMark {
  const [picked, right] = [answer, lineId(line)].map((wanted) => rows.find(({ id }) => id === wanted));
  if (!picked || !right) return mark('wrong');
  if (picked === right) return mark('right');
  const differing = picked.keys.filter((key, index) => key !== right.keys[index]);
  const leads = lesson.variants.filter(
    ({ cells }) => cells.includes(picked.id) && !allTerms(lesson.result).some((each) => lineId(each) === picked.id),
  );
  const isOwnClass = leads.some(({ misjudged }) => answers[`class ${misjudged.label}`] === misjudged.text);
  // A class changes one thing about a row: one of its keys, or its table.
  if (isOwnClass && differing.length + Number(picked.table !== right.table) <= 1) return mark('carried');
  if (picked.table !== right.table) return mark('wrong', `查错了表：${picked.table.caption}不适用于本题。`);
  return mark('wrong', `看错了行：该行是“${differing.join('，')}”的，与所问的不符。${line.name?.note ?? ''}`);
}

const markCache = new WeakMap<Answers, WeakMap<ExerciseQuestion, AnswerMark>>();

/** Undefined until the question is answered. */
export function markAnswer(lesson: Lesson, answers: Answers, question: ExerciseQuestion): AnswerMark | undefined {
  const answer = answers[question.id];
  if (answer === undefined) return undefined;
  if (answer === '') return mark('skipped');
  if (question.kind === 'scope') return markScope(lesson, question, answer);
  if (question.kind === 'class') return markClass(question, answer);
  if (question.kind === 'row') return markRow(lesson, answers, question, answer);
  // Cached, since marking a step marks all the steps before it.
  const cached = getOrCreate(markCache, answers, () => new WeakMap());
  return getOrCreate(cached, question, () => markStep(lesson, answers, question));
}

/** A point for each question. */
export function scoreAnswers(lesson: Lesson, answers: Answers) {
  const verdicts = lesson.questions.flatMap((question) => markAnswer(lesson, answers, question)?.verdict ?? []);
  const earned = verdicts.filter((verdict) => verdict === 'right' || verdict === 'carried').length;
  return { earned, answered: verdicts.length, total: lesson.questions.length };
}
