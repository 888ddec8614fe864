import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { formulaConditionsOf, type Quantity } from '../../engine/calc';
import { tableAddressOf } from '../../engine/reference';
import {
  type Answers,
  correctAnswer,
  type ExerciseQuestion,
  formatAnswer,
  learnerLine,
  type Lesson,
} from '../../engine/training';
import { routes } from '../../ui/routes';
import { MathSymbol } from '../../ui/working/figure';
import { NumericFormula, SymbolicFormula, termName, displayedTerms, termSymbol } from '../../ui/working/formula';
import { WorkingLine, shownFormula } from '../../ui/working/line';

function Formula({ line }: { readonly line: Quantity }) {
  const tokens = shownFormula(line);
  const legend = new Map(
    displayedTerms(tokens).map((term) => [termSymbol(term, tokens, line.name), termName(term, line.name)]),
  );
  return (
    <>
      {formulaConditionsOf(line).map((condition, index) => (
        <span key={index}>
          因 <SymbolicFormula tokens={condition} line={line.name} />，
        </span>
      ))}
      算式是 <SymbolicFormula tokens={tokens} line={line.name} />。
      {[...legend].map(
        ([symbol, name]) =>
          symbol && (
            <span key={symbol}>
              <MathSymbol symbol={symbol} /> 是{name}。
            </span>
          ),
      )}
    </>
  );
}

const withLibraryLink = (text: string, to: string) => (
  <>
    {text}
    <Link to={to} target="_blank">
      在新窗口打开系数库
    </Link>
  </>
);

/** A question's hints, the gentlest first. */
export function hintsFor(lesson: Lesson, answers: Answers, question: ExerciseQuestion): ReactNode[] {
  const { topic, method } = lesson;
  if (question.kind === 'scope')
    return [`它属于${method.sourceClass}。`, `要选的这一类核算的是：${topic.covers.join('')}`];
  if (question.kind === 'class') {
    const { source } = question.statement;
    const where = source ? `依据是${source}。` : '它由题目给的数据决定，留意界限上的数归哪一档。';
    return [withLibraryLink(where, routes.library)];
  }
  if (question.kind === 'row') {
    const address = tableAddressOf(question.line);
    if (!address) return [];
    const { table, header, keys } = address;
    const where = withLibraryLink(`查${table.caption}的“${header}”一栏。`, routes.libraryTable(table.spec.id));
    const factors = keys.slice(0, Math.max(1, keys.length - 1)).map((key) => `该行属于“${key}”。`);
    const note = question.line.name?.note;
    return [where, ...(note ? [note] : []), ...factors];
  }
  const line = learnerLine(lesson, answers, question);
  return [
    <Formula key="formula" line={line} />,
    <>
      代入数字（前几步采用您的答案）：
      <NumericFormula tokens={shownFormula(line)} />
    </>,
  ];
}

/** The right answer, and for a step, its working. */
export function Solution({ lesson, question }: { readonly lesson: Lesson; readonly question: ExerciseQuestion }) {
  if (question.kind === 'step') return <WorkingLine line={question.line} />;
  const source =
    question.kind === 'class' ? question.statement.source : question.kind === 'row' && question.line.name?.note;
  return (
    <p>
      <strong>{formatAnswer(question, correctAnswer(lesson, question))}</strong>
      {source && `（${source}）`}
    </p>
  );
}
