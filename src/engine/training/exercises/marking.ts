import { definitionOf, formatQuantity } from '../../calc/describe';
import { compare, type Exact } from '../../calc/exact';
import { getOrCreate } from '../../calc/memoize';
import { parseNumber } from '../../calc/number-text';
import { named, type Quantity } from '../../calc/quantity';
import { ValidationError } from '../../calc/text';
import { diagnose, type Figures, figureUnder, NONE, outcomesOf, rerun } from './diagnosis';
import type { Lesson, Question, QuestionOf } from './lesson';
import { isRoundingOf, LEAST_DIGITS } from './rounding';
import { rowText } from './rows';
import { idOf, treeOf } from './tree';

/** By question id. An empty answer is one that the learner gave up on. */
export type Answers = Readonly<Record<string, string | undefined>>;

/** `carried` is right given an earlier error, and scores as right. */
export type Verdict = 'right' | 'carried' | 'wrong' | 'skipped';

export interface Mark {
  readonly verdict: Verdict;
  /** The likely mistakes. There are several if the answer cannot tell them apart. */
  readonly causes: readonly string[];
}

const mark = (verdict: Verdict, ...causes: string[]): Mark => ({ verdict, causes });

export const readFigure = (line: Quantity, typed: string): Exact | ValidationError =>
  parseNumber(typed, line.unit.label);

export function keyOf({ topic }: Lesson, question: Question): string {
  if (question.kind === 'scope') return topic.id;
  if (question.kind === 'class') return question.statement.text;
  return question.kind === 'row' ? idOf(question.line) : formatQuantity(question.line);
}

export function optionsOf(question: QuestionOf<'scope' | 'class' | 'row'>): readonly string[] {
  if (question.kind === 'class') return question.options;
  return (question.kind === 'scope' ? question.topics : question.rows).map(({ id }) => id);
}

export function answerText(question: Question, answer: string): string {
  if (question.kind === 'class') return answer;
  if (question.kind === 'scope') return question.topics.find(({ id }) => id === answer)?.title ?? '';
  const unit = question.line.unit.label;
  if (question.kind === 'step') return !answer || answer.endsWith(unit) ? answer : `${answer} ${unit}`;
  const row = question.rows.find(({ id }) => id === answer);
  return row ? `${rowText(row)}：${row.cell.printed.replace(/%$/, '')} ${unit}`.trim() : '';
}

function figureGiven(question: QuestionOf<'row' | 'step'>, answer = ''): Exact | undefined {
  if (question.kind === 'row') return question.rows.find(({ id }) => id === answer)?.value;
  const figure = readFigure(question.line, answer);
  return figure instanceof ValidationError ? undefined : figure;
}

/** The learner's figures for the lines that a step depends on, from the first that differs from the answer key. */
function earlierFigures({ questions }: Lesson, answers: Answers, step: QuestionOf<'step'>): Figures {
  const used = new Set(treeOf(step.line).map(idOf));
  const figures = new Map<string, Exact>();
  let hasStrayed = false;
  for (const question of questions.slice(0, questions.indexOf(step))) {
    if (!('line' in question) || !used.has(idOf(question.line))) continue;
    const figure = figureGiven(question, answers[question.id]);
    if (!figure || !question.line.value) continue;
    // After an error, even a correct figure must be kept, or it would be recalculated from the wrong one.
    hasStrayed ||= compare(figure, question.line.value) !== 0;
    if (hasStrayed) figures.set(idOf(question.line), figure);
  }
  // A coefficient such as 16S is asked for both as a row and as a step.
  return without(figures, [idOf(step.line)]);
}

const without = (figures: Figures, ids: readonly string[]): Figures =>
  new Map([...figures].filter(([id]) => !ids.includes(id)));

/** A step's line, calculated from the learner's own earlier figures. */
export function ownLine(lesson: Lesson, answers: Answers, step: QuestionOf<'step'>): Quantity {
  const line = rerun(lesson, { figures: earlierFigures(lesson, answers, step) }).named.get(idOf(step.line));
  return line?.name && line.value ? named(line.name, definitionOf(line).to(step.line.unit)) : step.line;
}

/** For each of this many errors, the learner may go on from either the wrong figure or the corrected one. */
const MOST_ERRORS = 4;

