import { describe, expect, test } from 'vitest';
import { outcomeOf } from '../methods/outcome';
import { buildLedger } from './ledger';
import { findPlace } from './place-tree';
import { listTotalsRemarks } from './remarks';
import { tableBySource } from './table';
import {
  county,
  factory,
  INDUSTRIAL_CLASS,
  ledgerFor,
  assessTestRecord,
  nonKey,
  listQuestions,
  readTotal,
  sampled,
  toSummary,
  typedCounty,
  testVillage,
} from './testing';
import { regionsIn, sliceOf } from './total';

const cod = (records, flow = 'discharged', place?, edition?) =>
  readTotal(ledgerFor(records, edition), `${flow}.cod`, place);
const resultOf = (record, key = 'generated.cod') => outcomeOf(record).results[key];
const ONE = resultOf(testVillage());
const sliceAt = (ledger, id) => sliceOf(ledger, { place: findPlace(id, []) });
const rows = (records, id) => regionsIn(sliceAt(ledgerFor(records), id)).map(({ place }) => place.name);
function remarks(records, id = '330700') {
  const ledger = ledgerFor(records);
  return listTotalsRemarks(ledger, sliceAt(ledger, id))
    .map(({ text }) => text)
    .join();
}
const rural2021 = (unit = {}) =>
  assessTestRecord(
    'domestic.rural',
    {
      population: 10,
      perCapitaSewage: 50,
      intensity: { cod: 20 },
      removal: { cod: 60 },
      villagesTreated: 0,
      villages: 9,
      source: '示例',
    },
    { region: '330700', ...unit },
  );

describe('villages and their county', () => {
  const two = () => [testVillage({ township: '甲镇' }), testVillage({ township: '乙镇' })];

  test('villages alone have no discharge, and say what is needed', () => {
    expect(cod(two())).toMatchObject({ value: undefined, lacking: 2 });
    expect(cod([...two(), factory(5)])).toMatchObject({ value: 5, isPartial: true });
    expect(remarks(two())).toContain('2 个行政村只有产生量');
  });

  test('count once: generation by township, and discharge for the county as a whole', () => {
    const villages = two();
    const records = [...villages, county(villages), factory(5, { township: '甲镇' })];
    expect(cod(records, 'generated')).toMatchObject({ value: 2 * ONE + 5, counted: 3, isPartial: false });
    expect(cod(records)).toMatchObject({ value: 2 * ONE + 5, counted: 2, isPartial: false });
    expect(cod(records, 'discharged', '330782-甲镇')).toMatchObject({ value: 5, unsplit: 1, isPartial: true });
    expect(rows(records, '330782')).toEqual(['乙镇', '甲镇', '义乌市整体（不能分到乡镇）']);
  });

  test("an unfinished village makes its county's discharge partial, and a duplicate is reported", () => {
    const villages = [testVillage({ name: '甲村' }), testVillage({ name: '甲村' }), testVillage({}, '')];
    expect(cod([...villages, county(villages)])).toMatchObject({ value: ONE, incomplete: 1, duplicates: 1 });
  });

  test('a county that was finalised before a village came is not taken for the whole', () => {
    const villages = two();
    const signed = { ...toSummary(county(villages)), fingerprint: 'ABCD' };
    const total = (all) => readTotal(buildLedger([...all.map(toSummary), signed], 'census'), 'discharged.cod');
    expect(total(villages)).toMatchObject({ value: 2 * ONE, isPartial: false });
    expect(total([...villages, testVillage()])).toMatchObject({ value: 2 * ONE, isPartial: true });
  });

  test('typed totals hold the villages, finished or not', () => {
    expect(cod([...two(), testVillage({}, ''), typedCounty(9)], 'generated')).toMatchObject({
      value: 9,
      isPartial: false,
    });
    expect(readTotal(ledgerFor([...two(), typedCounty(9)]), 'generated.tp')).toMatchObject({
      value: undefined,
      lacking: 1,
    });
  });

  test('a village placed only in its city goes with the one county that takes it', () => {
    const villages = [testVillage({ region: '330700' }), testVillage(), testVillage({ region: '330783' })];
    const taker = (region) => county(villages, { region }, { takesUnplaced: true });
    expect(cod([...villages, county(villages)])).toMatchObject({ value: ONE, lacking: 2 });
    const records = [...villages, taker('330782'), taker('330783')];
    expect(cod([...villages, taker('330782')], 'generated', '330782').value).toBe(2 * ONE);
    expect(cod(records, 'generated').counted).toBe(3);
    expect(cod(records)).toMatchObject({ value: undefined, unsettled: 2, isPartial: true });
  });

  test('and is not added to typed totals that may hold it', () => {
    expect(cod([testVillage({ region: '330700' }), typedCounty(9)], 'generated')).toMatchObject({
      value: 9,
      unsettled: 1,
    });
  });

  test('one village filed under two counties counts in neither', () => {
    const villages = ['330782', '330783'].map((region) =>
      testVillage({ name: '甲村', region, censusCode: '330782101201' }),
    );
    const records = [...villages, county(villages), county(villages, { region: '330783' })];
    expect(cod(records)).toMatchObject({ value: undefined, unsettled: 2, isPartial: true });
  });
});

