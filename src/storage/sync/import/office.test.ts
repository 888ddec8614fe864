import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildLedger } from '../../../engine/aggregate/ledger';
import { WHOLE_COUNTRY } from '../../../engine/aggregate/place-tree';
import { readTotal } from '../../../engine/aggregate/testing';
import { sliceOf } from '../../../engine/aggregate/total';
import { listCopies, listUnsettled } from '../../../engine/aggregate/unsettled';
import { applyJoin, planJoin } from '../../../engine/records/join';
import { database } from '../../db/database';
import { listBatches } from '../../log/batches';
import { revise, setDeleted } from '../../log/log';
import { undoBatch } from '../../log/undo-batch';
import { markDistinct } from '../../records/decisions';
import { joinRecords } from '../../records/join';
import { loadOutline } from '../../records/load';
import { listRecords } from '../../summaries/listing';
import { accepted, switchTo, backUp, resetLaptops, mergeBackup } from '../backup/testing';
import { importFiles } from './import-files';
import { listWaitingRows, settleWaitingRows } from './waiting-rows';

// A county office, played against a known truth. Its people spoil their tables as real ones do, take every default, and
// know which unit a record is only when they compare two. `OFFICE_RUNS` and `OFFICE_SEED` lengthen it.

/** Its households tell which village a record's figures are, whatever became of its name and its code. */
const VILLAGES = [
  ['佛堂镇', '330782101201', '新村'],
  ['佛堂镇', '330782101202', '王宅村'],
  ['佛堂镇', '330782101203', '东升村'],
  ['苏溪镇', '330782104201', '新村'],
  ['苏溪镇', '330782104202', '王宅村'],
  ['苏溪镇', '330782104203', '西河村'],
].map(([township, code, name], at) => ({ township, code, name, households: 100 * (at + 1) }));

/** Tonnes of SO₂, which no village gives. No two sets of stages have the same sum, with or without one twice. */
const STAGES = [1, 10, 100, 1000].map((tonnes, at) => ({
  tonnes,
  factory: at < 2 ? '甲厂' : '乙厂',
  source: `表 ${at + 1}`,
}));

const populationOf = ({ households }, version) => households * 3 + version;
/** With dry toilets, 22.6 g of COD for each person and day. */
const codOf = (people) => (people * 22.6 * 365) / 1e6;

const SPOILS = {
  none: ({ code, name }) => [code, name],
  ruined: ({ name }) => ['3.30782E+11', name],
  blank: ({ name }) => ['', name],
  mistyped: ({ code, name }) => [`${code.slice(0, 10)}9${code[11]}`, name],
  neighbours: ({ code, name }) => [`${code.slice(0, 11)}${(code[11] % 3) + 1}`, name],
  committee: ({ code, name }) => [code, `${name}村委会`],
  bareCommittee: ({ name }) => ['', `${name}民委员会`],
};

function villageTable({ rows, isPartial, hasTownships, version }) {
  const head = '行政区划代码|行政村名称|所在乡镇|常住人口|常住户数|综合利用或填埋的户数|直排入农田的户数'.split('|');
  const lines = rows.map(([village, spoil]) => {
    const { township, households } = village;
    const [code, name] = SPOILS[spoil](village);
    // A row with neither a sound code nor a township could be a namesake's for all that anyone can tell.
    const stated = hasTownships || !/^\d+$/.test(code) ? township : '';
    return [code, name, stated, populationOf(village, version), households, households, households];
  });
  return [head, ...lines].map((cells) => cells.slice(0, isPartial ? 4 : 7).map(String));
}

const factoryTable = (stages) => [
  ['单位名称', '行政区划代码', '污染物', '产污系数', '系数单位', '系数来源', '产品产量（吨）'],
  ...stages.map(({ factory, source, tonnes }) => [
    factory,
    '330782',
    '二氧化硫',
    '1',
    '千克/吨-产品',
    source,
    `${tonnes * 1000}`,
  ]),
];

