import { Alert, Checkbox } from 'antd';
import { useCallback, useState } from 'react';
import { formatCount, ValidationError } from '../../engine/calc';
import { JOB_LABELS } from '../../engine/methods';
import { type Project, projectName } from '../../engine/records';
import type { EntityRow } from '../../storage/db/database';
import { countRecords, currentProject } from '../../storage/records/projects';
import { findTwins } from '../../storage/sync/twin-projects';
import { Button } from '../../ui/controls/button';
import { Dialog } from '../../ui/controls/dialog';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { useJob } from '../../ui/data/use-job';
import { useStored } from '../../ui/data/use-stored';
import { formatTime } from '../../ui/format-time';
import { useFeedback } from '../../ui/use-feedback';

function TwinLabel({ twin: { id, body, createdAt } }: { readonly twin: EntityRow<Project> }) {
  const query = useCallback(() => countRecords(id), [id]);
  const count = useStored(query, 0);
  return (
    <>
      {projectName(body)}{' '}
      <span className="muted">
        {body.edition && `${JOB_LABELS[body.edition]}，`}
        {formatCount(count ?? 0)} 条记录，{formatTime(createdAt)} 建立或收到
      </span>
    </>
  );
}

/** Says that other projects hold records of the current one's year and area, and offers to fold them into it. */
export function TwinProjects() {
  const project = useStored(currentProject);
  const id = project?.id;
  const twins = useStored(useCallback(() => (id ? findTwins(id) : undefined), [id]));
  const [chosen, setChosen] = useState<string[]>();
  const { job, runTask } = useJob();
  const { showSuccess, showError } = useFeedback();
  if (job) return <ProgressBar {...job} />;
  if (!project || !twins?.length) return null;

  const fold = async (ids: readonly string[]) => {
    setChosen(undefined);
    const [into, options] = [project.id, { writes: true }];
    const done = await runTask(
      '正在并入',
      (tasks, progress) => tasks.foldProjects(ids, into, progress),
      options,
      false,
    );
    return done instanceof ValidationError
      ? showError(done.message)
      : showSuccess(`已并入 ${formatCount(done.records)} 条记录。可在“备份”页撤销。`);
  };
  const name = projectName(project.body);
  return (
    <>
      <Alert
        banner
        showIcon
        title={`另有 ${twins.length} 个项目与当前项目“${name}”年度、地区相同，其中的记录不在当前项目的汇总里。`}
        action={
          <Button size="small" className="no-print" onClick={() => setChosen(twins.map((twin) => twin.id))}>
            并入当前项目
          </Button>
        }
      />
      {chosen && (
        <Dialog
          title={`并入“${name}”`}
          ok={{ children: '并入', disabled: chosen.length === 0, onClick: () => void fold(chosen) }}
          onClose={() => setChosen(undefined)}
        >
          <p>所选项目的记录和名录移到当前项目，各条记录的结果不变，空出的项目随后删除。同事电脑上的项目不受影响。</p>
          <Checkbox.Group
            className="dialog-list"
            style={{ display: 'grid', gap: 4 }}
            value={chosen}
            onChange={setChosen}
            options={twins.map((twin) => ({ value: twin.id, label: <TwinLabel twin={twin} /> }))}
          />
        </Dialog>
      )}
    </>
  );
}
