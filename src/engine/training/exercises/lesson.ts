import { tableCellOf, labelOf, replacementOf } from '../../calc/describe';
import { constant, type Quantity } from '../../calc/quantity';
import type { Statement, Working } from '../../calc/working';
import { TOPICS } from '../../methods';
import { type Method, type Topic, topicOf } from '../../methods/definition/method';
import { evaluate } from '../../methods/evaluate';
import { tableAddressOf } from '../../reference/table';
import type { Exercise } from './exercise';
import { type RowOption, findRowOptions } from './rows';
import { usedCells, lineId, isCalculated, termsWithConditions, formulaTerms, allTerms } from './tree';
import { uniqueStatements, type Variant, findVariants } from './variants';

/** `id` is the key that its answer is stored under. */
export type ExerciseQuestion = { readonly id: string; readonly title: string } & (
  | { readonly kind: 'scope'; readonly topics: readonly Topic[] }
  | { readonly kind: 'class'; readonly statement: Statement; readonly options: readonly string[] }
  | { readonly kind: 'row'; readonly line: Quantity; readonly rows: readonly RowOption[] }
  | { readonly kind: 'step'; readonly line: Quantity }
);

export type QuestionOf<Kind extends ExerciseQuestion['kind']> = Extract<ExerciseQuestion, { kind: Kind }>;

/** An exercise, evaluated and split into questions. */
export interface Lesson {
  readonly exercise: Exercise;
  readonly method: Method;
  readonly topic: Topic;
  readonly work: Working;
  readonly result: Quantity;
  readonly questions: readonly ExerciseQuestion[];
  /** The lines that a step needs and no question asks for. They are shown to the learner. */
  readonly givens: readonly Quantity[];
  readonly variants: readonly Variant[];
}

const MAX_STEPS = 12;
const MAX_CELLS = 6;
const TOPICS_OFFERED = 5;

const releaseOf = ({ exercise }: Topic): number => (exercise ? (exercise.release ?? 1) : Infinity);

function scopeQuestion(method: Method, topic: Topic): ExerciseQuestion {
  // A source can have a method in both editions, and no story says which is meant. So the options are from one edition.
  const isOffered = (other: Topic) =>
    other === topic || (topic.exercise ? releaseOf(other) <= releaseOf(topic) : other.manual === topic.manual);
  const position = TOPICS.findIndex((each) => each.topic === topic);
  const candidates = TOPICS.flatMap((each, index) => {
    const distance = Math.abs(index - position) + (each.method.sourceClass === method.sourceClass ? 0 : 99);
    return isOffered(each.topic) ? { topic: each.topic, distance } : [];
  });
  const nearest = candidates.sort((a, b) => a.distance - b.distance).slice(0, TOPICS_OFFERED);
  const topics = nearest.map((each) => each.topic).sort((a, b) => (a.id < b.id ? -1 : 1));
  return { kind: 'scope', id: 'scope', title: '应按哪一类对象核算', topics };
}

const NUMERALS = '一二三四五六';
const sortable = (text: string): string =>
  text.replace(/^./, (first) => (NUMERALS.includes(first) ? String(NUMERALS.indexOf(first)) : first));

/** Only a class that changes the coefficients is asked for. */
function classQuestions(work: Working, result: Quantity, variants: readonly Variant[]): ExerciseQuestion[] {
  const ownCells = usedCells(result).map(lineId).join();
  return uniqueStatements(work).flatMap((statement) => {
    const { label, text } = statement;
    const others = variants.filter(({ misjudged }) => misjudged.label === label);
    if (others.every(({ cells }) => cells.join() === ownCells)) return [];
    const options = [text, ...others.map(({ misjudged }) => misjudged.text)];
    options.sort((a, b) => (sortable(a) < sortable(b) ? -1 : 1));
    return { kind: 'class', id: `class ${label}`, title: label, statement, options };
  });
}

