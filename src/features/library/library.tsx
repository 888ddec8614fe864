import { NavLink, Outlet } from 'react-router';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import './library.css';

export function Library() {
  useTitle('系数库');
  return (
    <div className="page library">
      <div className="tabbed-head">
        <h1>系数库</h1>
        <nav className="tabs" aria-label="系数库">
          <NavLink to={routes.library} end>
            系数表
          </NavLink>
          <NavLink to={routes.manuals}>行业手册目录</NavLink>
          <NavLink to={routes.packs}>系数包</NavLink>
        </nav>
      </div>
      <Outlet />
    </div>
  );
}
