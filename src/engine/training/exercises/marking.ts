import { definitionOf, formatQuantity } from '../../calc/describe';
import { compare, type Exact } from '../../calc/exact';
import { parseNumber } from '../../calc/number-text';
import { named, type Quantity } from '../../calc/quantity';
import { ValidationError } from '../../calc/text';
import { diagnose, type Figures, figureUnder, NONE, outcomesOf, rerun } from './diagnosis';
import type { ClassQuestion, Lesson, Question, RowQuestion, ScopeQuestion, StepQuestion } from './lesson';
import { isRoundingOf, LEAST_DIGITS } from './rounding';
import { rowText } from './rows';
import { idOf, treeOf } from './tree';

/** By question. An empty answer is one that the learner gave up on. */
export type Answers = Readonly<Record<string, string | undefined>>;

/** `carried` is right given her earlier error, and scores as right. */
export type Verdict = 'right' | 'carried' | 'wrong' | 'skipped';

export interface Mark {
  readonly verdict: Verdict;
  /** What she did. Several mean that the answer cannot tell them apart. */
  readonly causes: readonly string[];
}

const mark = (verdict: Verdict, ...causes: string[]): Mark => ({ verdict, causes });

export const readFigure = (line: Quantity, typed: string): Exact | ValidationError =>
  parseNumber(typed, line.unit.label);

/** What scores full marks. */
export function keyOf({ topic }: Lesson, question: Question): string {
  if (question.kind === 'scope') return topic.id;
  if (question.kind === 'class') return question.statement.text;
  return question.kind === 'row' ? idOf(question.line) : formatQuantity(question.line);
}

export function optionsOf(question: Exclude<Question, StepQuestion>): readonly string[] {
  if (question.kind === 'class') return question.options;
  return (question.kind === 'scope' ? question.topics : question.rows).map(({ id }) => id);
}

/** An answer as a learner reads it. */
export function answerText(question: Question, answer: string): string {
  if (question.kind === 'class') return answer;
  if (question.kind === 'scope') return question.topics.find(({ id }) => id === answer)?.title ?? '';
  const unit = question.line.unit.label;
  if (question.kind === 'step') return !answer || answer.endsWith(unit) ? answer : `${answer} ${unit}`;
  const row = question.rows.find(({ id }) => id === answer);
  return row ? `${rowText(row)}：${row.cell.printed.replace(/%$/, '')} ${unit}`.trim() : '';
}

function figureGiven(question: RowQuestion | StepQuestion, answer = ''): Exact | undefined {
  if (question.kind === 'row') return question.rows.find(({ id }) => id === answer)?.value;
  const figure = readFigure(question.line, answer);
  return figure instanceof ValidationError ? undefined : figure;
}

/** Her own figures for the lines that a step rests on, where they are not exactly the key's. */
function earlierFigures({ questions }: Lesson, answers: Answers, step: StepQuestion): Figures {
  const used = new Set(treeOf(step.line).map(idOf));
  const figures = new Map<string, Exact>();
  let hasStrayed = false;
  for (const question of questions.slice(0, questions.indexOf(step))) {
    if (!('line' in question) || !used.has(idOf(question.line))) continue;
    const figure = figureGiven(question, answers[question.id]);
    if (!figure || !question.line.value) continue;
    // After an error, even the key's figure is one that she has chosen to go on from.
    hasStrayed ||= compare(figure, question.line.value) !== 0;
    if (hasStrayed) figures.set(idOf(question.line), figure);
  }
  return figures;
}

const without = (figures: Figures, ids: readonly string[]): Figures =>
  new Map([...figures].filter(([id]) => !ids.includes(id)));

/** A step as it stands with her own earlier figures. */
export function ownLine(lesson: Lesson, answers: Answers, step: StepQuestion): Quantity {
  const id = idOf(step.line);
  const line = rerun(lesson, { figures: without(earlierFigures(lesson, answers, step), [id]) }).named.get(id);
  return line?.name && line.value ? named(line.name, definitionOf(line).to(step.line.unit)) : step.line;
}

/** She may go on from her own figure or from the corrected one, and decide anew for each of this many errors. */
const MOST_ERRORS = 4;

function markStep(lesson: Lesson, answers: Answers, step: StepQuestion): Mark {
  const { line } = step;
  const answer = figureGiven(step, answers[step.id]);
  if (!answer) return mark('skipped');
  const fits = (figures: Figures, digits?: number) => {
    const value = figureUnder(lesson, line, { figures });
    return value !== undefined && isRoundingOf(answer, value, digits);
  };
  if (fits(NONE)) return mark('right');

  const hers = without(earlierFigures(lesson, answers, step), [idOf(line)]);
  const earlierMarks = lesson.questions.slice(0, lesson.questions.indexOf(step));
  const errors = earlierMarks.flatMap((question) => {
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

function markScope({ topic }: Lesson, { topics }: ScopeQuestion, answer: string): Mark {
  const picked = topics.find(({ id }) => id === answer);
  if (picked === topic) return mark('right');
  return picked ? mark('wrong', `“${picked.title}”核算的是：${picked.covers.join('')}`) : mark('wrong');
}

function markClass({ statement: { label, text, source } }: ClassQuestion, answer: string): Mark {
  if (answer === text) return mark('right');
  return mark(
    'wrong',
    `${label}不是“${answer}”。${source ? `依据：${source}。` : '请对照题目的数据，看清各档的界限。'}`,
  );
}

function markRow(lesson: Lesson, answers: Answers, { line, rows }: RowQuestion, answer: string): Mark {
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
  // Each step asks for the marks of those before it.
  const known = marks.get(answers) ?? new WeakMap<Question, Mark>();
  marks.set(answers, known);
  const found = known.get(question) ?? markStep(lesson, answers, question);
  known.set(question, found);
  return found;
}

export interface Score {
  readonly earned: number;
  readonly answered: number;
  readonly total: number;
}

/** A point for each question. */
export function scoreOf(lesson: Lesson, answers: Answers): Score {
  const verdicts = lesson.questions.flatMap((question) => markOf(lesson, answers, question)?.verdict ?? []);
  const earned = verdicts.filter((verdict) => verdict === 'right' || verdict === 'carried').length;
  return { earned, answered: verdicts.length, total: lesson.questions.length };
}