describe('areas', () => {
  test('one within another is not added, and its own total says so', () => {
    const records = [nonKey(3, { region: '330782' }), nonKey(10), nonKey(20, { region: '330100' }), factory(1)];
    expect(cod(records)).toMatchObject({ value: 31, isPartial: false, causes: ['covered'] });
    expect(cod(records, 'discharged', '330782')).toMatchObject({ value: 1, unsplit: 1 });
    expect(rows(records, '330700')).toEqual(['义乌市', '金华市整体（不能分到区县）']);
    expect(remarks(records, '330782')).toContain('非重点调查单位只有上级地区整体的数');
  });

  test('two for one area count once if they are equal, and otherwise wait for the user', () => {
    expect(cod([nonKey(3, { name: '金华' }), nonKey(3, { name: '金华' })])).toMatchObject({
      value: 3,
      isPartial: false,
    });
    expect(cod([nonKey(3, { name: '金华' }), nonKey(4, { name: '金华' })])).toMatchObject({
      value: undefined,
      unsettled: 2,
    });
    expect(cod([nonKey(3), nonKey(3)])).toMatchObject({ value: undefined, unsettled: 2 });
    expect(cod([nonKey(3, { id: 'a' }), nonKey(4, { distinctFrom: ['a'] })])).toMatchObject({
      value: 7,
      isPartial: false,
    });
  });

  test("a county's livestock adds up if the herds differ", () => {
    const herds = (animals, region = '330782') => {
      const rows = animals.map((animal) => ({ animal, scale: '规模化', count: 1000, discharge: { cod: 1 } }));
      return assessTestRecord('agriculture.livestock', { herds: rows, source: '示例' }, { name: '畜禽', region });
    };
    expect(cod([herds(['生猪']), herds(['奶牛', '肉鸡'])])).toMatchObject({ value: 3, isPartial: false });
    expect(cod([herds(['生猪']), herds(['生猪', '肉鸡'])])).toMatchObject({ value: undefined, unsettled: 2 });
    const city = herds(['生猪', '奶牛'], '330700');
    expect(cod([city, herds(['生猪'])])).toMatchObject({ value: 2, isPartial: false });
    expect(cod([city, herds(['肉鸡'])])).toMatchObject({ value: 3, isPartial: false });
    expect(cod([city, herds(['生猪', '肉鸡'])])).toMatchObject({ value: 2, unsettled: 1 });
  });

  test('urban sewage that lists fewer plants than its area has gives no discharge, until the user says why', () => {
    const input = { waterUse: 100, sewageRatio: 0.8, concentrations: { cod: 300 }, noPlants: true, source: '示例' };
    const urban = (unit = {}) => assessTestRecord('domestic.urban', input, { name: '城镇', ...unit });
    const works = { treated: 50, influent: { cod: 300 }, effluent: { cod: 40 } };
    const plant = (region) => assessTestRecord('central.sewage-plant', works, { id: 'plant', name: '甲厂', region });
    expect(cod([urban(), plant('330782')])).toMatchObject({ value: undefined, unsettled: 1 });
    expect(listQuestions(ledgerFor([urban(), plant('330782')]))).toEqual(['plants: 城镇 · 城镇生活污水, 甲厂']);
    expect(cod([urban(), plant('330783')])).toMatchObject({ value: 240, isPartial: false });
    expect(cod([urban({ distinctFrom: ['plant'] }), plant('330782')])).toMatchObject({ value: 240, isPartial: false });
  });

  test('one that gives only its province is placed by its name', () => {
    const records = ['杭州市', '宁波', '金华市（不含义乌市）'].map((name) => nonKey(2, { name, region: '330000' }));
    expect(rows(records, '330000')).toEqual(['杭州市', '宁波市', '金华市']);
    expect(cod(records).value).toBe(6);
    expect(rows([nonKey(2, { name: '吉林', region: '220000' })], '220000')).toEqual(['吉林省整体（不能分到地市）']);
  });

  test("a county's record stays the county's, though its office is in a township", () => {
    const records = [testVillage({ township: '乙镇' }), typedCounty(9, { township: '甲镇' })];
    expect(cod(records, 'generated').value).toBe(9);
  });

  test('two editions are never added, and the user chooses', () => {
    const records = [typedCounty(9, { region: '330700' }), rural2021()];
    expect(cod(records, 'generated', 'all', 'census')).toMatchObject({
      value: 9,
      isPartial: false,
      causes: ['edition'],
    });
    expect(cod(records, 'generated', 'all', '2021')).toMatchObject({
      value: 730,
      isPartial: false,
      causes: ['edition'],
    });
  });

  test('an edition that covers only some of the area gives a partial total', () => {
    const records = [testVillage(), rural2021()];
    expect(cod(records, 'generated', 'all', 'census')).toMatchObject({ value: ONE, unsettled: 1 });
    expect(cod(records, 'generated', 'all', '2021')).toMatchObject({ value: 730, isPartial: false });
  });

  test('different areas may have different editions, and it is said', () => {
    const records = [typedCounty(9), rural2021({ region: '330100' })];
    expect(cod(records, 'generated').value).toBe(739);
    expect(remarks(records, '330000')).toContain('两版手册');
  });

  test("the census's fuels and solvents add up, once all five trades are given", () => {
    const fuel = assessTestRecord('census.energy', { fuels: { lpg: 1000 } }, { region: '330700' });
    const some = assessTestRecord('census.vocs', { population: 100 }, { region: '330700' });
    const all = { population: 100, urbanPopulation: 60, completedFloorArea: 100, floorAreaPerCapita: 40 };
    const roads = { newHighway: 1, rebuiltHighway: 1, urbanRoads: 2, urbanRoadsLastYear: 1 };
    const whole = assessTestRecord('census.vocs', { ...all, ...roads }, { region: '330700' });
    const vocs = (records) => readTotal(ledgerFor(records), 'discharged.vocs');
    expect(vocs([fuel, some])).toMatchObject({ value: resultOf(fuel, 'discharged.vocs'), incomplete: 1 });
    expect(remarks([fuel, some])).toContain('缺“生活和第三产业挥发性有机物”');
    expect(vocs([fuel, whole])).toMatchObject({ counted: 2, isPartial: false });
  });

  test('a lacking part is named', () => {
    expect(remarks([factory(1)])).toContain('工业源缺非重点调查单位');
    expect(remarks([factory(1), nonKey(1)])).not.toContain('工业源缺');
    expect(remarks([typedCounty(1)])).toContain('生活源缺城镇生活污水');
  });
});