/** A line's name, with its stage or its row where another line has the same. */
function titleAmong(line: Quantity, lines: readonly Quantity[]): string {
  const title = labelOf(line);
  if (!lines.some((other) => other.node !== line.node && labelOf(other) === title)) return title;
  const address = tableAddressOf(line);
  const where = line.name?.scope ?? address?.table.shortCaption ?? (line.unit.label && `按${line.unit.label}计`);
  return where ? `${title}（${where}）` : title;
}

/** Rows that all print the same figure leave nothing to choose. */
const isChoice = (rows: readonly RowOption[]): boolean => new Set(rows.map(({ cell }) => cell.printed)).size > 1;

/** Works back from the result until there are enough questions. What lies beyond is given. */
function linesAsked(work: Working, result: Quantity, isWorthAsking: (cell: Quantity) => boolean) {
  const steps = new Set<string>();
  const cells = new Set<string>();
  const reached = new Map([[result.node, result]]);
  const givens = new Map<string, Quantity>();
  const isOwn = (line: Quantity) => Boolean(tableCellOf(line)) || work.named.get(lineId(line))?.node === line.node;
  const give = (line: Quantity) => line.name && givens.set(`${line.name.scope} ${lineId(line)}`, line);

  for (const line of reached.values()) {
    if (!line.name) continue;
    const isStep = isCalculated(line);
    if (!isOwn(line) || replacementOf(line) || (isStep && steps.size >= MAX_STEPS)) {
      give(line);
      continue;
    }
    if (tableCellOf(line) && cells.size < MAX_CELLS && isWorthAsking(line)) cells.add(lineId(line));
    else if (tableCellOf(line) && !isStep) give(line);
    if (isStep) steps.add(lineId(line));
    for (const term of formulaTerms(line)) reached.set(term.node, term);
    for (const term of termsWithConditions(line))
      if (!reached.has(term.node) && (isStep || tableCellOf(term))) give(term);
  }
  const isAsked = (line: Quantity) => isOwn(line) && (steps.has(lineId(line)) || cells.has(lineId(line)));
  return { steps, cells, givens: [...givens.values()].filter((line) => !isAsked(line)) };
}

/** The exercise must come from `parseExerciseCode` or `readExerciseFile`, which ensure that it has a result. */
export function buildLesson(exercise: Exercise): Lesson {
  const { method, work } = evaluate(exercise.record);
  const result = work.results.get(exercise.target);
  if (!method || !result?.value) throw new Error(`Exercise ${exercise.id} has no result`);
  const topic = topicOf(method, exercise.record.input);
  const variants = findVariants(exercise, method, work, result);
  // A coefficient that is multiplied by 0 is not worth a question.
  const matters = (line: Quantity) => {
    const substitutions = new Map([[lineId(line), { supposed: line.plus(constant(1, line.unit)) }]]);
    const other = evaluate(exercise.record, { substitutions }).work.results.get(exercise.target);
    return !other?.value || other.differs(result).holds;
  };
  const isWorthAsking = (line: Quantity) => isChoice(findRowOptions(line, variants)) && matters(line);
  const { steps, cells, givens } = linesAsked(work, result, isWorthAsking);

  const lines = [...new Map(allTerms(result).map((line) => [lineId(line), line])).values()];
  function lineQuestions<Kind extends 'row' | 'step'>(kind: Kind, ids: ReadonlySet<string>) {
    const asked = lines.filter((line) => ids.has(lineId(line)));
    return asked.map((line) => ({ kind, id: `${kind} ${lineId(line)}`, title: titleAmong(line, asked), line }));
  }
  const questions = [
    scopeQuestion(method, topic),
    ...classQuestions(work, result, variants),
    ...lineQuestions('row', cells).map((question) => ({ ...question, rows: findRowOptions(question.line, variants) })),
    ...lineQuestions('step', steps),
  ];
  return { exercise, method, topic, work, result, questions, givens, variants };
}
