import { useCallback, useState } from 'react';
import { useNavigate } from 'react-router';
import { formatCount } from '../../engine/calc';
import { JOB_LABELS } from '../../engine/methods';
import { type Project, projectName } from '../../engine/records';
import { regionName } from '../../engine/reference';
import type { EntityRow } from '../../storage/db/database';
import { writeSetting } from '../../storage/db/settings';
import { revise, setDeleted } from '../../storage/log/log';
import { countRecords } from '../../storage/records/projects';
import { Button, ButtonLink } from '../../ui/controls/button';
import { useConfirm } from '../../ui/controls/dialog';
import { ReasonDialog } from '../../ui/controls/reason-dialog';
import { useEdition } from '../../ui/data/use-edition';
import { useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';

function Overrides({ row: { id, body } }: { readonly row: EntityRow<Project> }) {
  const { attempt, offerUndo } = useFeedback();
  const change = (next: (overrides: Project['overrides']) => Project['overrides']) =>
    revise('project', id, (current = body) => ({ ...current, overrides: next(current.overrides) }));
  const overrides = Object.entries(body.overrides);
  if (overrides.length === 0) return null;
  return (
    <table className="table">
      <caption>全项目改用的系数</caption>
      <tbody>
        {overrides.map(([key, override]) => {
          const restore = () => attempt(change((all) => ({ ...all, [key]: override })));
          const remove = ({ [key]: _removed, ...others }: Project['overrides']) => others;
          const withdraw = () => attempt(change(remove), () => offerUndo('已取消改用', restore));
          return (
            <tr key={key}>
              <th scope="row">{override.title}</th>
              <td>
                {override.value} <span className="unit">{override.unit}</span>
              </td>
              <td>{override.reason}</td>
              <td className="number">
                <Button variant="link" onClick={withdraw}>
                  取消改用
                </Button>
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

interface Props {
  readonly row: EntityRow<Project>;
  readonly isCurrent: boolean;
  readonly onEdit: () => void;
  readonly onNewYear: () => void;
}

export function ProjectCard({ row, isCurrent, onEdit, onNewYear }: Props) {
  const { id, body, isDeleted } = row;
  const { attempt } = useFeedback();
  const confirm = useConfirm();
  const navigate = useNavigate();
  // Counting a large project takes seconds, so the page renders without it.
  const count = useStored(useCallback(() => countRecords(id), [id]));
  const records = count === undefined ? '' : `${formatCount(count)} 条记录`;
  const edition = useEdition(id);
  const name = projectName(body);
  const openAt = (route: string) => attempt(writeSetting('project', id), () => void navigate(route));
  const [finalisedCount, setFinalisedCount] = useState(0);
  const confirmRemoval = () =>
    confirm({
      title: `删除项目“${name}”？`,
      content: `其中的${records ? ` ${records}` : '记录'}也不再显示。删除后，还可以在本页恢复。`,
      okText: '删除',
      okVariant: 'danger',
      onOk: () => attempt(setDeleted('project', id, true)),
    });
  function remove() {
    const counting = countRecords(id, ({ final }) => final !== undefined);
    attempt(counting, (found) => (found > 0 ? setFinalisedCount(found) : confirmRemoval()));
  }

  return (
    <section className="card project" aria-label={name}>
      <header className="button-row">
        <h2 className={isDeleted ? 'muted' : undefined}>{name}</h2>
        {isCurrent && <span className="tag tag-complete">当前项目</span>}
        {isDeleted && <span className="tag">已删除</span>}
        <span className="muted">
          {[`${body.year} 年`, regionName(body.region), edition && JOB_LABELS[edition], records]
            .filter(Boolean)
            .join(' · ')}
        </span>
        {isDeleted ? (
          <Button onClick={() => attempt(setDeleted('project', id, false))}>恢复</Button>
        ) : (
          <>
            <Button onClick={() => openAt(routes.records)}>打开</Button>
            <Button onClick={onEdit}>修改</Button>
            <Button disabled={count === 0} onClick={onNewYear}>
              开始新年度
            </Button>
            <Button onClick={() => openAt(routes.backup)}>备份</Button>
            <ButtonLink to={routes.projectHistory(id)}>历史</ButtonLink>
            <Button onClick={remove}>删除</Button>
          </>
        )}
      </header>
      {!isDeleted && <Overrides row={row} />}
      {finalisedCount > 0 && (
        <ReasonDialog
          title={`删除项目“${name}”？`}
          okText="删除"
          onConfirm={(reason) => attempt(setDeleted('project', id, true, reason))}
          onClose={() => setFinalisedCount(0)}
        >
          其中有 {formatCount(finalisedCount)} 条已定稿的记录，也将不再显示。删除后，还可以在本页恢复。
        </ReasonDialog>
      )}
    </section>
  );
}
