import { describe, expect, test } from 'vitest';
import { toNumber } from '../calc/exact';
import { subjectTotals } from './subject-total';
import {
  factory,
  INDUSTRIAL_CLASS,
  ledgerFor,
  assessTestRecord,
  nonKey,
  listQuestions,
  readTotal,
  sampled,
  stage,
  toSummary,
} from './testing';

const CENTRAL = { sourceClass: '集中式污染治理设施' } as const;
const at = (outlet, id = 'one') => ({ id, outlet });
const cod = (records, flow = 'discharged') => readTotal(ledgerFor(records), `${flow}.cod`);
const landfill = (unit, waste = 60_000) =>
  assessTestRecord('facility.landfill', { type: '简易填埋', waste }, { region: '441400', ...unit });
const plant = (unit) =>
  assessTestRecord('central.sewage-plant', { treated: 100, influent: { cod: 300 }, effluent: { cod: 40 } }, unit);

describe('a factory', () => {
  test('that is unfinished is counted as left out, and makes the total partial', () => {
    expect(cod([factory(5), factory(7)])).toMatchObject({ value: 12, counted: 2, isPartial: false });
    expect(cod([factory(5), factory('')])).toMatchObject({ value: 5, incomplete: 1, isPartial: true });
  });

  test.each(['4610', '4690'])('of industry %s that is unfinished makes the total of air partial too', (industry) => {
    const stages = [{ industry }, stage('', 'so2')];
    const ledger = ledgerFor([
      factory(5, {}, { substance: 'so2' }),
      assessTestRecord('industry.coefficient', { stages }),
    ]);
    expect(readTotal(ledger, 'discharged.so2')).toMatchObject({ value: 5, incomplete: 1, isPartial: true });
  });

  test('entered twice with the same figures counts once', () => {
    const twice = [factory(5, { name: '甲厂' }), factory(5, { name: '甲 厂' })];
    expect(cod(twice)).toMatchObject({ value: 5, duplicates: 1, isPartial: false });
  });

  test('entered twice with other figures counts by neither, until they are told apart', () => {
    const twice = (unit) => [
      factory(10, { name: '甲厂', id: 'a' }),
      factory(90, { name: '甲厂', ...unit }),
      factory(1),
    ];
    expect(cod(twice({}))).toMatchObject({ value: 1, unsettled: 2, isPartial: true });
    expect(listQuestions(ledgerFor(twice({})))).toEqual(['duplicate: 甲厂, 甲厂']);
    expect(cod(twice({ distinctFrom: ['a'] }))).toMatchObject({ value: 101, isPartial: false });
  });

  test('entered twice, once unfinished, counts by the finished record and is asked about', () => {
    const twice = [factory('', { name: '甲厂' }), factory(7, { name: '甲厂' })];
    expect(cod(twice)).toMatchObject({ value: 7, incomplete: 1 });
    expect(listQuestions(ledgerFor(twice))).toEqual(['duplicate: 甲厂, 甲厂']);
  });

  test('with one name and a mistyped credit code is asked about, and two plants of one company are not', () => {
    const [credit, mistyped] = ['91350100M000100Y43', '91350100M000100Y48'];
    const pair = (one, other) => [factory(5, { name: '甲厂', ...one }), factory(5, { name: '甲厂', ...other })];
    expect(cod(pair({ creditCode: credit }, { creditCode: mistyped }))).toMatchObject({ unsettled: 2 });
    const plants = ['01', '02'].map((end) => ({ creditCode: credit, censusCode: credit + end }));
    expect(cod(pair(plants[0], plants[1]))).toMatchObject({ value: 10, isPartial: false });
  });

  test("is neither added to a namesake's monitoring nor replaced by it, unasked", () => {
    const records = [factory(50, { name: '甲厂' }), sampled({ name: '甲厂' }, INDUSTRIAL_CLASS)];
    expect(cod(records)).toMatchObject({ value: undefined, unsettled: 2 });
    expect(cod([records[0], factory(2, { name: '甲厂' }, { substance: 'nh3n' })])).toMatchObject({
      value: 50,
      isPartial: false,
    });
  });

  test('with only a discharge makes the generation partial', () => {
    const records = [factory(5), sampled({}, INDUSTRIAL_CLASS), nonKey(100)];
    expect(cod(records)).toMatchObject({ value: 135, isPartial: false });
    expect(cod(records, 'generated')).toMatchObject({ value: 5, lacking: 2, isPartial: true });
  });
});

