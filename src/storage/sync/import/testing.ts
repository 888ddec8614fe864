import { buildLedger } from '../../../engine/aggregate/ledger';
import { readTotal } from '../../../engine/aggregate/testing';
import type { Project } from '../../../engine/records/entities';
import type { DroppedFile } from '../../../files/import/dropped';
import { officeFile } from '../../../files/import/fixtures/office';
import { rowsIn } from '../../../files/import/tables/testing';
import { database, isLive } from '../../db/database';
import { revise } from '../../log/log';
import { listRecords } from '../../summaries/listing';
import { accepted, switchTo, resetLaptops } from '../backup/testing';
import { importFiles } from './import-files';
import { listWaitingRows, settleWaitingRows } from './waiting-rows';

// For tests: a county office that imports files into its project `p`, with every default accepted.

type File = string | DroppedFile;

/** The COD that the villages of its two townships generate. */
export const COUNTY = '169.530';

export const setProject = (change: Partial<Project> = {}) =>
  revise('project', 'p', () => ({ name: '', year: '2023', region: '330782', overrides: {}, ...change }));

export async function openOffice(): Promise<void> {
  await resetLaptops();
  await switchTo('A');
  await setProject();
}

export const table = (name: string, ...lines: string[]): DroppedFile => ({
  name,
  sheets: [{ name: '', rows: rowsIn(lines) }],
});

export async function importTogether(...files: File[]) {
  const dropped = files.map((file) => (typeof file === 'string' ? officeFile(file) : file));
  return accepted(await importFiles(dropped, 'p'));
}

export const importInSequence = (...files: File[]) =>
  files.reduce<Promise<unknown>>((done, file) => done.then(() => importTogether(file)), Promise.resolve());

export const records = async () => (await listRecords('p')).filter(isLive);
export const findNamed = async (name: string) => (await records()).find((each) => each.name === name && !each.waiting);
export const inputOf = async (name: string) =>
  (await database.record.get((await findNamed(name))?.id ?? ''))?.body.input;
export const kinds = async () => (await listWaitingRows('p')).map(({ kind }) => kind);

/** With a star if it is partial. */
export async function total(key = 'generated.cod'): Promise<string> {
  const { value, isPartial } = readTotal(buildLedger(await listRecords('p'), 'census'), key);
  return `${value?.toFixed(3)}${isPartial ? '*' : ''}`;
}

/** Settles every waiting row by the action whose label starts with `label`. */
export async function decide(label: string) {
  const rows = await listWaitingRows('p');
  const answers = rows.flatMap(({ id, actions }) =>
    actions.flatMap((action) => (action.label.startsWith(label) ? [[id, action.answers] as const] : [])),
  );
  return accepted(await settleWaitingRows('p', Object.fromEntries(answers)));
}
