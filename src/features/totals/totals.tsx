import type { ComponentType, ReactNode } from 'react';
import { Route, Routes, useSearchParams } from 'react-router';
import type { Ledger } from '../../engine/aggregate/ledger';
import type { Summary } from '../../engine/aggregate/summary';
import type { Project } from '../../engine/records/entities';
import type { Row } from '../../storage/db/database';
import { allProjects } from '../../storage/records/projects';
import { NoRecords } from '../../ui/controls/no-records';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { useCurrentListing, useListing } from '../../ui/data/use-listing';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { Redirect } from '../../ui/redirect';
import { useTitle } from '../../ui/use-title';
import { Comparison } from './comparison';
import { Details } from './details';
import { Frame } from './frame';
import { Overview } from './overview';
import { SummarySheet } from './summary-sheet';
import { useLedger } from './use-ledger';
import { type Tab, useView, type View } from './view';
import './totals.css';

interface Parts {
  /** The list of what is unsettled. */
  readonly unsettled: ComponentType<Pick<View, 'ledger' | 'slice'>>;
}

interface Props extends Parts {
  readonly project: Row<Project>;
  readonly records: readonly Summary[];
  readonly isCurrent: boolean;
}

function Pages({ project, ledger, isCurrent, unsettled: List }: Omit<Props, 'records'> & { readonly ledger: Ledger }) {
  const view = useView(project, ledger, isCurrent);
  const framed = (tab: Tab, page: ReactNode) => (
    <Frame view={view} tab={tab}>
      {page}
    </Frame>
  );
  return (
    <Routes>
      <Route index element={framed('', <Overview view={view} />)} />
      <Route path="unsettled" element={framed('unsettled', <List ledger={ledger} slice={view.slice} />)} />
      <Route path="records" element={framed('records', <Details view={view} />)} />
      <Route path="compare" element={framed('compare', <Comparison view={view} />)} />
      <Route path="sheet" element={<SummarySheet view={view} />} />
      <Route path="*" element={<Redirect to={view.address('')} />} />
    </Routes>
  );
}

function RolledUp({ records, ...props }: Props) {
  const ledger = useLedger(props.project.body, records);
  return ledger ? <Pages {...props} ledger={ledger} /> : <ProgressBar label="正在汇总" />;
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

export function Totals({ unsettled }: Parts) {
  const current = useCurrentListing();
  const asked = useSearchParams()[0].get('project');
  const projects = useStored<readonly Row<Project>[]>(allProjects, NOTHING);
  const other = projects?.find(({ id, isDeleted }) => id === asked && id !== current.project?.id && !isDeleted);
  const listing = useListing(other?.id);
  if (asked && !projects) return null;
  const { project, records, progress } = other ? { ...listing, project: other } : current;
  // While many records are worked out again, the totals from before are stale.
  if (!records || progress) return <ProgressBar label="正在汇总" progress={progress} />;
  if (!project || records.every(({ isDeleted }) => isDeleted)) return <Empty />;
  return <RolledUp key={project.id} project={project} records={records} isCurrent={!other} unsettled={unsettled} />;
}
