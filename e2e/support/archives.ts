import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { canInstall, install, onPath } from './browser';

function findSevenZip(): string | undefined {
  return [
    ...(process.env.SEVENZIP_PATH ? [process.env.SEVENZIP_PATH] : []),
    ...['7za', '7zz', '7z'].flatMap(onPath),
    ...(process.env.PROGRAMFILES ? [join(process.env.PROGRAMFILES, '7-Zip/7z.exe')] : []),
  ].find((path) => existsSync(path));
}

function findOrInstallSevenZip(): string {
  if (!findSevenZip() && canInstall()) install('p7zip-full');
  const found = findSevenZip();
  if (!found) throw new Error('This test needs 7-Zip. Install it, or set SEVENZIP_PATH to its program.');
  return found;
}

/** What `7za t` has against an archive, warnings included. It is empty for a sound one. */
export function archiveFaults(bytes: Uint8Array): string {
  const folder = mkdtempSync(join(tmpdir(), 'archive-'));
  try {
    const path = join(folder, 'archive');
    writeFileSync(path, bytes);
    const { status, stdout, stderr } = spawnSync(findOrInstallSevenZip(), ['t', path], { encoding: 'utf8' });
    return status === 0 && !/warning|error/i.test(stdout + stderr) ? '' : `${status}: ${stdout}${stderr}`;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
