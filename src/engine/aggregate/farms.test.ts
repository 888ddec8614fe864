import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { HERD_KINDS } from '../methods/definition/herds';
import { listAllLeftOut } from './details';
import { buildLedger } from './ledger';
import { WHOLE_COUNTRY } from './place-tree';
import { listTotalsRemarks } from './remarks';
import { ledgerFor, readTotal, testFarm as farm, testLivestock as area, toSummary } from './testing';
import { sliceOf } from './total';
import { listUnsettled } from './unsettled';

// Each animal discharges 1 t of COD, so a total is a count of animals.

const [PIGS, YARD_PIGS, COWS] = ['生猪 规模化', '生猪 养殖户', '奶牛 规模化'];

const cod = (records, place?: string) => readTotal(ledgerFor(records), 'discharged.cod', place);
const whole = (records) => sliceOf(ledgerFor(records), { place: WHOLE_COUNTRY });
const questions = (records) => listUnsettled(whole(records)).map(({ kind, entries }) => `${kind} ${entries.length}`);
const remarks = (records) =>
  listTotalsRemarks(ledgerFor(records), whole(records)).filter(({ text }) => text.includes('养殖场'));

describe('farms', () => {
  test('add up, and their total says that it covers only them', () => {
    const farms = [farm({ [PIGS]: 600 }), farm({ [PIGS]: 600 }), farm({ [COWS]: 5 })];
    expect(cod(farms)).toMatchObject({ value: 1205, isPartial: false });
    expect(remarks(farms)).toEqual([
      { level: 'warning', text: expect.stringContaining('仅含已逐场填报的 3 家养殖场') },
    ]);
  });

  test('one farm twice counts once if equal, and waits if not', () => {
    const same = (count, kind = PIGS) => farm({ [kind]: count }, { name: '甲养殖场' });
    expect(cod([same(600), same(600)])).toMatchObject({ value: 600, isPartial: false, duplicates: 1 });
    expect(cod([same(600), same(700)])).toMatchObject({ value: undefined, unsettled: 2 });
    expect(cod([same(600), same(7, COWS)])).toMatchObject({ value: 607, isPartial: false });
  });

  test('an incomplete farm makes the total partial', () => {
    expect(cod([farm({ [PIGS]: 600 }), farm({ [PIGS]: '' })])).toMatchObject({ value: 600, incomplete: 1 });
  });
});

describe("beside an area's own record", () => {
  const county = area({ [PIGS]: 1000 });

  test('a kind that it covers is left out by name, and any other adds', () => {
    const records = [county, farm({ [PIGS]: 600 }), farm({ [YARD_PIGS]: 30 })];
    expect(cod(records)).toMatchObject({ value: 1030, isPartial: false, causes: ['covered'] });
    expect(listAllLeftOut(whole(records)).map(({ text }) => text)).toEqual([
      expect.stringContaining('生猪（规模化）已含在义乌市'),
    ]);
    expect(remarks(records)).toMatchObject([{ level: 'note' }]);
    expect(remarks(records.slice(0, 2))).toEqual([]);
  });

  test('the total names the kinds that no record gives, which a 0 does', () => {
    const blanks = (records) =>
      listTotalsRemarks(ledgerFor(records), whole(records)).filter(({ text }) => text.includes('未填报养殖量'));
    const zeros = Object.fromEntries(HERD_KINDS.slice(2).map(({ animal, scale }) => [`${animal} ${scale}`, 0]));
    const own = area({ ...zeros, [PIGS]: 1000 });
    expect(blanks([own])).toMatchObject([{ text: expect.stringContaining('不含生猪（养殖户） 1 类') }]);
    expect(blanks([own, farm({ [YARD_PIGS]: 30 })])).toEqual([]);
  });

  test('a farm with one kind of each counts for the other alone', () => {
    const records = [county, farm({ [PIGS]: 600, [COWS]: 7 })];
    expect(cod(records)).toMatchObject({ value: 1007, isPartial: false, causes: ['covered'] });
  });

  test('such a farm waits if its total was overridden', () => {
    const overrides = { 'discharged.cod': { value: 500, reason: '实测' } };
    const records = [county, farm({ [PIGS]: 600, [COWS]: 7 }, { overrides })];
    expect(cod(records)).toMatchObject({ value: 1000, isPartial: true });
    expect(questions(records)).toEqual(['record 1']);
  });

  test('farms that outnumber it draw a question, and 0 is a count', () => {
    const farms = [farm({ [PIGS]: 600 }), farm({ [PIGS]: 401 })];
    expect(cod([county, ...farms])).toMatchObject({ value: 1000, isPartial: true });
    expect(questions([county, ...farms])).toEqual(['overlap 3']);
    expect(questions([area({ [PIGS]: 1001 }), ...farms])).toEqual([]);
    expect(questions([area({ [PIGS]: 0, [COWS]: 50 }), ...farms])).toEqual(['overlap 3']);
    expect(cod([area({ [COWS]: 50 }), ...farms])).toMatchObject({ value: 1051, isPartial: false });
  });

  test('存栏 is not compared with 出栏', () => {
    expect(questions([area({ [`${PIGS} 存栏`]: 1000 }), farm({ [`${PIGS} 出栏`]: 1500 })])).toEqual([]);
    expect(questions([area({ [`${PIGS} 出栏`]: 1000 }), farm({ [`${PIGS} 出栏`]: 1500 })])).toEqual(['overlap 2']);
  });

  test("a city's covers its counties' farms, and a county's no other's", () => {
    const records = [area({ [PIGS]: 1000 }, { region: '330700' }), farm({ [PIGS]: 600 })];
    expect(cod(records)).toMatchObject({ value: 1000, isPartial: false });
    expect(cod(records, '330782')).toMatchObject({ value: undefined, unsplit: 1 });
    expect(cod([county, farm({ [PIGS]: 600 }, { region: '330783' })]).value).toBe(1600);
  });

  test('a farm placed only in the city waits', () => {
    const records = [county, farm({ [PIGS]: 600 }, { region: '330700' })];
    expect(cod(records)).toMatchObject({ value: 1000, isPartial: true });
    expect(questions(records)).toEqual(['place 1']);
  });
});

