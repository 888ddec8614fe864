import { describe, expect, test } from 'vitest';
import { calculate } from '..';
import { buildLedger } from '../aggregate/ledger';
import { summariseAssessment } from '../aggregate/summary';
import { sliceOf, sumFlow } from '../aggregate/total';
import { listUnsettled } from '../aggregate/unsettled';
import { toNumber } from '../calc/exact';
import { findMethod, METHODS } from '../methods';
import { PARTS } from '../methods/definition/parts';
import { outcomeOf } from '../methods/outcome';
import { substance } from '../reference/substances';
import { toExerciseRecord } from '../training/exercises/file';
import { buildLesson } from '../training/exercises/lesson';
import { assess } from './assess';
import { withChanges } from './changes';
import { drawnFigures } from './drawn-figures';
import { BLANK_SUBJECT } from './entities';
import { createFinal } from './final';
import { recordForNewYear } from './new-year';

// The coefficients are made up. With 1 万吨 of coal in all and 1 kg of SO₂ a tonne, the result is 10 t less 1 t per 1,000 t.

let count = 0;
const contextOf = (name, method, input, { subject = {}, record = {}, isInConflict = false } = {}) => ({
  project: { name: '', year: '2023', region: '', overrides: {} },
  subject: { ...BLANK_SUBJECT, name, region: '330782', ...subject },
  record: { projectId: 'p', subjectId: name, outlet: '', method, input, overrides: {}, ...record },
  isInConflict,
});
const stored = (name, method, input, more?) => assess(`r${1000 + count++}`, contextOf(name, method, input, more));
const line = (pollutant, amount, unit = '千克/吨-煤', more = {}) => ({
  substance: pollutant,
  coefficient: '2',
  unit,
  source: '示例',
  ...(amount === '同上' ? { amountFrom: '同上一行' } : { amount }),
  ...more,
});
const DUST = { lines: [line('颗粒物', 10, '千克/吨-原料')] };
const boiler = (amount) => ({ name: '锅炉', lines: [line('二氧化硫', amount), line('氮氧化物', '同上')] });
const factory = (name, input, more?) => stored(name, 'industry.coefficient', { stages: [DUST], ...input }, more);
const MONITORED = {
  medium: '废气',
  volume: 1000,
  samples: [1, 4, 7, 10].map((month) => ({ date: `2023-${month}-15`, concentrations: { so2: 20 } })),
};
const monitored = (name, input, more?) => stored(name, 'monitoring.manual', { ...MONITORED, ...input }, more);
const AIR = { coal: { total: 1 }, gas: { by: '不核算' }, coefficients: { coal: { so2: 1 } }, source: '示例' };
const airContext = (input = {}) => contextOf('义乌市', 'domestic.air', { ...AIR, ...input });
const air = (sources, input?) => assess('air', airContext(input), sources);
const so2 = (record) => outcomeOf(record).results['discharged.so2'];
const codes = ({ findings }) => findings.map(({ code }) => code);
const messages = ({ findings }) => findings.map(({ message }) => message).join('\n');
const statuses = (sources) => air(sources).links.map(({ status }) => status);

function isPartialInTotals(record) {
  const ledger = buildLedger([summariseAssessment(record)], '2021');
  const slice = sliceOf(ledger, { place: ledger.top, part: PARTS.householdAir });
  const { value, isPartial } = sumFlow(slice, 'discharged', substance('so2'));
  expect(toNumber(value)).toBe(so2(record));
  return isPartial;
}

