import { describe, expect, test } from 'vitest';
import { calculate } from '..';
import { toNumber } from '../calc/exact';
import type { Raw } from '../calc/raw';
import { resultUnit } from '../calc/working';
import { assess, type Assessment } from '../records/assess';
import { withChanges } from '../records/changes';
import { createFinal } from '../records/final';
import { recordForNewYear } from '../records/new-year';
import { formQuestions } from '../records/steps';
import { findUnusedMonitoring } from './plant-monitoring';
import { assessTestRecord, ledgerFor, listQuestions, readTotal, sampled, toSummary } from './testing';

type Options = Parameters<typeof assessTestRecord>[2];

const EAST = { id: 'east', name: '城东厂' };
const WEST = { id: 'west', name: '城西厂' };
const WATER = { plantType: '城镇污水处理厂', treated: 1000, influent: { cod: 300 }, effluent: { cod: 40 } };
const water = (input: Raw = {}, options: Options = EAST) =>
  assessTestRecord('central.sewage-plant', { ...WATER, reclaimed: 200, domesticTreated: 800, ...input }, options);
const west = (input: Raw = {}, options: Options = {}) =>
  assessTestRecord(
    'central.sewage-plant',
    { ...WATER, treated: 500, influent: { cod: 200 }, sewageKind: '全部为生活污水', ...input },
    { ...WEST, ...options },
  );

const SLUDGE = { figuresFrom: '引用本厂的水污染物记录', level: '二级处理', processes: ['SBR类工艺'] };
const sludge = (sources: Assessment[], input: Raw = {}, options: Options = EAST) =>
  assessTestRecord('facility.sludge', { ...SLUDGE, ...input }, options, sources);

const TOWNS = { waterUse: 2500, sewageRatio: 0.8, concentrations: { cod: 350 }, source: '示例' };
const LINKED = { plantsFrom: '引用本项目的污水处理厂记录' };
const ROW = { name: '北郊厂', treated: 100, domesticTreated: 100, influent: { cod: 250 }, effluent: { cod: 50 } };
const urban = (sources: Assessment[], input: Raw = LINKED, options: Options = {}) =>
  assessTestRecord('domestic.urban', { ...TOWNS, ...input }, { name: '义乌市', ...options }, sources);

function resultOf({ work }: Assessment, key: string) {
  const result = work.results.get(key);
  const value = result?.to(resultUnit(result)).value;
  return value && toNumber(value);
}
const tonnes = (record: Assessment) => resultOf(record, 'generated.sludge');
const cod = (record: Assessment) =>
  ['generated', 'removed', 'discharged'].map((flow) => resultOf(record, `${flow}.cod`));
const asked = (record: Assessment) => formQuestions(record).inputs.map(({ name }) => name);
const errorsOf = ({ findings }: Assessment) => findings.filter(({ level }) => level === 'error');

const finalised = (record: Assessment) => ({
  ...record.context,
  record: { ...record.context.record, final: createFinal(record, '甲', 0) },
});

function applyFix(record: Assessment, label: string, sources: Assessment[]): Assessment {
  const fix = record.findings.flatMap(({ fixes = [] }) => fixes).find((each) => each.label.startsWith(label));
  return assess(record.id, withChanges(record.context, fix.set), sources);
}

