import { useEffect, useRef } from 'react';
import { useNavigate, useParams } from 'react-router';
import { ValidationError } from '../../engine/calc';
import { type Lesson, markAnswer, MIN_DIGITS, scoreAnswers, SERIES } from '../../engine/training';
import { Button, ButtonLink } from '../../ui/controls/button';
import { Redirect } from '../../ui/redirect';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { type Attempt, newCode, EMPTY_ATTEMPT, useAttempts } from './attempts';
import { Facts, Givens } from './facts';
import { InvalidExercise, TO_EXERCISES } from './frames';
import { AnsweredQuestion, CurrentQuestion, VERDICT_LABELS } from './question';

function Finish({ lesson, attempt }: { readonly lesson: Lesson; readonly attempt: Attempt }) {
  const { change } = useAttempts();
  const navigate = useNavigate();
  const card = useRef<HTMLElement>(null);
  useEffect(() => card.current?.focus(), []);
  const { earned, total } = scoreAnswers(lesson, attempt.answers);
  const series = SERIES.find(({ topic }) => topic === lesson.topic);
  const again = () => change(lesson.exercise.id, { answers: {}, hints: {}, retries: attempt.retries + 1 });
  return (
    <section ref={card} tabIndex={-1} className="card button-row exercise-finish" aria-label="成绩">
      <h2>
        已完成：得 {earned} 分，满分 {total} 分
      </h2>
      {series && (
        <Button variant="primary" onClick={() => void navigate(routes.exercise(newCode(series)))}>
          再做一道同类的
        </Button>
      )}
      <Button onClick={again}>重做这道题</Button>
      <ButtonLink to={routes.exerciseScore}>成绩单</ButtonLink>
    </section>
  );
}

function Session({ lesson }: { readonly lesson: Lesson }) {
  const { attempts, change } = useAttempts();
  const { exercise, questions } = lesson;
  const attempt = attempts.get(exercise.id) ?? EMPTY_ATTEMPT;
  const current = questions.find(({ id }) => attempt.answers[id] === undefined);
  const done = questions.slice(0, current && questions.indexOf(current)).flatMap((question) => {
    const mark = markAnswer(lesson, attempt.answers, question);
    return mark ? { question, mark } : [];
  });
  const last = done[done.length - 1]?.mark;
  const { earned, answered, total } = scoreAnswers(lesson, attempt.answers);
  useTitle(`练习 ${exercise.name}`);

  return (
    <div className="page">
      <div className="page-head">
        <h1>练习 {exercise.name}</h1>
        <output className="muted">
          {last && `上一问${VERDICT_LABELS[last.verdict]}。`}共 {total} 问，已答 {answered} 问，得 {earned} 分
        </output>
        <ButtonLink to={routes.exerciseSet([exercise.id])}>打印试卷</ButtonLink>
        <ButtonLink to={TO_EXERCISES.to}>{TO_EXERCISES.label}</ButtonLink>
      </div>
      <div className="practice">
        <section className="card practice-facts" aria-label="题目">
          <h2>题目</h2>
          <Facts lesson={lesson} />
          {/* Not sooner, since they give the class and the row away. */}
          {(!current || current.kind === 'step') && <Givens lesson={lesson} />}
          <p className="muted practice-rules">
            每问 1 分，看提示不扣分。得数至少保留 {MIN_DIGITS}{' '}
            位有效数字。前面答错的，可沿用本人的答案继续作答，同一错误只扣一次分。
          </p>
        </section>
        <div>
          <ol className="questions" aria-label="各问">
            {done.map(({ question, mark }) => (
              <AnsweredQuestion key={question.id} lesson={lesson} question={question} attempt={attempt} mark={mark} />
            ))}
            {current && (
              <CurrentQuestion
                key={`open ${current.id}`}
                lesson={lesson}
                question={current}
                attempt={attempt}
                onChange={(changes) => change(exercise.id, changes)}
              />
            )}
          </ol>
          {!current && <Finish lesson={lesson} attempt={attempt} />}
        </div>
      </div>
    </div>
  );
}

/** One exercise, a question at a time. */
export function Practice() {
  const { id = '' } = useParams();
  const lesson = useAttempts().open(id);
  if (lesson instanceof ValidationError) return <InvalidExercise reason={lesson.message} />;
  if (lesson.exercise.id !== id) return <Redirect to={routes.exercise(lesson.exercise.id)} />;
  return <Session key={id} lesson={lesson} />;
}
