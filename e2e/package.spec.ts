import { expect, test } from '@playwright/test';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { enterVillage, link } from './support/actions';

test.describe.configure({ timeout: 400_000 });

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const LANDFILL = { method: 'facility.landfill', input: { region: '441400', type: '简易填埋', waste: 60_000 } };
const OTHER_PORT = pathToFileURL(resolve('e2e/support/other-port.js')).href;

const run = (command: string, words: string[], cwd = '.') =>
  execFileSync(command, words, {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
    shell: command === 'npm' && process.platform === 'win32',
  });

/** The source, without anything built: both ways of installing must build for themselves. */
function copyOfSource(folder: string) {
  const source = join(folder, 'source');
  const filter = (path: string) => !/^(\.git|node_modules|dist|lib|test-results)$/.test(path);
  cpSync('.', source, { recursive: true, filter });
  return source;
}

const SOURCES = {
  'a tarball'(folder: string) {
    const source = copyOfSource(folder);
    run('npm', ['ci', '--include=dev', '--ignore-scripts', '--prefer-offline', '--no-audit'], source);
    run('npm', ['pack', '--pack-destination', folder], source);
    return join(folder, `chanpaiwu-${version}.tgz`);
  },
  'a git URL'(folder: string) {
    const source = copyOfSource(folder);
    run('git', ['init', '-q'], source);
    run('git', ['add', '.'], source);
    run('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'Test'], source);
    return `git+${pathToFileURL(source).href}`;
  },
};

const PROGRAM = `import { calculate, type Outcome } from 'chanpaiwu';
const outcome: Outcome = calculate({});
const cod: number | undefined = outcome.results['generated.cod'];
// @ts-expect-error A level is no number.
const level: number = outcome.findings[0].level;
export { cod, level };
`;

for (const [name, make] of Object.entries(SOURCES)) {
  test(`installed from ${name}, it serves, calculates and is typed @slow`, async ({ page }) => {
    const folder = mkdtempSync(join(tmpdir(), 'chanpaiwu-'));
    const user = join(folder, 'user');
    mkdirSync(user);
    writeFileSync(join(user, 'package.json'), '{ "type": "module" }');
    run('npm', ['install', '--prefer-offline', '--no-audit', make(folder)], user);

    expect(run('npm', ['exec', '--no', '--', 'chanpaiwu', '--version'], user)).toBe(`${version}\n`);
    const main = join(user, 'node_modules/chanpaiwu/lib/main.js');
    const command = (...words: string[]) =>
      spawnSync(process.execPath, [main, ...words], { cwd: user, encoding: 'utf8' });
    expect(command('--help').stdout).toContain('chanpaiwu calc');
    expect(command('--port', '80')).toMatchObject({ status: 1, stderr: expect.stringContaining('--help') });
    writeFileSync(join(user, 'record.json'), JSON.stringify(LANDFILL));
    expect(JSON.parse(command('calc', 'record.json').stdout).results['generated.cod']).toBe(292.5);

    const script = `import { calculate } from 'chanpaiwu'; console.log(JSON.stringify(calculate(${JSON.stringify(LANDFILL)}).results['generated.cod']))`;
    expect(run(process.execPath, ['--input-type=module', '-e', script], user)).toBe('292.5\n');
    writeFileSync(join(user, 'program.ts'), PROGRAM);
    const options = ['--strict', '--noEmit', '--module', 'nodenext', 'program.ts'];
    expect(run(process.execPath, [resolve('node_modules/typescript/bin/tsc'), ...options], user)).toBe('');

    const serving = ['--import', OTHER_PORT, main];
    const on = (port: number) => ({ cwd: user, env: { ...process.env, TEST_PORT: String(port) } });
    const server = spawn(process.execPath, serving, { ...on(0), stdio: ['ignore', 'pipe', 'pipe', 'ipc'] });
    const listening = once(server, 'message');
    try {
      const [said] = await Promise.race([once(server.stdout, 'data'), once(server.stderr, 'data')]);
      expect(String(said)).toContain('已启动。请用浏览器打开 http://localhost:4610/');
      const [{ asked, given }] = await listening;
      expect(asked).toBe('127.0.0.1:4610');
      // One that took another port would never end.
      const second = spawnSync(process.execPath, serving, { ...on(given), encoding: 'utf8', timeout: 60_000 });
      expect(second).toMatchObject({ status: 1, stderr: expect.stringContaining('端口 4610 已被占用') });
      await page.goto(`http://localhost:${given}/`);
      await enterVillage(page, '东升村');
      await link(page, '帮助').click();
      await link(page, '关于').click();
      await expect(page.getByRole('main')).toContainText(new RegExp(`${version} 版.*试用版.*dexie \\d`, 's'));
    } finally {
      server.kill();
      if (server.exitCode === null) await once(server, 'exit');
      rmSync(folder, { recursive: true });
    }
  });
}