describe("a factory's own amounts", () => {
  function fuelOf(stages, fuel = 'coal') {
    const amount = factory('甲厂', { stages }).work.offered.get(`fuel.${fuel}`);
    return amount && (amount.value ? toNumber(amount.value) : 'unknown');
  }
  const typedTwice = { lines: [line('二氧化硫', 500), line('氮氧化物', 500), line('颗粒物', 500)] };
  const byStage = (unit, more) => ({ materialUsed: 500, lines: [line('二氧化硫', undefined, unit)], ...more });

  test.each([
    ['lines that share an amount count once', [boiler(500)], 500],
    ['so does an amount typed for each pollutant', [typedTwice], 500],
    ['and one typed again for the wastewater', [boiler(500), { lines: [line('化学需氧量', 500)] }], 500],
    ['two equal boilers count twice', [boiler(500), boiler(500)], 1000],
    ['units convert', [boiler(500), { lines: [line('二氧化硫', 0.1, '吨/万吨-原煤')] }], 1500],
    ["a stage's amount counts", [byStage('千克/吨-烟煤', {})], 500],
    ['a marked amount counts whatever its name', [byStage('千克/吨-原料', { fuel: '煤炭' })], 500],
    ['an unmarked one does not', [byStage('千克/吨-烟煤', { fuel: '不计入' })], undefined],
    ['a name that only mentions coal asks', [byStage('千克/吨-原料', { name: '燃煤锅炉' })], 'unknown'],
    ['so does coal that is not burnt', [{ lines: [line('颗粒物', 500)] }], 'unknown'],
    [
      'and a kiln counted by its product',
      [{ name: '燃煤窑', lines: [line('二氧化硫', 9, '千克/吨-产品')] }],
      'unknown',
    ],
    ['and amounts that differ by pollutant', [{ lines: [line('二氧化硫', 500), line('氮氧化物', 50)] }], 'unknown'],
    ['fly ash is no coal', [{ lines: [line('颗粒物', 500, '千克/吨-粉煤灰')] }], undefined],
  ])('%s', (_, stages, expected) => expect(fuelOf(stages)).toBe(expected));

  test.each([
    ['千克/万立方米-天然气', 45, 45],
    ['克/立方米-天然气', 450_000, 45],
    ['克/标立方米-天然气', 450_000, 45],
    ['千克/吨-天然气', 45, 'unknown'],
  ])('gas by %s', (unit, amount, expected) => {
    expect(fuelOf([{ lines: [line('氮氧化物', amount, unit)] }], 'gas')).toBe(expected);
  });

  test('add no finding to a record that types no total, and a warning to a total below them', () => {
    expect(factory('甲厂', { stages: [byStage('千克/吨-原料', { name: '燃煤锅炉' })] }).findings).toEqual([]);
    expect(messages(factory('甲厂', { stages: [boiler(500)], coalUsed: 50 }))).toContain('小于本记录按核算量计入的');
  });
});

