import { Alert, Button } from 'antd';
import { countText } from '../../engine/core/format';
import { bodyDifferences } from '../../storage/backup/pieces';
import { projectName } from '../../engine/records/entities';
import type { Receiver } from '../../storage/backup/plan';
import type { Preview, ProjectPreview } from '../../storage/backup/preview';
import { TableHead } from '../../ui/table-head';

/** What would surprise her about a receiver, above all what changes results. */
function warningsOf({ id, body, isDeleted, receiver, into, moved }: ProjectPreview, { receivers }: Preview): string[] {
  const warnings: string[] = [];
  if (moved > 0)
    warnings.push(`其中 ${countText(moved)} 条记录现在在本机的别的项目里，将移到所选的项目，不再计入原来项目的汇总。`);
  if (!into || typeof receiver === 'string') return warnings;

  const { before, after, status } = into;
  const changes = (from: typeof body, to: typeof body, sides: readonly [string, string]) =>
    bodyDifferences({ kind: 'project' }, { ...from, name: '', region: '' }, { ...to, name: '', region: '' }).map(
      (each) => `${each.label}，${sides[0]} ${each.before || '没有'}，${sides[1]} ${each.after || '没有'}`,
    );
  const [updated, unlike] = [changes(before, after, ['原来', '合并后']), changes(after, body, ['本机', '文件'])];
  if (updated.length > 0)
    warnings.push(`本机这个项目的设置将随文件改变，其中未定稿记录的结果会跟着变：${updated.join('；')}。`);
  if (unlike.length > 0)
    warnings.push(`两边项目的设置不同。合并进来的未定稿记录按本机的算，结果可能与对方的不一样：${unlike.join('；')}。`);

  const isDeletedHere = receivers.some((each) => each.id === receiver.id && each.isDeleted);
  if (status === 'deleted')
    warnings.push('对方删除了整个项目。合并后，本机的这个项目连同全部记录也进回收站。不想这样的，请选“不接收”。');
  else if (status === 'conflict' && (isDeleted || isDeletedHere))
    warnings.push('一边删除了这个项目，另一边还在改。项目先保留，合并后请在“冲突”里决定。');
  else if (isDeletedHere && status !== 'newer')
    warnings.push('本机已删除这个项目，合并不会把它找回来。要找回，请到回收站恢复。');
  else if (isDeleted && receiver.id !== id) warnings.push('对方已删除这个项目。并入本机的项目后，它的记录会参与汇总。');
  return warnings;
}

/** The projects here that could take one that would become a new project: a reviewer adds up one project at a time. */
function sameYear({ body, isDeleted, receiver }: ProjectPreview, { receivers }: Preview): Preview['receivers'] {
  if (receiver !== 'new' || isDeleted) return [];
  return receivers.filter((each) => !each.isDeleted && each.body.year.trim() === body.year.trim());
}

function Apart({ project, preview, onChoose }: Props & { readonly project: ProjectPreview }) {
  const [first, second] = sameYear(project, preview);
  if (!first) return null;
  const advice = second ? '要一起汇总，请在上面选一个本机的项目。' : '';
  return (
    <Alert
      type="info"
      showIcon
      title={`文件里的“${projectName(project.body)}”将另成一个项目，不与本机同年度的记录一起汇总。${advice}`}
      action={
        !second && (
          <Button size="small" onClick={() => onChoose(project.id, { id: first.id })}>
            改为并入本机的“{projectName(first.body)}”
          </Button>
        )
      }
    />
  );
}

/** Records that are here under another project stay there until she says otherwise. */
function Elsewhere({ project, onChoose }: Pick<Props, 'onChoose'> & { readonly project: ProjectPreview }) {
  const { id, body, receiver, elsewhere, binned, isIntoBin } = project;
  if (elsewhere === 0) return null;
  const inBin = binned > 0 ? `其中 ${countText(binned)} 条所在的项目已删除，不参与任何汇总。` : '';
  return (
    <Alert
      type="warning"
      showIcon
      title={`“${projectName(body)}”有 ${countText(elsewhere)} 条记录已在本机的别的项目里。它们会照常更新，但仍留在那里，不计入接收项目的汇总。${inBin}`}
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

const valueOf = (receiver: Receiver): string => (typeof receiver === 'string' ? receiver : `into ${receiver.id}`);

const receiverOf = (value: string): Receiver =>
  value === 'new' || value === 'none' ? value : { id: value.slice('into '.length) };

interface Props {
  readonly preview: Preview;
  readonly onChoose: (project: string, receiver: Receiver) => void;
}

/** Asks which project here receives each of a file's. */
export function Receivers({ preview, onChoose }: Props) {
  const { projects, receivers } = preview;
  if (projects.length === 0) return null;
  return (
    <section className="card" aria-labelledby="receivers-title">
      <h2 id="receivers-title">放进哪个项目</h2>
      <table className="table receivers">
        <TableHead headers={['文件里的项目', '年度', '记录', '本机接收的项目']} />
        <tbody>
          {projects.map(({ id, body, isDeleted, records, receiver }) => (
            <tr key={id}>
              <th scope="row">
                {projectName(body)} {isDeleted && <span className="tag">已删除</span>}
              </th>
              <td>{body.year}</td>
              <td>{countText(records)} 条</td>
              <td>
                <select
                  className="select"
                  aria-label={`接收“${projectName(body)}”的项目`}
                  value={valueOf(receiver)}
                  onChange={({ target }) => onChoose(id, receiverOf(target.value))}
                >
                  {receivers
                    .filter((each) => !each.isDeleted || each.id === id)
                    .map((each) => (
                      <option key={each.id} value={valueOf(each)}>
                        {projectName(each.body)}
                        {each.id === id && (each.isDeleted ? '（同一个项目，已删除）' : '（同一个项目）')}
                      </option>
                    ))}
                  <option value="new">作为新项目</option>
                  <option value="none">不接收</option>
                </select>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {projects.map((project) => (
        <Apart key={project.id} project={project} preview={preview} onChoose={onChoose} />
      ))}
      {projects.map((project) => (
        <Elsewhere key={project.id} project={project} onChoose={onChoose} />
      ))}
      {projects.flatMap((project) =>
        warningsOf(project, preview).map((warning) => (
          <Alert
            key={project.id + warning}
            type="warning"
            showIcon
            title={projects.length > 1 ? `${projectName(project.body)}：${warning}` : warning}
          />
        )),
      )}
    </section>
  );
}
