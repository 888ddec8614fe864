import { Checkbox, Input } from 'antd';
import { useState } from 'react';
import { ValidationError } from '../../engine/calc';
import { correctAnswer, formatAnswer, type Lesson, markAnswer, scoreAnswers } from '../../engine/training';
import { formatDate } from '../../ui/format-time';
import { type Attempt, useAttempts } from './attempts';
import { Paper, TO_EXERCISES } from './frames';
import { Diagnosis } from './question';

function Mistakes({ lesson, attempt: { answers } }: { readonly lesson: Lesson; readonly attempt: Attempt }) {
  const lost = lesson.questions.flatMap((question, index) => {
    const mark = markAnswer(lesson, answers, question);
    return mark?.verdict === 'wrong' || mark?.verdict === 'skipped' ? { question, mark, number: index + 1 } : [];
  });
  if (lost.length === 0) return null;
  return (
    <>
      <h3>{lesson.exercise.name} 的失分</h3>
      <ol className="paper-questions">
        {lost.map(({ question, mark, number }) => (
          <li key={question.id} value={number}>
            <span className="paper-asked">{question.title}</span>
            {mark.verdict === 'skipped'
              ? '未作答'
              : `答 ${formatAnswer(question, answers[question.id] ?? '')}`}；应为{' '}
            {formatAnswer(question, correctAnswer(lesson, question))}。
            <Diagnosis mark={mark} />
          </li>
        ))}
      </ol>
    </>
  );
}

const HEADERS = ['题目', '核算对象', '日期', '提示', '重做', '未答', '得分', '满分'];
const TEXT_COLUMNS = 3;

/** A learner's scores, and the questions that lost points. */
export function ScoreSheet() {
  const { attempts, open } = useAttempts();
  const [name, setName] = useState('');
  const [today] = useState(() => formatDate(Date.now()));
  const [isTodayOnly, setTodayOnly] = useState(false);
  const rows = [...attempts].reverse().flatMap(([id, attempt]) => {
    const isWanted = Object.keys(attempt.answers).length > 0 && (!isTodayOnly || formatDate(attempt.time) === today);
    const lesson = isWanted && open(id);
    if (!lesson || lesson instanceof ValidationError) return [];
    return { id, lesson, attempt, ...scoreAnswers(lesson, attempt.answers) };
  });
  const sum = (key: 'earned' | 'total') => rows.reduce((all, row) => all + row[key], 0);
  const tools = (
    <>
      <Input
        className="score-name"
        aria-label="姓名"
        placeholder="姓名"
        maxLength={20}
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
      <Checkbox checked={isTodayOnly} onChange={({ target }) => setTodayOnly(target.checked)}>
        仅打印今日成绩
      </Checkbox>
    </>
  );
  return (
    <Paper title="产排污核算练习成绩单" back={TO_EXERCISES} tools={tools}>
      <p className="paper-names">
        <span>姓名：{name}</span>
        <span>打印日期：{today}</span>
      </p>
      <table className="table">
        <thead>
          <tr>
            {HEADERS.map((header, index) => (
              <th key={header} scope="col" className={index < TEXT_COLUMNS ? undefined : 'number'}>
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ id, lesson, attempt: { time, hints, retries }, earned, answered, total }) => (
            <tr key={id}>
              <th scope="row">{lesson.exercise.name}</th>
              <td>{lesson.topic.title}</td>
              <td>{formatDate(time)}</td>
              <td className="number">{Object.values(hints).reduce((a, b) => a + b, 0)} 次</td>
              <td className="number">{retries} 次</td>
              <td className="number">{total - answered} 问</td>
              <td className="number">{earned}</td>
              <td className="number">{total}</td>
            </tr>
          ))}
          <tr className="score-total">
            <th scope="row" colSpan={6}>
              {rows.length > 0 ? `合计 ${rows.length} 道` : '暂无练习记录'}
            </th>
            <td className="number">{sum('earned')}</td>
            <td className="number">{sum('total')}</td>
          </tr>
        </tbody>
      </table>
      {rows.map(({ id, lesson, attempt }) => (
        <Mistakes key={id} lesson={lesson} attempt={attempt} />
      ))}
    </Paper>
  );
}
