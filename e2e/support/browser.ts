import { chromium } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];

export function onPath(name: string): string[] {
  return (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));
}

function findBrowser(): string | undefined {
  const programFolders = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap(
    (name) => process.env[name] ?? [],
  );
  return [
    ...NAMES.flatMap(onPath),
    ...programFolders.map((folder) => join(folder, 'Google/Chrome/Application/chrome.exe')),
    ...programFolders.map((folder) => join(folder, 'Microsoft/Edge/Application/msedge.exe')),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    chromium.executablePath(),
  ].find((path) => existsSync(path));
}

function run(command: string, ...parameters: string[]): void {
  spawnSync(command, parameters, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

export const canInstall = (): boolean => process.getuid?.() === 0 && onPath('apt-get').some((path) => existsSync(path));

/** Installs Debian's packages. Tests run side by side and apt does not, so each waits its turn. */
export function install(...packages: string[]): void {
  const apt = (...parameters: string[]) =>
    run(
      'flock',
      join(tmpdir(), 'chanpaiwu-apt.lock'),
      'apt-get',
      '-qq',
      '-o',
      'DPkg::Lock::Timeout=600',
      ...parameters,
    );
  apt('update');
  apt('install', '-y', '--no-install-recommends', ...packages);
}

/** Without a Chinese font, a PDF's text is lost. Windows and macOS always have one. */
const lacksFont = (): boolean =>
  process.platform === 'linux' && !spawnSync('fc-list', [':lang=zh-cn'], { encoding: 'utf8' }).stdout;

/** The path of a Chromium, Chrome or Edge. If there is none, it installs one where it can. */
export function findOrInstallBrowser(): string {
  const packages = [...(findBrowser() ? [] : ['chromium']), ...(lacksFont() ? ['fontconfig', 'fonts-noto-cjk'] : [])];
  if (packages.length > 0 && canInstall()) install(...packages);
  if (!findBrowser()) run(process.execPath, 'node_modules/playwright/cli.js', 'install', 'chromium', '--no-shell');

  const found = findBrowser();
  if (!found) {
    throw new Error(
      'The browser tests need Chromium, Chrome or Edge. Install one, or set CHROMIUM_PATH to its program.',
    );
  }
  if (lacksFont()) throw new Error('The browser tests need a Chinese font. Install one, such as fonts-noto-cjk.');
  return found;
}

/** Each test has a new window, for which Chromium would load the address bar's pop-ups and start a spare process. */
const UNUSED_FEATURES = 'WebUIOmniboxPopup WebUIOmniboxAimPopup SpareRendererForSitePerProcess';

/** What Playwright turns off. Chromium heeds only the last `--disable-features`, so they are named again. */
const PLAYWRIGHT_FEATURES =
  'AvoidUnnecessaryBeforeUnloadCheckSync DestroyProfileOnBrowserClose HttpsUpgrades HttpsFirstBalancedModeAutoEnable ' +
  'LensOverlay MediaRouter PaintHolding SuppressFullscreenFromUnfocusedView ThirdPartyStoragePartitioning ' +
  'AvoidCorsURLLoaderRestartOnRedirect TcpPortRandomizationWin OptimizationHints NetworkTimeServiceQuerying ' +
  'AimEnabled PreconnectToSearch msForceBrowserSignIn msEdgeUpdateLaunchServicesPreferredVersion';

export const LEAN_FLAGS = [`--disable-features=${`${UNUSED_FEATURES} ${PLAYWRIGHT_FEATURES}`.replaceAll(' ', ',')}`];
