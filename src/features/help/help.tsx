import { NavLink, Outlet } from 'react-router';
import { routes } from '../../ui/routes';
import { GUIDE_PAGES } from './guide-pages';

export function Help() {
  return (
    <div className="page help-page">
      <div className="tabbed-head no-print">
        <h1>帮助</h1>
        <nav className="tabs" aria-label="帮助">
          {GUIDE_PAGES.map(({ id, title }) => (
            <NavLink key={id} to={routes.guidePage(id)}>
              {title}
            </NavLink>
          ))}
          <NavLink to={routes.about}>关于</NavLink>
        </nav>
      </div>
      <Outlet />
    </div>
  );
}
