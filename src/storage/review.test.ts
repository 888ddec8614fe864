import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { buildCoverage } from '../engine/aggregate/review/coverage';
import { review } from '../engine/aggregate/review/review';
import { buildSendBack } from '../engine/aggregate/review/send-back';
import { runToEnd } from '../engine/calc/sliced';
import { LINKED } from '../engine/methods/census-rural/county-inputs';
import { BLANK_SUBJECT } from '../engine/records/entities';
import { readSheets } from '../files/spreadsheet/read/read-sheets';
import { database, openDatabase } from './db/database';
import { revise, setAllDeleted } from './log/log';
import { candidateFinder } from './records/candidates';
import { editCell } from './records/edit-cell';
import { finaliseRecords } from './records/final';
import { startNewYear } from './records/new-year';
import { addNote, openNotes } from './records/notes';
import { readIndex } from './records/record-index';
import { addRoster, loadRosters } from './records/roster';
import { writeSendBacks } from './records/send-back';
import { listRecords } from './summaries/listing';

const VILLAGE = { households: '10', population: '40', excreta: { reused: '10' }, drainage: { farmland: '10' } };

async function add(id, input = VILLAGE, method = 'census.village', region = '330782') {
  await revise('subject', `s${id}`, () => ({ ...BLANK_SUBJECT, name: id, region }));
  await revise('record', id, () => ({ projectId: 'p', subjectId: `s${id}`, outlet: '', method, input, overrides: {} }));
}
const setPopulation = (id, value, was) => editCell(id, { path: ['population'], value }, was);
const inputOf = async (id) => (await database.record.get(id)).body.input;
const listed = async (id) => (await listRecords('p')).find((each) => each.id === id);

beforeEach(async () => {
  await database.delete();
  await openDatabase();
  await revise('project', 'p', () => ({ name: '', year: '2023', region: '', overrides: {} }));
  await add('a');
});

test('of edits made at once, those to different cells all stand, and a second to one cell is refused', async () => {
  const outcomes = await Promise.all([
    setPopulation('a', '41', '40'),
    editCell('a', { path: ['drainage', 'water'], value: '0' }, ''),
    setPopulation('a', '42', '40'),
  ]);
  expect(outcomes.map((each) => each?.message)).toEqual([undefined, undefined, expect.stringContaining('“41”')]);
  expect(await inputOf('a')).toMatchObject({ population: '41', drainage: { farmland: '10', water: '0' } });
  expect(await database.revisions.where({ entity: 'a' }).count()).toBe(3);
});

test('a deleted record, and one in conflict, are not edited', async () => {
  await add('b');
  await setAllDeleted(['a'], true);
  await database.record.update('b', { rivals: ['x'] });
  expect((await setPopulation('a', '1', '40')).message).toContain('已删除');
  expect((await setPopulation('b', '1', '40')).message).toContain('有冲突');
  expect([await inputOf('a'), await inputOf('b')]).toEqual([VILLAGE, VILLAGE]);
});

test('listings that run across edits leave no stale county in the cache', async () => {
  await add('b');
  await add('county', { source: LINKED }, 'census.county');
  const generated = async (id) => (await listed(id)).figures.results['generated.cod'];
  for (const population of [41, 42, 43]) {
    // oxlint-disable-next-line no-await-in-loop -- each round starts from the cache that the last one left
    await Promise.all([listRecords('p'), setPopulation('a', `${population}`, `${population - 1}`), listRecords('p')]);
  }
  expect(await generated('county')).toBe((await generated('a')) + (await generated('b')));
  await Promise.all([listRecords('p'), setAllDeleted(['b'], true)]);
  expect(await generated('county')).toBe(await generated('a'));
});

test('a county finds a finalised village where it was finalised', async () => {
  await add('b', VILLAGE, 'census.village', '330783');
  await finaliseRecords(['a'], '审核员甲');
  await revise('subject', 'sa', (unit) => ({ ...unit, region: '330783' }));
  const find = candidateFinder(await readIndex('p'));
  expect(find({ method: 'census.county', region: '330782', subjectId: '' })).toMatchObject([{ id: 'a' }]);
});

test('a new year has the live units and the roster, and nothing finalised', async () => {
  await add('b');
  await setAllDeleted(['b'], true);
  await finaliseRecords(['a'], '审核员甲');
  await addRoster({ projectId: 'p', source: '名录.csv', units: [{ ...BLANK_SUBJECT, name: 'a' }] }, []);
  const { projectId } = await startNewYear('p', { name: '', year: '2024' });
  expect(await listRecords(projectId)).toMatchObject([{ subjectId: 'sa', isEmpty: true, fingerprint: undefined }]);
  expect(await loadRosters(projectId)).toMatchObject([{ body: { source: '名录.csv' } }]);
  expect((await listed('a')).fingerprint).toBeDefined();
});

test('a list to send back names each item as its form does, and holds doubts and open notes', async () => {
  await add('b', { ...VILLAGE, drainage: { farmland: '3' } });
  await revise('subject', 'sb', (unit) => ({ ...unit, name: 'a' }));
  await add('c', { type: '简易填埋', waste: '60000', reported: { 'generated.cod': '99999' } }, 'facility.landfill');
  await add('d', { stages: [{ industry: '4610' }, { industry: '4610', output: 'x' }] }, 'industry.coefficient');
  await addNote({ recordId: 'a', author: '审核员甲', text: '请核对人口', isSettled: false });
  const records = await listRecords('p');
  const [township] = runToEnd(buildCoverage([], records));
  const list = buildSendBack(township, { anomalies: runToEnd(review(records)), notes: await openNotes() });
  const [{ rows }] = readSheets(await writeSendBacks([{ ...list, title: '退回清单', fileName: '' }]));
  expect(rows.map((row) => row.slice(4, 8).join('|'))).toEqual(
    expect.arrayContaining(
      [
        /^S102 表第 11 至 16 项 生活污水排放去向\|\|提醒/,
        /^行政村名称\|a\|疑似重复/,
        /批注\|审核员甲：请核对人口$/,
        /^化学需氧量产生量填报值\|99999 吨\|提醒/,
        /核算环节 2：全年产品产量\|x\|错误/,
      ].map((pattern) => expect.stringMatching(pattern)),
    ),
  );
});

test('the listing of 生活及其他废气 follows its key units, and reports one that cannot be opened', async () => {
  const stages = [
    { lines: [{ substance: '颗粒物', coefficient: '1', unit: '千克/吨-原料', amount: '1', source: '示例' }] },
  ];
  const input = { coal: { total: '1' }, gas: { by: '不核算' }, coefficients: { coal: { so2: '1' } }, source: '示例' };
  await add('air', input, 'domestic.air');
  expect((await listed('air')).state).toBe('incomplete');
  await add('甲厂', { stages, coalUsed: '1000' }, 'industry.coefficient');
  const figures = async () => (await listed('air')).figures;
  expect((await figures()).results['discharged.so2']).toBe(9n * 10n ** 30n);
  await editCell('甲厂', { path: ['coalUsed'], value: '2000' }, '1000');
  await add('乙厂', { stages, coalUsed: '1000' }, 'industry.coefficient');
  await database.record.update('乙厂', { 'body.final': { format: 9 } });
  expect(await figures()).toMatchObject({ results: { 'discharged.so2': 8n * 10n ** 30n }, linkGap: 'partial' });
});
