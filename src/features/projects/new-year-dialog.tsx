import { useNavigate } from 'react-router';
import { z } from 'zod';
import { formatCount, parseYear, ValidationError } from '../../engine/calc';
import { type Project, projectName } from '../../engine/records';
import type { EntityRow } from '../../storage/db/database';
import { writeSetting } from '../../storage/db/settings';
import { FormDialog, FormField, optionalText, textParsedBy, useZodForm } from '../../ui/controls/form';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { useJob } from '../../ui/data/use-job';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { CANCELLED } from '../../worker/in-worker';

export function NewYearDialog({ from, onClose }: { readonly from: EntityRow<Project>; readonly onClose: () => void }) {
  const { attempt, showSuccess, showError } = useFeedback();
  const { job, runTask } = useJob();
  const navigate = useNavigate();
  const lastYear = parseYear(from.body.year);
  const schema = z.object({
    name: optionalText,
    year: textParsedBy(parseYear)
      .refine((year) => year !== lastYear, '与原项目的年度相同。请填写其他年度。')
      .transform(String),
  });
  const { control, handleSubmit } = useZodForm(schema, {
    name: '',
    year: lastYear instanceof ValidationError ? '' : String(lastYear + 1),
  });
  const submit = handleSubmit(async (values) => {
    const created = await runTask('正在建立记录', (tasks, progress) => tasks.startNewYear(from.id, values, progress), {
      writes: true,
    });
    if (created instanceof ValidationError) return created === CANCELLED ? undefined : showError(created.message);
    return attempt(writeSetting('project', created.projectId), () => {
      showSuccess(`已建好 ${values.year} 年度的 ${formatCount(created.records)} 条记录，各项数量待填写`);
      void navigate(routes.records);
    });
  });

  return (
    <FormDialog
      title={`沿用“${projectName(from.body)}”的单位，开始新年度`}
      okText="建立项目"
      intro={
        <p>
          新项目沿用工作任务、偏差阈值、“不涉及”标记和名录，以及每条记录的单位、核算对象、排放口、工艺等选项和所用的系数。各项数量、监测数据、填报值、核查结论和定稿均不沿用。原项目不变。
        </p>
      }
      progress={job && <ProgressBar {...job} />}
      onSubmit={submit}
      onClose={onClose}
    >
      <FormField control={control} name="year" label="核算年度" help="数据所属的年份。" inputMode="numeric" />
      <FormField control={control} name="name" label="项目名称" help="选填。留空则按年度命名。" />
    </FormDialog>
  );
}