describe('places', () => {
  const factories = (...regions) => regions.map((region) => factory(1, { region }));

  test('a placeholder city is no row', () => {
    const records = factories('500101', '500229', '500200', '500000');
    expect(rows(records, '500000')).toEqual(['万州区', '城口县', '未注明区县的单位', '县未注明区县的单位']);
    expect(ledgerFor(factories('110101', '110102')).top.name).toBe('北京市');
  });

  test('codes of 2017 join those of today', () => {
    expect(rows(factories('542422', '540621', '542421'), '540600')).toEqual(['嘉黎县', '那曲县']);
  });

  test('a record that is placed too widely makes partial each total that it may belong to', () => {
    const records = [
      factory(1, { township: '甲镇' }),
      factory(2),
      factory(4, { region: '330700' }, { substance: 'nh3n' }),
    ];
    expect(cod(records, 'discharged', '330782')).toMatchObject({ value: 3, isPartial: false });
    expect(cod(records, 'discharged', '330782-甲镇')).toMatchObject({ value: 1, unplaced: 1, isPartial: true });
    expect(readTotal(ledgerFor(records), 'discharged.nh3n', '330782')).toMatchObject({
      unplaced: 1,
      causes: ['unsettled'],
    });
    expect(readTotal(ledgerFor(records), 'discharged.nh3n', '330700')).toMatchObject({ value: 4, isPartial: false });
  });

  test('a waiting import row makes partial the places of the records that it may be meant for', () => {
    const [here, there, row] = factories('330782', '330784', '330783').map(toSummary);
    const waiting = { reason: '', candidates: [here.id], regions: [] };
    const findings = [{ level: 'error', code: 'waiting', message: '' }] as const;
    const ledger = buildLedger([here, there, { ...row, state: 'incomplete', findings, waiting }], 'census');
    const isPartial = (id) => readTotal(ledger, 'discharged.cod', id).isPartial;
    expect(['330782', '330783', '330784', '330700'].map(isPartial)).toEqual([true, true, false, true]);
  });

  test('a record without a region, or that cannot be read, is reported in the project total; a deleted one is not', () => {
    const [good, gone] = [factory(1), factory(2)].map(toSummary);
    const unreadable = { ...good, id: 'x', method: 'later', state: 'incomplete' as const, figures: { results: {} } };
    const others = [toSummary(factory(1, { region: '' })), unreadable, { ...gone, isDeleted: true }];
    const ledger = buildLedger([good, ...others], 'census');
    expect(readTotal(ledger, 'discharged.cod', ledger.top.id)).toMatchObject({ value: 1, incomplete: 2 });
    expect(ledger.top.id).toBe('330782');
  });
});

