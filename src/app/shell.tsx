import { Alert } from 'antd';
import { useLiveQuery } from 'dexie-react-hooks';
import { Link, NavLink, Outlet, useMatch } from 'react-router';
import { projectName } from '../engine/records/entities';
import type { Availability } from '../storage/database';
import { allProjects, currentProject } from '../storage/projects';
import { writeSetting } from '../storage/settings';
import { CanStoreContext } from '../ui/contexts';
import { routes } from '../ui/routes';
import { useFeedback } from '../ui/use-feedback';
import './shell.css';

const FAULTS = {
  unavailable:
    '无法保存：这个浏览器不让本软件存储数据，可能是无痕模式或隐私设置所致。请换用普通窗口，或换一个浏览器。现在仍可以核算和打印，但关闭后不留记录。',
  newer:
    '无法保存：这台电脑上的记录是较新的版本存的，为免损坏，本版本不去动它们。请改用较新的版本打开。现在仍可以核算和打印，但关闭后不留记录。',
};

function ProjectPicker() {
  const { attempt } = useFeedback();
  const loaded = useLiveQuery(async () => ({ all: await allProjects(), current: await currentProject() }));
  if (!loaded?.current) return null;
  return (
    <label className="project-picker">
      当前项目
      <select value={loaded.current.id} onChange={({ target }) => attempt(writeSetting('project', target.value))}>
        {loaded.all
          .filter(({ isDeleted }) => !isDeleted)
          .map(({ id, body }) => (
            <option key={id} value={id}>
              {projectName(body)}
            </option>
          ))}
      </select>
    </label>
  );
}

export function Shell({ availability }: { readonly availability: Availability }) {
  const canStore = availability === 'ready';
  // An open record names its own project.
  const isInRecord = useMatch('/records/:id/*') !== null;
  return (
    <CanStoreContext value={canStore}>
      <header className="top-bar no-print">
        <Link className="brand" to={routes.home}>
          产排污核算
        </Link>
        <nav aria-label="主导航">
          <NavLink to={routes.home}>首页</NavLink>
          {canStore && <NavLink to={routes.records}>记录</NavLink>}
          {canStore && <NavLink to={routes.projects}>项目</NavLink>}
          <NavLink to={routes.library}>系数库</NavLink>
          <NavLink to={routes.training}>培训</NavLink>
        </nav>
        {canStore && !isInRecord && <ProjectPicker />}
      </header>
      {!canStore && !isInRecord && <Alert banner type="error" title={FAULTS[availability]} />}
      <main>
        <Outlet />
      </main>
    </CanStoreContext>
  );
}