describe("an area's record with a farm's name", () => {
  const first = area({ [PIGS]: 1000 }, { id: 'first', name: '甲养猪场' });

  test('totals as it did', () => {
    const second = (options = {}) => area({ [PIGS]: 500 }, { name: '乙养猪场', ...options });
    expect(cod([first, second()])).toMatchObject({ value: undefined, unsettled: 2 });
    expect(cod([first, second({ distinctFrom: ['first'] })])).toMatchObject({ value: 1500, isPartial: false });
  });

  test('covers no farm unasked', () => {
    expect(cod([first, farm({ [PIGS]: 600 })])).toMatchObject({ value: 1000, unsettled: 1 });
    expect(cod([first, farm({ [PIGS]: 600 }, { distinctFrom: ['first'] })])).toMatchObject({
      value: 1600,
      unsettled: 0,
    });
  });
});

test('each kind in each county is counted once: from the nearest record of an area, or else from its farms', () => {
  const kinds = HERD_KINDS.slice(0, 4).map(({ animal, scale }) => `${animal} ${scale}`);
  const herds = (max) => fc.dictionary(fc.constantFrom(...kinds), fc.integer({ min: 0, max }), { minKeys: 1 });
  const counties = ['330782', '330783'];
  const project = fc.record({
    own: fc.tuple(...counties.map(() => fc.option(herds(3000), { nil: undefined, freq: 3 }))),
    farms: fc.array(fc.record({ region: fc.constantFrom(...counties), counts: herds(900) }), { minLength: 1 }),
  });
  const seen = new Set<boolean>();
  const property = fc.property(project, ({ own, farms }) => {
    let [expected, isDoubtful] = [0, false];
    for (const [at, region] of counties.entries()) {
      for (const kind of kinds) {
        const ofFarms = farms.reduce((sum, each) => sum + (each.region === region ? (each.counts[kind] ?? 0) : 0), 0);
        expected += own[at]?.[kind] ?? ofFarms;
        isDoubtful ||= ofFarms > (own[at]?.[kind] ?? ofFarms);
      }
    }
    const summaries = [
      ...own.flatMap((counts, at) => (counts ? area(counts, { region: counties[at] }) : [])),
      ...farms.map(({ region, counts }) => farm(counts, { region })),
    ].map(toSummary);
    expect(readTotal(buildLedger(summaries, '2021'), 'discharged.cod')).toMatchObject({
      value: expected,
      isPartial: isDoubtful,
    });
    seen.add(isDoubtful);
  });
  fc.assert(property, { seed: 2017, numRuns: 100 });
  expect(seen.size).toBe(2);
});
