import 'fake-indexeddb/auto';
import { unzipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { archiveFaults } from '../../e2e/support/archives';
import { assessed, CASES, exported, recalculated } from '../../e2e/support/workbooks';
import { BLANK_SUBJECT } from '../engine/records/entities';
import { writeBackup } from '../files/backup/write';
import { writePlainWorkbook } from '../files/export/plain-workbook';
import { writeTemplate } from '../files/export/template';
import { tableForms } from '../files/spreadsheet/columns';
import { readSheets } from '../files/spreadsheet/read/read-sheets';
import { openDatabase } from './db/database';
import { writeSendBacks } from './records/send-back';

const listFor = (township) => ({
  title: `${township}退回清单`,
  fileName: `${township}退回清单.xlsx`,
  missing: [{ ...BLANK_SUBJECT, name: '甲村' }],
  records: [],
});

const workbooks = new Map();
let lists;

beforeAll(async () => {
  await openDatabase();
  const records = CASES.filter((_, at) => at % 10 === 0).map(({ name, record }) => assessed(name, record));
  workbooks.set('results', (await exported(records)).bytes);
  // Long enough to be packed in several pieces.
  const rows = [['名称', '户数'], ...Array.from({ length: 9000 }, (_, at) => [`第${at}村`, at])];
  workbooks.set('totals', await writePlainWorkbook([{ name: '分源', rows }]));
  workbooks.set('list', await writeSendBacks([listFor('甲镇')]));
  const templates = tableForms().map(async (form) => workbooks.set(form.title, await writeTemplate(form)));
  await Promise.all(templates);
  lists = await writeSendBacks([listFor('甲镇'), listFor('乙乡')]);
  for (const [name, bytes] of Object.entries(unzipSync(lists))) workbooks.set(name, bytes);
});

test('7-Zip finds no fault in any workbook, nor in the zip of lists', () => {
  expect([...workbooks.keys()]).toEqual(expect.arrayContaining(['甲镇退回清单.xlsx', '乙乡退回清单.xlsx']));
  for (const [name, bytes] of workbooks) expect(archiveFaults(bytes), name).toBe('');
  expect(archiveFaults(lists)).toBe('');
});

test("nor in a backup's gzip, which follows its header line", () => {
  const backup = writeBackup({ about: {}, revisions: [], readings: [], stored: [] });
  expect(archiveFaults(backup.subarray(backup.indexOf(0x0a) + 1))).toBe('');
});

test("it would find a file whose two headers' flags differ", () => {
  const spoiled = workbooks.get('list').slice();
  spoiled[6] ^= 1;
  expect(archiveFaults(spoiled)).toMatch(/Headers Error/);
});

test('LibreOffice opens each workbook, and finds its sheets and their headings', async () => {
  const outline = (bytes) => readSheets(bytes).map(({ name, rows }) => [name, rows.length, rows[0].filter(Boolean)]);
  const files = [...workbooks.values()];
  expect((await recalculated(files)).map(outline)).toEqual(files.map(outline));
}, 240_000);
