import { ledgerOf } from '../../../engine/aggregate/ledger';
import { read } from '../../../engine/aggregate/testing';
import type { Project } from '../../../engine/records/entities';
import type { DroppedFile } from '../../../files/import/dropped';
import { officeFile } from '../../../files/import/fixtures/office';
import { rowsIn } from '../../../files/import/tables/testing';
import { database } from '../../db/database';
import { revise } from '../../log/log';
import { listRecords } from '../../summaries/listing';
import { accepted, at, resetLaptops } from '../backup/testing';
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
  await at('A');
  await setProject();
}

export const table = (name: string, ...lines: string[]): DroppedFile => ({
  name,
  sheets: [{ name: '', rows: rowsIn(lines) }],
});

export const together = async (...files: File[]) =>
  accepted(
    await importFiles(
      files.map((file) => (typeof file === 'string' ? officeFile(file) : file)),
      'p',
    ),
  );

export const inTurn = (...files: File[]) =>
  files.reduce<Promise<unknown>>((done, file) => done.then(() => together(file)), Promise.resolve());

export const records = async () => (await listRecords('p')).filter(({ isDeleted }) => !isDeleted);
export const named = async (name: string) => (await records()).find((each) => each.name === name && !each.waiting);
export const inputOf = async (name: string) => (await database.record.get((await named(name))?.id ?? ''))?.body.input;
export const kinds = async () => (await listWaitingRows('p')).map(({ kind }) => kind);

/** With a star if it is partial. */
export async function total(key = 'generated.cod'): Promise<string> {
  const { value, isPartial } = read(ledgerOf(await listRecords('p'), 'census'), key);
  return `${value?.toFixed(3)}${isPartial ? '*' : ''}`;
}

/** Settles every waiting row by the act whose label starts so. */
export async function decide(label: string) {
  const rows = await listWaitingRows('p');
  const answers = rows.flatMap(({ id, acts }) =>
    acts.flatMap((act) => (act.label.startsWith(label) ? [[id, act.answers] as const] : [])),
  );
  return accepted(await settleWaitingRows('p', Object.fromEntries(answers)));
}
