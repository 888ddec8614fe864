import { Input, Radio } from 'antd';
import { type FormEvent, useEffect, useRef, useState } from 'react';
import { ValidationError } from '../../engine/calc';
import {
  type AnswerMark,
  answerOptions,
  type ExerciseQuestion,
  formatAnswer,
  type Lesson,
  parseFigure,
} from '../../engine/training';
import { Button } from '../../ui/controls/button';
import type { Attempt } from './attempts';
import { ErrorText } from './frames';
import { hintsFor, Solution } from './help';

const KIND_LABELS = { scope: '定范围', class: '定类别', row: '查系数', step: '计算' };
export const VERDICT_LABELS = { right: '正确', carried: '方法正确', wrong: '不正确', skipped: '未作答' };

/** More than this many would be a list of guesses. */
const MAX_CAUSES = 3;

/** The explanation of a mark. */
export function Diagnosis({ mark: { verdict, causes } }: { readonly mark: AnswerMark }) {
  if (verdict === 'carried') return <p>沿用了前面的错误，这一问本身没有做错，照常得分。</p>;
  if (verdict !== 'wrong') return null;
  if (causes.length <= 1) return <p>{causes[0] ?? '不属于常见的错误类型。请对照算式，逐个核对代入的数。'}</p>;
  return (
    <>
      <p>
        有 {causes.length} 种错误均可得出该数值，仅凭答案无法区分{causes.length > MAX_CAUSES && '，例如'}：
      </p>
      <ul>
        {causes.slice(0, MAX_CAUSES).map((cause, index) => (
          <li key={index}>{cause}</li>
        ))}
      </ul>
    </>
  );
}

interface Props {
  readonly lesson: Lesson;
  readonly question: ExerciseQuestion;
  readonly attempt: Attempt;
}

export function AnsweredQuestion({ lesson, question, attempt, mark }: Props & { readonly mark: AnswerMark }) {
  const { verdict } = mark;
  const answer = formatAnswer(question, attempt.answers[question.id] ?? '');
  return (
    <li className={`card question question-${verdict}`}>
      <div className="question-head">
        <h3>
          {lesson.questions.indexOf(question) + 1}. {question.title}
        </h3>
        <span>{answer}</span>
        <strong className="question-verdict">{VERDICT_LABELS[verdict]}</strong>
      </div>
      <Diagnosis mark={mark} />
      {(verdict !== 'right' || question.kind === 'step') && (
        <details open={verdict === 'skipped'}>
          <summary>查看标准答案</summary>
          <Solution lesson={lesson} question={question} />
        </details>
      )}
    </li>
  );
}

interface CurrentQuestionProps extends Props {
  readonly onChange: (changes: Partial<Attempt>) => void;
}

export function CurrentQuestion({ lesson, question, attempt: { answers, hints }, onChange }: CurrentQuestionProps) {
  const [typed, setTyped] = useState('');
  const [error, setError] = useState<string>();
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => form.current?.querySelector('input')?.focus({ preventScroll: true }), []);
  // Also as hints are added, which would push the buttons out of sight.
  useEffect(() => {
    form.current?.scrollIntoView({ block: 'nearest' });
  });

  const all = hintsFor(lesson, answers, question);
  const shown = hints[question.id] ?? 0;
  const showHint = () => onChange({ hints: { ...hints, [question.id]: shown + 1 } });
  const give = (answer: string) => onChange({ answers: { ...answers, [question.id]: answer } });
  function enter(text: string) {
    setTyped(text);
    setError(undefined);
  }
  function submit(event: FormEvent) {
    event.preventDefault();
    const answer = typed.trim();
    if (!answer) return setError(question.kind === 'step' ? '尚未填写。请填入算出的数。' : '尚未选择。请选一项。');
    const figure = question.kind === 'step' && parseFigure(question.line, answer);
    return figure instanceof ValidationError ? setError(figure.message) : give(answer);
  }

  return (
    <li className="card question question-open">
      <form ref={form} onSubmit={submit} aria-labelledby="question-title">
        <h3 id="question-title">
          {lesson.questions.indexOf(question) + 1}. <span className="muted">{KIND_LABELS[question.kind]}</span>{' '}
          {question.title}
        </h3>
        {question.kind === 'step' ? (
          <Input
            className="question-figure"
            aria-labelledby="question-title"
            aria-invalid={error !== undefined}
            inputMode="decimal"
            autoComplete="off"
            suffix={<span>{question.line.unit.label}</span>}
            value={typed}
            onChange={({ target }) => enter(target.value)}
          />
        ) : (
          <Radio.Group
            className="question-options"
            name="answer"
            aria-labelledby="question-title"
            value={typed}
            onChange={({ target }) => enter(String(target.value))}
            options={answerOptions(question).map((value) => ({ value, label: formatAnswer(question, value) }))}
          />
        )}
        <ErrorText>{error}</ErrorText>
        <div aria-live="polite">
          {all.slice(0, shown).map((hint, index) => (
            <p key={index} className="question-hint">
              提示 {index + 1}：{hint}
            </p>
          ))}
        </div>
        <div className="button-row">
          <Button variant="primary" type="submit">
            提交答案
          </Button>
          <Button disabled={shown >= all.length} onClick={showHint}>
            {shown === 0 ? '查看提示' : '下一条提示'}
          </Button>
          <Button variant="link" onClick={() => give('')}>
            放弃并查看答案
          </Button>
        </div>
      </form>
    </li>
  );
}
