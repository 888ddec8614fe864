import { z } from 'zod';
import { parseYear } from '../../engine/calc';
import type { Project } from '../../engine/records';
import { parseRegion } from '../../engine/reference';
import { writeSetting } from '../../storage/db/settings';
import { saveProject } from '../../storage/records/projects';
import { FormDialog, FormField, optionalText, useZodForm, textValidatedBy } from '../../ui/controls/form';
import { RegionInput } from '../../ui/controls/suggest-input';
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
});

export function ProjectDialog({ editing, onClose }: { readonly editing: Editing; readonly onClose: () => void }) {
  const { id, project, isNew } = editing;
  const { attempt } = useFeedback();
  const { control, handleSubmit, setError } = useZodForm(schema, project);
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
      <FormField control={control} name="name" label="项目名称" help="选填。不填就按年度命名。" />
      <FormField
        control={control}
        name="year"
        label="核算年度"
        help={isNew ? '数据所属的年份。' : '改了年度，本项目所有记录的年度都跟着变。核算另一年，请新建项目。'}
        inputMode="numeric"
      />
      <FormField control={control} name="region" label="地区" help="选填。新记录的所在地区先按它填好。">
        {(bound) => <RegionInput {...bound} />}
      </FormField>
    </FormDialog>
  );
}
