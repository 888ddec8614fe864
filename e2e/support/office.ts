import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { canInstall, install, onPath } from './browser';

function findOffice(): string | undefined {
  const programFolders = ['PROGRAMFILES', 'PROGRAMFILES(X86)'].flatMap((name) => process.env[name] ?? []);
  return [
    ...(process.env.SOFFICE_PATH ? [process.env.SOFFICE_PATH] : []),
    ...['soffice', 'libreoffice'].flatMap(onPath),
    ...programFolders.map((folder) => join(folder, 'LibreOffice/program/soffice.com')),
    '/Applications/LibreOffice.app/Contents/MacOS/soffice',
  ].find((path) => existsSync(path));
}

/** Debian packs each of LibreOffice's programs apart, so `soffice` may be there without the spreadsheet. */
const lacksCalc = (): boolean =>
  existsSync('/usr/lib/libreoffice/program') && !existsSync('/usr/lib/libreoffice/program/libsclo.so');

/** The path of LibreOffice. If there is none, it installs one where it can. */
export function findOrInstallOffice(): string {
  if ((!findOffice() || lacksCalc()) && canInstall()) install('libreoffice-calc');
  const found = findOffice();
  if (!found) throw new Error('This test needs LibreOffice Calc. Install it, or set SOFFICE_PATH to its program.');
  return found;
}

/** By default LibreOffice trusts the values that a file has cached. Mode 0 recalculates every formula on loading. */
const SETTINGS = `<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
${['OOXMLRecalcMode', 'ODFRecalcMode']
  .map(
    (name) =>
      `<item oor:path="/org.openoffice.Office.Calc/Formula/Load"><prop oor:name="${name}" oor:op="fuse"><value>0</value></prop></item>`,
  )
  .join('\n')}
</oor:items>`;

/** LibreOffice silently passes over the files after about the 250th argument. */
const FILES_PER_START = 200;

export interface Conversion {
  /** What `--convert-to` takes: `xlsx`, `pdf`, or an extension with a filter and its options. */
  readonly to: string;
  /** Where the converted files go: not the folder of the originals, if the extension stays. */
  readonly folder: string;
  /** What `--infilter` takes, such as a CSV's separator and encoding. */
  readonly filter?: string;
  /** A folder to keep the profile in from call to call, which spares the first start's set-up. */
  readonly profile?: string;
}

/** Has LibreOffice load, recalculate and save the files, apart from any copy that the user has open. Returns the new paths. */
export async function convertWithOffice(files: readonly string[], conversion: Conversion): Promise<string[]> {
  const { to, folder, filter, profile = mkdtempSync(join(tmpdir(), 'office-')) } = conversion;
  const office = findOrInstallOffice();
  const settings = join(profile, 'user', 'registrymodifications.xcu');
  mkdirSync(join(profile, 'user'), { recursive: true });
  if (!existsSync(settings)) writeFileSync(settings, SETTINGS);

  const converted = files.map((file) => join(folder, `${parse(file).name}.${to.split(':')[0]}`));
  try {
    for (let start = 0; start < files.length; start += FILES_PER_START) {
      await promisify(execFile)(office, [
        `-env:UserInstallation=${pathToFileURL(profile).href}`,
        '--headless',
        '--norestore',
        ...(filter ? [`--infilter=${filter}`] : []),
        '--convert-to',
        to,
        '--outdir',
        folder,
        ...files.slice(start, start + FILES_PER_START),
      ]);
    }
  } finally {
    if (!conversion.profile) rmSync(profile, { recursive: true, force: true });
  }
  // It exits with 0 even when it could not read a file.
  const lacking = converted.find((path) => !existsSync(path));
  if (lacking) throw new Error(`LibreOffice did not write ${lacking}`);
  return converted;
}
