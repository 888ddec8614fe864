import { describe, expect, test } from 'vitest';
import { calculate } from '..';
import { readIndustryPack } from '../../files/import/packs/read-industry';
import { findMethod } from '../methods';
import { countListedPlants } from '../methods/domestic/urban-plants';
import { assess } from './assess';
import { applyAnswer } from './changes';
import { BLANK_SUBJECT } from './entities';
import { recordForNewYear } from './new-year';

const REGION = '330100';
const recordOf = (method, input) => ({ projectId: 'p', subjectId: 's', outlet: '', method, input, overrides: {} });
const stored = (method, input) =>
  assess('r', {
    project: { name: '', year: '2023', region: '', overrides: {} },
    subject: { ...BLANK_SUBJECT, name: '某单位', region: REGION },
    record: recordOf(method, input),
  });
const errorsOf = ({ findings }) => findings.flatMap(({ level, path = '' }) => (level === 'error' ? path : []));
const calculated = (method, input, overrides) => calculate({ method, input: { region: REGION, ...input }, overrides });
const pathsOf = ({ findings }, wanted) =>
  findings.flatMap(({ code, path, id }) => (code === wanted ? (path ?? id) : []));

const URBAN = { waterUse: 1000, sewageRatio: 0.8, concentrations: { cod: 300 }, source: '示例' };
const PLANT = { treated: 500, domesticTreated: 500, influent: { cod: 300 }, effluent: { cod: 30 } };
const AIR = { coal: { total: 10, keyIndustry: 4 }, coefficients: { coal: { so2: 5, vocs: 1 } }, source: '示例' };
const KILN = { wasteType: '危险废物', furnace: '回转窑', waste: 8930, dustControl: '布袋除尘' };
const COAL = { type: '混煤', amount: 1000, sulfur: 1, ash: 15 };
const FUME = { substance: 'pm', coefficient: 9, unit: '千克/吨-焊料', source: '示例' };
const WELDING = { materialUsed: 600, lines: [FUME, { ...FUME, substance: 'vocs', unit: '千克/吨-涂料' }] };
const WATERWORKS = {
  industry: '4610',
  material: '地表水',
  process: '混凝沉淀（或澄清）过滤消毒工艺',
  capacity: 100_000,
  output: 30_000_000,
  treatment: '沉淀分离',
};

describe('a blank that would be taken for "there is none"', () => {
  test.each([
    ['domestic.urban', URBAN, ['noPlants'], { noPlants: '是' }],
    ['domestic.urban', URBAN, ['noPlants'], { plants: [PLANT] }],
    ['census.urban', { areas: [{ district: '甲县', type: '县城', population: 10 }] }, ['noPlants'], { noPlants: '是' }],
    [
      'census.urban',
      {
        areas: [{ district: '甲县', type: '县城', population: 10 }],
        noPlants: '是',
        districts: [{ name: '申县', removed: { cod: 9 } }],
      },
      ['districts.0.name'],
      { districts: [{ name: '甲县', removed: { cod: 9 } }] },
    ],
    [
      'industry.coefficient',
      { stages: [WELDING] },
      ['stages.0.isAmountShared'],
      { stages: [{ ...WELDING, isAmountShared: '是' }] },
    ],
    [
      'industry.coefficient',
      { stages: [{ materialUsed: 600, lines: [{ ...FUME, efficiency: 90, dischargeCoefficient: 1 }] }] },
      ['stages.0.lines.0.efficiency'],
      { stages: [{ materialUsed: 600, lines: [{ ...FUME, dischargeCoefficient: 1 }] }] },
    ],
    ['domestic.air', AIR, ['gas.by', 'noOtherActivities'], { gas: { by: '不核算' }, noOtherActivities: '是' }],
    [
      'facility.hazardous-incinerator',
      { ...KILN, fuels: [COAL] },
      ['fuels.0.dustControl'],
      { fuels: [{ ...COAL, dustControl: '直排' }] },
    ],
  ])(
    'keeps a stored %s incomplete until it is answered, and is no error to calculate',
    (method, input, asked, answer) => {
      expect(errorsOf(stored(method, input))).toEqual(asked);
      expect(errorsOf(stored(method, { ...input, ...answer }))).toEqual([]);
      const outcome = calculated(method, input);
      expect([errorsOf(outcome), pathsOf(outcome, 'unconfirmed')]).toEqual([[], asked]);
    },
  );

  test('keeps a stage incomplete while its pack lists a pollutant under a wider combination', () => {
    const rows = [
      ['行业代码', '工艺', '污染物类别', '污染物指标', '单位', '产污系数'],
      ['4430', '层燃炉', '废气', '颗粒物', '千克/吨-原料', '1'],
      ['4430', '煤粉炉或层燃炉', '废气', '氮氧化物', '千克/吨-原料', '3'],
    ];
    const pack = {
      name: '锅炉',
      version: '1',
      source: '编造的示例',
      kind: 'industry',
      rows: readIndustryPack([{ name: '', rows }], '').rows,
    };
    const method = findMethod('industry.coefficient');
    const stage = (answers) =>
      Object.entries({ industry: '4430', process: '层燃炉', materialUsed: '1000', ...answers }).reduce(
        (input, [key, value]) => applyAnswer(method, input, { path: ['stages', 0, key], value }, [pack]),
        { stages: [{}] },
      );
    expect([{}, { nearbySettled: true }].map((answers) => errorsOf(stored(method.id, stage(answers))))).toEqual([
      ['stages.0.nearbySettled'],
      [],
    ]);
  });

  test('is asked about again in a new year', () => {
    const next = recordForNewYear(recordOf('domestic.urban', { ...URBAN, noPlants: '是' }), REGION, 'q', () => {});
    expect(errorsOf(stored(next.method, { ...next.input, waterUse: 900 }))).toEqual(['noPlants']);
  });

  test('a row with nothing in it is no plant', () => {
    expect([{}, { plants: 'x' }, { plants: [{}, PLANT, { name: ' ' }] }].map(countListedPlants)).toEqual([0, 0, 1]);
  });
});

