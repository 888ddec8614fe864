import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatWithUnit } from '../calc/describe';
import { findBlockingRecord, subjectTotals } from './subject-total';
import {
  agreedTotal,
  factory,
  INDUSTRIAL_CLASS,
  ledgerFor,
  assessTestRecord,
  listQuestions,
  readTotal,
  sampled,
  stage,
} from './testing';

const at = (outlet) => ({ id: 'one', name: '甲厂', outlet });
const works = (outlet, ...stages) => assessTestRecord('industry.coefficient', { stages }, at(outlet));
const manual = (outlet, months?, input = {}) => sampled(at(outlet), { ...INDUSTRIAL_CLASS, ...input }, months);
const automatic = (outlet, hours = 8760) => {
  const readings = [{ time: '2017-01-01 00:00', hours, flow: 100, concentrations: { cod: 10 } }];
  return assessTestRecord('monitoring.automatic', { medium: '废水', readings, ...INDUSTRIAL_CLASS }, at(outlet));
};
/** 1 t for each 1,000 mg/m³, in a million m³. */
const stack = (outlet, concentrations) => {
  const samples = ['02', '05', '08', '11'].map((month) => ({ date: `2017-${month}-10`, concentrations }));
  return manual(outlet, undefined, { medium: '废气', samples });
};
const landfill = (outlet, waste) =>
  assessTestRecord('facility.landfill', { type: '简易填埋', waste }, { ...at(outlet), region: '441400' });
const through = (isSo, point = '废气DA001') => ({ measuredAt: { [point]: isSo } });

const total = (records, key = 'discharged.cod') => agreedTotal(records, key);

describe("the first census's facilities", () => {
  test('add up once they are named, and wait for an unfinished one', () => {
    expect(total([landfill('一区', 60_000), landfill('二区', 30_000)])).toBe(438.75);
    const [{ lines }] = subjectTotals([landfill('一区', 60_000), landfill('二区', '')]);
    expect(formatWithUnit(lines[0].flows.generated)).toBe('待填');
  });

  test.each([
    ['', ''],
    ['', '二区'],
  ])('have no total, and no sheet to sign, as "%s" and "%s"', (one, other) => {
    const records = [landfill(one, 60_000), landfill(other, 30_000)];
    expect(total(records)).toBeUndefined();
    expect(findBlockingRecord(records)).toBe(records[0]);
    expect(listQuestions(ledgerFor(records))).toEqual([expect.stringMatching(/^duplicate: 甲厂, 甲厂/)]);
  });

  test('are never added to the 2021 methods', () => {
    expect(subjectTotals([landfill('', 60_000), factory(5, at(''))])).toEqual([]);
  });
});

describe('the order of priority', () => {
  test('takes automatic monitoring, then manual, then coefficients, in whatever order they were entered', () => {
    expect(total([factory(50, at('A')), manual('A'), automatic('A')])).toBe(8.76);
    expect(total([manual('A'), factory(50, at('Ａ'))])).toBe(30);
    expect(total([manual('A'), factory(50, at('A'))], 'generated.cod')).toBe(50);
  });

  test('skips data that may not be used, says why, and lets the sheet be signed', () => {
    const records = [automatic('A', 7000), manual('A', ['02']), factory(50, at('A'))];
    const { replaced } = subjectTotals(records)[0].lines.find(({ substance }) => substance.key === 'cod');
    expect(total(records)).toBe(50);
    expect(Object.fromEntries(replaced.map(({ source, reason }) => [source, reason]))).toEqual({
      'A 自动监测': expect.stringContaining('捕集率'),
      'A 手工监测': expect.stringContaining('季度'),
    });
    expect(findBlockingRecord(records.slice(0, 2))).toBe(records[0]);
    expect(findBlockingRecord([records[0], manual('A')])).toBeUndefined();
  });

  test('waits for a better record that is only unfinished', () => {
    const records = [manual('A', undefined, { volume: 'x' }), factory(50, at('A'))];
    expect(total(records)).toBeUndefined();
    expect(readTotal(ledgerFor(records), 'discharged.cod').value).toBeUndefined();
  });

  test('adds outlets, and gives no generation or removal that only some of them have', () => {
    const records = [manual('A'), factory(50, at('B'))];
    expect(['discharged', 'generated', 'removed'].map((flow) => total(records, `${flow}.cod`))).toEqual([
      80,
      undefined,
      undefined,
    ]);
  });

  test.each([
    ['A', 'A'],
    ['', ''],
    ['', 'A'],
    ['全厂', 'A'],
    ['DA-001', 'da001'],
    ['DA01', 'DA001'],
    ['DAOO1', 'DA001'],
  ])('never adds two figures at "%s" and "%s", which may be one discharge', (first, second) => {
    expect(total([factory(50, at(first)), factory(20, at(second))])).toBeUndefined();
    expect(total([manual(first), manual(second)])).toBeUndefined();
    expect(total([factory(50, at(first)), factory(20, at(second), { substance: 'so2' })])).toBe(50);
  });
});

