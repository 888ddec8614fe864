import { describe, expect, test } from 'vitest';
import { toNumber } from '../../calc/exact';
import { setIn } from '../../calc/raw';
import { runToEnd } from '../../calc/sliced';
import { METHODS } from '../../methods';
import { inputsOfCases } from '../../methods/testing';
import { assess } from '../../records/assess';
import { findEarlierProject } from '../../records/earlier-project';
import { createFinal } from '../../records/final';
import { formQuestions } from '../../records/steps';
import { assessTestRecord, factory, nonKey, sampled, stage, testVillage, toSummary } from '../testing';
import { buildCoverage, countDoubts } from './coverage';
import { pairYears } from './earlier-records';
import { applyExplanations, reviewedState, toExplained, withDoubts, withReason } from './explanations';
import { compareFields } from './field-changes';
import { review } from './review';

const SAME = { id: 'same' };
const found = (now, before) => runToEnd(review(now.map(toSummary), { year: '2021', records: before.map(toSummary) }));
const change = (now, before) =>
  found([now], [before])
    .get(now.id)
    ?.find(({ kind }) => kind === 'change')
    ?.describe();
const staged = (...stages) => assessTestRecord('industry.coefficient', { stages }, SAME);

test('the project compared is the latest earlier one of the area', () => {
  const project = (year, region) => ({ body: { name: '', year, region, overrides: {} } });
  const all = [project('2019', '330782'), project('2021', '330700'), project('２０２１ 年度', '330782')];
  const others = [project('2022', '330783'), project('2023', '330782'), project('2024', '330782')];
  expect(findEarlierProject(project('2023', '330782').body, [...others, ...all])).toBe(all[2]);
  expect(findEarlierProject(project('2019', '330782').body, all)).toBeUndefined();
});

describe('a change', () => {
  const figuresIn = (value, path = []) =>
    typeof value === 'object' && value !== null
      ? Object.entries(value).flatMap(([key, each]) =>
          figuresIn(each, [...path, Array.isArray(value) ? Number(key) : key]),
        )
      : Number(value) > 0 && !['region', 'year'].includes(path[0])
        ? [{ path, value: Number(value) }]
        : [];
  function ofYear(id, input) {
    const made = assessTestRecord(id, {}, { ...SAME, region: input.region ?? '330782' });
    const { project, subject, record } = made.context;
    return assess(made.id, {
      subject,
      project: { ...project, year: String(input.year ?? 2017) },
      record: { ...record, input },
    });
  }
  const hasDoubled = (now, before) =>
    [...now.work.results].some(([key, { value, name }]) => {
      const old = before.work.results.get(key)?.value;
      return value && old && !name.part && name.flow !== 'removed' && toNumber(value) > 2 * Math.abs(toNumber(old));
    });

  test.each(METHODS.map(({ id }) => id))(
    'by which a hundredfold input multiplies a result of %s is a warning',
    (id) => {
      let raised = 0;
      for (const input of inputsOfCases(id)) {
        const before = raised < 3 && input && ofYear(id, input);
        if (!before || before.state === 'incomplete') continue;
        expect(change(ofYear(id, input), before)).toBeUndefined();
        for (const { path, value } of figuresIn(input).slice(0, 6)) {
          const now = ofYear(id, setIn(input, path, value * 100));
          if (!hasDoubled(now, before)) continue;
          raised += 1;
          expect(change(now, before), path.join('.')).toBeDefined();
          expect(reviewedState(now, found([now], [before]))).not.toBe('complete');
        }
      }
      expect(raised).toBeGreaterThan(0);
    },
    30_000,
  );

  test('to zero, from zero, and of a pollutant that comes or goes is reported', () => {
    expect(change(nonKey(0, SAME), nonKey(5, SAME))).toContain('减少 100%');
    expect(change(nonKey(5, SAME), nonKey(0, SAME))).toContain('的 0 吨变为 5 吨。');
    const [one, two] = [staged(stage(9, 'cod')), staged(stage(9, 'cod'), stage(9, 'so2', { name: '锅炉' }))];
    expect(change(two, two)).toBeUndefined();
    expect(change(staged(stage(9, 'so2')), one)).toBeDefined();
    const both = assessTestRecord('industry.non-key', { discharged: { cod: 5, tp: 1 }, source: '示例' }, SAME);
    expect(change(nonKey(5, SAME), both)).toContain('总磷排放量在 2021 年为 1 吨，本年度无此项');
    expect(change(both, nonKey(5, SAME))).toContain('在 2021 年无此项，本年度为 1 吨');
  });

  test('of a size or an amount is reported although the results are the same', () => {
    expect(change(factory(900, SAME, { coefficient: 0.01 }), factory(9, SAME))).toContain('9 吨变为 900 吨');
    const balance = (amount, content) =>
      assessTestRecord('industry.balance', { substance: 'vocs', inputs: [{ name: '油漆', amount, content }] }, SAME);
    expect(change(balance(500, 0.5), balance(5, 50))).toMatch(/油漆.*由 2021 年的 5 吨变为 500 吨，增加 9,900%/);
    expect(change(balance(10, 25), balance(5, 50))).toBeUndefined();
  });

  test('is none in a negative result that stays, or in what an unfinished record lacks', () => {
    const pond = () =>
      assessTestRecord('agriculture.aquaculture', { freshwater: 9, coefficients: { tn: -1 }, source: '示例' }, SAME);
    expect(toSummary(pond()).figures.results['discharged.tn']).toBeLessThan(0n);
    expect(change(pond(), pond())).toBeUndefined();
    expect(change(factory('', SAME), factory(9, SAME))).toBeUndefined();
  });
});