describe('生活及其他废气', () => {
  const sources = [
    factory('甲厂', { stages: [boiler(500)] }),
    factory('乙厂', { coalUsed: '1500' }),
    factory('丙厂', {}),
  ];

  test('deducts the key units in its area, says how many state none, and equals `calculate`', () => {
    const record = air([...sources, factory('外县厂', { coalUsed: 900 }, { subject: { region: '330783' } })]);
    expect([so2(record), record.state, isPartialInTotals(record)]).toEqual([8, 'complete', false]);
    expect(messages(record)).toContain('2 家重点调查单位填报了煤炭消费量，1 家未填报');
    expect([...drawnFigures(record).keys()]).toEqual([sources[0].id, sources[1].id]);
    expect(calculate(record.resolved).results['discharged.so2']).toBe(8);
  });

  test('looks at every method of a site', () => {
    const ofSites = METHODS.filter(({ precedence }) => precedence).map(({ id }) => id);
    expect(new Set(findMethod('domestic.air').linking.methods)).toEqual(new Set(ofSites));
  });

  test('has no result without key units, or if none states the fuel', () => {
    expect([so2(air([])), air([]).state, codes(air([]))[0]]).toEqual([undefined, 'incomplete', 'no-source']);
    const unstated = air([sources[2]]);
    expect([so2(unstated), unstated.state]).toEqual([undefined, 'incomplete']);
    const confirmed = assess('air', withChanges(unstated.context, unstated.findings[0].fixes[0].set), [sources[2]]);
    expect([so2(confirmed), confirmed.state]).toEqual([10, 'complete']);
  });

  test('misses the figure in `calculate` without `linked`', () => {
    const { findings } = calculate({ method: 'domestic.air', input: AIR });
    expect(findings[0]).toMatchObject({ level: 'error', code: 'missing', path: 'coal.keyIndustry' });
  });

  test.each([
    ['金华市', 8],
    ['金华市生态环境局', 8],
    ['东阳市', undefined],
    ['金华市本级', undefined],
  ])('named %s in 金华市 draws only if it is for all of the city', (name, expected) => {
    const context = contextOf(name, 'domestic.air', AIR, { subject: { region: '330700' } });
    expect(so2(assess('air', context, sources))).toBe(expected);
  });

  test('names the units that it lacks among what is unsettled', () => {
    const record = air([...sources, factory('丁厂', { stages: [boiler('')] })]);
    const ledger = buildLedger([summariseAssessment(record)], '2021');
    expect(listUnsettled(sliceOf(ledger, { place: ledger.top }))[0].text).toMatch(/^丁厂的记录未能引用/);
  });

  test('draws nothing for a named part of its area, since the parts add up', () => {
    const part = assess('air', contextOf('义乌市', 'domestic.air', AIR, { record: { outlet: '开发区' } }), sources);
    expect([so2(part), codes(part)[0], part.links[0].status]).toEqual([undefined, 'no-source', 'ofWholeArea']);
  });

  test('takes a typed figure, and compares it', () => {
    const typed = (keyIndustry) =>
      air([...sources, factory('丁厂', { stages: [] })], { coal: { total: 1, keyIndustry } });
    expect([so2(typed(0.5)), typed(0.5).state, isPartialInTotals(typed(0.5))]).toEqual([5, 'complete', false]);
    expect(messages(typed(0.5))).toContain('合计 0.2 万吨不一致');
    expect(messages(typed(0.2))).not.toContain('不一致');
    expect(createFinal(typed(0.5), '', 0).links).toBeUndefined();
  });

  const at = (outlet) => ({ record: { outlet } });
  const burning = (amount, more?) => factory('丁厂', { stages: [boiler(amount)] }, more);
  const balance = (amount) =>
    stored('丁厂', 'industry.balance', {
      substance: 'SO2',
      conversion: 2,
      inputs: [{ name: '原煤', amount, content: 1 }],
    });

  test.each([
    ['equal totals', [factory('丁厂', { coalUsed: 1000 }), monitored('丁厂', { coalUsed: '0.1万' })]],
    ['a total and a part of it', [burning(400), monitored('丁厂', { coalUsed: 1000 })]],
    ['a boiler and its monitoring', [burning(1000), monitored('丁厂', {})]],
    ['a boiler and its balance', [burning(1000), balance(1000)]],
    ['two outlets', [burning(500, at('DA001')), burning(500, at('DA002'))]],
    ['monitoring alone', [monitored('丁厂', { unitClass: '工业企业', coalUsed: 1000 })]],
    [
      'hourly data that are not loaded',
      [
        stored(
          '丁厂',
          'monitoring.automatic',
          { medium: '废气', unitClass: '工业企业', coalUsed: 1000 },
          { record: { hourly: { hash: 'h', medium: '废气' } } },
        ),
      ],
    ],
    ['a unit entered twice', [burning(1000), burning(1000, { record: { subjectId: 'again' } })]],
  ])('counts a unit once from %s, also when finalised', (_, records) => {
    const record = air(records);
    expect([so2(record), codes(record).includes('partial-total')]).toEqual([9, false]);
    expect(calculate(record.resolved).results['discharged.so2']).toBe(9);
    const final = JSON.parse(JSON.stringify(createFinal(record, '', 0)));
    const frozen = assess('air', { ...record.context, record: { ...record.context.record, final } }, records);
    expect([frozen.finalised.isIntact, frozen.finalised.drift, frozen.state]).toEqual([true, undefined, 'complete']);
  });

  test.each([
    ['contradictory', [factory('丁厂', { coalUsed: 1000 }), monitored('丁厂', { coalUsed: 900 })]],
    ['contradictory', [burning(1000), balance(900)]],
    ['contradictory', [burning(1000), monitored('丁厂', { coalUsed: 900 })]],
    ['unstated', [factory('丁厂', { stages: [{ lines: [line('二氧化硫', 5, '千克/吨-产品')] }] })]],
    ['unstated', [monitored('丁厂', { unitClass: '工业企业' })]],
    ['unclassified', [monitored('丁厂', { coalUsed: 1000 })]],
    ['unsettled', [burning(1000), burning(900, { record: { subjectId: 'again' } })]],
    ['incomplete', [factory('丁厂', { coalUsed: '很多' })]],
    ['incomplete', [burning(1000, { isInConflict: true })]],
    ['incomplete', [burning(1000, { record: { waiting: { reason: '待定' } } })]],
    ['unplaced', [burning(1000, { subject: { region: '330700' } })]],
  ])('leaves out a unit that is %s, and is then partial', (status, records) => {
    const record = air([...sources, ...records]);
    expect(new Set(statuses(records))).toEqual(new Set([status]));
    expect([so2(record), isPartialInTotals(record)]).toEqual([8, true]);
  });

  test('takes no plant for a key unit, and no other fuel for a gap', () => {
    const plant = [stored('污水厂', 'central.sewage-plant', {}), monitored('污水厂', { coalUsed: 1000 })];
    const straw = factory('丁厂', { stages: [{ name: '生物质锅炉', lines: [line('二氧化硫', 5, '千克/吨-原料')] }] });
    expect(statuses([...plant, straw])).toEqual(['elsewhere', 'excluded', 'included']);
  });

  test('once finalised, keeps its figure and notices only a change of fuel', () => {
    const final = createFinal(air(sources), '', 0);
    const frozen = (now) => assess('air', { ...airContext(), record: { ...airContext().record, final } }, now);
    const changed = frozen([...sources, burning(1000)]);
    expect([so2(changed), changed.state, isPartialInTotals(changed)]).toEqual([8, 'warnings', true]);
    expect(messages(changed)).toContain('所引用的重点调查单位记录有增减或改动');
    expect(frozen([...sources, factory('戊厂', {})]).state).toBe('complete');
  });

  test('makes an exercise that gives each figure, without the names of the firms', () => {
    const record = toExerciseRecord(air(sources));
    expect(JSON.stringify(record)).not.toMatch(/[甲乙丙]厂/);
    const { result, givens } = buildLesson({ id: 'x', name: '', story: '', record, target: 'discharged.so2' });
    expect([toNumber(result.value), givens.map(({ value }) => toNumber(value))]).toEqual([8, [500, 1500]]);
  });

  test('in a new year keeps the marks, and drops the amounts', () => {
    const stages = [{ lines: [line('二氧化硫', 5, '千克/吨-原料', { fuel: '煤炭' })] }];
    const { input } = recordForNewYear(
      factory('甲厂', { stages, gasUsed: 3 }).context.record,
      '330782',
      'q',
      () => undefined,
    );
    expect(input).toEqual({
      stages: [{ lines: [{ ...stages[0].lines[0], amount: undefined, amountFrom: '本行另填' }] }],
    });
  });

  test('`calculate` never adds two records of one name, or takes an unclear unit for 0', () => {
    const run = (...inputs) => {
      const records = inputs.map((input) => ({ name: '甲厂', input: { stages: [DUST], ...input } }));
      return calculate({ method: 'domestic.air', input: AIR, linked: { records } }).results['discharged.so2'];
    };
    expect([run({ coalUsed: 1000 }, { coalUsed: 1000 }), run({ coalUsed: 1000 }, { coalUsed: 900 })]).toEqual([
      9,
      undefined,
    ]);
  });
});