const LAPTOPS = ['甲', '乙', '丙'];
const laptop = fc.constantFrom('甲', ...LAPTOPS);
const spoil = fc.oneof({ weight: 2, arbitrary: fc.constant('none') }, fc.constantFrom(...Object.keys(SPOILS)));
const seldom = fc.nat(3).map((number) => number === 0);
const rows = fc.uniqueArray(fc.tuple(fc.constantFrom(...VILLAGES), spoil), {
  minLength: 1,
  selector: ([village]) => village.code,
});
const villages = fc.record({
  rows,
  isPartial: seldom,
  hasTownships: seldom.map((isSo) => !isSo),
  version: seldom.map(Number),
});
const act = (kind, more = {}) => fc.record({ kind: fc.constant(kind), laptop, ...more });
const step = fc.oneof(
  { weight: 4, arbitrary: act('villages', { table: villages, isRepeated: seldom }) },
  { weight: 2, arbitrary: act('factories', { stages: fc.subarray(STAGES, { minLength: 1 }) }) },
  { weight: 4, arbitrary: act('merge', { from: laptop }) },
  { weight: 3, arbitrary: act('settle', { pick: fc.nat(), byDeleting: seldom }) },
  { weight: 2, arbitrary: act('decide', { pick: fc.nat() }) },
  { weight: 2, arbitrary: act('undo') },
);
/** Duplicates need two laptops that have each been given a table. */
const day = fc
  .tuple(villages, villages, fc.array(step, { maxLength: 16, size: 'max' }))
  .map(([ours, theirs, steps]) => [
    { kind: 'villages', laptop: '甲', table: ours },
    { kind: 'villages', laptop: '乙', table: theirs },
    { kind: 'merge', laptop: '甲', from: '乙' },
    ...steps,
  ]);

/** The villages and stages that a laptop has been given. An undo takes them from `must`, though some may stay. */
interface Given {
  must: Set<object>;
  may: Set<object>;
  /** The people that its last table gave each village, while nothing else has come since. */
  stated: Map<object, number>;
  batches: { id: string; before: Set<object> }[];
}

class Office {
  readonly given = new Map<string, Given>(
    LAPTOPS.map((name) => [name, { must: new Set(), may: new Set(), stated: new Map(), batches: [] }]),
  );
  readonly tally = { whole: 0, partial: 0, joins: 0, decisions: 0, undos: 0 };
  private files = 0;

  async open() {
    await resetLaptops();
    for (const name of LAPTOPS) {
      await switchTo(name);
      await revise('project', projectOf(name), () => ({ name: '', year: '2023', region: '330782', overrides: {} }));
    }
  }

  private receive(name, batchId, must, may = must) {
    const given = this.given.get(name);
    if (batchId) given.batches.push({ id: batchId, before: given.must });
    given.must = new Set([...given.must, ...must]);
    given.may = new Set([...given.may, ...may]);
  }

  private async import(name, cells, things, times = 1) {
    const file = { name: `表${++this.files}.csv`, sheets: [{ name: '', rows: cells }] };
    for (let time = 0; time < times; time++)
      this.receive(name, accepted(await importFiles([file], projectOf(name))).batch?.id, things);
  }

  async play({ kind, laptop: name, ...more }) {
    const given = this.given.get(name);
    const file = kind === 'merge' && (await switchTo(more.from).then(() => backUp()));
    await switchTo(name);
    given.stated.clear();
    if (kind === 'villages') {
      const listed = more.table.rows.map(([village]) => village);
      await this.import(name, villageTable(more.table), listed, more.isRepeated ? 2 : 1);
      for (const village of listed) given.stated.set(village, populationOf(village, more.table.version));
    }
    if (kind === 'factories') await this.import(name, factoryTable(more.stages), more.stages);
    if (file)
      this.receive(
        name,
        (await mergeBackup(file)).batchId,
        this.given.get(more.from).must,
        this.given.get(more.from).may,
      );
    if (kind === 'settle') await this.settle(name, more);
    if (kind === 'decide') await this.decide(name, more);
    const batch = kind === 'undo' && given.batches.pop();
    if (batch) {
      accepted(await undoBatch(batch.id));
      given.must = batch.before;
      this.tally.undos += 1;
    }
  }

  private async settle(name, { pick, byDeleting }) {
    const slice = sliceOf(await ledgerAt(name), { place: WHOLE_COUNTRY });
    const groups = [
      ...listUnsettled(slice).flatMap(({ kind, entries }) => (kind === 'duplicate' ? [entries] : [])),
      ...listCopies(slice),
    ];
    if (groups.length === 0) return;
    const [one, other] = groups[pick % groups.length];
    const pair = await Promise.all([one, other].map(({ record }) => loadOutline(record.id)));
    const [village, second] = pair.map(({ context }) => villageIn(context.record.input));
    this.tally.joins += 1;
    if (village !== second) await markDistinct([[one.record, other.record]]);
    else if (byDeleting && village && other.isComplete) await setDeleted('record', one.record.id, true);
    else {
      const plan = planJoin([pair[0].context, pair[1].context]);
      accepted(
        await joinRecords(
          pair,
          applyJoin(
            plan,
            ({ usual }) => usual ?? (pick % 2 ? 1 : 0),
            () => true,
          ),
        ),
      );
    }
  }

