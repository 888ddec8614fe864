import { Input } from 'antd';
import { useCallback, useMemo, useState } from 'react';
import { useNavigate } from 'react-router';
import { z } from 'zod';
import { nameWithTopic } from '../../engine/aggregate';
import { labelOf, ValidationError } from '../../engine/calc';
import {
  type Exercise,
  exerciseTargets,
  MAX_NAME_LENGTH,
  MAX_STORY_LENGTH,
  readExerciseFile,
  toExerciseRecord,
  writeExerciseFile,
} from '../../engine/training';
import { assessStored } from '../../storage/records/assess-stored';
import { loadRecordById } from '../../storage/records/load';
import { useCanStore } from '../../ui/contexts';
import { Button } from '../../ui/controls/button';
import { FormField, optionalText, useZodForm } from '../../ui/controls/form';
import { SearchSelect } from '../../ui/controls/search-select';
import { useCurrentListing } from '../../ui/data/use-listing';
import { useStored } from '../../ui/data/use-stored';
import { download } from '../../ui/download';
import { routes } from '../../ui/routes';
import { useAttempts } from './attempts';
import { ErrorText } from './frames';

async function loadRecord(id: string): Promise<Exercise['record'] | ValidationError> {
  const stored = await loadRecordById(id);
  const [assessment] = await assessStored(stored ? [stored] : []);
  return assessment ? toExerciseRecord(assessment) : new ValidationError('无法打开该记录。请另选一条。');
}

function ExerciseForm({ record }: Pick<Exercise, 'record'>) {
  const { change } = useAttempts();
  const navigate = useNavigate();
  const options = useMemo(
    () => [...exerciseTargets(record)].map(([value, line]) => ({ value, label: labelOf(line) })),
    [record],
  );
  const schema = z
    .object({ target: z.string(), name: optionalText, story: optionalText })
    .transform((typed) => writeExerciseFile({ ...typed, name: typed.name || '自编题', record }));
  const target = (options.find(({ value }) => value === 'discharged.cod') ?? options[0])?.value ?? '';
  const { control, handleSubmit, setError, formState } = useZodForm(schema, { target, name: '', story: '' });

  /** Parses the file back as a learner's computer will, so that one that cannot be opened is never handed out. */
  const make = (use: (file: string, exercise: Exercise) => void) => () =>
    void handleSubmit((file) => {
      const exercise = readExerciseFile(file);
      if (exercise instanceof ValidationError) setError('root', { message: exercise.message });
      else use(file, exercise);
    })();
  const saveFile = make((file, { name }) => download(`${name}.练习题.json`, file, 'application/json'));
  const go = (route: (id: string) => string) =>
    make((file, { id }) => {
      change(id, { file });
      void navigate(route(id));
    });

  return (
    <>
      <FormField control={control} name="target" label="所求结果">
        {(bound) => <SearchSelect {...bound} options={options} />}
      </FormField>
      <FormField control={control} name="name" label="题目名称" placeholder="自编题" maxLength={MAX_NAME_LENGTH} />
      <FormField control={control} name="story" label="情况介绍">
        {(bound) => (
          <Input.TextArea
            {...bound}
            placeholder="这是一家什么单位，学员据此判断该用哪种方法"
            maxLength={MAX_STORY_LENGTH}
          />
        )}
      </FormField>
      <div className="button-row">
        <Button variant="primary" onClick={saveFile}>
          导出题目文件
        </Button>
        <Button onClick={go(routes.exercise)}>试做</Button>
        <Button onClick={go((id) => routes.exerciseSet([id]))}>打印试卷</Button>
      </div>
      <ErrorText>{formState.errors.root?.message}</ErrorText>
    </>
  );
}

function Picked({ id }: { readonly id: string }) {
  const query = useCallback(() => loadRecord(id), [id]);
  const record = useStored<Exercise['record'] | ValidationError | undefined>(query);
  if (record instanceof ValidationError) return <ErrorText>{record.message}</ErrorText>;
  return record && <ExerciseForm record={record} />;
}

/** Turns one of the trainer's records into an exercise file. The record is only read. */
export function FromRecord() {
  const canStore = useCanStore();
  const records = useCurrentListing().records?.filter(({ isDeleted }) => !isDeleted);
  const [picked, setPicked] = useState<string>();
  const options = records?.map((each) => ({ value: each.id, label: nameWithTopic(each) }));
  return (
    <section className="card">
      <h2>用自己的记录出题</h2>
      <p className="muted">
        {canStore
          ? '文件中有该记录的地区和所填的全部数据（含其中的名称），没有单位名称、代码和填报值。记录本身不受影响。'
          : '现在无法读取记录，不能用记录出题。'}
      </p>
      {canStore && options?.length === 0 && <p>当前项目尚无记录。请先在首页核算一条。</p>}
      {options && options.length > 0 && (
        <>
          <div className="form-field">
            <label htmlFor="exercise-record">记录</label>
            <SearchSelect
              id="exercise-record"
              // Without pinyin, which would take seconds to work out for a large project.
              showSearch={{ optionFilterProp: 'label' }}
              placeholder="从当前项目中选一条"
              options={options}
              value={picked}
              onChange={setPicked}
            />
          </div>
          {picked && <Picked key={picked} id={picked} />}
        </>
      )}
    </section>
  );
}
