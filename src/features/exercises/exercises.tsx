import { Input } from 'antd';
import { type ReactNode, useMemo, useState } from 'react';
import { useController } from 'react-hook-form';
import { Link, useNavigate } from 'react-router';
import { z } from 'zod';
import { ValidationError } from '../../engine/calc';
import {
  type Lesson,
  MAX_EXERCISE_BYTES,
  parseExerciseCode,
  readExerciseFile,
  scoreAnswers,
} from '../../engine/training';
import { decodeText } from '../../files/spreadsheet/read/decode-text';
import { Button, ButtonLink } from '../../ui/controls/button';
import { DataTable } from '../../ui/controls/data-table';
import { FileDrop } from '../../ui/controls/file-drop';
import { Form, textParsedBy, useZodForm } from '../../ui/controls/form';
import type { Column } from '../../ui/controls/use-data-table';
import { formatTime } from '../../ui/format-time';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { type Attempt, useAttempts } from './attempts';
import { ErrorText } from './frames';
import { FromRecord } from './from-record';
import { SetMaker } from './set-maker';

const codeSchema = z.object({ exercise: textParsedBy(parseExerciseCode) });

function CodeForm() {
  const navigate = useNavigate();
  const { control, handleSubmit } = useZodForm(codeSchema, { exercise: '' });
  const { field, fieldState } = useController({ control, name: 'exercise' });
  return (
    <Form onSubmit={handleSubmit(({ exercise }) => navigate(routes.exercise(exercise.id)))}>
      <div className="button-row">
        <Input
          className="code-input"
          size="large"
          aria-label="题号"
          aria-invalid={fieldState.invalid}
          placeholder="6 位题号"
          autoComplete="off"
          spellCheck={false}
          {...field}
        />
        <Button variant="primary" size="large" type="submit">
          开始做题
        </Button>
      </div>
      <ErrorText>{fieldState.error?.message}</ErrorText>
    </Form>
  );
}

function FileForm() {
  const { change } = useAttempts();
  const navigate = useNavigate();
  const [error, setError] = useState<string>();
  async function read(picked: File) {
    if (picked.size > MAX_EXERCISE_BYTES) return setError('该文件太大，不是练习题文件。请选讲师导出的题目文件。');
    const file = decodeText(new Uint8Array(await picked.arrayBuffer()));
    const exercise = readExerciseFile(file);
    if (exercise instanceof ValidationError) return setError(exercise.message);
    change(exercise.id, { file });
    return navigate(routes.exercise(exercise.id));
  }
  const onFile = (file: File) => void read(file).catch(() => setError('无法读取文件。请重新复制一份再试。'));
  return (
    <div>
      <FileDrop title="打开讲师发的题目文件" hint="点击选择，或拖到此处" isBusy={false} onFile={onFile} />
      <ErrorText>{error}</ErrorText>
    </div>
  );
}

const exerciseLink = ({ exercise }: Lesson) => <Link to={routes.exercise(exercise.id)}>{exercise.name}</Link>;

/** The topic is hidden at first, since it is the answer to the first question. */
const topicText = (lesson: Lesson, { answers }: Attempt): string =>
  scoreAnswers(lesson, answers).answered > 0 ? lesson.topic.title : '—';

function scoreText(lesson: Lesson, { answers }: Attempt): string {
  const { earned, answered, total } = scoreAnswers(lesson, answers);
  return answered < total ? `还差 ${total - answered} 问` : `${earned} / ${total}`;
}

function AttemptTable() {
  const { attempts, open } = useAttempts();
  const rows = useMemo(() => [...attempts], [attempts]);
  if (attempts.size === 0) return <p className="muted">暂无练习记录。填一个题号，或在“按方法出题”中选择一种。</p>;
  const lessonCell =
    (show: (lesson: Lesson, attempt: Attempt) => ReactNode, showError?: (message: string) => string) =>
    ([id, attempt]: readonly [string, Attempt]) => {
      const lesson = open(id);
      return lesson instanceof ValidationError ? showError?.(lesson.message) : show(lesson, attempt);
    };
  const columns: Column<readonly [string, Attempt]>[] = [
    { title: '题目', cell: lessonCell(exerciseLink, () => '—') },
    { title: '核算对象', cell: lessonCell(topicText, (message) => message) },
    { title: '得分', cell: lessonCell(scoreText) },
    { title: '时间', value: ([, { time }]) => time, cell: ([, { time }]) => formatTime(time) },
  ];
  return <DataTable label="做过的题" rows={rows} columns={columns} />;
}

export function Exercises() {
  useTitle('练习题');
  return (
    <div className="page">
      <div className="page-head">
        <h1>练习题</h1>
        <ButtonLink to={routes.blankForms}>空白采集表</ButtonLink>
        <ButtonLink to={routes.training}>返回培训</ButtonLink>
      </div>
      <div className="exercise-columns">
        <div>
          <section className="card">
            <h2>做讲师布置的题</h2>
            <p className="muted">同一个题号，在每台电脑上都是同一道题，无须联网。</p>
            <CodeForm />
            <FileForm />
          </section>
          <section className="card">
            <div className="button-row">
              <h2>做过的题</h2>
              <Link to={routes.exerciseScore}>打印成绩单</Link>
            </div>
            <AttemptTable />
          </section>
          <FromRecord />
        </div>
        <SetMaker />
      </div>
    </div>
  );
}