function markStep(lesson: Lesson, answers: Answers, step: QuestionOf<'step'>): Mark {
  const { line } = step;
  const answer = figureGiven(step, answers[step.id]);
  if (!answer) return mark('skipped');
  const fits = (figures: Figures, digits?: number) => {
    const value = figureUnder(lesson, line, { figures });
    return value !== undefined && isRoundingOf(answer, value, digits);
  };
  if (fits(NONE)) return mark('right');

  const hers = earlierFigures(lesson, answers, step);
  const errors = lesson.questions.slice(0, lesson.questions.indexOf(step)).flatMap((question) => {
    if (!('line' in question) || !hers.has(idOf(question.line))) return [];
    return markOf(lesson, answers, question)?.verdict === 'right' ? [] : idOf(question.line);
  });
  if (fits(without(hers, errors))) return mark('right');
  const shown = errors.flatMap((id) => {
    const corrected = lesson.work.named.get(id);
    const figure = corrected && readFigure(corrected, formatQuantity(corrected));
    return figure && !(figure instanceof ValidationError) ? [[id, figure] as const] : [];
  });
  if (fits(new Map([...hers, ...shown]))) return mark('right');
  const mendings = errors
    .slice(-MOST_ERRORS)
    .reduce<string[][]>((sets, id) => [...sets, ...sets.map((set) => [...set, id])], [[]]);
  if (mendings.some((mended) => fits(without(hers, mended)))) return mark('carried');

  const onHers = diagnose(outcomesOf(lesson, line, hers), answer);
  const slips = onHers.length > 0 || hers.size === 0 ? onHers : diagnose(outcomesOf(lesson, line), answer);
  if (slips.length > 0) return mark('wrong', ...slips.map(({ message }) => message));
  const isCoarse = fits(NONE, 1) || fits(hers, 1);
  return isCoarse ? mark('wrong', `数值接近，但修约得太粗。请至少保留 ${LEAST_DIGITS} 位有效数字。`) : mark('wrong');
}

function markScope({ topic }: Lesson, { topics }: QuestionOf<'scope'>, answer: string): Mark {
  const picked = topics.find(({ id }) => id === answer);
  if (picked === topic) return mark('right');
  return picked ? mark('wrong', `“${picked.title}”核算的是：${picked.covers.join('')}`) : mark('wrong');
}

function markClass({ statement: { label, text, source } }: QuestionOf<'class'>, answer: string): Mark {
  const advice = source ? `依据：${source}。` : '请对照题目的数据，看清各档的界限。';
  return answer === text ? mark('right') : mark('wrong', `${label}不是“${answer}”。${advice}`);
}

function markRow(lesson: Lesson, answers: Answers, { line, rows }: QuestionOf<'row'>, answer: string): Mark {
  const [picked, right] = [answer, idOf(line)].map((wanted) => rows.find(({ id }) => id === wanted));
  if (!picked || !right) return mark('wrong');
  if (picked === right) return mark('right');
  const differing = picked.keys.filter((key, at) => key !== right.keys[at]);
  const leads = lesson.variants.filter(
    ({ cells }) => cells.includes(picked.id) && !treeOf(lesson.result).some((each) => idOf(each) === picked.id),
  );
  const isHers = leads.some(({ misjudged }) => answers[`class ${misjudged.label}`] === misjudged.text);
  // A class changes one thing about a row: one of its keys, or its table.
  if (isHers && differing.length + Number(picked.table !== right.table) <= 1) return mark('carried');
  if (picked.table !== right.table) return mark('wrong', `查错了表：${picked.table.caption}不适用于本题。`);
  return mark('wrong', `看错了行：这一行是“${differing.join('，')}”的，与所问的不符。${line.name?.note ?? ''}`);
}

const marks = new WeakMap<Answers, WeakMap<Question, Mark>>();

/** Undefined until the question is answered. */
export function markOf(lesson: Lesson, answers: Answers, question: Question): Mark | undefined {
  const answer = answers[question.id];
  if (answer === undefined) return undefined;
  if (answer === '') return mark('skipped');
  if (question.kind === 'scope') return markScope(lesson, question, answer);
  if (question.kind === 'class') return markClass(question, answer);
  if (question.kind === 'row') return markRow(lesson, answers, question, answer);
  // Cached, since marking a step marks all the steps before it.
  const cached = getOrCreate(marks, answers, () => new WeakMap());
  return getOrCreate(cached, question, () => markStep(lesson, answers, question));
}

/** A point for each question. */
export function scoreOf(lesson: Lesson, answers: Answers) {
  const verdicts = lesson.questions.flatMap((question) => markOf(lesson, answers, question)?.verdict ?? []);
  const earned = verdicts.filter((verdict) => verdict === 'right' || verdict === 'carried').length;
  return { earned, answered: verdicts.length, total: lesson.questions.length };
}
