import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { createSummary } from '../../engine/aggregate/summary';
import { hashOf } from '../../engine/calc/hash';
import { findMethod } from '../../engine/methods';
import { LINKED } from '../../engine/methods/census-rural/county-inputs';
import { assess } from '../../engine/records/assess';
import { applyAnswer } from '../../engine/records/changes';
import { readIndustryPack } from '../../files/import/packs/read-industry';
import { readSheets } from '../../files/spreadsheet/read/read-sheets';
import { database, write } from '../db/database';
import { listBatches, moveEntity } from '../log/batches';
import { putDraft, revise, setDeleted } from '../log/log';
import { undoBatch } from '../log/undo-batch';
import { finaliseRecords } from '../records/final';
import { toLoadedRecords, tryAssess } from '../records/load';
import { livePacks, savePack } from '../records/packs';
import { readIndex, watchIndex } from '../records/record-index';
import {
  addProject,
  addVillage,
  switchTo,
  backUp,
  dumpAll,
  loadDump,
  resetLaptops,
  mergeBackup,
} from '../sync/backup/testing';
import { planFiles, storePlanned } from '../sync/import/import-files';
import { table } from '../sync/import/testing';
import { addSummaries } from './blocks';
import { listRecords } from './listing';
import { summarise, summariseUnstored } from './summaries';

// SUMMARY_RUNS and SUMMARY_SEED make it longer, or different.
const numRuns = Number(process.env.SUMMARY_RUNS ?? 8);
const seed = Number(process.env.SUMMARY_SEED ?? 1);

const PACK = readFileSync(`${import.meta.dirname}/../../files/import/fixtures/office/pack-typo.csv`, 'utf8');
const packWith = (figure) => ({
  name: '啤酒',
  version: '第 1 版',
  source: '编造的示例',
  kind: 'industry',
  rows: readIndustryPack(readSheets(PACK.replace(',80,', `,${figure},`)), '').rows,
});
const hours = (flow) => [{ time: '2023-01-01 00:00', hours: 8760, flow, concentrations: { so2: 10 } }];
const READINGS = { hash: hashOf(hours(1000)), rows: hours(1000) };

async function addRecord(id, method, input, more = {}) {
  await addVillage(id, 'p');
  await revise('record', id, (record) => ({ ...record, method, input, ...more }));
}

/** Two villages and their county, a plant that took from a pack, and an outlet with readings. */
async function openScene() {
  await resetLaptops();
  await switchTo('甲');
  await Promise.all([addProject('p'), addProject('q', '2022'), savePack(packWith(80))]);
  await Promise.all([addVillage('a', 'p'), addVillage('b', 'p'), database.readings.add(READINGS)]);
  await addRecord('county', 'census.county', { source: LINKED });
  const industry = findMethod('industry.coefficient');
  const answer = (input, [key, value]) =>
    applyAnswer(industry, input, { path: ['stages', 0, key], value }, [packWith(80)]);
  const stages = Object.entries({ industry: '1513', output: '1000' }).reduce(answer, { stages: [{}] });
  await addRecord('plant', industry.id, stages);
  const hourly = { hash: READINGS.hash, medium: '废气', files: [], account: [] };
  await addRecord('outlet', 'monitoring.automatic', { medium: '废气' }, { hourly });
}

