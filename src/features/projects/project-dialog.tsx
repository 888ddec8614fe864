import { useEffect, useState } from 'react';
import { useWatch } from 'react-hook-form';
import { z } from 'zod';
import { projectEdition } from '../../engine/aggregate';
import { parseYear, ValidationError } from '../../engine/calc';
import { type Edition, EDITION_LABELS, JOB_LABELS, JOBS } from '../../engine/methods';
import { DEFAULT_DEVIATION_LIMIT, parseDeviationLimit, type Project } from '../../engine/records';
import { parseRegion } from '../../engine/reference';
import { writeSetting } from '../../storage/db/settings';
import { saveProject } from '../../storage/records/projects';
import { FormDialog, FormField, optionalText, textParsedBy, textValidatedBy, useZodForm } from '../../ui/controls/form';
import { Select } from '../../ui/controls/select';
import { RegionInput } from '../../ui/controls/suggest-input';
import { useEdition } from '../../ui/data/use-edition';
import { useFeedback } from '../../ui/use-feedback';

export interface Editing {
  readonly id: string;
  readonly project: Project;
  readonly isNew: boolean;
}

const schema = z.object({
  name: optionalText,
  year: textValidatedBy(parseYear),
  region: textValidatedBy((text) => text && parseRegion(text)),
  edition: textParsedBy((text) => JOBS.find((job) => job === text) ?? new ValidationError('请选择工作任务。')),
  deviationLimit: textValidatedBy(parseDeviationLimit),
});

const JOB_OPTIONS = JOBS.map((value) => ({ value, label: `${JOB_LABELS[value]}（${EDITION_LABELS[value]}）` }));

interface Props {
  readonly editing: Editing;
  readonly onClose: () => void;
}

function ProjectForm({ editing, edition, onClose }: Props & { readonly edition: Edition }) {
  const { id, project, isNew } = editing;
  const { attempt } = useFeedback();
  const { name, year, region, deviationLimit = '' } = project;
  const { control, handleSubmit, setError, setValue } = useZodForm(schema, {
    name,
    year,
    region,
    edition,
    deviationLimit,
  });
  // A new project's job follows its year until the user chooses one.
  const [isJobChosen, setJobChosen] = useState(!isNew);
  const typedYear = parseYear(useWatch({ control, name: 'year' }));
  const usualJob = typedYear instanceof ValidationError ? undefined : projectEdition({ year: String(typedYear) }, []);
  useEffect(() => {
    if (!isJobChosen && usualJob) setValue('edition', usualJob);
  }, [isJobChosen, usualJob, setValue]);
  const save = handleSubmit((values) => {
    async function store() {
      const error = await saveProject(id, values);
      if (error) return setError('year', { message: error.message }, { shouldFocus: true });
      if (isNew) await writeSetting('project', id);
      return onClose();
    }
    attempt(store());
  });

  return (
    <FormDialog title={isNew ? '新建项目' : '修改项目'} okText="保存" onSubmit={save} onClose={onClose}>
      <div className="project-fields">
        <FormField control={control} name="name" label="项目名称" help="选填。留空则按年度命名。" />
        <FormField
          control={control}
          name="year"
          label="核算年度"
          help={isNew ? '数据所属的年份。' : '改了年度，本项目所有记录的年度均随之更新。核算另一年，请新建项目。'}
          inputMode="numeric"
        />
        <FormField control={control} name="region" label="地区" help="选填。新记录默认采用该地区。">
          {(bound) => <RegionInput {...bound} />}
        </FormField>
        <FormField
          control={control}
          name="edition"
          label="工作任务"
          help="决定首页提供的表单，以及汇总时优先采用的手册。"
        >
          {({ status: _status, onChange, ...bound }) => (
            <Select
              {...bound}
              options={JOB_OPTIONS}
              onChange={(job) => {
                setJobChosen(true);
                onChange(job);
              }}
            />
          )}
        </FormField>
        <FormField
          control={control}
          name="deviationLimit"
          label="填报值偏差阈值"
          help={`选填，默认 ${DEFAULT_DEVIATION_LIMIT}%。超过阈值须填写审核意见。`}
          inputMode="decimal"
          placeholder={DEFAULT_DEVIATION_LIMIT}
          suffix="%"
        />
      </div>
    </FormDialog>
  );
}

/** A project that has no job yet shows the one that is derived for it, and saving keeps that. */
export function ProjectDialog(props: Props) {
  const edition = useEdition(props.editing.id);
  return edition && <ProjectForm {...props} edition={edition} />;
}