describe('a measurement', () => {
  const measured = () => stack('DA001', { vocs: 1500 });
  const flueGas = { unit: '标立方米/吨-产品' };

  test.each(['DA001', 'DA002', ''])('replaces no stage of a record at "%s" until the user has said which', (outlet) => {
    const records = [works(outlet, stage(2, 'vocs'), stage(3, 'vocs')), measured()];
    expect(total(records, 'discharged.vocs')).toBeUndefined();
    expect(listQuestions(ledgerFor(records))).toEqual([expect.stringMatching(/^outlet: /)]);
    expect(findBlockingRecord(records)).toBe(records[0]);
  });

  test("replaces the stages that go through its outlet, and leaves the others and the boiler's flue gas", () => {
    const boiler = stage(500, 'flueGas', through(false), flueGas);
    const records = [
      works('DA001', stage(2, 'vocs', through(true)), stage(3, 'vocs', through(false)), boiler),
      measured(),
    ];
    expect(total(records, 'discharged.vocs')).toBe(4.5);
    expect(total(records, 'generated.vocs')).toBe(5);
    expect(total(records, 'discharged.flueGas')).toBe(1_000_500);
    expect(findBlockingRecord(records)).toBeUndefined();
  });

  test('at a further outlet is asked about anew', () => {
    const records = [works('', stage(2, 'vocs', through(false))), measured(), stack('DA002', { vocs: 1000 })];
    expect(total(records.slice(0, 2), 'discharged.vocs')).toBe(3.5);
    expect(total(records, 'discharged.vocs')).toBeUndefined();
  });

  test('in air never takes a fugitive part for granted, though the outlets are the same', () => {
    const solvent = { substance: 'vocs', inputs: [{ amount: 100, content: 50 }] };
    const balance = (more = {}) => assessTestRecord('industry.balance', { ...solvent, ...more }, at('DA001'));
    expect(total([works('DA001', stage(2, 'vocs')), measured()], 'discharged.vocs')).toBeUndefined();
    expect(total([balance(), measured()], 'discharged.vocs')).toBeUndefined();
    expect(total([balance(through(true)), measured()], 'discharged.vocs')).toBe(1.5);
  });

  test('in air is not added to a stage only because its record names a water outlet', () => {
    const [water, air] = [stage(2, 'cod'), stage(2, 'vocs')];
    const both = { ...water, lines: [water.lines, air.lines].flat() };
    expect(total([works('DW001', both), measured()], 'discharged.vocs')).toBeUndefined();
  });

  test('replaces the whole of a record whose total was overridden, or none of it', () => {
    const overridden = (second) =>
      assessTestRecord(
        'industry.coefficient',
        { stages: [stage(2, 'vocs', through(false)), stage(3, 'vocs', through(second))] },
        {
          ...at(''),
          overrides: { 'discharged.vocs': { value: '4', reason: '示例', title: '', unit: '' } },
        },
      );
    expect(total([overridden(false), measured()], 'discharged.vocs')).toBe(5.5);
    expect(total([overridden(true), measured()], 'discharged.vocs')).toBeUndefined();
  });
});

