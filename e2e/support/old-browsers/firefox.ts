import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type OldBrowser, type Setting, startRemote } from './remote';

const PROGRAM = process.env.FIREFOX_PATH ?? 'firefox-esr';
/** WebDriver's code for the key. */
const ENTER = '\uE006';

export const hasFirefox = (): boolean => spawnSync(PROGRAM, ['--version']).status === 0;

export async function startFirefox({ profile, downloads, onFault }: Setting): Promise<OldBrowser> {
  const preferences = {
    'browser.download.folderList': 2,
    'browser.download.dir': downloads,
    'browser.download.alwaysOpenPanel': false,
    'focusmanager.testmode': true,
    'intl.accept_languages': 'zh-CN',
  };
  const lines = Object.entries(preferences).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`);
  writeFileSync(join(profile, 'user.js'), lines.join('\n'));
  const parameters = ['--headless', '--no-remote', '--remote-debugging-port=0', '--profile', profile];
  const { send, events, exited } = await startRemote(PROGRAM, parameters, { LC_ALL: 'C.UTF-8' }, '/session');

  await send('session.new', { capabilities: {} });
  const { context } = await send('browsingContext.create', { type: 'tab' });
  await send('browsingContext.setViewport', { context, viewport: { width: 1366, height: 768 } });
  events.on('log.entryAdded', ({ level, text }) => level === 'error' && onFault(text));
  await send('session.subscribe', { events: ['log.entryAdded'], contexts: [context] });

  async function run(expression: string) {
    const { result, exceptionDetails } = await send('script.evaluate', {
      expression,
      target: { context },
      awaitPromise: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.text);
    return result;
  }
  const perform = (type: string, actions: object[]) =>
    send('input.performActions', { context, actions: [{ type, id: type, actions }] });
  const type = (text: string) =>
    perform(
      'key',
      Array.from(text).flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value }))),
    );
  return {
    open: (url) => send('browsingContext.navigate', { context, url, wait: 'complete' }),
    evaluate: async (expression) => (await run(expression)).value,
    click: (x, y) =>
      perform('pointer', [
        { type: 'pointerMove', x, y },
        { type: 'pointerDown', button: 0 },
        { type: 'pointerUp', button: 0 },
      ]),
    type,
    pressEnter: () => type(ENTER),
    screenshot: async () => Buffer.from((await send('browsingContext.captureScreenshot', { context })).data, 'base64'),
    async pdf() {
      const { data } = await send('browsingContext.print', { context, page: { width: 21, height: 29.7 } });
      return Buffer.from(data, 'base64');
    },
    async quit() {
      await send('browser.close');
      await exited;
    },
  };
}
