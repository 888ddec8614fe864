import { Radio } from 'antd';
import { useNavigate, useParams, useSearchParams } from 'react-router';
import { labelOf, ValidationError } from '../../engine/calc';
import { citeManual } from '../../engine/reference';
import { answerOptions, type ExerciseQuestion, formatAnswer, type Lesson, MIN_DIGITS } from '../../engine/training';
import { routes } from '../../ui/routes';
import { useAttempts } from './attempts';
import { Facts, Givens } from './facts';
import { InvalidExercise, Paper, TO_EXERCISES } from './frames';
import { Solution } from './help';

export const MAX_SET_SIZE = 20;

const isTitledByItsLine = (question: ExerciseQuestion): boolean =>
  question.kind === 'step' && question.title === labelOf(question.line);

function AnswerSpace({ question }: { readonly question: ExerciseQuestion }) {
  if (question.kind === 'step') {
    return (
      <p className="paper-working">
        <span>算式：</span>
        <span>得数：</span>
        {question.line.unit.label}
      </p>
    );
  }
  return (
    <p className="ticks">
      {answerOptions(question).map((option) => (
        <span key={option}>{formatAnswer(question, option)}</span>
      ))}
    </p>
  );
}

function Part({ lesson, number, isKey }: { lesson: Lesson; number: number; isKey: boolean }) {
  const { exercise, questions, topic } = lesson;
  return (
    <section>
      <h2>
        第 {number} 题　{exercise.name}（{questions.length} 分）
      </h2>
      {isKey && <p className="sheet-lead">依据{citeManual(topic.manual)}。</p>}
      {!isKey && <Facts lesson={lesson} />}
      {!isKey && <Givens lesson={lesson} />}
      <ol className="paper-questions">
        {questions.map((question) => (
          <li key={question.id}>
            {!(isKey && isTitledByItsLine(question)) && <span className="paper-asked">{question.title}</span>}
            {isKey ? <Solution lesson={lesson} question={question} /> : <AnswerSpace question={question} />}
          </li>
        ))}
      </ol>
    </section>
  );
}

/** A set of exercises on paper, or its answer key. The two are never in one printout. */
export function ExerciseSet() {
  const ids = useParams().ids?.split(',') ?? [];
  const { open } = useAttempts();
  const navigate = useNavigate();
  const isKey = useSearchParams()[0].get('part') === 'key';
  if (ids.length > MAX_SET_SIZE) return <InvalidExercise reason={`一套题最多 ${MAX_SET_SIZE} 道。请分成几套。`} />;
  const opened = ids.map(open);
  const error = opened.find((each) => each instanceof ValidationError);
  if (error) return <InvalidExercise reason={error.message} />;

  const choose = (key: boolean) => void navigate(routes.exerciseSet(ids, key ? 'key' : undefined), { replace: true });
  const tools = (
    <Radio.Group
      aria-label="打印内容"
      value={isKey}
      onChange={({ target }) => choose(Boolean(target.value))}
      options={[
        { value: false, label: '试卷' },
        { value: true, label: '答案' },
      ]}
    />
  );
  const back = { ...TO_EXERCISES, to: routes.exercisesWith(ids) };
  return (
    <Paper title={isKey ? '产排污核算练习题答案' : '产排污核算练习题'} back={back} tools={tools}>
      {!isKey && (
        <p className="paper-names">
          <span>姓名：</span>
          <span>单位：</span>
          <span>得分：</span>
        </p>
      )}
      <p>
        每问 1 分，得数至少保留 {MIN_DIGITS} 位有效数字。
        {isKey
          ? '沿用前面的错误数值而算法正确的，照常给分。把学员的答案按题号输入本软件，可以查出错在哪里。'
          : '分区和类别请查手册或本软件的系数库。'}
      </p>
      {opened.map(
        (lesson, index) =>
          !(lesson instanceof ValidationError) && <Part key={index} lesson={lesson} number={index + 1} isKey={isKey} />,
      )}
    </Paper>
  );
}
