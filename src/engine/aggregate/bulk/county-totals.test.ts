import fc from 'fast-check';
import { expect, test } from 'vitest';
import { calculate } from '../..';
import { allRegions } from '../../reference/regions';
import { addUpVillages } from './add-up-villages';

const INPUT = {
  households: '300',
  population: '1000',
  excreta: { reused: '100', septicTank: '200' },
  drainage: { farmland: '170', householdUnit: '130' },
};

const village = (censusCode, { input = INPUT, findings = [], ...subject } = {}) => ({
  subject: { name: `${censusCode}村`, region: censusCode.slice(0, 6), censusCode, creditCode: '', ...subject },
  input,
  findings,
});

function totalsOf(...villages) {
  const cellOf = (row) => (path) => (path === 'population' ? `D${row}` : undefined);
  return addUpVillages((add) =>
    villages.forEach((each, at) => add({ ...each, sheet: '', row: at + 2, cellOf: cellOf(at + 2) })),
  );
}

const outcomesOf = (...villages) => totalsOf(...villages).outcomes();
const messagesOf = ({ findings }, code) => findings.filter((each) => each.code === code).map(({ message }) => message);
const listed = (region, ...villages) => calculate({ method: 'census.county', input: { region, villages } });

test('a county is what the county method makes of the same villages', () => {
  const count = fc.integer({ min: 1, max: 3000 });
  const input = fc.tuple(count, count, count, count).map(([a, b, c, people]) => ({
    households: a + b + c,
    population: a + b + c + people,
    excreta: { reused: a, toWater: b, septicTank: c },
    drainage: { water: c, householdUnit: a, other: b },
  }));
  const region = fc.constantFrom('330782', '500116', '441900', '230102', '630102');
  fc.assert(
    fc.property(region, fc.array(input, { minLength: 1, maxLength: 60, size: 'max' }), (code, inputs) => {
      const [outcome] = outcomesOf(...inputs.map((each, at) => village(`${code}100${200 + at}`, { input: each })));
      const { results, coefficients } = listed(code, ...inputs);
      expect(outcome.results).toEqual(results);
      expect(results['discharged.cod']).toBeGreaterThan(0);
      expect(coefficients).toMatchObject(outcome.coefficients);
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('counties come in code order, and a city with a village code is narrowed to its county', () => {
  const villages = [village('500116100200'), village('330782100200', { region: '330700' }), village('441900100200')];
  expect(outcomesOf(...villages).map(({ region }) => region)).toEqual(['330782', '441900', '500116']);
});

test('what needs a removal rate is missing', () => {
  const [outcome] = outcomesOf(village('330782100200', { input: { ...INPUT, drainage: { sewer: '300' } } }));
  expect(outcome.results['generated.cod.sewer']).toBeGreaterThan(0);
  expect(outcome.results).not.toHaveProperty(['discharged.cod']);
  expect(outcome.findings[0]).toMatchObject({ code: 'missing', path: expect.stringMatching(/^townPlant/) });
});

test('a village with an error is left out, by its row and cell', () => {
  const [outcome] = outcomesOf(
    village('330782100200'),
    village('330782100201', { input: { ...INPUT, population: '' } }),
  );
  expect(outcome.results).toEqual(listed('330782', INPUT).results);
  expect(messagesOf(outcome, 'missing')).toEqual([expect.stringMatching(/^第 3 行（.*单元格 D3）未计入：“常住人口”/)]);
  expect(messagesOf(outcome, 'partial-total')).toEqual([expect.stringContaining('已计入 1 个行政村，另有 1 行')]);
});

test('a village with a warning is counted, and named', () => {
  const input = { ...INPUT, households: '301' };
  const [outcome] = outcomesOf(village('330782100200', { input }));
  expect(outcome.results).toEqual(listed('330782', input).results);
  expect(messagesOf(outcome, 'inconsistent')[0]).toMatch(/^第 2 行.*已计入，请核实/);
  expect(messagesOf(outcome, 'partial-total')).toEqual([]);
});

test('a village given twice with the same figures counts once, and the total is whole', () => {
  const [outcome] = outcomesOf(
    village('330782100200', { name: '新村' }),
    village('', { name: '新村村委会', region: '330782' }),
  );
  expect(outcome.results).toEqual(listed('330782', INPUT).results);
  expect(messagesOf(outcome, 'inconsistent')).toEqual([expect.stringMatching(/^第 3 行.*只计一次：与第 2 行/)]);
  expect(messagesOf(outcome, 'partial-total')).toEqual([]);
});

const OTHER = { ...INPUT, population: '900' };

test.each([
  ['a code and not a name', village('330782100200'), village('330782100200', { name: '别名村' })],
  ['a code and not their figures', village('330782100200'), village('330782100200', { input: OTHER })],
  ['a name', village('330782100200', { name: '新村' }), village('', { name: '新村', region: '330782', input: OTHER })],
])('of two rows that share %s neither counts, whichever comes first', (_, first, second) => {
  for (const pair of [
    [first, second],
    [second, first],
  ]) {
    const [outcome] = outcomesOf(...pair, village('330782100299'));
    expect(outcome.results).toEqual(listed('330782', INPUT).results);
    expect(messagesOf(outcome, 'inconsistent')).toEqual([
      expect.stringMatching(/^第 2 行.*未计入：与第 3 行/),
      expect.stringMatching(/^第 3 行.*未计入：与第 2 行/),
    ]);
    expect(messagesOf(outcome, 'partial-total')).toEqual([expect.stringContaining('另有 2 行')]);
  }
});

test('namesakes with codes are two villages, and a faulty row does not shut out its correction', () => {
  const faulty = village('330782100201', { input: {} });
  const [outcome] = outcomesOf(
    faulty,
    village('330782100200', { name: '新村' }),
    village('330782100201', { name: '新村' }),
  );
  expect(outcome.results).toEqual(listed('330782', INPUT, INPUT).results);
});

test('a row without a county is reported, and makes partial each total that it may belong to', () => {
  const totals = totalsOf(village('330782100200'), village('500116100200'), village('', { region: '330700' }));
  expect(totals.unplaced.map(({ message }) => message)).toEqual([expect.stringMatching(/^第 4 行.*金华市有多个区县/)]);
  expect(totals.outcomes().map((each) => messagesOf(each, 'partial-total').length)).toEqual([1, 0]);
});

test('a county with nothing but errors has no results, and a short list of them', () => {
  const input = { ...INPUT, population: 'x' };
  const [outcome] = outcomesOf(...Array.from({ length: 500 }, (_, at) => village(`330782100${100 + at}`, { input })));
  expect(outcome.results).toEqual({});
  expect(messagesOf(outcome, 'invalid')).toHaveLength(20);
  expect(messagesOf(outcome, 'note')).toEqual([expect.stringContaining('还有 480 行未计入')]);
});

test('a rare warning is named after any number of common ones', () => {
  const common = Array.from({ length: 50 }, (_, at) =>
    village(`330782100${100 + at}`, { input: { ...INPUT, households: '301' } }),
  );
  const [outcome] = outcomesOf(...common, village('330782101200', { input: { ...INPUT, population: '10000000' } }));
  expect(messagesOf(outcome, 'possible-slip')).toEqual([expect.stringMatching(/^第 52 行.*D52/)]);
});

test('an unclassified county counts only the villages that borrow a class', () => {
  const input = { ...INPUT, borrowedClass: '一类', borrowedClassReason: '上级同意' };
  const [outcome] = outcomesOf(village('440305100200'), village('440305100201', { input }));
  expect(outcome.results['generated.cod']).toBeGreaterThan(0);
  expect(messagesOf(outcome, 'no-coefficient')).toEqual([expect.stringMatching(/^第 2 行.*两列/)]);
  expect(messagesOf(outcome, 'adjusted')).toContainEqual(expect.stringContaining('上级同意'));
});

test('a warning about a coefficient is reported once for the county', () => {
  const isDoubted = (region) => messagesOf(listed(region, INPUT), 'suspect-coefficient').length > 0;
  const region = [...allRegions().keys()].find((code) => !code.endsWith('00') && isDoubted(code));
  const [outcome] = outcomesOf(village(`${region}100200`), village(`${region}100201`));
  expect(messagesOf(outcome, 'suspect-coefficient')).toEqual(messagesOf(listed(region, INPUT), 'suspect-coefficient'));
});
