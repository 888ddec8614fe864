import { describe, expect, test } from 'vitest';
import { formatWithUnit } from '../calc/describe';
import { createFinal } from '../records/final';
import { computeChecksum } from '../records/final-checksum';
import { recordForNewYear } from '../records/new-year';
import {
  blasting,
  ONE_UNIT,
  PAINTING,
  questionsOf,
  replied,
  revised,
  row,
  section,
  shop,
  stack,
  WELDING,
} from './fixtures/machine-shop';
import { withOutletRenamed } from './outlet-answers';
import { changesFor } from './outlet-questions';
import { listOutlets } from './subject-outlets';
import { findBlockingRecord, subjectTotals } from './subject-total';
import { agreedTotal, assessTestRecord, INDUSTRIAL_CLASS, ledgerFor, sampled, toSummary } from './testing';

const dust = (records, flow = 'discharged') => agreedTotal(records, `${flow}.pm`);
const vocs = (records) => agreedTotal(records, 'discharged.vocs');
const kinds = (records) => questionsOf(records).map(({ kind }) => kind);
const withBlasting = (line, more = {}) => [shop([WELDING, blasting(line, more), PAINTING]), stack('DA001')];
const override = (id, value) => ({ overrides: { [id]: { value, reason: '示例', title: '', unit: '' } } });
const finalised = (record) => revised(record, (body) => ({ ...body, final: createFinal(record, '审核员', 0) }));
/** Without a collection rate, 1,140 kg are removed and 60 kg discharged. */
const UNCOLLECTED = { collection: '' };

describe('a machine shop with one measured stack', () => {
  const records = withBlasting({});

  test('counts the measurement, what escapes the hood, the welding and the other stack', () => {
    expect([dust(records), dust(records, 'generated'), dust(records, 'removed')]).toEqual([0.19, 1.29, undefined]);
    expect([vocs(records), agreedTotal(records, 'removed.vocs')]).toEqual([0.96, 0.64]);
    expect(dust(records.slice(0, 1))).toBe(0.207);
    expect(findBlockingRecord(records)).toBeUndefined();
  });

  test('says which method each figure took, and what was replaced', () => {
    const { terms, replaced } = subjectTotals(records)[0].lines.find(({ substance }) => substance.key === 'pm');
    const texts = (some) => some.map(({ source, quantity }) => `${source} ${formatWithUnit(quantity)}`);
    expect(texts(terms)).toEqual(['DA001 手工监测 0.04 吨', '无组织 系数法 0.15 吨']);
    expect(texts(replaced)).toEqual(['DA001 系数法 0.057 吨']);
  });

  test('lists its outlets', () => {
    const outlets = listOutlets(records).map(({ name, media, rows, monitors }) => [
      name,
      ...media,
      ...rows.map(({ stage }) => stage.title),
      monitors.length,
    ]);
    expect(outlets).toEqual([
      ['DA001', '废气', '抛丸', 1],
      ['DA002', '废气', '喷漆', 0],
    ]);
  });

  test('never takes 有组织 or 无组织 for a substance, and keeps one discharge for each way out', () => {
    expect(records[0].work.results.has('discharged.pm.stack')).toBe(true);
    expect(
      ledgerFor(records)
        .substances.map(({ key }) => key)
        .sort(),
    ).toEqual(['flueGas', 'pm', 'vocs']);
    const { results, discharges } = toSummary(shop([WELDING, blasting(), blasting(), PAINTING, WELDING])).figures;
    expect(Object.keys(results)).toHaveLength(6);
    expect(discharges.map(({ routes }) => routes[0].outlet)).toEqual(['无组织', 'DA001', 'DA002']);
  });

  test('gives the same once finalised', () => {
    expect(dust(records.map(finalised))).toBe(0.19);
  });
});

