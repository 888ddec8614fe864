import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { RouterProvider } from 'react-router';
import { registerSW } from 'virtual:pwa-register';
import '../ui/base.css';
import '../ui/working/working.css';
import { openDatabase } from '../storage/database';
import { createRouter } from './router';
import { Theme } from './theme';

async function start(): Promise<void> {
  const root = document.getElementById('root');
  if (!root) return;
  const router = createRouter(await openDatabase());
  createRoot(root).render(
    <StrictMode>
      <Theme>
        <RouterProvider router={router} />
      </Theme>
    </StrictMode>,
  );
  registerSW();
}

void start();
