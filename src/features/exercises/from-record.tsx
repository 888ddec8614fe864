import { Button, Input, Select } from 'antd';
import { useCallback, useMemo, useState } from 'react';
import { useNavigate } from 'react-router';
import { listedName, topicTitle } from '../../engine/aggregate/summary';
import { labelOf } from '../../engine/calc/describe';
import { Refusal } from '../../engine/calc/text';
import type { Exercise } from '../../engine/training/exercises/exercise';
import {
  LONGEST_NAME,
  LONGEST_STORY,
  readExerciseFile,
  recordToSet,
  targetsOf,
  writeExerciseFile,
} from '../../engine/training/exercises/file';
import { assessStored } from '../../storage/records/assess-stored';
import { loadDossier } from '../../storage/records/dossiers';
import { useCanStore } from '../../ui/contexts';
import { useCurrentListing } from '../../ui/data/use-listing';
import { useStored } from '../../ui/data/use-stored';
import { download } from '../../ui/download';
import { routes } from '../../ui/routes';
import { useDesk } from './attempts';
import { Fault } from './frames';

async function loadRecord(id: string): Promise<Exercise['record'] | Refusal> {
  const stored = await loadDossier(id);
  const [assessment] = await assessStored(stored ? [stored] : []);
  return assessment ? recordToSet(assessment) : new Refusal('这条记录打不开。请另选一条。');
}

function Wording({ record }: Pick<Exercise, 'record'>) {
  const { change } = useDesk();
  const navigate = useNavigate();
  const options = useMemo(
    () => [...targetsOf(record)].map(([value, line]) => ({ value, label: labelOf(line) })),
    [record],
  );
  const [chosen, setChosen] = useState('discharged.cod');
  const [name, setName] = useState('');
  const [story, setStory] = useState('');
  const [fault, setFault] = useState<string>();
  const target = (options.find(({ value }) => value === chosen) ?? options[0])?.value ?? '';

  /** Read back as a learner's copy will be, so that a file that will not open is never handed out. */
  const make = (use: (file: string, exercise: Exercise) => void) => () => {
    const file = writeExerciseFile({ name: name.trim() || '自编题', story: story.trim(), record, target });
    const exercise = readExerciseFile(file);
    if (exercise instanceof Refusal) setFault(exercise.message);
    else use(file, exercise);
  };
  const go = (route: (id: string) => string) =>
    make((file, { id }) => {
      change(id, { file });
      void navigate(route(id));
    });

  return (
    <>
      <label htmlFor="exercise-target">求哪个结果</label>
      <Select
        id="exercise-target"
        showSearch={{ optionFilterProp: 'label' }}
        options={options}
        value={target}
        onChange={setChosen}
      />
      <label htmlFor="exercise-name">题目名称</label>
      <Input
        id="exercise-name"
        placeholder="自编题"
        maxLength={LONGEST_NAME}
        value={name}
        onChange={(event) => setName(event.target.value)}
      />
      <label htmlFor="exercise-story">情况介绍</label>
      <Input.TextArea
        id="exercise-story"
        placeholder="这是一家什么单位，学员据此判断该用哪种方法"
        maxLength={LONGEST_STORY}
        value={story}
        onChange={(event) => setStory(event.target.value)}
      />
      <div className="exercise-row">
        <Button
          type="primary"
          onClick={make((file, exercise) => download(`${exercise.name}.练习题.json`, file, 'application/json'))}
        >
          导出题目文件
        </Button>
        <Button onClick={go(routes.exercise)}>自己先做一遍</Button>
        <Button onClick={go((id) => routes.exerciseSet([id]))}>印题纸</Button>
      </div>
      <Fault>{fault}</Fault>
    </>
  );
}

function Picked({ id }: { readonly id: string }) {
  const query = useCallback(() => loadRecord(id), [id]);
  const record = useStored<Exercise['record'] | Refusal | undefined>(query);
  return record instanceof Refusal ? <Fault>{record.message}</Fault> : record && <Wording record={record} />;
}

/** Turns one of the trainer's records into an exercise file. The record is only read. */
export function FromRecord() {
  const canStore = useCanStore();
  const records = useCurrentListing().records?.filter(({ isDeleted }) => !isDeleted);
  const [picked, setPicked] = useState<string>();
  return (
    <section className="card">
      <h2>用自己的记录出题</h2>
      <p className="muted">
        {canStore
          ? '文件里有这条记录的地区和所填的全部数据（含其中的名称），没有单位名称、代码和填报值。记录本身不受影响。'
          : '现在无法读取记录，不能用记录出题。'}
      </p>
      {canStore && records?.length === 0 && <p>当前项目还没有记录。请先在首页核算一条。</p>}
      {records && records.length > 0 && (
        <div className="exercise-fields">
          <label htmlFor="exercise-record">记录</label>
          <Select
            id="exercise-record"
            placeholder="从当前项目里选一条"
            showSearch={{ optionFilterProp: 'label' }}
            options={records.map((each) => ({
              value: each.id,
              label: `${listedName(each)}（${topicTitle(each)}）`,
            }))}
            value={picked}
            onChange={setPicked}
          />
          {picked && <Picked key={picked} id={picked} />}
        </div>
      )}
    </section>
  );
}