test('household VOCs of only some activities have no total, so a stored record of them is incomplete', () => {
  expect(stored('census.vocs', { population: 870.5 }).state).toBe('incomplete');
  expect(errorsOf(calculated('census.vocs', { population: 870.5 }))).toEqual([]);
});

test('an answer that does not apply is pointed out by calculate, and hidden in a stored record', () => {
  const input = { stages: [{ ...WATERWORKS, k: 1, facilityTime: 300, productionTime: 365 }] };
  const outcome = calculate({ method: 'industry.coefficient', input });
  expect(pathsOf(outcome, 'unused-input')).toEqual(['stages.0.facilityTime', 'stages.0.productionTime']);
  expect(stored('industry.coefficient', input).findings).toEqual([]);
});

describe('a likely slip draws a question', () => {
  const outcomeOf = (times, overrides) =>
    calculate({ method: 'industry.coefficient', input: { stages: [{ ...WATERWORKS, ...times }] }, overrides });
  const { coefficients } = outcomeOf({ k: 1 });
  const cell = (column) => Object.keys(coefficients).find((id) => id.includes('|cod|') && id.endsWith(column));

  test.each([
    ['coefficient', 1000, true],
    ['coefficient', 0.001, true],
    ['coefficient', 3, false],
    ['coefficient', 0, false],
    ['efficiency', 0.01, true],
    ['efficiency', 0.5, false],
  ])('an override of the %s by %d times the manual’s: %s', (column, times, isAsked) => {
    const id = cell(column);
    const outcome = outcomeOf({ k: 1 }, { [id]: { value: (coefficients[id] * times).toFixed(6), reason: '实测' } });
    expect(pathsOf(outcome, 'implausible')).toEqual(isAsked ? [id] : []);
  });

  test('an efficiency of 0.4 where the manual has none', () => {
    const stage = {
      treatment: '膜分离',
      material: '地表水',
      process: '气浮（或沉淀）过滤消毒工艺',
      capacity: 90_000,
      k: 1,
    };
    const [{ id }] = outcomeOf(stage).findings.filter(({ code }) => code === 'no-coefficient');
    expect(pathsOf(outcomeOf(stage, { [id]: { value: 0.4, reason: '实测' } }), 'implausible')).toEqual([id]);
  });

  test('an efficiency of 0.4 that is typed in', () => {
    const line = { substance: 'cod', coefficient: 8, unit: '千克/吨-产品', efficiency: 0.4, source: '示例' };
    const balance = { substance: 'so2', inputs: [{ amount: 100, content: 2 }], efficiency: 0.4 };
    const factory = calculate({
      method: 'industry.coefficient',
      input: { stages: [{ lines: [line], output: 9, k: 1 }] },
    });
    expect(pathsOf(factory, 'possible-slip')).toEqual(['stages.0.lines.0.efficiency']);
    expect(pathsOf(calculated('industry.balance', balance), 'possible-slip')).toEqual(['efficiency']);
  });

  test.each([
    [300, 2400, true],
    [300, 7200, true],
    [250, 1000, true],
    [300, 365, false],
    [2000, 2400, false],
  ])('running for %d against %d: %s', (facilityTime, productionTime, isAsked) => {
    const asked = pathsOf(outcomeOf({ facilityTime, productionTime }), 'implausible');
    expect(asked).toEqual(isAsked ? ['stages.0.facilityTime'] : []);
  });
});

test.each([
  ['agriculture.crops', { sownArea: '9', nitrogen: { current: '200', base: '250' } }, { nitrogen: { base: '250' } }],
  [
    'industry.balance',
    { substance: 'so2', conversion: '2', efficiency: '80', k: '0.9' },
    { substance: 'so2', conversion: '2', efficiency: '80' },
  ],
  ['industry.coefficient', { stages: [WATERWORKS] }, { stages: [{ ...WATERWORKS, output: undefined }] }],
])('a new year keeps the figures of %s that belong to no year', (method, input, kept) => {
  const record = { ...recordOf(method, input), joined: ['other'] };
  expect(recordForNewYear(record, REGION, 'p', () => {})).toEqual(recordOf(method, kept));
});