describe('a measurement', () => {
  test('leaves another stack of its substance, and each stack takes its own', () => {
    const grinding = section('打磨', [row('pm', 100, 1, { collection: 90, efficiency: 80, outlet: 'DA003' })]);
    const records = [shop([blasting(), grinding]), stack('DA001')];
    expect(dust(records)).toBe(0.128);
    expect(dust([...records, stack('DA003', { pm: 5 })])).toBe(0.115);
  });

  test('at an inlet replaces only what is collected', () => {
    const records = [shop([WELDING, blasting()]), stack('DA001', { pm: 1000 }, { point: '进口' })];
    expect([dust(records, 'generated'), dust(records)]).toEqual([1.15, 0.207]);
  });

  test('of water replaces the rows that name its outlet, whole', () => {
    const wash = (outlet) => section('清洗', [row('cod', 100, 50, { outlet })]);
    const drain = sampled({ ...ONE_UNIT, outlet: 'DW001' }, INDUSTRIAL_CLASS);
    expect(agreedTotal([shop([wash('DW001'), wash('DW002'), WELDING]), drain], 'discharged.cod')).toBe(35);
  });

  test("replaces its stack's volume of gas unasked, and no other's", () => {
    const gas = row('flueGas', 600, 500, { unit: '标立方米/吨-原料' });
    const stages = [blasting(), PAINTING].map((stage) => ({ ...stage, lines: [stage.lines, gas].flat() }));
    expect(agreedTotal([shop(stages), stack('DA001')], 'discharged.flueGas')).toBe(1_300_000);
  });

  test("of 非甲烷总烃 replaces the stack part of a row's VOCs", () => {
    expect(vocs([shop([PAINTING]), stack('DA002', { 非甲烷总烃: 500 })])).toBe(0.82);
  });

  test('that may not be used replaces nothing, and asks nothing', () => {
    const once = stack('DA001', {}, { samples: [{ date: '2017-02-10', concentrations: { pm: 40 } }] });
    expect(dust([shop([WELDING, blasting()]), once])).toBe(0.207);
    expect(dust([shop([WELDING, blasting(UNCOLLECTED)]), once])).toBe(0.15);
    expect(dust([shop([WELDING]), once])).toBeUndefined();
  });

  test('without an outlet is asked about, row by row', () => {
    const records = [shop([WELDING, blasting()]), stack('')];
    expect([dust(records), ...kinds(records)]).toEqual([undefined, 'through']);
    expect([true, false].map((isThrough) => dust(replied(records, { isThrough })))).toEqual([0.19, 0.247]);
  });
});

test('非甲烷总烃 adds to the VOCs of its stage if it has an amount of its own', () => {
  const glue = (more) => row('非甲烷总烃', 1, 30, { medium: '废气', ...more });
  const stage = (line) => shop([section('喷漆', [row('vocs', 4, 400), line])]);
  expect(vocs([stage(glue({}))])).toBe(1.63);
  expect(vocs([stage(glue({ amount: '', amountFrom: '同上一行' }))])).toBe(1.6);
});

test("非甲烷总烃 by a stage's material adds to VOCs by its output, and a repeat is left out with a note", () => {
  const lines = (unit) => [
    row('vocs', '', 2, { unit: '千克/吨-产品' }),
    row('非甲烷总烃', '', 3, { medium: '废气', unit }),
  ];
  const stage = (unit) => [shop([section('印刷', lines(unit), { output: 1000, materialUsed: 10 })])];
  expect([vocs(stage('千克/吨-油墨')), vocs(stage('千克/吨-产品'))]).toEqual([2.03, 2]);
  expect(subjectTotals(stage('千克/吨-产品'), 1)[0].notes.join()).toContain('非甲烷总烃');
});

