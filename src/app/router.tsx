import { createHashRouter } from 'react-router';
import { Home } from '../features/home/home';
import type { Availability } from '../storage/db/database';
import { Crash } from './crash';
import { loadPages } from './load-pages';
import { Shell } from './shell';

export function createRouter(availability: Availability) {
  const pages = { id: 'pages', errorElement: <Crash />, children: [{ index: true, element: <Home /> }] };
  return createHashRouter(
    [
      {
        element: <Shell availability={availability} />,
        errorElement: <Crash />,
        HydrateFallback: () => null,
        children: [pages],
      },
    ],
    {
      async patchRoutesOnNavigation({ path, patch }) {
        if (path === '/') return;
        const { pagesFor } = await loadPages();
        patch(pages.id, pagesFor(availability === 'ready'));
      },
    },
  );
}