describe('the predecessor', () => {
  function paired(now, before) {
    const [records, earlier] = [now.map(toSummary), before.map(toSummary)];
    const find = runToEnd(pairYears(records, earlier));
    return records.map((each) => earlier.indexOf(find(each)));
  }

  test('of an area is found by region and method, under any name', () => {
    const before = [nonKey(1, { name: '某局', region: '330783' }), nonKey(1, { name: '某局', region: '330782' })];
    expect(paired([nonKey(1, { name: '', region: '330782' }), nonKey(1, { name: '某局' })], before)).toEqual([1, -1]);
  });

  test('is at the same outlet, unless each year has one record and only one names its outlet', () => {
    const at = (outlet) => sampled({ ...SAME, outlet });
    expect(paired([at('DW002'), at('DW001'), at('DW003')], [at('DW001'), at('DW002')])).toEqual([1, 0, -1]);
    expect(paired([at('DW001')], [at('')])).toEqual([0]);
    expect(paired([at('DW001'), at('DW002')], [at('')])).toEqual([-1, -1]);
    expect(paired([at('DW002')], [at('DW001')])).toEqual([-1]);
  });

  test('of a balance is that of its substance, even before its amounts are typed', () => {
    const balance = (substance, amount) =>
      assessTestRecord('industry.balance', { substance, inputs: [{ amount, content: 5 }] }, SAME);
    expect(paired([balance('vocs'), balance('so2')], [balance('so2', 1), balance('vocs', 1)])).toEqual([1, 0]);
  });
});