test("a volume of gas goes where the pollutants of its amount go, and not with another amount's", () => {
  const gas = row('flueGas', 600, 500, { unit: '标立方米/吨-原料' });
  const yard = row('pm', 5, 1, { amountName: '堆场', outlet: '无组织' });
  const outletOfGas = (outlet) =>
    shop([section('抛丸', [gas, row('pm', 600, 2, { outlet }), yard])]).work.rows[0].outlet;
  expect(['DA001', ''].map(outletOfGas)).toEqual(['DA001', '']);
});

describe('a row without a collection rate', () => {
  const records = withBlasting(UNCOLLECTED);

  test('waits until the user confirms that it has no fugitive part, or gives the rate', () => {
    expect([dust(records), ...kinds(records)]).toEqual([undefined, 'fugitive']);
    expect(dust(replied(records, { isThrough: true }))).toBe(0.13);
    expect(dust(replied(records, { collection: '95' }))).toBe(0.19);
  });

  test.each(['101', '-1', '很高'])('refuses a rate of %s', (collection) => {
    expect(changesFor(questionsOf(records)[0], { collection })).toHaveProperty('message');
  });

  test('is confirmed only for itself, and into the next year', () => {
    const [confirmed, monitor] = replied(records, { isThrough: true });
    const { measuredAt } = confirmed.context.record.input.stages[1];
    const other = row('pm', 5, 1, { amountName: '钢丸用量', outlet: 'DA001' });
    const stage = blasting(UNCOLLECTED, { measuredAt });
    expect(kinds([shop([{ ...stage, lines: [other, stage.lines].flat() }]), monitor])).toEqual(['fugitive']);
    const next = recordForNewYear(confirmed.context.record, '330782', 'next', () => confirmed);
    expect(next.input.stages[1]).toMatchObject({ measuredAt, lines: [{ outlet: 'DA001' }] });
  });
});

describe('a row without an outlet', () => {
  const records = withBlasting({ outlet: '' });

  test.each([
    ['DA001', 0.19],
    ['DA003', 0.247],
    ['无组织', 0.247],
  ])('takes the answer %s as its outlet', (outlet, expected) => {
    expect([dust(records), ...kinds(records)]).toEqual([undefined, 'outlet']);
    const after = replied(records, { outlet });
    expect([after[0].work.rows[1].outlet, dust(after)]).toEqual([outlet, expected]);
  });

  test("follows a one-stage record's heading", () => {
    const headed = (outlet, line = {}) => [shop([blasting({ outlet: '', ...line })], { outlet }), stack('DA001')];
    expect(['DA001', 'DA002', 'DA01'].map((outlet) => dust(headed(outlet)))).toEqual([0.1, 0.157, undefined]);
    expect(kinds(headed('DA001', UNCOLLECTED))).toEqual(['fugitive']);
    expect(dust(headed('DA002', { outlet: 'DA001' }))).toBe(0.1);
  });

  test("keeps its stage's stored answer, unless the row says otherwise", () => {
    const answered = (isThrough, line) => dust(withBlasting(line, { measuredAt: { 废气DA001: isThrough } }));
    expect([true, false].map((answer) => answered(answer, { outlet: '', ...UNCOLLECTED }))).toEqual([0.13, 0.19]);
    expect(answered(true, UNCOLLECTED)).toBe(0.13);
    expect(answered(true, { outlet: '' })).toBe(0.19);
    expect(answered(true, { outlet: '无组织' })).toBe(0.247);
    expect(answered(false, {})).toBe(0.19);
  });

  test("is asked about once with its boiler's other gases, but apart from another source of dust", () => {
    const fuel = ['pm', 'so2', 'nox'].map((substance) => row(substance, 100, 1, { amountName: '燃煤量' }));
    const stage = section('锅炉', [...fuel, row('pm', 10, 1, { amountName: '堆场' })]);
    const questions = questionsOf([shop([stage]), stack('DA001', { pm: 1, so2: 1, nox: 1 })]);
    expect(questions.map(({ rows }) => rows.length).sort((a, b) => a - b)).toEqual([1, 3]);
  });
});

