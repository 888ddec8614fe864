import { Route, Routes } from 'react-router';
import { NoRecords } from '../../ui/controls/no-records';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { useCurrentListing } from '../../ui/data/use-listing';
import { useTitle } from '../../ui/use-title';
import { DeclaredImport } from './declared-import';
import { DeviationList } from './deviation-list';
import './declared-page.css';

/** The current project's declared figures: their deviations, and their import. */
export function DeclaredPage() {
  useTitle('填报值审核');
  const { project, records, progress } = useCurrentListing();
  if (project && records && !progress) {
    return (
      <Routes key={project.id}>
        <Route path="import" element={<DeclaredImport project={project} records={records} />} />
        <Route path="*" element={<DeviationList project={project} records={records} />} />
      </Routes>
    );
  }
  return (
    <div className="page">
      <div className="page-head">
        <h1>填报值审核</h1>
      </div>
      {progress && <ProgressBar label="正在核算各条记录" progress={progress} />}
      {project === null && <NoRecords />}
    </div>
  );
}
