import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { leavesOf } from '../../engine/calc/inputs/entries';
import { setIn } from '../../engine/calc/raw';
import { findMethod } from '../../engine/methods';
import { formEntries } from '../../engine/methods/testing';
import { applyAnswer } from '../../engine/records/changes';
import { BLANK_SUBJECT } from '../../engine/records/entities';
import { fillFromPack } from '../../engine/records/regional-pack';
import { findRegion } from '../../engine/reference/regions';
import { readIndustryPack } from '../../files/import/packs/read-industry';
import { readSheets } from '../../files/spreadsheet/read/read-sheets';
import { database } from '../db/database';
import { revise, setDeleted } from '../log/log';
import { listRecords } from '../summaries/listing';
import {
  addProject,
  addVillage,
  switchTo,
  backUp,
  resetLaptops,
  mergeBackup,
  villageRecord,
} from '../sync/backup/testing';
import { finaliseRecords } from './final';
import { allPacks, savePack } from './packs';
import { keepOwnFigures, outdatedRecords, refreshFromPacks } from './refresh-packs';

const TYPO = readFileSync(`${import.meta.dirname}/../../files/import/fixtures/office/pack-typo.csv`, 'utf8');
const named = (name, version) => ({ name, version, source: '编造的示例' });
function beer(figure, version = '第 1 版', product = '啤酒') {
  const table = TYPO.replace(',80,', `,${figure},`).replace('啤酒', product);
  return { ...named('啤酒', version), kind: 'industry', rows: readIndustryPack(readSheets(table), '').rows };
}

async function add(id, method, input) {
  await revise('subject', `${id}-unit`, () => ({ ...BLANK_SUBJECT, name: id, region: '330782' }));
  await revise('record', id, () => ({ ...villageRecord('p', `${id}-unit`), method: method.id, input }));
}

function addBrewery(id, pack = beer(80)) {
  const method = findMethod('industry.coefficient');
  const answer = (input, [key, value]) => applyAnswer(method, input, { path: ['stages', 0, key], value }, [pack]);
  return add(id, method, Object.entries({ industry: '1513', output: '1000' }).reduce(answer, { stages: [{}] }));
}

const summaryOf = async (id) => (await listRecords('p')).find((each) => each.id === id);
/** Its tonnes of COD, its state and its warnings. */
async function listed(id = 'a') {
  const { figures, state, findings } = await summaryOf(id);
  return [Number(figures.results['discharged.cod'] / 10n ** 27n) / 1000, state, ...findings.map(({ code }) => code)];
}
const OUTDATED = [80, 'warnings', 'outdated-pack'];

beforeEach(async () => {
  await resetLaptops();
  await switchTo('甲');
  await addProject('p');
  await savePack(beer(80));
  await addBrewery('a');
  // Its summary is then in the cache.
  await listRecords('p');
});

test('records of a corrected pack warn until they are refreshed, and no other summary is worked again', async () => {
  await Promise.all([addBrewery('b'), addVillage('v', 'p')]);
  const { key } = await summaryOf('v');
  await savePack(beer(8));
  expect([await listed(), (await summaryOf('v')).key]).toEqual([OUTDATED, key]);
  expect((await finaliseRecords(['a'], '甲')).finalised).toEqual([]);

  const outdated = await outdatedRecords('p');
  expect(outdated[0].update.changes[0].differences).toMatchObject([
    { before: '80 千克/吨-产品', after: '8 千克/吨-产品' },
  ]);
  expect(await refreshFromPacks(outdated)).toBe(2);
  expect([await listed(), await listed('b'), await outdatedRecords('p')]).toEqual([
    [8, 'complete'],
    [8, 'complete'],
    [],
  ]);
});

test('a correction that arrives by a merge is noticed', async () => {
  const file = await backUp();
  await switchTo('乙');
  await mergeBackup(file);
  await savePack(beer(8));
  const corrected = await backUp();
  await switchTo('甲');
  await mergeBackup(corrected);
  expect(await listed()).toEqual(OUTDATED);
});

test('so is one from a laptop that had imported the same faulty pack by itself', async () => {
  await switchTo('乙');
  await savePack(beer(80));
  await savePack(beer(8));
  const corrected = await backUp();
  await switchTo('甲');
  await mergeBackup(corrected);
  expect(await listed()).toEqual(OUTDATED);
});

test('and one from a laptop that only ever had the right one, even before the conflict is settled', async () => {
  await switchTo('乙');
  await savePack(beer(8));
  const corrected = await backUp();
  await switchTo('甲');
  await mergeBackup(corrected);
  expect(await listed()).toEqual(OUTDATED);
});

test('figures that are kept on purpose warn again only at another correction', async () => {
  await savePack(beer(8));
  const seen = await outdatedRecords('p');
  await keepOwnFigures(seen);
  expect(await listed()).toEqual([80, 'complete']);
  await savePack(beer(9));
  expect([await refreshFromPacks(seen), await listed()]).toEqual([0, OUTDATED]);
});

test('a finalised record is listed and can be kept, but is never refreshed', async () => {
  await finaliseRecords(['a'], '甲');
  await savePack(beer(8));
  expect([await refreshFromPacks(await outdatedRecords('p')), await listed()]).toEqual([0, OUTDATED]);
  await keepOwnFigures(await outdatedRecords('p'));
  expect(await listed()).toEqual([80, 'complete']);
});

test('a later version speaks for an earlier one, unless it leaves the combination out', async () => {
  await savePack(beer(7, '第 11 版', '白酒'));
  await savePack(beer(6, '试用版'));
  expect(await listed()).toEqual([80, 'complete']);
  await savePack(beer(8, '第 10 版'));
  await savePack(beer(9, '第 2 版'));
  await refreshFromPacks(await outdatedRecords('p'));
  expect(await listed()).toEqual([8, 'complete']);
  expect((await database.record.get('a')).body.input.stages[0].pack).toBe('啤酒（第 10 版）');
});

test('a combination that its pack has lost warns and keeps its rows, and a deleted pack says nothing', async () => {
  await savePack(beer(8, '第 1 版', '白酒'));
  expect([await refreshFromPacks(await outdatedRecords('p')), await listed()]).toEqual([0, OUTDATED]);
  await setDeleted('pack', (await allPacks())[0].id, true);
  expect(await listed()).toEqual([80, 'complete']);
});

test('a pack by province is followed too, except where the user has typed her own figure', async () => {
  const method = findMethod('agriculture.aquaculture');
  const [{ item, unit }] = method.packForm.rows;
  const fish = (figure) => ({
    ...named('水产', '1'),
    kind: method.packForm.kind,
    rows: [['330000', item, '化学需氧量', unit.label, figure]],
  });
  const blank = { freshwater: '1000' };
  const { changes } = fillFromPack(fish('80'), findRegion('330782'), leavesOf(formEntries(method, blank)));
  const input = changes.reduce((raw, { path, value }) => setIn(raw, path, value), blank);
  await add('fish', method, input);
  await add('own', method, { ...input, coefficients: { cod: '70' }, source: '实测' });
  await savePack(fish('8'));
  expect([await listed('fish'), await listed('own')]).toEqual([OUTDATED, [70, 'complete']]);
  await refreshFromPacks(await outdatedRecords('p'));
  expect(await listed('fish')).toEqual([8, 'complete']);
});