  /** Says which village a waiting row is for, if that is its question. */
  private async decide(name, { pick }) {
    const asked = await listWaitingRows(projectOf(name));
    const row = asked[pick % asked.length];
    const other = row?.actions.find(({ answers }) => answers.others);
    if (!other) return;
    const villageOf = async (id = '') => villageIn((await database.record.get(id))?.body.input ?? {});
    const [own, ...meant] = await Promise.all(
      [row.id, ...row.actions.map(({ answers }) => answers.record)].map(villageOf),
    );
    if (!own) return;
    const { answers } = row.actions[meant.indexOf(own)] ?? other;
    accepted(await settleWaitingRows(projectOf(name), { [row.id]: answers }));
    const [{ id }] = await listBatches('import');
    if (!this.given.get(name).batches.some((batch) => batch.id === id)) this.receive(name, id, []);
    this.tally.decisions += 1;
  }
}

async function expectTruth(office, name) {
  const { must, may, stated } = office.given.get(name);
  const ledger = await ledgerAt(name);
  const inputs = new Map((await database.record.toArray()).map(({ id, body }) => [id, body.input]));
  const inputOf = ({ record }) => inputs.get(record.id);
  const entries = ledger.subtotals.flatMap((subtotal) => subtotal.entries);
  const items = listUnsettled(sliceOf(ledger, { place: WHOLE_COUNTRY })).filter(({ kind }) => kind !== 'county');
  const named = items.flatMap((item) => item.entries);
  expect(await database.project.filter(({ isDeleted }) => !isDeleted).count()).toBe(1);

  const counted = entries.filter((entry) => 'generated.cod' in entry.counted);
  let people = 0;
  const open = VILLAGES.filter((village) => {
    const own = counted.filter((entry) => villageIn(inputOf(entry)) === village).map(inputOf);
    const label = `${village.township}${village.name}`;
    expect(own.length, `${label} is counted at most once`).toBeLessThanOrEqual(may.has(village) ? 1 : 0);
    for (const input of own)
      expect(villageIn({ population: input.households * 3 }), `${label} has its own figures`).toBe(village);
    people += Number(own[0]?.population ?? 0);
    const isTrue =
      own.length === 0 ? !must.has(village) : (stated.get(village) ?? +own[0].population) === +own[0].population;
    const isNamed = named.some((entry) => villageIn(inputOf(entry)) === village);
    expect(isTrue || isNamed, `${label} is true, or is named`).toBe(true);
    return !isTrue;
  });
  const cod = counted.length > 0 ? readTotal(ledger, 'generated.cod') : { value: 0, isPartial: items.length > 0 };
  expect(cod.value).toBeCloseTo(codOf(people), 9);
  expect(cod.isPartial || open.length === 0, 'a total that is not the true one is partial').toBe(true);
  expect(cod.isPartial && items.length === 0, 'a partial total names something').toBe(false);
  if (counted.length > 0) office.tally[cod.isPartial ? 'partial' : 'whole'] += 1;

  const so2 = ledger.substances.some(({ key }) => key === 'so2')
    ? readTotal(ledger, 'generated.so2')
    : { value: 0, isPartial: false };
  for (const [place, stage] of STAGES.entries()) {
    const times = Math.floor(Math.round(so2.value ?? 0) / 10 ** place) % 10;
    expect(times, `${stage.source} is counted at most once`).toBeLessThanOrEqual(may.has(stage) ? 1 : 0);
    if (times > 0 || !must.has(stage)) continue;
    expect(
      named.map(({ record }) => record.name),
      `${stage.source} is named`,
    ).toContain(stage.factory);
    expect(so2.isPartial || !so2.value, `a total without ${stage.source} is partial`).toBe(true);
  }
}

const projectOf = (name) => `p${LAPTOPS.indexOf(name)}`;
const ledgerAt = async (name) => buildLedger(await listRecords(projectOf(name)), 'census');
const villageIn = ({ population }) => VILLAGES[Math.floor(population / 300) - 1];

test('every total is the true one, or is partial and names each record at issue', { timeout: 3_600_000 }, async () => {
  const tallies = [];
  await fc.assert(
    fc.asyncProperty(day, async (steps) => {
      const office = new Office();
      await office.open();
      for (const each of steps) {
        await office.play(each);
        await expectTruth(office, each.laptop);
      }
      tallies.push(office.tally);
    }),
    { seed: Number(process.env.OFFICE_SEED ?? 2023), numRuns: Number(process.env.OFFICE_RUNS ?? 40) },
  );
  // A ledger that called every total partial would pass all of the above.
  const sum = (key) => tallies.reduce((all, tally) => all + tally[key], 0);
  expect(['whole', 'partial', 'joins', 'decisions', 'undos'].filter((key) => sum(key) < 5)).toEqual([]);
});
