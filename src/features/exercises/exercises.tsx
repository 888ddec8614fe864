import { Button, Input } from 'antd';
import { type FormEvent, useMemo, useState } from 'react';
import { Link, useNavigate } from 'react-router';
import { Refusal } from '../../engine/calc/text';
import { exerciseOfCode } from '../../engine/training/exercises/code';
import { LARGEST_FILE, readExerciseFile } from '../../engine/training/exercises/file';
import { scoreOf } from '../../engine/training/exercises/marking';
import { decodeText } from '../../files/spreadsheet/read/decode-text';
import { FileDrop } from '../../ui/controls/file-drop';
import { PagedTable } from '../../ui/controls/paged-table';
import { routes } from '../../ui/routes';
import { timeText } from '../../ui/time-text';
import { useTitle } from '../../ui/use-title';
import { type Attempt, useDesk } from './attempts';
import { Fault } from './frames';
import { FromRecord } from './from-record';
import { SetMaker } from './set-maker';

function CodeForm() {
  const navigate = useNavigate();
  const [typed, setTyped] = useState('');
  const [fault, setFault] = useState<string>();
  function submit(event: FormEvent) {
    event.preventDefault();
    const exercise = exerciseOfCode(typed);
    if (exercise instanceof Refusal) setFault(exercise.message);
    else void navigate(routes.exercise(exercise.id));
  }
  return (
    <form onSubmit={submit}>
      <div className="exercise-row">
        <Input
          className="code-input"
          size="large"
          aria-label="题号"
          aria-invalid={fault !== undefined}
          placeholder="6 位题号"
          autoComplete="off"
          spellCheck={false}
          value={typed}
          onChange={({ target }) => {
            setTyped(target.value);
            setFault(undefined);
          }}
        />
        <Button type="primary" size="large" htmlType="submit">
          开始做题
        </Button>
      </div>
      <Fault>{fault}</Fault>
    </form>
  );
}

function FileForm() {
  const { change } = useDesk();
  const navigate = useNavigate();
  const [fault, setFault] = useState<string>();
  async function read(picked: File) {
    if (picked.size > LARGEST_FILE) return setFault('这个文件太大，不是练习题文件。请选讲师导出的题目文件。');
    const file = decodeText(new Uint8Array(await picked.arrayBuffer()));
    const exercise = readExerciseFile(file);
    if (exercise instanceof Refusal) return setFault(exercise.message);
    change(exercise.id, { file });
    return navigate(routes.exercise(exercise.id));
  }
  const onFile = (file: File) => void read(file).catch(() => setFault('文件读不出来。请重新复制一份再试。'));
  return (
    <div>
      <FileDrop title="打开讲师发的题目文件" hint="点击选择，或拖到这里" isBusy={false} onFile={onFile} />
      <Fault>{fault}</Fault>
    </div>
  );
}

function Done() {
  const { attempts, open } = useDesk();
  const rows = useMemo(() => [...attempts], [attempts]);
  if (attempts.size === 0) return <p className="muted">还没有做过题。填一个题号，或在“按方法出题”里挑一种。</p>;
  function cellsOf([id, { answers, time }]: readonly [string, Attempt]) {
    const lesson = open(id);
    if (lesson instanceof Refusal) return ['—', lesson.message, '', timeText(time)];
    const { earned, answered, total } = scoreOf(lesson, answers);
    return [
      <Link key={id} to={routes.exercise(id)}>
        {lesson.exercise.name}
      </Link>,
      answered > 0 ? lesson.topic.title : '—',
      answered < total ? `还差 ${total - answered} 问` : `${earned} / ${total}`,
      timeText(time),
    ];
  }
  return <PagedTable label="做过的题" headers={['题目', '核算对象', '得分', '时间']} rows={rows} cellsOf={cellsOf} />;
}

export function Exercises() {
  useTitle('练习题');
  return (
    <div className="page">
      <div className="page-head">
        <h1>练习题</h1>
        <Link className="button" to={routes.blankForms}>
          空白采集表
        </Link>
        <Link className="button" to={routes.training}>
          返回培训
        </Link>
      </div>
      <div className="exercise-columns">
        <div>
          <section className="card">
            <h2>做讲师布置的题</h2>
            <p className="muted">同一个题号，在每台电脑上都是同一道题，不用联网。</p>
            <CodeForm />
            <FileForm />
          </section>
          <section className="card">
            <div className="exercise-row">
              <h2>做过的题</h2>
              <Link to={routes.exerciseScore}>打印成绩单</Link>
            </div>
            <Done />
          </section>
          <FromRecord />
        </div>
        <SetMaker />
      </div>
    </div>
  );
}