describe('a plant’s sludge', () => {
  // P = 3,000 − 320 × 1,000 / 800 = 2,600 t; S = 1.3 × 1.3 × 2,600
  test('draws what the water record has, and asks only for the rest', () => {
    const record = sludge([water(), west()]);
    expect([tonnes(record), record.state]).toEqual([4394, 'complete']);
    expect(asked(record).filter((name) => /^(treated|discharged|cod|industry|susp)/.test(name))).toEqual([
      'suspendedSolids',
    ]);
    expect(calculate(record.resolved).results['generated.sludge']).toBe(4394);
    expect(toSummary(record).measures.sizes).toEqual({ treated: 1000 });
  });

  test('takes measured suspended solids, but no reference value', () => {
    expect(tonnes(sludge([water({ influent: { cod: 300, SS: 220 } })]))).toBe(5408);
    expect(tonnes(sludge([water({ reference: { influent: { 悬浮物: 220 } }, source: '示例' })]))).toBe(4394);
  });

  test('asks for the load that the water record lacks, and for everything without one', () => {
    const sources = [water({ influent: {} })];
    expect(errorsOf(sludge(sources)).map(({ path }) => path)).toEqual(['codIn']);
    expect(tonnes(sludge(sources, { codIn: 3000 }))).toBe(4394);
    expect(asked(sludge([]))).toEqual(expect.arrayContaining(['plantType', 'treated', 'discharged']));
  });

  test('follows the type of plant, unless the user takes it for a town’s', () => {
    const sources = [water({ plantType: '工业污水处理厂' })];
    expect(asked(sludge(sources))).toContain('industry');
    expect(sludge(sources, { plantType: '城镇污水处理厂' }).state).toBe('complete');
    // 1.3 × 1.1 × 2,600
    expect(tonnes(sludge([water({ plantType: '其他污水处理设施' })]))).toBe(3718);
  });

  test('keeps a typed figure, and warns that it differs', () => {
    const record = sludge([water()], { codIn: 2400 });
    expect([tonnes(record), record.state]).toEqual([3380, 'warnings']);
    expect(tonnes(applyFix(record, '改用', [water()]))).toBe(4394);
  });

  test('of an older record is as it was', () => {
    const typed = { figuresFrom: undefined, plantType: '城镇污水处理厂', codIn: 3000, codOut: 320 };
    expect(tonnes(sludge([water({ influent: { cod: 300, SS: 220 } })], typed))).toBe(4529.2);
  });

  test('waits for an unfinished or a doubled water record', () => {
    for (const sources of [[water({ treated: '' })], [water(), water({ treated: 900 })]]) {
      const record = sludge(sources, { plantType: '城镇污水处理厂' });
      expect(errorsOf(record).map(({ code }) => code)).toEqual(['no-source']);
    }
  });

  test('adds up two parts of a plant, or takes the one that it names', () => {
    const parts = [water({}, { ...EAST, outlet: '一期' }), west({}, { ...EAST, outlet: '二期' })];
    // P = 4,000 − 520 × 1,500 / 1,300 = 3,400 t, and 1,000 − 200 = 800 t
    expect(tonnes(sludge(parts))).toBe(5746);
    expect(tonnes(sludge(parts, {}, { ...EAST, outlet: '二期' }))).toBe(1352);
    expect(sludge([water()], {}, { ...EAST, outlet: '二期' }).state).toBe('incomplete');
    const outlets = ['DW001', 'DW002'].map((outlet) => water({}, { ...EAST, outlet }));
    expect([parts, outlets].map((each) => sludge(each).state)).toEqual(['complete', 'warnings']);
  });

  test('keeps its finalised figures and its drawn type when the water record changes', () => {
    const later = assess('s', finalised(sludge([water()])), [water({ plantType: '其他污水处理设施' })]);
    expect([tonnes(later), later.state, later.finalised.drift]).toEqual([4394, 'warnings', undefined]);
  });
});

describe('urban sewage', () => {
  // 城东厂 reclaims 200 × 800 / 1,000 = 160, and removes 800 × 3 − 640 × 0.4 = 2,144 t. 城西厂 removes 500 × 1.6 = 800 t.
  // The towns generate (2,000 − 160) × 3.5 = 6,440 t.
  test('deducts what its area’s plants remove', () => {
    const sources = [water(), west(), west({}, { id: 'far', name: '东阳厂', region: '330783' })];
    const record = urban(sources);
    expect([cod(record), record.state]).toEqual([[6440, 2944, 3496], 'complete']);
    expect(calculate(record.resolved).results['discharged.cod']).toBe(3496);
    expect(readTotal(ledgerFor([record, ...sources], '2021'), 'discharged.cod')).toMatchObject({
      value: 3496,
      isPartial: false,
    });
  });

  test('takes reclaimed water from either volume, and concentrations as the plant uses them', () => {
    const effluent = { effluent: {}, reference: { effluent: { cod: 40 } }, source: '示例' };
    const record = urban([water({ reclaimed: '', discharged: 800, ...effluent })]);
    expect([cod(record), record.state]).toEqual([[6440, 2144, 4296], 'warnings']);
    // 160 t in 800 万立方米 is 20 mg/L.
    const overrides = { 'discharged.cod': { value: '160', reason: '复核' } };
    expect(cod(urban([water({}, { ...EAST, overrides })]))[1]).toBe(2272);
  });

  test.each([
    [{ domesticTreated: '' }, 'domesticTreated'],
    [{ effluent: {} }, 'effluent.cod'],
  ])('leads to what a plant lacks: %j', (input, path) => {
    const plant = water(input);
    const record = urban([plant]);
    expect(errorsOf(record).map(({ source }) => source)).toEqual([{ id: plant.id, path }]);
    expect([plant.state, cod(record)[2]]).toEqual(['complete', undefined]);
  });

  test('waits for an unfinished or a doubled plant, and counts a copy once', () => {
    expect(cod(urban([water({ domesticTreated: 1200 }), west()]))[2]).toBeUndefined();
    expect(cod(urban([water(), water({ treated: 900 })]))[2]).toBeUndefined();
    expect(cod(urban([water(), water()]))[1]).toBe(2144);
  });

  test('counts a plant where it serves, and not one without household sewage', () => {
    const serving = west({ servedRegion: '330782' }, { region: '330783' });
    const sources = [water({ sewageKind: '不含生活污水' }), serving];
    const removed = (region: string) => cod(urban(sources, LINKED, { name: '', region }))[1];
    expect(['330782', '330783', '330700'].map(removed)).toEqual([800, 0, 800]);
    expect(listQuestions(ledgerFor([urban([], { noPlants: true }), ...sources]))).toEqual([
      'plants: 义乌市 · 城镇生活污水, 城西厂',
    ]);
  });

  test('asks whether there is no plant only while the project has none', () => {
    expect(errorsOf(urban([])).map(({ path }) => path)).toEqual(['noPlants']);
    expect(cod(urban([west()], { ...LINKED, noPlants: true }))[1]).toBe(800);
  });

  test('of an older record deducts only its own list', () => {
    expect(cod(urban([water()], { plants: [ROW] }))).toEqual([7000, 200, 6800]);
  });

  test('never deducts a plant that is both listed and recorded', () => {
    const twice = urban([water()], { ...LINKED, plants: [{ ...ROW, name: '城东厂' }] });
    expect(cod(twice)[1]).toBeUndefined();
    expect(cod(applyFix(twice, '删除', [water()]))[1]).toBe(2144);

    const unsure = urban([water()], { ...LINKED, plants: [ROW] });
    expect(cod(unsure)[1]).toBeUndefined();
    const confirmed = applyFix(unsure, '确认', [water()]);
    expect(cod(confirmed)[1]).toBe(2344);
    expect(assess('u', confirmed.context, [water(), west()]).state).toBe('incomplete');
  });

  test('keeps its finalised figures, and says that a plant has changed', () => {
    const later = assess('u', finalised(urban([water()])), [water({ domesticTreated: 900 })]);
    expect([cod(later)[1], later.state, later.finalised.drift]).toEqual([2144, 'warnings', undefined]);
  });
});