/** With no cache, and none of the code that keys one. */
async function listAfresh() {
  const rows = (await database.record.toArray()).filter(({ body }) => body.projectId === 'p');
  const [records, packs] = [await toLoadedRecords(rows), await livePacks()];
  const villages = records.flatMap((each) =>
    each.isDeleted || each.context.record.method !== 'census.village' ? [] : (tryAssess(each) ?? []),
  );
  return records
    .map((each) => createSummary(each, tryAssess(each, each.isDeleted ? [] : villages, packs)))
    .sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** Other projects push the last listing out of memory, so that the next has only what is stored. */
const asInNewWindow = () => Promise.all(['x', 'y'].map((id) => listRecords(id)));

const withoutKeys = (summaries) => summaries.map(({ key: _key, ...summary }) => summary);
const villageOf = (pick) => ['a', 'b'][pick % 2];
const peopled = (body, pick) => ({ ...body, input: { ...body.input, population: `${20 + pick}` } });
const isOpen = (row) => row && !row.body.final;

async function importVillage(pick) {
  const file = table(
    '村.csv',
    '行政区划代码|行政村名称|常住户数|常住人口|05 综合利用或填埋的户数|12 直排入水体的户数',
    `33078210020${pick % 2}|${pick % 2}村|10|${30 + pick}|10|10`,
  );
  const planned = await planFiles([file], 'p');
  expect(planned.plan).toHaveLength(1);
  const ahead = planned.plan.map(({ id, context }) =>
    summariseUnstored(assess(id, { ...context, isInConflict: false })),
  );
  await addSummaries('p', ahead);
  await storePlanned(planned);
}

/** Each writes by another route. */
function writers() {
  let earlier;
  return {
    async draft(pick) {
      const row = await database.record.get(villageOf(pick));
      if (isOpen(row)) await write(() => putDraft('record', row.id, peopled(row.body, pick), row));
    },
    moveUnit: (pick) =>
      revise('subject', `${villageOf(pick)}-unit`, (unit) => ({ ...unit, region: `33078${2 + (pick % 3)}` })),
    setYear: (pick) =>
      revise('project', 'p', (project) => ({ ...project, name: `${pick}`, year: `${2023 + (pick % 2)}` })),
    bin: (pick) => setDeleted('record', ['a', 'b', 'county'][pick % 3], pick < 12),
    finalise: (pick) => finaliseRecords([villageOf(pick)], '甲'),
    refile: (pick) =>
      write(() =>
        moveEntity({ kind: 'record', id: 'a', ...(pick % 2 ? { from: 'p', to: 'q' } : { from: 'q', to: 'p' }) }),
      ),
    correctPack: (pick) => savePack(packWith(pick % 2 ? 80 : 8)),
    importVillage,
    async undo(pick) {
      const [batch] = await listBatches(pick % 2 ? 'import' : 'merge');
      if (batch) await undoBatch(batch.id);
    },
    // Both sides edit one village, which leaves it in conflict.
    async merge(pick) {
      if (!isOpen(await database.record.get('b'))) return;
      await backUp();
      const here = await dumpAll();
      await revise('record', 'b', (body) => peopled(body, pick + 100));
      const file = await backUp('p');
      await loadDump(here);
      await revise('record', 'b', (body) => peopled(body, pick));
      await mergeBackup(file, { p: { id: 'p' } });
    },
    // Earlier rows come back under the present cache, and later ones then repeat their versions.
    async rollBack() {
      const now = await dumpAll();
      if (earlier) await loadDump(new Map([...earlier, ['summaries', now.get('summaries')]]));
      earlier = now;
    },
    // These leave the row's version, heads and times as they are.
    rawRecord: (pick) => database.record.update(villageOf(pick), { 'body.input.households': `${10 + (pick % 3)}` }),
    rawUnit: (pick) => database.subject.update(`${villageOf(pick)}-unit`, { 'body.name': `${pick}村` }),
    rawRivals: (pick) => database.subject.update('a-unit', { rivals: pick % 2 ? ['x'] : undefined }),
    rawProject: (pick) => database.project.update('p', { 'body.year': pick % 2 ? '2023' : '' }),
    rawPack: (pick) => database.pack.toCollection().modify({ isDeleted: pick % 2 === 0 }),
    rawReadings: (pick) => (pick % 2 ? database.readings.put(READINGS) : database.readings.delete(READINGS.hash)),
  };
}

const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(writers())), fc.nat(20)), {
  minLength: 20,
  maxLength: 30,
});

test('whatever writes the rows, the listing equals one made afresh, here, on an open page and in a new window', async () => {
  await openScene();
  const scene = await dumpAll();
  const property = fc.asyncProperty(steps, async (chosen) => {
    await loadDump(scene);
    const writer = writers();
    let watched;
    const stop = watchIndex('p', async (index) => (watched = index), expect.unreachable);
    for (const [name, pick] of chosen) {
      // A listing that runs across the write must leave nothing stale behind.
      await Promise.all([listRecords('p'), writer[name](pick)]);
      expect(withoutKeys(await listRecords('p')), name).toEqual(await listAfresh());
      await expect.poll(() => watched, { interval: 1, timeout: 10_000 }).toEqual(await readIndex('p'));
      if (pick % 2) await asInNewWindow();
    }
    stop();
  });
  await fc.assert(property, { numRuns, seed, endOnFailure: true });
}, 120_000);

test('only what has changed is worked out again, and an import’s new records not at all', async () => {
  await openScene();
  const counting = vi.fn<typeof summarise>(summarise);
  async function workedOut() {
    counting.mockClear();
    await asInNewWindow();
    await listRecords('p', { summariser: () => counting });
    return counting.mock.calls.flatMap(([ids]) => ids);
  }
  await workedOut();
  await revise('project', 'p', (project) => ({ ...project, name: '改了名' }));
  expect(await workedOut()).toEqual([]);
  await writers().draft(0);
  expect(await workedOut()).toEqual(['a', 'county']);
  await importVillage(0);
  expect(await workedOut()).toEqual(['county']);
});

test('a summary of damaged readings is not kept once they are mended', async () => {
  await openScene();
  const rows = hours(2000);
  const hourly = { hash: hashOf(rows), medium: '废气', files: [], account: [] };
  await addRecord('stack', 'monitoring.automatic', { medium: '废气' }, { hourly });
  const sulphur = async () =>
    (await listRecords('p')).find(({ id }) => id === 'stack').figures.results['discharged.so2'];
  await database.readings.put({ hash: hourly.hash, rows: hours(1) });
  const damaged = await sulphur();
  await database.readings.put({ hash: hourly.hash, rows });
  expect(await sulphur()).toBe(damaged * 2000n);
});

test('the summaries of a project that has gone are dropped', async () => {
  await openScene();
  await asInNewWindow();
  await listRecords('p');
  await database.project.delete('p');
  await addVillage('c', 'q');
  await listRecords('q');
  expect(await database.summaries.count()).toBe(1);
});
