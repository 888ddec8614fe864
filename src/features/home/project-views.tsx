import { Link, useSearchParams } from 'react-router';
import { ALL_PARTS, JOB_LABELS, JOBS, otherJob } from '../../engine/methods';
import type { ProjectOutline } from '../../storage/records/projects';
import { routes } from '../../ui/routes';
import { ChecklistSummary, ChecklistTable } from './checklist';
import { FormCards } from './form-cards';
import { formsOf } from './forms';
import type { Progress } from './progress';

interface Props {
  /** Null without a project. */
  readonly outline: ProjectOutline | null;
  readonly progress?: Progress;
}

/** The project's checklist, and beside it each job's forms. Without a project, only those. */
export function ProjectViews({ outline, progress }: Props) {
  const [parameters] = useSearchParams();
  const job = outline?.edition ?? '2021';
  const shown = JOBS.find((each) => each === parameters.get('forms')) ?? (outline ? undefined : job);
  const part = ALL_PARTS.find(({ id }) => id === parameters.get('part'));
  return (
    <>
      <div className="tabbed-head">
        <nav className="tabs" aria-label="首页的视图">
          {outline && (
            <Link to={routes.home} aria-current={shown ? undefined : 'page'}>
              填报清单
            </Link>
          )}
          {[job, otherJob(job)].map((each) => (
            <Link key={each} to={routes.forms(each)} aria-current={each === shown ? 'page' : undefined}>
              {JOB_LABELS[each]}表单
            </Link>
          ))}
        </nav>
        {outline && !shown && <ChecklistSummary progress={progress} />}
        {shown && outline && shown !== job && (
          <span className="muted">本项目为{JOB_LABELS[job]}，两版手册的结果不宜混用。</span>
        )}
      </div>
      {shown && <FormCards forms={formsOf(shown, part)} part={part} />}
      {outline && !shown && <ChecklistTable outline={outline} progress={progress} />}
    </>
  );
}