test('a new year keeps the way of drawing, and the answers that depend on a drawn type', () => {
  const next = ({ context }: Assessment) => recordForNewYear(context.record, '330782', 'q', () => undefined).input;
  expect(next(sludge([water()]))).toEqual(SLUDGE);
  expect(next(urban([water()]))).toMatchObject(LINKED);
  // A record of before there were links starts to draw, unless it lists its plants.
  expect(next(sludge([], { figuresFrom: undefined, treated: 9 }))).toMatchObject({ figuresFrom: SLUDGE.figuresFrom });
  expect(next(urban([], { noPlants: true }))).toMatchObject(LINKED);
  expect(next(urban([], { plants: [ROW] }))).not.toHaveProperty('plantsFrom');
  expect(next(west())).toEqual({ plantType: '城镇污水处理厂', sewageKind: '全部为生活污水' });
});

describe('the totals hold urban discharge back', () => {
  const questions = (...records: Assessment[]) => listQuestions(ledgerFor(records, '2021'));

  test('for a plant that has only its sludge', () => {
    const alone = sludge([], { plantType: '城镇污水处理厂', codIn: 100, codOut: 10 }, WEST);
    expect(questions(urban([water()]), water(), sludge([water()]))).toEqual([]);
    expect(questions(urban([water()]), water(), alone)).toEqual(['plants: 义乌市 · 城镇生活污水, 城西厂']);
  });

  test('while a plant’s concentration is not the monitored one', () => {
    const monitoring = sampled(EAST);
    const isPartial = (plant: Assessment) =>
      readTotal(ledgerFor([urban([plant]), plant, monitoring], '2021'), 'discharged.cod').isPartial;
    expect([water(), water({ effluent: { cod: 30 } })].map(isPartial)).toEqual([true, false]);
    const [own, monitor] = [water(), monitoring].map(toSummary).map((each) => ({ ...each, ...each.figures }));
    expect(findUnusedMonitoring(own, [monitor])).toMatchObject([{ key: 'discharged.cod', value: '30' }]);
  });

  test('for a part of an area, which draws nothing, until it accounts for the plants', () => {
    const part = urban([water()], { ...LINKED, noPlants: true }, { outlet: '城区' });
    expect(questions(part, water())).toEqual(['plants: 义乌市 · 城区 · 城镇生活污水, 城东厂']);
  });

  test('if two parts of an area would both deduct its plants', () => {
    const parts = ['城区', '镇区'].map((outlet) => urban([water()], LINKED, { id: 'area', outlet }));
    expect(readTotal(ledgerFor([...parts, water()], '2021'), 'discharged.cod').value).toBeUndefined();
  });
});
