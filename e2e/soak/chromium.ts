import { chromium, type Page } from '@playwright/test';
import { spawn, spawnSync } from 'node:child_process';
import { findOrInstallBrowser } from '../support/browser';

const FLAGS = [
  '--headless',
  '--no-sandbox',
  '--no-first-run',
  '--disable-gpu',
  '--disable-dev-shm-usage',
  '--disable-breakpad',
  '--disable-extensions',
  '--disable-background-networking',
  '--disable-component-update',
  '--password-store=basic',
  '--use-mock-keychain',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--remote-debugging-port=0',
  '--window-size=1366,768',
];

export interface Running {
  readonly page: Page;
  /** Kills all of its processes at once, and resolves when the last of its messages is in. */
  kill(): Promise<void>;
}

/** Starts a browser in a process group of its own, so that killing the group touches nothing else. */
export async function startChromium(profile: string): Promise<Running> {
  const program = (process.env.CHROMIUM_PATH ??= findOrInstallBrowser());
  const child = spawn(program, [...FLAGS, `--user-data-dir=${profile}`, 'about:blank'], {
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exited = new Promise((done) => child.once('exit', done));
  function killGroup() {
    process.off('exit', killGroup);
    if (!child.pid || child.killed || child.exitCode !== null || child.signalCode !== null) return;
    if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f']);
    else process.kill(-child.pid, 'SIGKILL');
  }
  process.on('exit', killGroup);

  const address = await new Promise<string>((done, fail) => {
    let said = '';
    child.once('error', fail).once('exit', () => fail(new Error(`The browser did not start. ${said}`)));
    child.stderr.on('data', (text) => {
      const found = /listening on (ws:\S+)\s/.exec((said += String(text)));
      if (found) done(found[1]);
    });
  });
  const browser = await chromium.connectOverCDP(address, { timeout: 120_000 });
  const disconnected = new Promise((done) => browser.once('disconnected', done));
  const [context] = browser.contexts();
  context.setDefaultTimeout(60_000);
  let dying: Promise<unknown> | undefined;
  return {
    page: context.pages()[0] ?? (await context.newPage()),
    async kill() {
      if (!dying) killGroup();
      await (dying ??= Promise.all([exited, disconnected]));
    },
  };
}