describe('water and air are never added', () => {
  const both = (substance, units = [{}, {}]) => [
    factory(1, units[0], { substance, medium: '废水' }),
    factory(2, units[1], { substance, medium: '废气' }),
  ];

  test('for a listed substance', () => {
    const ledger = ledgerFor(both('汞'));
    expect([readTotal(ledger, 'discharged.hg').value, readTotal(ledger, 'discharged.hgAir').value]).toEqual([1, 2]);
  });

  test("for a user's own, in the totals or on the sheet", () => {
    const ledger = ledgerFor([...both('氟化物'), factory(4, {}, { substance: '氟 化物', medium: '废气' })]);
    expect(ledger.substances.map(({ label }) => label)).toEqual(['氟化物（废水）', '氟化物（废气）']);
    expect(readTotal(ledger, 'discharged.氟化物Air').value).toBe(6);
    const [{ lines }] = subjectTotals(both('氟化物', [at('A'), at('B')]));
    expect(lines.map(({ flows }) => toNumber(flows.discharged.value))).toEqual([1, 2]);
  });

  test('nor is a substance whose medium is not given', () => {
    const balance = assessTestRecord('industry.balance', {
      substance: '氟化物',
      inputs: [{ amount: 10, content: 10 }],
    });
    expect(readTotal(ledgerFor([balance]), 'discharged.氟化物')).toMatchObject({ value: undefined, unsettled: 1 });
  });

  test.each(['__proto__', 'a.b'])('and %s is a substance like any other', (name) => {
    expect(readTotal(ledgerFor(both(name)), `discharged.${name}Air`).value).toBe(2);
  });
});

describe('a central facility', () => {
  test("has no sewage plant's water in its total, measured or not", () => {
    const records = [plant(at('')), sampled(at('')), sampled({}, { unitClass: '污水处理厂' }), factory(5)];
    expect(cod(records)).toMatchObject({ value: 5, isPartial: false, causes: ['apart', 'apart', 'apart'] });
  });

  test.each([
    ['工业企业', '城东污水处理厂', { 工业源: 30 }],
    ['污水处理厂', '清源水务公司', {}],
    ['垃圾或危险废物处理厂', '绿能环保公司', { 集中式污染治理设施: 30 }],
  ])('is told from a factory by what its monitoring record says: %s', (unitClass, name, counted) => {
    const ledger = ledgerFor([sampled({ name }, { unitClass }), factory(5, { region: '330783' })]);
    for (const sourceClass of ['工业源', '集中式污染治理设施']) {
      expect(readTotal(ledger, 'discharged.cod', '330782', { sourceClass }).value).toBe(counted[sourceClass]);
    }
    expect(listQuestions(ledger)).toEqual([]);
  });

  test('is never distinguished from a factory by its name', () => {
    const names = ['某污水处理设备制造有限公司', '乙厂'];
    const ledger = ledgerFor([...names.map((name) => sampled({ name })), factory(5)]);
    expect(readTotal(ledger, 'discharged.cod')).toMatchObject({ value: 5, unsettled: 2, isPartial: true });
    expect(readTotal(ledger, 'generated.cod').isPartial).toBe(true);
    expect(readTotal(ledger, 'discharged.cod', 'all', CENTRAL).isPartial).toBe(true);
    expect(readTotal(ledger, 'discharged.cod', 'all', { sourceClass: '农业源' }).isPartial).toBe(false);
    expect(listQuestions(ledger)).toEqual(names.map((name) => `class: ${name}`));
    expect(cod(names.map((name) => sampled({ name, ...INDUSTRIAL_CLASS })))).toMatchObject({
      value: 60,
      isPartial: false,
    });
  });

  test('keeps the class chosen for its subject in the summary, so that the choice can be withdrawn', () => {
    const record = sampled({ unitClass: '垃圾或危险废物处理厂' });
    expect(toSummary(record).unitClass).toBe('垃圾或危险废物处理厂');
    expect(readTotal(ledgerFor([record]), 'discharged.cod', 'all', CENTRAL).value).toBe(30);
    expect(toSummary(sampled({}, INDUSTRIAL_CLASS))).not.toHaveProperty('unitClass');
  });

  test('needs its class stated at only one outlet', () => {
    const records = [sampled(at('A')), sampled(at('B'), { unitClass: '垃圾或危险废物处理厂' })];
    expect(readTotal(ledgerFor(records), 'discharged.cod', 'all', CENTRAL).value).toBe(60);
  });

  test('takes the monitoring of its own unit, and one edition for each substance', () => {
    const records = [landfill(at('')), sampled({ ...at(''), region: '441400' })];
    const [census, modern] = [ledgerFor(records, 'census'), ledgerFor(records, '2021')];
    expect(readTotal(census, 'discharged.cod', 'all', CENTRAL)).toMatchObject({ value: 292.5, causes: ['edition'] });
    expect(readTotal(modern, 'discharged.cod', 'all', CENTRAL)).toMatchObject({ value: 30, causes: ['edition'] });
    expect(readTotal(modern, 'generated.cod')).toMatchObject({ value: undefined, isPartial: true });
    expect(readTotal(modern, 'discharged.leachate').value).toBeUndefined();
    expect(readTotal(modern, 'discharged.nh3n').value).toBe(readTotal(census, 'discharged.nh3n').value);
  });

  test('adds its named facilities, and not two that cannot be told apart', () => {
    expect(cod([landfill(at('一区')), landfill(at('二区'))]).value).toBe(585);
    expect(cod([landfill(at('')), landfill(at(''))])).toMatchObject({ value: undefined, unsettled: 2 });
  });
});
