import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { applyExplanations, toExplained } from '../engine/aggregate/review/explanations';
import { review } from '../engine/aggregate/review/review';
import { runToEnd } from '../engine/calc/sliced';
import { BLANK_SUBJECT } from '../engine/records/entities';
import { isBody } from '../files/backup/schemas';
import { database, openDatabase } from './db/database';
import { revise, setDeleted } from './log/log';
import { loadComparison } from './records/comparison';
import { loadEarlierOutlines, summariseFew } from './records/earlier-records';
import { finaliseRecords } from './records/final';
import { preparePrint } from './records/final-print';
import { addNote, loadExplanations, openNotes } from './records/notes';
import { listRecords } from './summaries/listing';

const project = (year) => ({ name: '', year, region: '330782', overrides: {} });

async function add(id, projectId, waste, subject = {}) {
  await revise('subject', `s${id}`, () => ({ ...BLANK_SUBJECT, name: '城南填埋场', region: '330782', ...subject }));
  const record = { projectId, subjectId: `s${id}`, outlet: '', overrides: {} };
  await revise('record', id, () => ({ ...record, method: 'facility.landfill', input: { type: '简易填埋', waste } }));
}

beforeEach(async () => {
  await database.delete();
  await openDatabase();
  for (const year of ['2020', '2022', '2023']) await revise('project', year, () => project(year));
  await add('old', '2020', '6000', { censusCode: '330782100200' });
});

test('an empty or deleted project does not hide the year before it, and the user may choose any or none', async () => {
  const compared = async (chosen) => (await loadComparison('2023', project('2023'), chosen)).other?.id;
  expect([await compared(''), await compared('2022'), await compared('none'), await compared('gone')]).toEqual([
    '2020',
    '2022',
    undefined,
    '2020',
  ]);
  await add('later', '2022', '1');
  expect(await compared('')).toBe('2022');
  await setDeleted('project', '2022', true);
  expect(await compared('')).toBe('2020');
});

test('a record typed afresh finds a finalised one by its code or name, and no other unit’s', async () => {
  await add('other', '2020', '1', { name: '城北填埋场' });
  expect((await finaliseRecords(['old'], '审核员甲')).finalised).toHaveLength(1);
  const own = { ...BLANK_SUBJECT, subjectId: 'new', method: 'facility.landfill', region: '330782' };
  const ids = async (subject) => (await loadEarlierOutlines('2020', { ...own, ...subject })).map(({ id }) => id);
  expect(await ids({ name: '改名的填埋场', censusCode: '330782100200' })).toEqual(['old']);
  expect(await ids({ name: '城南填埋场' })).toEqual(['old']);
  expect(await ids({ name: '城南填埋场', censusCode: '330782100201' })).toEqual([]);
  expect((await summariseFew(['old']))[0].measures.sizes).toEqual({ waste: 6000 });
});

test('a reason settles the doubt of a finalised record, is printed, and is no open note', async () => {
  await add('new', '2023', '60000');
  expect((await finaliseRecords(['new'], '审核员甲')).finalised).toHaveLength(1);
  const records = await listRecords('2023');
  const found = runToEnd(review(records, { year: '2020', records: await listRecords('2020') }));
  const doubted = async () => [...applyExplanations(records, found, await loadExplanations()).anomalies.keys()];
  expect(await doubted()).toEqual(['new']);
  const explains = toExplained(records[0], found.get('new'));
  await addNote({ recordId: 'new', author: '填表员甲', text: '服务范围扩大', isSettled: true, explains });
  expect([await doubted(), (await openNotes()).size]).toEqual([[], 0]);
  const [{ body }] = await database.note.toArray();
  expect([isBody('note', body), isBody('note', { ...body, explains: { doubts: 1 } })]).toEqual([true, false]);
  const printed = await preparePrint({ projectId: '2023', subjectId: 'snew', ids: ['new'] });
  expect(printed.records[0].findings.map(({ message }) => message)).toContain('变化原因：服务范围扩大（填表员甲）');
});
