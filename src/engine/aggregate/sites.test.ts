import { describe, expect, test } from 'vitest';
import { toNumber } from '../core/exact';
import { resultUnit } from '../core/working';
import { siteTotals } from '../records/site-totals';
import { factory, ledgerFor, made, nonKey, read, sampled } from './fixtures';

const CENTRAL = { sourceClass: '集中式污染治理设施' } as const;
const at = (outlet, id = 'one') => ({ id, outlet });
const cod = (records, flow = 'discharged') => read(ledgerFor(records), `${flow}.cod`);
const landfill = (unit, waste = 60_000) =>
  made('facility.landfill', { type: '简易填埋', waste }, { region: '441400', ...unit });
const plant = (unit) =>
  made('central.sewage-plant', { treated: 100, influent: { cod: 300 }, effluent: { cod: 40 } }, unit);

describe('a factory', () => {
  test('that is unfinished is counted as left out, and makes the total partial', () => {
    expect(cod([factory(5), factory(7)])).toMatchObject({ value: 12, counted: 2, isPartial: false });
    expect(cod([factory(5), factory('')])).toMatchObject({ value: 5, incomplete: 1, isPartial: true });
  });

  test('entered twice counts once, and by its finished record', () => {
    const twice = (first) => [factory(first, { name: '甲厂' }), factory(7, { name: '甲厂' })];
    expect(cod(twice(5))).toMatchObject({ value: 5, duplicates: 1, isPartial: false });
    expect(cod(twice(''))).toMatchObject({ value: 7, incomplete: 1 });
  });

  test('has monitoring in place of coefficients, even if it was entered as another unit', () => {
    const records = [factory(50, { name: '甲厂' }), sampled({ name: '甲厂' })];
    expect(cod(records)).toMatchObject({ value: 30, isPartial: false, causes: ['covered'] });
    expect(cod(records, 'generated')).toMatchObject({ value: 50, isPartial: false });
    expect(cod(records, 'removed')).toMatchObject({ value: undefined, lacking: 1 });
  });

  test.each([
    ['one outlet', () => [factory(50, at('A')), sampled(at('A'))], 30],
    ['two outlets', () => [factory(50, at('A')), sampled(at('B'))], 80],
    ['data that may not be used', () => [factory(50, at('A')), sampled(at('A'), {}, ['02'])], 50],
    ['a better record that is unfinished', () => [factory(50, at('A')), sampled(at('A'), { volume: 'x' })], undefined],
    ['two of one rank', () => [factory(50, at('A')), factory(20, at('a'))], undefined],
    ['an outlet not named', () => [factory(50, at('')), sampled(at('A'))], undefined],
  ])('has the figures of its sheet, with %s', (_, make, discharged) => {
    const records = make();
    expect(cod(records)).toMatchObject({ value: discharged, isPartial: discharged === undefined });
    for (const flow of ['generated', 'removed', 'discharged']) {
      const result = siteTotals(records)[0].results.find(({ name }) => name.id === `${flow}.cod`);
      const value = result?.to(resultUnit(result)).value;
      expect(cod(records, flow).value).toBe(value && toNumber(value));
    }
  });

  test('with only a discharge makes the generation partial', () => {
    const records = [factory(5), sampled(), nonKey(100)];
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
    expect([read(ledger, 'discharged.hg').value, read(ledger, 'discharged.hgAir').value]).toEqual([1, 2]);
  });

  test("for a user's own, in the totals or on the sheet", () => {
    const ledger = ledgerFor([...both('氟化物'), factory(4, {}, { substance: '氟 化物', medium: '废气' })]);
    expect(ledger.substances.map(({ label }) => label)).toEqual(['氟化物（废水）', '氟化物（废气）']);
    expect(read(ledger, 'discharged.氟化物Air').value).toBe(6);
    const [{ results }] = siteTotals(both('氟化物', [at('A'), at('B')]));
    expect(results.filter(({ name }) => name.flow === 'discharged').map(({ value }) => toNumber(value))).toEqual([
      1, 2,
    ]);
  });

  test('nor is a substance whose medium is not given', () => {
    const balance = made('industry.balance', { substance: '氟化物', inputs: [{ amount: 10, content: 10 }] });
    expect(read(ledgerFor([balance]), 'discharged.氟化物')).toMatchObject({ value: undefined, unsettled: 1 });
  });

  test.each(['__proto__', 'a.b'])('and %s is a substance like any other', (name) => {
    expect(read(ledgerFor(both(name)), `discharged.${name}Air`).value).toBe(2);
  });
});

describe('a central facility', () => {
  test("has no sewage plant's water in its total, measured or not", () => {
    const records = [plant(at('')), sampled(at('')), sampled({ name: '城东污水处理厂' }), factory(5)];
    expect(cod(records)).toMatchObject({ value: 5, isPartial: false, causes: ['apart', 'apart', 'apart'] });
  });

  test.each([
    ['工业企业', '城东污水处理厂', { 工业源: 30 }],
    ['污水处理厂', '清源水务公司', {}],
    ['垃圾或危险废物处理厂', '绿能环保公司', { 集中式污染治理设施: 30 }],
  ])('is told from a factory by what its monitoring record says: %s', (unitClass, name, counted) => {
    const ledger = ledgerFor([sampled({ name }, { unitClass }), factory(5, { region: '330783' })]);
    for (const sourceClass of ['工业源', '集中式污染治理设施']) {
      expect(read(ledger, 'discharged.cod', '330782', { sourceClass }).value).toBe(counted[sourceClass]);
    }
    expect(ledger.piles.flatMap(({ entries }) => entries).some(({ isClassGuessed }) => isClassGuessed)).toBe(false);
  });

  test('need say what it is at one outlet only', () => {
    const records = [sampled(at('A')), sampled(at('B'), { unitClass: '垃圾或危险废物处理厂' })];
    expect(read(ledgerFor(records), 'discharged.cod', 'all', CENTRAL).value).toBe(60);
  });

  test('takes the monitoring of its own unit, and one edition for each substance', () => {
    const records = [landfill(at('')), sampled({ ...at(''), region: '441400' })];
    const [census, modern] = [ledgerFor(records, 'census'), ledgerFor(records, '2021')];
    expect(read(census, 'discharged.cod', 'all', CENTRAL)).toMatchObject({ value: 292.5, causes: ['edition'] });
    expect(read(modern, 'discharged.cod', 'all', CENTRAL)).toMatchObject({ value: 30, causes: ['edition'] });
    expect(read(modern, 'generated.cod')).toMatchObject({ value: undefined, isPartial: true });
    expect(read(modern, 'discharged.leachate').value).toBeUndefined();
    expect(read(modern, 'discharged.nh3n').value).toBe(read(census, 'discharged.nh3n').value);
  });

  test('adds its named facilities, and not two that cannot be told apart', () => {
    expect(cod([landfill(at('一区')), landfill(at('二区'))]).value).toBe(585);
    expect(cod([landfill(at('')), landfill(at(''))])).toMatchObject({ value: 292.5, duplicates: 1 });
  });
});
