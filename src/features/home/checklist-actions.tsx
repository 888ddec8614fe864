import { Link } from 'react-router';
import { isMeasurement, type Summary } from '../../engine/aggregate';
import { type Edition, FACTORY_TOPIC, isAreaMethod, otherJob, type Part } from '../../engine/methods';
import { findRegion } from '../../engine/reference';
import type { ProjectOutline } from '../../storage/records/projects';
import { routes } from '../../ui/routes';
import { type Form, formsOf, startAddress } from './forms';

const MAX_SHOWN = 2;

const isByUnit = ({ method }: Form) => !isAreaMethod(method);

function commonestForms(job: Edition, part: Part): Form[] {
  const forms = formsOf(job, part).filter(({ method }) => !isMeasurement(method.precedence));
  return forms.slice(0, forms[0]?.topic === FACTORY_TOPIC ? 1 : MAX_SHOWN);
}

/** To the record itself if it is the only one, and otherwise to the part's list. */
export const recordsAddress = (part: Part, [first, second]: readonly Summary[], state?: string): string =>
  first && !second ? routes.record(first.id) : routes.recordsWith({ part: part.id, state });

interface Props {
  readonly outline: ProjectOutline;
  readonly part: Part;
  readonly isDone: boolean;
  readonly unfinished: readonly Summary[];
}

/** A part's links: to a new unit's form, or to the area's record, which is started if there is none. */
export function PartActions({ outline: { project, edition, firstIds }, part, isDone, unfinished }: Props) {
  const shown = commonestForms(edition, part);
  const byUnit = shown.find(isByUnit);
  // Where the part is one form of the area's, its link need not name it.
  const main = shown[0] && !isByUnit(shown[0]) && shown.slice(1).every(isByUnit) ? shown[0] : undefined;
  if (shown.length === 0) return <Link to={routes.forms(otherJob(edition), part.id)}>本项仅有年度统计表单</Link>;

  const toUnfinished = unfinished.length > 0 && recordsAddress(part, unfinished, 'incomplete');
  const idsOf = (form: Form) => (isByUnit(form) ? [] : (firstIds.get(form.method.id) ?? []));
  function linkTo(form: Form) {
    const { topic } = form;
    const [id, another] = idsOf(form);
    const own = id && (another ? routes.recordsWith({ topic: topic.id }) : routes.record(id));
    // Once the area's record is finished, what is left to do is in its single units.
    const isFinished = form === main && !unfinished.some(({ method }) => method === form.method.id);
    const stored = (id && isFinished && toUnfinished) || own;
    const verb = id ? (isDone ? '查看记录' : '继续填报') : isByUnit(form) ? '新增' : '开始填报';
    const name = topic.shortTitle ?? topic.title;
    return (
      <Link
        key={topic.id}
        className={isByUnit(form) ? 'topic-start adds' : 'topic-start'}
        to={stored || startAddress(form)}
        aria-label={`${verb}：${topic.title}`}
      >
        {form === main ? verb : name}
      </Link>
    );
  }
  const hasMore = formsOf(edition, part).length > shown.length;
  const isCounty = findRegion(project.body.region)?.children.length === 0;
  return (
    <>
      {shown.map(linkTo)}
      {byUnit && (
        <Link to={routes.importOf(byUnit.method.id)} aria-label={`从表格导入：${part.title}`}>
          导入
        </Link>
      )}
      {hasMore && (
        <Link to={routes.forms(edition, part.id)} aria-label={`更多表单：${part.title}`}>
          更多
        </Link>
      )}
      {/* Last, since it comes with the progress and must move no other link. */}
      {toUnfinished && shown.every(isByUnit) && (
        <Link className="topic-start" to={toUnfinished} aria-label={`继续填报：${part.title}`}>
          继续填报
        </Link>
      )}
      {main && !isCounty && idsOf(main).length > 0 && (
        <Link to={startAddress(main)} aria-label={`新增地区：${main.topic.title}`}>
          新增地区
        </Link>
      )}
    </>
  );
}
