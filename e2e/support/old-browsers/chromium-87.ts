import { expect } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { type OldBrowser, type Setting, startRemote } from './remote';

/** Debian's packages are for its own Python, whichever is first on the path. */
const PYTHON = '/usr/bin/python3';

export const hasChromium87 = (): boolean => spawnSync(PYTHON, ['-c', 'import PyQt5.QtWebEngineWidgets']).status === 0;

/** Qt will not pick a port itself. */
async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = server.address();
  await once(server.close(), 'close');
  return typeof address === 'object' && address?.port;
}

export async function startChromium87({ profile, downloads, onFault }: Setting): Promise<OldBrowser> {
  const pdf = join(profile, 'printed.pdf');
  const script = 'e2e/support/old-browsers/chromium-87.py';
  const remote = await startRemote(PYTHON, [script, profile, downloads, pdf], {
    LC_ALL: 'C.UTF-8',
    QT_QPA_PLATFORM: 'offscreen',
    QT_QUICK_BACKEND: 'software',
    QTWEBENGINE_CHROMIUM_FLAGS: '--disable-gpu --disable-dev-shm-usage --lang=zh-CN',
    QTWEBENGINE_REMOTE_DEBUGGING: `127.0.0.1:${await freePort()}`,
    ...(process.getuid?.() === 0 && { QTWEBENGINE_DISABLE_SANDBOX: '1' }),
  });
  const targets = async () => (await remote.send('Target.getTargets')).targetInfos;
  await expect.poll(targets).toHaveLength(1);
  const [{ targetId }] = await targets();
  const { sessionId } = await remote.send('Target.attachToTarget', { targetId, flatten: true });
  const send = (method: string, params = {}) => remote.send(method, params, { sessionId });

  const describe = (details) => details.exception?.description ?? details.text;
  remote.events.on('Runtime.exceptionThrown', ({ exceptionDetails }) => onFault(describe(exceptionDetails)));
  remote.events.on('Runtime.consoleAPICalled', ({ type, args }) => {
    if (type === 'error') onFault(args.map((each) => each.description ?? each.value).join(' '));
  });
  await send('Runtime.enable');
  await send('Page.enable');
  await send('Emulation.setFocusEmulationEnabled', { enabled: true });

  async function run(expression: string) {
    const { result, exceptionDetails } = await send('Runtime.evaluate', { expression, awaitPromise: true });
    if (exceptionDetails) throw new Error(describe(exceptionDetails));
    return result;
  }
  // This build garbles key events that come by the protocol, so its window is sent them, as by a keyboard.
  async function type(text: string) {
    for (const key of text) {
      await run(
        `void (window.released = new Promise((done) => addEventListener('keyup', done, { once: true, capture: true })))`,
      );
      remote.child.stdin?.write(`${JSON.stringify(key)}\n`);
      await run('released');
    }
  }
  return {
    async open(url) {
      await Promise.all([once(remote.events, 'Page.loadEventFired'), send('Page.navigate', { url })]);
    },
    evaluate: async (expression) => (await run(expression)).value,
    async click(x, y) {
      for (const type of ['mousePressed', 'mouseReleased']) {
        await send('Input.dispatchMouseEvent', { type, x, y, button: 'left', clickCount: 1 });
      }
    },
    type,
    pressEnter: () => type('\r'),
    screenshot: async () => Buffer.from((await send('Page.captureScreenshot')).data, 'base64'),
    async pdf() {
      rmSync(pdf, { force: true });
      await run('print()');
      await expect.poll(() => existsSync(pdf) && readFileSync(pdf, 'latin1').trimEnd().endsWith('%%EOF')).toBe(true);
      return readFileSync(pdf);
    },
    async quit() {
      remote.child.stdin?.end();
      await remote.exited;
    },
  };
}