describe('an outlet that may be a slip', () => {
  test.each(['DA01', 'DAOO1', '1号排气筒', '抛丸排气筒', 'DA010'])('%s is not added to DA001 unasked', (outlet) => {
    const records = withBlasting({ outlet });
    expect([dust(records), ...kinds(records)]).toEqual([undefined, 'outlet']);
    expect(dust(replied(records, { outlet: 'DA001' }))).toBe(0.19);
    expect(dust(replied(records, { outlet }))).toBe(0.247);
  });

  test('is caught beside a row that spells it rightly', () => {
    expect(kinds([shop([blasting(), blasting({ outlet: 'DA01' })]), stack('DA001')])).toEqual(['outlet']);
  });
});

describe('a total that its rows do not add up to', () => {
  const stages = [WELDING, blasting(), PAINTING];

  test.each(['discharged.pm', 'discharged.pm.fugitive', 'stages.1.discharged.pm'])(
    'as with %s, is not divided',
    (id) => {
      const records = [shop(stages, override(id, '0.3')), stack('DA001')];
      expect([dust(records), ...kinds(records)]).toEqual([undefined, 'mixed']);
    },
  );

  test('counts whole if none of it is measured, and holds up no other substance', () => {
    const records = [shop(stages, override('discharged.vocs', '1')), stack('DA001')];
    expect([vocs(records), dust(records)]).toEqual([1, 0.19]);
  });

  test('in a drifted record is only that of the substance that drifted', () => {
    const drifted = (key) =>
      revised(finalised(shop(stages)), (record) => {
        const results = record.final.results.map((each) => (each[0] === key ? [key, '2', ...each.slice(2)] : each));
        const final = { ...record.final, results };
        return { ...record, final: { ...final, fingerprint: computeChecksum(record, final) } };
      });
    const [other, own] = ['discharged.vocs', 'discharged.pm'].map((key) => [drifted(key), stack('DA001')]);
    expect([vocs(other), dust(other)]).toEqual([2, 0.19]);
    expect([dust(own), ...kinds(own)]).toEqual([undefined, 'mixed']);
  });
});

test('a material balance is replaced whole or not at all, beside the rows', () => {
  const solvent = { substance: 'vocs', inputs: [{ amount: 4, content: 50 }] };
  const balance = assessTestRecord('industry.balance', solvent, { ...ONE_UNIT, outlet: 'DA002' });
  const records = [shop([WELDING]), balance, stack('DA002', { vocs: 500 })];
  expect(kinds(records)).toEqual(['through']);
  expect([true, false].map((isThrough) => vocs(replied(records, { isThrough })))).toEqual([0.5, 2.5]);
});

test('two records add up if their rows name different outlets', () => {
  const at = (outlet) => shop([blasting({ outlet, ...UNCOLLECTED })]);
  expect([dust([at('DA001'), at('DA002')]), dust([at('DA001'), at('DA001')])]).toEqual([0.12, undefined]);
});

test('renaming an outlet changes no total, and keeps the answers', () => {
  const stored = withBlasting({ outlet: '', ...UNCOLLECTED }, { measuredAt: { 废气DA001: true } });
  for (const records of [stored, replied(withBlasting(UNCOLLECTED), { isThrough: true })]) {
    const renamed = records.map((each) => revised(each, (record) => withOutletRenamed(record, 'DA001', '抛丸排气筒')));
    expect(
      listOutlets(renamed)
        .map(({ name }) => name)
        .sort(),
    ).toEqual(['DA002', '抛丸排气筒']);
    expect(dust(renamed)).toBe(0.13);
  }
});

test('two monitoring records that may be one stack under two names are not added', () => {
  expect(dust([stack('DA001'), stack('1号排气筒')])).toBeUndefined();
  expect(dust([stack('DA001'), stack('2号排气筒')])).toBe(0.08);
  expect(dust([stack('1号窑头'), stack('1号窑尾')])).toBe(0.08);
});