test('the summary table names a partial total, and leaves an unknown blank', () => {
  const ledger = ledgerFor([testVillage(), testVillage({}, '')]);
  const table = tableBySource(ledger, sliceAt(ledger, '330782'));
  const row = table.find((each) => each[5] === '化学需氧量');
  expect(row?.slice(6)).toEqual(['吨', ONE, '', '', '产生量是部分合计：1 条记录未完成，未计入。']);
});

test('no table shows a partial generation beside a whole discharge', () => {
  const ledger = ledgerFor([factory(5), nonKey(100)]);
  const rows = tableBySource(ledger, sliceAt(ledger, '330700')).filter((each) => each[5] === '化学需氧量');
  expect(rows[0].slice(7)).toEqual(['', '', 105, expect.stringContaining('产生量、去除量不全')]);
  expect(rows.find((each) => each[3] === '重点调查单位')?.slice(7, 10)).toEqual([5, 0, 5]);
});

test("a volume from a factory's coefficients keeps its caveat in the totals, and a measured one has none", () => {
  const remark = (record) => {
    const ledger = ledgerFor([record]);
    return tableBySource(ledger, sliceAt(ledger, '330782')).find((each) => each[5] === '废水')?.[10];
  };
  expect(remark(factory(5, {}, { substance: 'wastewater' }))).toContain('仅供校核参考');
  expect(remark(sampled({}, INDUSTRIAL_CLASS))).not.toContain('仅供校核参考');
});
