import { Link, Route, Routes } from 'react-router';
import { currentProject } from '../../storage/records/projects';
import { loadRosters } from '../../storage/records/roster';
import { useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { Coverage } from './coverage';
import { RosterImport } from './roster-import';
import './roster.css';

async function load() {
  const project = await currentProject();
  return project ? { project, rosters: await loadRosters(project.id) } : null;
}

export function RosterPage() {
  useTitle('上报情况');
  const loaded = useStored(load);
  if (loaded === undefined) return null;
  if (loaded === null) {
    return (
      <div className="page">
        <div className="page-head">
          <h1>上报情况</h1>
        </div>
        <p className="card empty">
          名录属于一个项目。请先<Link to={routes.projects}>新建项目</Link>，写明年度和地区。
        </p>
      </div>
    );
  }
  return (
    <Routes key={loaded.project.id}>
      <Route path="import" element={<RosterImport {...loaded} />} />
      <Route path="*" element={<Coverage {...loaded} />} />
    </Routes>
  );
}
