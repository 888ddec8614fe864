import { Alert } from 'antd';
import { formatCount } from '../../engine/calc';
import { isSameYear, type Project, projectName } from '../../engine/records';
import { regionName } from '../../engine/reference';
import type { MergeChoice, Receiver } from '../../storage/sync/backup/plan';
import type { BackupPreview, ProjectPreview } from '../../storage/sync/backup/preview';
import type { ReceiverQuestion } from '../../storage/sync/backup/receivers';
import { Button } from '../../ui/controls/button';
import { Select } from '../../ui/controls/select';
import { TableHead } from '../../ui/controls/table-head';
import { Card, Warning } from './card';
import { SettingsQuestion } from './settings-question';

/** What the user may not expect of a receiver, above all what changes results. */
function listWarnings(project: ProjectPreview, { receivers }: BackupPreview): string[] {
  const { id, body, isDeleted, receiver, into, moved } = project;
  const warnings: string[] = [];
  if (moved > 0)
    warnings.push(
      `其中 ${formatCount(moved)} 条记录现在在本机的其他项目中，将移到所选的项目，不再计入原来项目的汇总。`,
    );
  if (!into || typeof receiver === 'string') return warnings;

  const { before, after, status } = into;
  if (!isSameYear(after, body) && receiver.id !== id)
    warnings.push(
      `文件是 ${body.year} 年度的，合并后按本机项目的 ${after.year} 年度核算和汇总，结果可能与对方的不同。`,
    );
  if (receiver.id !== id && Object.keys(before.overrides).length === 0 && Object.keys(after.overrides).length > 0)
    warnings.push('本机的该项目仍为空，将采用文件中的项目名称、地区和全项目改用的系数。');

  const isDeletedHere = receivers.some((each) => each.id === receiver.id && each.isDeleted);
  if (status === 'conflict' && (isDeleted || isDeletedHere))
    warnings.push('一边删除了该项目，另一边还在改。项目先保留，合并后请在“冲突”中决定。');
  else if (isDeletedHere && status !== 'newer')
    warnings.push('本机已删除该项目，合并不会将其恢复。如需恢复，请到回收站操作。');
  else if (isDeleted && !isDeletedHere) warnings.push('对方已删除该项目。并入本机的项目后，其记录会参与汇总。');
  return warnings;
}

const QUESTIONS: Readonly<Record<ReceiverQuestion, string>> = {
  year: '的记录已在本机，但两边项目的年度不同',
  area: '与本机同年度项目的地区不同',
  several: '的年度和地区，本机有不止一个项目与之相符',
  contended: '与文件中的另一个项目年度、地区都相同，不能确定是否应一并汇总',
};

/** Why a project has no receiver yet, or none at all. */
function Unplaced({ project, preview }: { readonly project: ProjectPreview; readonly preview: BackupPreview }) {
  const { id, body, question, isDeleted, receiver } = project;
  const name = `“${projectName(body)}”`;
  if (question) return <Warning title={`${name}${QUESTIONS[question]}。请在上面选定接收的项目。`} />;
  const isInUse = preview.receivers.some((each) => each.id === id && !each.isDeleted);
  if (!isDeleted || !isInUse || receiver !== 'none') return null;
  return <Alert type="info" showIcon title={`对方删除了${name}。本机的该项目及其记录保持不变。`} />;
}

/** Records that are here under another project stay there until the user moves them. */
function Elsewhere({ project, onChoose }: Pick<Props, 'onChoose'> & { readonly project: ProjectPreview }) {
  const { id, body, receiver, elsewhere, binned, isIntoBin } = project;
  if (elsewhere === 0) return null;
  const inBin = binned > 0 ? `其中 ${formatCount(binned)} 条所在的项目已删除，不参与任何汇总。` : '';
  return (
    <Warning
      title={`“${projectName(body)}”有 ${formatCount(elsewhere)} 条记录已在本机的其他项目中。它们会照常更新，但仍留在那里，不计入接收项目的汇总。${inBin}`}
      action={
        !isIntoBin && (
          <Button size="small" onClick={() => onChoose(id, receiver)}>
            移到接收的项目
          </Button>
        )
      }
    />
  );
}

/** Projects of one name differ in year or region. */
function projectLabel(project: Project): string {
  const about = [project.name.trim() && `${project.year} 年`, regionName(project.region)].filter(Boolean);
  return [projectName(project), ...about].join(' · ');
}

const toOptionValue = (receiver: Receiver): string => (typeof receiver === 'string' ? receiver : `into ${receiver.id}`);

const parseOptionValue = (value: string): Receiver =>
  value === 'new' || value === 'none' ? value : { id: value.slice('into '.length) };

interface Props {
  readonly preview: BackupPreview;
  readonly onChoose: (project: string, choice: MergeChoice) => void;
}

/** Asks which project here receives each of a file's. */
export function Receivers({ preview, onChoose }: Props) {
  const { projects, receivers } = preview;
  if (projects.length === 0) return null;
  return (
    <Card id="receivers-title" title="接收项目">
      <table className="table receivers">
        <TableHead headers={['文件中的项目', '年度', '记录', '本机接收的项目']} />
        <tbody>
          {projects.map(({ id, body, isDeleted, records, receiver, question }) => (
            <tr key={id}>
              <th scope="row">
                {projectName(body)} {isDeleted && <span className="tag">已删除</span>}
              </th>
              <td>{body.year}</td>
              <td>{formatCount(records)} 条</td>
              <td>
                <Select
                  aria-label={`接收“${projectName(body)}”的项目`}
                  value={question ? '' : toOptionValue(receiver)}
                  onChange={(value) => onChoose(id, parseOptionValue(value))}
                >
                  {question && (
                    <option value="" disabled>
                      请选择
                    </option>
                  )}
                  {receivers
                    .filter((each) => !each.isDeleted || each.id === id)
                    .map((each) => (
                      <option key={each.id} value={toOptionValue(each)}>
                        {projectLabel(each.body)}
                        {each.id === id && (each.isDeleted ? '（同一个项目，已删除）' : '（同一个项目）')}
                      </option>
                    ))}
                  <option value="new">作为新项目</option>
                  <option value="none">不接收</option>
                </Select>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {projects.map((project) => (
        <Unplaced key={project.id} project={project} preview={preview} />
      ))}
      {projects.map((project) => (
        <Elsewhere key={project.id} project={project} onChoose={onChoose} />
      ))}
      {projects.map((project) => (
        <SettingsQuestion
          key={project.id}
          project={project}
          onChoose={(settings) => onChoose(project.id, { settings })}
        />
      ))}
      {projects.flatMap((project) =>
        listWarnings(project, preview).map((warning) => (
          <Alert
            key={project.id + warning}
            type="warning"
            showIcon
            title={projects.length > 1 ? `${projectName(project.body)}：${warning}` : warning}
          />
        )),
      )}
    </Card>
  );
}