test('two names of an unlisted substance are one in totals, and a measurement replaces either', () => {
  const air = { medium: '废气' };
  const ledger = ledgerFor([works('A', stage(2, 'HCl', {}, air)), works('B', stage(3, '氯化氢', {}, air))]);
  expect(ledger.substances.map(({ label }) => label)).toEqual(['氯化氢（废气）']);
  expect(readTotal(ledger, 'discharged.氯化氢Air').value).toBe(5);
  const measured = ledgerFor([works('', stage(2, '一氧化碳', through(true), air)), stack('DA001', { CO: 500 })]);
  expect(readTotal(measured, 'discharged.一氧化碳Air')).toMatchObject({ value: 0.5, isPartial: false });
});

describe('非甲烷总烃', () => {
  const nmhc = (tonnes, more = {}) => stage(tonnes, '非甲烷总烃', more, { medium: '废气' });

  test('is one substance with VOCs, and the totals say so', () => {
    const ledger = ledgerFor([works('', stage(2, 'vocs'), nmhc(3))]);
    expect(ledger.substances.map(({ key }) => key)).toEqual(['vocs']);
    expect(readTotal(ledger, 'discharged.vocs')).toMatchObject({ value: 5, isPartial: false });
    const records = [works('A', stage(2, 'vocs')), works('B', nmhc(3))];
    expect(total(records, 'discharged.vocs')).toBe(5);
    expect(subjectTotals(records)[0].notes).toEqual([expect.stringContaining('非甲烷总烃')]);
  });

  test("replaces a coefficient's VOCs when it is measured", () => {
    const records = [works('', stage(2, 'vocs', through(true))), stack('DA001', { 非甲烷总烃: 500 })];
    expect(total(records, 'discharged.vocs')).toBe(0.5);
  });

  test('gives way to VOCs of the same rank at the same outlet', () => {
    expect(total([stack('A', { 非甲烷总烃: 500 }), stack('A', { vocs: 700 })], 'discharged.vocs')).toBe(0.7);
    expect(readTotal(ledgerFor([stack('A', { 非甲烷总烃: 500, vocs: 700 })]), 'discharged.vocs').value).toBe(0.7);
  });
});

test("a subject's printout and the totals agree, whatever its records", () => {
  const outlet = fc.constantFrom('', 'DA001', 'DA002');
  const answers = fc.dictionary(fc.constantFrom('废气', '废气DA001', '废气DA002', '废水DA001'), fc.boolean());
  const row = fc.record({
    outlet: fc.constantFrom('', '', 'DA001', 'DA01', 'DA002', '无组织'),
    collection: fc.constantFrom('', 80, 100),
  });
  const oneStage = fc
    .tuple(fc.integer({ min: 1, max: 9 }), fc.constantFrom('cod', 'vocs'), answers, row)
    .map(([tonnes, substance, measuredAt, line]) => stage(tonnes, substance, { measuredAt }, line));
  const record = fc.oneof(
    fc
      .tuple(outlet, fc.array(oneStage, { minLength: 1, maxLength: 3 }))
      .map(([name, stages]) => works(name, ...stages)),
    outlet.map((name) => stack(name, { vocs: 500 })),
    fc.tuple(outlet, fc.constantFrom('排口', '进口')).map(([name, point]) => manual(name, undefined, { point })),
    outlet.map((name) => manual(name, ['02'])),
  );
  let whole = 0;
  fc.assert(
    fc.property(fc.array(record, { minLength: 2, maxLength: 4 }), (records) => {
      const { substances } = ledgerFor(records);
      for (const { key } of substances)
        for (const flow of ['generated', 'discharged']) whole += +(total(records, `${flow}.${key}`) !== undefined);
    }),
    { seed: 2021, numRuns: 150 },
  );
  expect(whole).toBeGreaterThan(100);
});
