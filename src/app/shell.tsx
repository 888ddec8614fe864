import { useState } from 'react';
import { Link, NavLink, Outlet, useMatch } from 'react-router';
import { projectName } from '../engine/records';
import { BackupStatus } from '../features/backup/backup-status';
import { HandoutNotices } from '../features/handout/open-handout';
import type { Availability } from '../storage/db/database';
import { writeSetting } from '../storage/db/settings';
import { allProjects, currentProject } from '../storage/records/projects';
import { CanStoreContext } from '../ui/contexts';
import { Banner } from '../ui/controls/banner';
import { Select } from '../ui/controls/select';
import { useIsTakenOver } from '../ui/data/use-backup-state';
import { useStored } from '../ui/data/use-stored';
import { routes } from '../ui/routes';
import { ClassroomNotice, UndoOffer, UpdateNotice } from './notices';
import './shell.css';

const STORAGE_ERRORS = {
  unavailable:
    '无法保存：当前浏览器不允许本软件存储数据，可能是无痕模式或隐私设置所致。请换用普通窗口，或换一个浏览器。现在仍可以核算和打印，但关闭后不留记录。',
  newer:
    '无法保存：本机的记录是较新的版本存的，为免损坏，本版本不会改动它们。请改用较新的版本打开，或到“备份”页导出全部数据。现在仍可以核算和打印，但关闭后不留记录。',
};

const TAKEN_OVER =
  '较新的版本已接管本机的记录，它在另一个窗口中打开了。已保存的内容都在，但本窗口不能保存。请关闭本窗口，改用较新的版本。';

const loadProjects = async () => ({ all: await allProjects(), current: await currentProject() });

function ProjectPicker() {
  const [hasFailed, setFailed] = useState(false);
  const choose = (id: string) =>
    writeSetting('project', id).then(
      () => setFailed(false),
      () => setFailed(true),
    );
  const projects = useStored(loadProjects);
  if (!projects?.current) return null;
  const options = projects.all.flatMap(({ id, body, isDeleted }) =>
    isDeleted ? [] : { value: id, label: projectName(body) },
  );
  return (
    <label className="project-picker">
      {hasFailed ? '无法保存，请检查磁盘空间' : '当前项目'}
      <Select options={options} value={projects.current.id} onChange={(id) => void choose(id)} />
    </label>
  );
}

export function Shell({ availability }: { readonly availability: Availability }) {
  const canStore = availability === 'ready';
  // An open record names its own project.
  const isInRecord = useMatch('/records/:id/*') !== null;
  const isTakenOver = useIsTakenOver();
  const isHome = useMatch(routes.home) !== null;
  return (
    <div className="shell">
      <CanStoreContext value={canStore}>
        <header className="top-bar no-print">
          <Link className="brand" to={routes.home}>
            产排污核算
          </Link>
          <nav aria-label="主导航">
            <NavLink to={routes.home}>首页</NavLink>
            {canStore && <NavLink to={routes.records}>记录</NavLink>}
            {canStore && <NavLink to={routes.import}>导入</NavLink>}
            {canStore && <NavLink to={routes.totals}>汇总</NavLink>}
            {canStore && <NavLink to={routes.projects}>项目</NavLink>}
            <NavLink to={routes.backup}>备份</NavLink>
            <NavLink to={routes.library}>系数库</NavLink>
            <NavLink to={routes.training}>培训</NavLink>
            <NavLink to={routes.guide}>帮助</NavLink>
          </nav>
          <div className="top-bar-end">
            {canStore && !isTakenOver && <BackupStatus />}
            {canStore && !isInRecord && <ProjectPicker />}
          </div>
        </header>
        {!canStore && !isInRecord && <Banner level="error">{STORAGE_ERRORS[availability]}</Banner>}
        {canStore && isTakenOver && <Banner level="error">{TAKEN_OVER}</Banner>}
        <UpdateNotice />
        {isHome && <ClassroomNotice />}
        {isHome && <HandoutNotices />}
        <main>
          <Outlet />
        </main>
        <UndoOffer />
      </CanStoreContext>
    </div>
  );
}
