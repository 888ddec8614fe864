import { useMemo } from 'react';
import { Link, useNavigate } from 'react-router';
import { describeCoverage, type Ledger, mergeSubstances, type Pair, sliceBoth } from '../../engine/aggregate';
import { findEarlierProject, isSameYear, type Project, projectName } from '../../engine/records';
import type { EntityRow } from '../../storage/db/database';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { useComparison } from '../../ui/data/use-comparison';
import { useListing } from '../../ui/data/use-listing';
import { routes } from '../../ui/routes';
import { ChangesByRow, ChangesBySubstance } from './changes';
import { TotalsRemarks } from './figures';
import { MeasurePickers, Picker } from './navigation';
import { NoFigures } from './overview';
import type { TotalsView } from './view';
import { WithLedger } from './with-ledger';

const SAME_COVERAGE = { level: 'note', text: '两个项目计入的单位相同，所依据的手册也相同。' } as const;
const UNEVEN = { level: 'warning', text: '两个项目的统计范围不同，增减量含范围变化的影响。' } as const;

function yearNames(now: Project, before: Project): Pair<string> {
  const isOneYear = isSameYear(now, before);
  return isOneYear ? { now: '本项目', before: '对比项目' } : { now: `${now.year} 年`, before: `${before.year} 年` };
}

interface Props {
  readonly view: TotalsView;
  readonly others: readonly EntityRow<Project>[];
  readonly other: EntityRow<Project>;
  readonly before: Ledger;
}

function ComparisonTables({ view, others, other, before }: Props) {
  const { ledger, slice, project } = view;
  const navigate = useNavigate();
  const slices = useMemo(() => sliceBoth({ now: ledger, before }, slice), [ledger, before, slice]);
  const names = useMemo(() => yearNames(project, other.body), [project, other.body]);
  const coverage = useMemo(() => describeCoverage(slices, names), [slices, names]);
  const substances = mergeSubstances({ now: ledger, before });
  const key = view.param('substance') ?? view.substance?.key;
  const substance = substances.find((each) => each.key === key) ?? substances[0];
  if (!substance) return <NoFigures view={view} />;

  const remarks = [UNEVEN, ...coverage.map((text) => ({ level: 'note', text }) as const)];
  const options = others.map(({ id, body }) => ({ value: id, label: projectName(body) }));
  const setOther = (versus: string) => void navigate(view.urlTo('compare', { versus }));
  const shown = { view, slices, names, substance, otherId: other.id };
  return (
    <>
      <div className="card">
        <div className="totals-title">
          <h2>
            {names.now}比{/^\d/.test(names.before) && ' '}
            {names.before}
          </h2>
          <Picker label="对比项目" value={other.id} options={options} onChange={setOther} />
          <MeasurePickers view={view} tab="compare" substance={substance} substances={substances} />
        </div>
        <TotalsRemarks remarks={coverage.length > 0 ? remarks : [SAME_COVERAGE]} />
      </div>
      <div className="totals-columns">
        <ChangesBySubstance {...shown} substances={substances} />
        <ChangesByRow {...shown} />
      </div>
    </>
  );
}

export function YearComparison({ view }: { readonly view: TotalsView }) {
  const { others, other: chosen, isLoading } = useComparison(view.projectId, view.project, view.param('versus'));
  // This page is a comparison, so it has one even if no project is earlier, or the user has turned it off elsewhere.
  const other = chosen ?? findEarlierProject(view.project, others) ?? others[0];
  const { records, progress } = useListing(other?.id);
  if (isLoading && !chosen) return null;
  if (!other) {
    return (
      <p className="card empty">
        对比要有另一个年度的项目。请到<Link to={routes.projects}>项目</Link>页新建一个，再录入或导入其记录。
      </p>
    );
  }
  if (!records || progress) return <ProgressBar label={`正在汇总“${projectName(other.body)}”`} progress={progress} />;
  return (
    <WithLedger key={other.id} project={other.body} records={records}>
      {(before) => <ComparisonTables view={view} others={others} other={other} before={before} />}
    </WithLedger>
  );
}
