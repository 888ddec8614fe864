import { createHashRouter } from 'react-router';
import { Home } from '../features/home/home';
import type { Availability } from '../storage/db/database';
import { Crash } from './crash';
import { Shell } from './shell';

/** Every page but the home page, which opens sooner without them. */
export const loadPages = () => import('./pages');

export function createRouter(availability: Availability) {
  const pages = { id: 'pages', errorElement: <Crash />, children: [{ index: true, element: <Home /> }] };
  const shell = { element: <Shell availability={availability} />, errorElement: <Crash />, children: [pages] };
  return createHashRouter([{ ...shell, HydrateFallback: () => null }], {
    async patchRoutesOnNavigation({ path, patch }) {
      if (path === '/') return;
      const { createPageRoutes } = await loadPages();
      patch(pages.id, createPageRoutes(availability === 'ready'));
    },
  });
}
