import { Input, Modal } from 'antd';
import { useForm } from 'react-hook-form';
import { parseYear } from '../../engine/calc/calendar';
import { Refusal } from '../../engine/calc/text';
import type { Project } from '../../engine/records/entities';
import { parseRegion } from '../../engine/reference/regions';
import { writeSetting } from '../../storage/db/settings';
import { saveProject } from '../../storage/records/projects';
import { DialogField } from '../../ui/controls/dialog-field';
import { RegionInput } from '../../ui/controls/suggest-input';
import { useFeedback } from '../../ui/use-feedback';

export interface Editing {
  readonly id: string;
  readonly project: Project;
  readonly isNew: boolean;
}

const refusalOf = (parsed: unknown) => (parsed instanceof Refusal ? parsed.message : undefined);

export function ProjectDialog({ editing, onClose }: { readonly editing: Editing; readonly onClose: () => void }) {
  const { id, project, isNew } = editing;
  const { attempt } = useFeedback();
  const { control, handleSubmit, setError } = useForm({
    defaultValues: { name: project.name, year: project.year, region: project.region },
  });
  const save = handleSubmit((values) => {
    async function store() {
      const refusal = await saveProject(id, values);
      if (refusal) return setError('year', { message: refusal.message }, { shouldFocus: true });
      if (isNew) await writeSetting('project', id);
      return onClose();
    }
    attempt(store());
  });

  return (
    <Modal
      open
      title={isNew ? '新建项目' : '修改项目'}
      okText="保存"
      okButtonProps={{ htmlType: 'submit', form: 'project' }}
      mask={{ closable: false }}
      onCancel={onClose}
    >
      <form id="project" onSubmit={(event) => void save(event)}>
        <DialogField control={control} name="name" label="项目名称" help="选填。不填就按年度命名。">
          {(bound) => <Input {...bound} autoComplete="off" />}
        </DialogField>
        <DialogField
          control={control}
          name="year"
          label="核算年度"
          help={isNew ? '数据所属的年份。' : '改了年度，本项目所有记录的年度都跟着变。核算另一年，请新建项目。'}
          refuse={(text) => refusalOf(parseYear(text))}
        >
          {(bound) => <Input {...bound} autoComplete="off" inputMode="numeric" />}
        </DialogField>
        <DialogField
          control={control}
          name="region"
          label="地区"
          help="选填。新记录的所在地区先按它填好。"
          refuse={(text) => (text ? refusalOf(parseRegion(text)) : undefined)}
        >
          {(bound) => <RegionInput {...bound} />}
        </DialogField>
      </form>
    </Modal>
  );
}
