import type { ComponentType, ReactNode } from 'react';
import { Route, Routes, useSearchParams } from 'react-router';
import type { Ledger, Summary } from '../../engine/aggregate';
import type { Project } from '../../engine/records';
import type { EntityRow } from '../../storage/db/database';
import { allProjects } from '../../storage/records/projects';
import { NoRecords } from '../../ui/controls/no-records';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { useCurrentListing, useListing } from '../../ui/data/use-listing';
import { useReview } from '../../ui/data/use-review';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { Redirect } from '../../ui/redirect';
import { useTitle } from '../../ui/use-title';
import { YearComparison } from './comparison';
import { Details } from './details';
import { TotalsFrame } from './frame';
import { Overview } from './overview';
import { UnitRanking } from './ranking';
import { SummarySheet } from './summary-sheet';
import { Trades } from './trades';
import { type Tab, type TotalsView, useTotalsView } from './view';
import { WithLedger } from './with-ledger';
import './totals.css';

interface Props {
  readonly project: EntityRow<Project>;
  readonly records: readonly Summary[];
  readonly ledger: Ledger;
  readonly isCurrent: boolean;
  /** The 待处理 page. The app passes it in, because features may not import each other. */
  readonly unsettled: ComponentType<Pick<TotalsView, 'ledger' | 'slice'>>;
}

function Pages({ project, records, ledger, isCurrent, unsettled: List }: Props) {
  const view = useTotalsView(project, ledger, isCurrent, useReview(project, records).anomalies);
  const framed = (tab: Tab, page: ReactNode) => (
    <TotalsFrame view={view} tab={tab}>
      {page}
    </TotalsFrame>
  );
  return (
    <Routes>
      <Route index element={framed('', <Overview view={view} />)} />
      <Route path="trades" element={framed('trades', <Trades view={view} />)} />
      <Route path="ranking" element={framed('ranking', <UnitRanking view={view} />)} />
      <Route path="unsettled" element={framed('unsettled', <List ledger={ledger} slice={view.slice} />)} />
      <Route path="records" element={framed('records', <Details view={view} />)} />
      <Route path="compare" element={framed('compare', <YearComparison view={view} />)} />
      <Route path="sheet" element={<SummarySheet view={view} />} />
      <Route path="*" element={<Redirect to={view.urlTo('')} />} />
    </Routes>
  );
}

function Empty() {
  useTitle('汇总');
  return (
    <div className="page">
      <div className="page-head">
        <h1>汇总</h1>
      </div>
      <NoRecords />
    </div>
  );
}

export function Totals({ unsettled }: Pick<Props, 'unsettled'>) {
  const current = useCurrentListing();
  const requestedId = useSearchParams()[0].get('project');
  const projects = useStored<readonly EntityRow<Project>[]>(allProjects, NOTHING);
  const other = projects?.find(({ id, isDeleted }) => id === requestedId && id !== current.project?.id && !isDeleted);
  const listing = useListing(other?.id);
  if (requestedId && !projects) return null;
  const { project, records, progress } = other ? { ...listing, project: other } : current;
  // While many records are being recalculated, the previous totals are stale.
  if (!records || progress) return <ProgressBar label="正在汇总" progress={progress} />;
  if (!project || records.every(({ isDeleted }) => isDeleted)) return <Empty />;
  return (
    <WithLedger key={project.id} project={project.body} records={records}>
      {(ledger) => (
        <Pages project={project} records={records} ledger={ledger} isCurrent={!other} unsettled={unsettled} />
      )}
    </WithLedger>
  );
}