describe('fields', () => {
  function beside(now, before) {
    const answers = compareFields(formQuestions(now).inputs, formQuestions(before).inputs);
    const text = (each) => `${each.before} ${each.change ?? ''}${each.isLarge ? '!' : ''}`.trim();
    return Object.fromEntries([...answers].map(([name, each]) => [name, text(each)]));
  }
  const fleet = (...rows) =>
    assessTestRecord('mobile.vehicles', { fleet: rows.map(([type, count]) => ({ type, count })) });

  test('show the earlier figure, and the change once there is one', () => {
    expect(beside(testVillage({}, ''), testVillage())).toMatchObject({ population: '40', households: '10 持平' });
    expect(beside(testVillage({}, 48), testVillage()).population).toBe('40 +20%');
    expect(beside(testVillage({}, 4000), testVillage()).population).toBe('40 +9,900%!');
  });

  test('of rows follow what the row is, and never its position', () => {
    const before = fleet(['客车', 1], ['货车', 2], ['摩托车', 3]);
    expect(beside(fleet(['摩托车'], ['客车'], ['电动车']), before)).toEqual({
      'fleet.0.count': '3',
      'fleet.1.count': '1',
    });
    expect(beside(fleet(['电动车']), fleet(['客车', 1]))).toEqual({});
    expect(beside(fleet(['', 5]), fleet(['', 1], ['', 2]))).toEqual({});
  });

  test('of unnamed stages follow their pollutants, and a named stage shows its changed answers', () => {
    const before = staged(stage(1, 'cod'), stage(2, 'so2'));
    expect(beside(staged(stage('', 'so2')), before)).toEqual({ 'stages.0.output': '2' });
    const boiler = (technology) => stage(7, 'so2', { name: '锅炉' }, { technology, efficiency: 50 });
    expect(beside(staged(stage(1, 'cod'), boiler('干法')), staged(boiler('湿法')))).toEqual({
      'stages.1.output': '7 持平',
      'stages.1.lines.0.technology': '湿法',
    });
  });

  test('of herds follow the animal, also where this year has none, and never set 存栏 against 出栏', () => {
    const herds = (...rows) =>
      assessTestRecord('agriculture.livestock', {
        herds: rows.map(([animal, count, basis]) => ({ animal, scale: '规模化', count, basis })),
      });
    const before = herds(['生猪', 100, '出栏'], ['奶牛', 200], ['蛋鸡', 300]);
    expect(beside(herds(['奶牛', 200, '存栏'], ['生猪', 40, '存栏']), before)).toEqual({
      'herds.0.count': '200 持平',
      'herds.1.basis': '出栏',
      'herds.蛋鸡（规模化）': '300',
    });
  });

  test('convert a changed unit, and leave out one that does not convert', () => {
    const per = (unit, amount) => staged(stage(amount, 'cod', {}, { unit }));
    expect(beside(per('吨/万吨-产品', 3), per('吨/吨-产品', 30_000))['stages.0.output']).toBe('3 持平');
    expect(beside(per('吨/立方米-产品', 3), per('吨/吨-产品', 3))).toEqual({ 'stages.0.lines.0.unit': '吨/吨-产品' });
  });
});

describe('a reason', () => {
  const [before, now] = [factory(1, SAME), factory(100, SAME)];
  const explains = toExplained(toSummary(now), found([now], [before]).get(now.id));
  const given = new Map([[now.id, [{ author: '填表员甲', text: '新增生产线', explains }]]]);
  const open = (record, earlier, ...others) =>
    applyExplanations([toSummary(record)], found([record, ...others], [earlier]), given)
      .anomalies.get(now.id)
      ?.map(({ kind }) => kind);
  const notes = (record) => withReason(record, given).findings.map(({ message }) => message);

  test('settles the doubt and is printed, also once the record is renamed or finalised', () => {
    const record = { ...now.context.record, final: createFinal(now, '审核员甲', 0) };
    for (const each of [
      now,
      { ...factory(100, { ...SAME, name: '新名' }), id: now.id },
      assess(now.id, { ...now.context, record }),
    ]) {
      expect(open(each, before)).toBeUndefined();
      expect(notes(each)).toContain('变化原因：新增生产线（填表员甲）');
    }
  });

  test('holds for no other figures of either year, and settles no duplicate', () => {
    const edited = { ...factory(101, SAME), id: now.id };
    expect(open(edited, before)).toEqual(['change']);
    expect(notes(edited).join()).not.toContain('变化原因');
    expect(open(now, factory(2, SAME))).toEqual(['change']);
    expect(open(now, before, factory(50, SAME))).toEqual(['duplicate']);
  });
});

test('a doubt is a warning in an export and in the tallies of the roster', () => {
  const now = factory(100, SAME);
  const anomalies = found([now], [factory(1, SAME)]);
  expect([now.state, withDoubts(now, anomalies).state]).toEqual(['complete', 'warnings']);
  const [township] = runToEnd(buildCoverage([], [toSummary(now)]));
  expect([township.tally.warned, countDoubts(township, anomalies).tally.warned]).toEqual([0, 1]);
});
