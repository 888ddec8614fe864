import { Link } from 'react-router';
import { formatCount } from '../../engine/calc';
import { ALL_PARTS, type Part, SOURCE_CLASSES } from '../../engine/methods';
import { markNotApplicable, type ProjectOutline } from '../../storage/records/projects';
import { Button } from '../../ui/controls/button';
import { routes } from '../../ui/routes';
import { useWrite } from '../../ui/use-write';
import { PartActions, recordsAddress } from './checklist-actions';
import type { PartState, Progress } from './progress';
import './checklist.css';

const STATUSES = {
  done: { label: '已完成', className: 'tag tag-complete' },
  begun: { label: '已开始', className: 'tag tag-warnings' },
  missing: { label: '未开始', className: 'tag' },
  notApplicable: { label: '不涉及', className: 'tag tag-off' },
};

/** What a part has and lacks, each a link to where it is dealt with. */
function PartDetails({ state, isMarked }: { readonly state: PartState; readonly isMarked: boolean }) {
  const { part, status, records, unfinished, warned, unsettled, unreported, lackingForms, lackingPack } = state;
  if (status === 'notApplicable') return null;
  const blanks = unfinished.every(({ isEmpty }) => isEmpty);
  const counts = [
    [unfinished.length, blanks ? '条待填报' : '条未完成', recordsAddress(part, unfinished, 'incomplete')],
    [unsettled, '项待处理', routes.unsettledIn({ source: part.id })],
    [unreported, '个单位未报', routes.roster],
    [warned, '条有提醒', routes.recordsWith({ part: part.id, state: 'warnings' })],
  ] as const;
  return (
    <>
      {records.length > 0 && <Link to={recordsAddress(part, records)}>共 {formatCount(records.length)} 条</Link>}
      {counts.map(
        ([count, text, to]) =>
          count > 0 && (
            <Link key={text} className="to-do" to={to}>
              {formatCount(count)} {text}
            </Link>
          ),
      )}
      {state.isPartlyCovered && (
        <Link className="to-do" to={routes.totalsOf(part.id)}>
          未覆盖项目全部地区
        </Link>
      )}
      {lackingForms.length > 0 && <span className="to-do">缺{lackingForms.join('、')}</span>}
      {isMarked && <span className="to-do">已有记录，“不涉及”不生效</span>}
      {lackingPack && status !== 'done' && (
        <Link to={routes.newPack(lackingPack)} title="导入系数包后可一键填入系数；也可按手册手工填写">
          本机缺系数包
        </Link>
      )}
    </>
  );
}

interface Props {
  readonly outline: ProjectOutline;
  /** Undefined while it loads. The rows have their links and their size without it. */
  readonly progress?: Progress;
}

/** Every part of the five source classes, with its progress and the way to go on. */
export function ChecklistTable({ outline, progress }: Props) {
  const { error, attempt } = useWrite();
  const { id, body } = outline.project;

  function row(part: Part, index: number, ofClass: readonly Part[]) {
    const state = progress?.parts.find((each) => each.part === part);
    const isMarked = body.notApplicable?.includes(part.id) ?? false;
    const isEmpty = state?.records.length === 0;
    // The mark shows at once, though a large project's progress follows later.
    const status = isEmpty ? (isMarked ? 'notApplicable' : 'missing') : state?.status;
    return (
      <tr key={part.id} aria-label={part.title}>
        {index === 0 && (
          <th scope="rowgroup" rowSpan={ofClass.length}>
            {part.sourceClass}
          </th>
        )}
        <th scope="row">{part.title}</th>
        <td>{status && <span className={STATUSES[status].className}>{STATUSES[status].label}</span>}</td>
        <td>
          <div className="part-details">
            {state && status && <PartDetails state={{ ...state, status }} isMarked={isMarked} />}
          </div>
        </td>
        <td className="part-actions">
          {status !== 'notApplicable' && (
            <PartActions
              outline={outline}
              part={part}
              isDone={status === 'done'}
              unfinished={state?.unfinished ?? []}
            />
          )}
        </td>
        <td className="part-mark">
          {(isMarked || isEmpty) && (
            <Button
              variant="link"
              aria-label={`${isMarked ? '撤销不涉及' : '标为不涉及'}：${part.title}`}
              onClick={() => attempt(markNotApplicable(id, part.id, !isMarked))}
            >
              {isMarked ? '撤销' : '标为不涉及'}
            </Button>
          )}
        </td>
      </tr>
    );
  }
  return (
    <>
      {error && (
        <p className="finding-error" role="alert">
          {error}
        </p>
      )}
      <table className="checklist" aria-label="填报清单" aria-busy={!progress}>
        <colgroup>
          {['class', 'part', 'status', 'details', 'actions', 'mark'].map((name) => (
            <col key={name} className={`checklist-${name}`} />
          ))}
        </colgroup>
        {SOURCE_CLASSES.map((name) => (
          <tbody key={name}>{ALL_PARTS.filter(({ sourceClass }) => sourceClass === name).map(row)}</tbody>
        ))}
      </table>
    </>
  );
}

/** The project as a whole, and the way on to its totals. */
export function ChecklistSummary({ progress }: Pick<Props, 'progress'>) {
  const applicable = progress?.parts.filter(({ status }) => status !== 'notApplicable') ?? [];
  const done = applicable.filter(({ status }) => status === 'done');
  return (
    <p className="checklist-summary">
      {progress && (
        <>
          <span className="muted">
            已完成 {done.length}/{applicable.length} 项
          </span>
          {progress.unsettled > 0 && <Link to={routes.unsettled}>待处理 {formatCount(progress.unsettled)} 项</Link>}
          <Link to={routes.roster}>
            {progress.unreported === undefined ? '导入名录' : `名录未报 ${formatCount(progress.unreported)} 个`}
          </Link>
        </>
      )}
      <Link to={routes.totals}>查看汇总</Link>
      <Link to={routes.summarySheet}>查看汇总表</Link>
    </p>
  );
}
